import { brief, percent } from "../../../base/messages/numbers.ts";
import { listed, type Text, t } from "../../../base/messages/text.ts";
import type { Usual } from "../../../base/schema/usual.ts";
import { TERRAIN_NAMES, TERRAINS } from "../../../land/terrain.ts";
import { HURDLES, limitOf } from "../../finance/method/hurdle.ts";
import { projectSchema } from "../../finance/schema.ts";
import { USUAL } from "../../finance/usual-schema.ts";
import { binLabel } from "../method/bins.ts";
import { type Pricing, termsIn } from "../potential/pricing.ts";
import type { ClosestLand, Site, SiteSearch } from "../result.ts";
import type { Figures } from "../survey.ts";
import { siteProject } from "./project.ts";

/** The developable land that misses the screen by least. Land with no such figure comes last, and then the windier first. */
export function closestLand(pricing: Pricing, { zones, land }: Figures): ClosestLand | null {
  const candidates = (zones.length ? zones : [{ ...land, name: null }]).flatMap(({ name, areaKm2: table }, zone) => {
    const { economics, screen } = termsIn(pricing, zone);
    return TERRAINS.flatMap((terrain) =>
      (table?.[terrain] ?? []).map((areaKm2, bin) => {
        const value = screen?.hurdle ? (economics?.[screen.hurdle.indicator][terrain][bin] ?? null) : null;
        const miss = screen?.hurdle
          ? Math.abs((value ?? NaN) - limitOf(screen.hurdle))
          : (screen?.minWindMs?.[terrain] ?? NaN) - (pricing.bins[bin].centreMs ?? NaN);
        return {
          land: { zone: name, terrain, bin, areaKm2, value },
          miss: Number.isNaN(miss) ? Number.MAX_VALUE : miss,
        };
      }),
    );
  });
  const [best] = candidates
    .filter((one) => one.land.areaKm2 > 0)
    .sort((a, b) => a.miss - b.miss || b.land.bin - a.land.bin);
  return best?.land ?? null;
}

function whatCameClosest(pricing: Pricing, { tooSmall, closest, minKm2 }: SiteSearch): Text {
  if (tooSmall.largestKm2 !== null) {
    const largest = brief(tooSmall.largestKm2);
    return t(
      `The largest patch has ${largest} km², and sites.minKm2 is ${minKm2}.`,
      `最大的连片土地为 ${largest} km²，而 sites.minKm2 为 ${minKm2}。`,
    );
  }
  return closestLandInWords(pricing, closest);
}

export function closestLandInWords(pricing: Pricing, closest: ClosestLand | null): Text {
  if (!closest) return t("No land is developable.", "没有地理可开发的土地。");
  const { zone, terrain, bin, areaKm2, value } = closest;
  const hurdle = termsIn(pricing, 0).screen?.hurdle;
  const [area, wind] = [brief(areaKm2, 4), binLabel(pricing.bins[bin])];
  let figure = t("", "");
  if (hurdle && value !== null) {
    const { name, rate } = HURDLES[hurdle.indicator];
    const [own, limit] = [value, limitOf(hurdle)].map((one) => (rate ? percent(one) : brief(one, 4)));
    figure = t(
      `, whose ${name.en} is ${own} against a hurdle of ${limit}`,
      `，其${name.zh}为 ${own}，而判定值为 ${limit}`,
    );
  }
  return t(
    `Closest comes ${area} km² of ${terrain} terrain${zone ? ` in ${zone}` : ""} at ${wind} m/s${figure.en}.`,
    `最接近的是${zone ?? ""}风速 ${wind} m/s 的${TERRAIN_NAMES[terrain].zh} ${area} km²${figure.zh}。`,
  );
}

/** Twice TN016's largest type of project. */
const MOST_PROJECT_MW = 1000;

/** The rated power of the turbine that a site's wind calls for, or else of the study's smallest. */
function turbineMw({ study, bins, plantAt }: Pricing, { windMs }: Site): number {
  const { layout, energy } = study.value;
  const centreMs = bins.findLast(({ fromMs }) => (fromMs ?? 0) <= (windMs ?? 0))?.centreMs;
  const ratedKw = (centreMs && plantAt?.(centreMs)?.turbine?.ratedKw) ?? layout?.ratedKw;
  return (ratedKw ?? Math.min(...energy.turbines.map((turbine) => turbine.ratedKw))) / 1000;
}

function warnOfSizes(pricing: Pricing, sites: readonly Site[]): void {
  const { warn } = pricing.study;
  const small = sites.filter((site) => site.capacityMw !== null && site.capacityMw < turbineMw(pricing, site));
  if (small.length) {
    const ids = listed(small.map(({ id }) => id));
    const km2 = Math.floor(small.reduce((most, { areaKm2 }) => Math.max(most, areaKm2), 0)) + 1;
    warn(
      "site-too-small",
      t(
        `These sites have less capacity than one turbine, so their returns are those of no project that could be built: ${ids}. With sites.minKm2 at ${km2} km² they are left out.`,
        `以下场址的容量不足一台机组，其收益指标不代表可建设的项目：${ids}。将 sites.minKm2 设为 ${km2} km² 即可将其剔除。`,
      ),
    );
  }
  const large = sites.filter(({ capacityMw }) => (capacityMw ?? 0) > MOST_PROJECT_MW);
  if (large.length === 0 || pricing.study.value.projects) return;
  const sizes = (unit: string, factor: number): string =>
    listed(large.map(({ id, capacityMw }) => `${id} (${brief((capacityMw ?? 0) * factor, 4)} ${unit})`));
  warn(
    "site-too-large",
    t(
      `These sites are too large for one project: ${sizes("MW", 1)}. Each is appraised as one, with at most one line to the grid, so its returns are only a guide. The study's projects key splits such land.`,
      `以下场址的容量超出单个项目的规模：${sizes("万kW", 0.1)}。各场址均按一个项目、至多一回送出线路评价，其收益仅供参考。可用 projects 将其划分为项目。`,
    ),
  );
}

export function warnOfSites(pricing: Pricing, sites: readonly Site[], search: SiteSearch): void {
  const { warn } = pricing.study;
  if (sites.length === 0) {
    const closest = whatCameClosest(pricing, search);
    warn("no-site", t(`No site was found. ${closest.en}`, `没有找到场址。${closest.zh}`));
    return;
  }
  const about = (code: string, applies: (site: Site) => unknown, words: (ids: string) => Text): void => {
    const ids = listed(sites.filter(applies).map(({ id }) => id));
    if (ids) warn(code, words(ids));
  };
  warnOfSizes(pricing, sites);
  const { rankBy, terms } = search;
  if (sites.every((site) => site[rankBy] === null)) {
    warn(
      "sites-not-ranked",
      t(`No site has a ${rankBy}, so they are ranked by area.`, `各场址都没有 ${rankBy}，已改按面积排序。`),
    );
  }
  const tariffIn = (name: string): string =>
    JSON.stringify(terms?.revenueByZone.find(({ zone }) => zone === name)?.revenue);
  about(
    "site-spans-tariffs",
    ({ zones }) => new Set(zones.map(({ name }) => tariffIn(name))).size > 1,
    (ids) =>
      t(
        `These sites span zones with different tariffs, and take that of the zone that holds most of each: ${ids}. sites.withinZones splits them.`,
        `以下场址跨越电价不同的分区，已采用其面积最大分区的电价：${ids}。可用 sites.withinZones 将其拆分。`,
      ),
  );
  about(
    "site-no-hours",
    ({ windMs, fullLoadHours }) => windMs !== null && fullLoadHours === null,
    (ids) =>
      t(
        `These sites hold land in a wind bin that has no hours, so they have none: ${ids}.`,
        `以下场址含有无小时数的风速段，因此没有小时数：${ids}。`,
      ),
  );
  about(
    "site-no-project-file",
    (site) =>
      terms && site.rank <= search.projectFiles && !projectSchema.safeParse(siteProject(terms, site, "site")).success,
    (ids) =>
      t(
        `These sites get no project file, since their capacity, hours or investment is missing or beyond what a project can have: ${ids}.`,
        `以下场址的容量、小时数或造价缺失，或超出项目文件允许的范围，因此没有项目文件：${ids}。`,
      ),
  );
  const isOutside = (value: number | null, { min, max }: Usual): boolean =>
    value !== null && (value < min || value > max);
  about(
    "site-unusual",
    (site) =>
      terms && (isOutside(site.investmentPerKw, USUAL.investmentPerKw) || isOutside(site.fullLoadHours, USUAL.hours)),
    (ids) =>
      t(
        `These sites have hours, or an investment per kW with their line, that a wind farm seldom has: ${ids}. A small site far from the grid is the usual cause.`,
        `以下场址的小时数或（含送出线路的）单位千瓦造价超出风电场的常见范围：${ids}。常见原因是场址小而距电网远。`,
      ),
  );
  about(
    "site-no-return",
    (site) =>
      terms &&
      site.fullLoadHours !== null &&
      site.terrain &&
      [site.projectIrrPostTax, site.equityIrr, site.paybackPostTaxYears].includes(null),
    (ids) => t(`These sites have no IRR, or never pay back: ${ids}.`, `以下场址不存在 IRR，或无法收回投资：${ids}。`),
  );
}
