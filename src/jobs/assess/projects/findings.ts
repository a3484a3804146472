import { brief, counted, fixed, percent } from "../../../base/messages/numbers.ts";
import { listed, type Text, t } from "../../../base/messages/text.ts";
import { type Pricing, termsIn } from "../potential/pricing.ts";
import { closestLand, closestLandInWords } from "../sites/findings.ts";
import type { Figures } from "../survey.ts";
import type { Plot } from "./build.ts";
import { standingHubM } from "./machines.ts";
import type { PlannedProject, ProjectSearch } from "./result.ts";
import { NEAR_MAST_KM } from "./roses.ts";

/** Past this share of the potential, land with no positions points to a wrong setting. */
const MOST_UNPLACED_SHARE = 0.1;

function whatCameClosest(pricing: Pricing, figures: Figures, search: ProjectSearch): Text {
  const { closest, minMw, gapM, maxSlopeDeg } = search;
  if (!closest) return closestLandInWords(pricing, closestLand(pricing, figures));
  const { positions } = closest;
  const [mw, km2, lon, lat] = [
    brief(closest.capacityMw, 4),
    brief(closest.areaKm2, 4),
    fixed(closest.lon, 3),
    fixed(closest.lat, 3),
  ];
  const land = t(
    `Closest comes ${km2} km² around longitude ${lon}, latitude ${lat}, with ${mw} MW`,
    `最接近的是经度 ${lon}、纬度 ${lat} 附近的 ${km2} km² 土地，容量 ${mw} MW`,
  );
  return positions === null
    ? t(
        `${land.en}, which in whole turbines is short of the ${minMw} MW of projects.minMw. Lower that, or raise projects.gapM from ${gapM} m to merge more land.`,
        `${land.zh}，按整数台机组计达不到 projects.minMw 的 ${minMw} MW。可减小该值，或增大 projects.gapM（现为 ${gapM} m）以合并更多地块。`,
      )
    : t(
        `${land.en}, but only ${counted(positions, "turbine")} can fit on it at the spacing and on slopes of at most ${maxSlopeDeg}°. Check projects.maxSlopeDeg, projects.alongRotors and projects.acrossRotors.`,
        `${land.zh}，但按机位间距且坡度不超过 ${maxSlopeDeg}° 只能布置 ${positions} 台机组。请核对 projects.maxSlopeDeg、projects.alongRotors 和 projects.acrossRotors。`,
      );
}

function warnOfPositions(
  { study }: Pricing,
  projects: readonly PlannedProject[],
  { leftByReasonMw, leftMw, capacityMw }: ProjectSearch,
  plotOf: (id: number) => Plot,
): void {
  const short = projects.flatMap(({ id, turbineCount }) => {
    const { turbines, size } = plotOf(id).group;
    const wanted = Math.min(turbines, size.most);
    return turbineCount < wanted ? [`${id} (${turbineCount}/${wanted})`] : [];
  });
  const share = leftByReasonMw.noPositions / (leftMw + capacityMw);
  if (short.length === 0 && share <= MOST_UNPLACED_SHARE) return;
  const [ids, part] = [listed(short, 10), percent(share, 1)];
  study.warn(
    "project-turbines-do-not-fit",
    t(
      `${part} of the potential finds no position at the spacing and within the slope.${ids && ` These projects have only the turbines that fit, of those that their land calls for: ${ids}.`} Check the capacity coefficients, projects.maxSlopeDeg and the spacings. A cell takes at most one turbine, so check grid.resolutionM too.`,
      `受机位间距和坡度限制，有 ${part} 的技术可开发量无法布置机位。${ids && `以下项目只计入可布置的机组（可布置台数/按系数应有台数）：${ids}。`}请核对容量转化系数、projects.maxSlopeDeg 和机位间距；每个网格至多布置一台机组，也请核对 grid.resolutionM。`,
    ),
  );
}

export function warnOfProjects(
  pricing: Pricing,
  figures: Figures,
  projects: readonly PlannedProject[],
  search: ProjectSearch,
  plotOf: (id: number) => Plot,
): void {
  const { warn } = pricing.study;
  if (projects.length === 0) {
    const closest = whatCameClosest(pricing, figures, search);
    warn("no-project", t(`No project was found. ${closest.en}`, `没有划分出项目。${closest.zh}`));
    return;
  }
  const about = (code: string, applies: (project: PlannedProject) => unknown, words: (ids: string) => Text): void => {
    const ids = projects.filter(applies).map(({ id }) => id);
    if (ids.length) warn(code, words(listed(ids, 10)));
  };
  warnOfPositions(pricing, projects, search, plotOf);
  const mw = brief(search.noGridRoom?.capacityMw ?? 0);
  about(
    "project-no-grid-room",
    ({ hasGridRoom }) => hasGridRoom === false,
    (ids) =>
      t(
        `These projects, with ${mw} MW, find no room at their nearest connection, nor at any other within projects.connection.maxKm: ${ids}. They rank last and have no phase. A lower projects.maxMw makes projects that fit smaller openings.`,
        `以下项目（共 ${mw} MW）在最近的接入点及 projects.connection.maxKm 以内的其他接入点均无可接入容量：${ids}。这些项目排在最后，不安排开发批次。减小 projects.maxMw 可使项目适应较小的可接入容量。`,
      ),
  );
  about(
    "project-misses-hurdle",
    ({ clearsHurdle }) => clearsHurdle === false,
    (ids) =>
      t(
        `These projects miss the hurdle that their land clears, with their own line, staff and type of turbine, and at their own wind in place of its bin's centre: ${ids}.`,
        `以下项目的土地满足判定条件，但按各自的送出线路、定员、机型和实际风速（而非风速段中值）计算后不再满足：${ids}。`,
      ),
  );
  const tariffIn = (zone: number): string =>
    JSON.stringify(termsIn(pricing, zone).study.value.economics.project.revenue);
  about(
    "project-spans-tariffs",
    ({ id }) => new Set(plotOf(id).contents.byZone.map(([zone]) => tariffIn(zone))).size > 1,
    (ids) =>
      t(
        `These projects span zones with different tariffs, and take that of the zone that holds most of each: ${ids}. projects.withinZones keeps each in one zone.`,
        `以下项目跨越电价不同的分区，已采用其面积最大分区的电价：${ids}。可用 projects.withinZones 使项目不跨分区。`,
      ),
  );
  about(
    "project-rose-assumed",
    ({ rose }) => rose.from === "assumed",
    (ids) =>
      t(
        `No mast or atlas series gives a wind rose, so the wind was assumed to come equally from all sides for these projects: ${ids}. Their wakes depend on it. Give wind.masts, or the sectors' shares as wind.flow.rose.`,
        `没有测风塔或图谱时间序列提供风向玫瑰，以下项目已按各风向等频率考虑：${ids}。其尾流损失与风向有关，请给出 wind.masts，或在 wind.flow.rose 中给出各扇区频率。`,
      ),
  );
  about(
    "project-rose-far",
    ({ rose }) => (rose.mastKm ?? 0) > NEAR_MAST_KM,
    (ids) =>
      t(
        `These projects take their wind rose from a mast over ${NEAR_MAST_KM} km away: ${ids}.`,
        `以下项目的风向玫瑰取自 ${NEAR_MAST_KM} km 以外的测风塔：${ids}。`,
      ),
  );
  about(
    "project-hub-raised",
    (project) => standingHubM(project) !== project.hubHeightM,
    (ids) =>
      t(
        `At the study's hub height the rotors of these projects would strike the ground: ${ids}. Their farm files have taller towers, and so may give more hours. Raise wind.hubHeightM, or give energy.turbines.`,
        `按评估的轮毂高度，以下项目的叶轮会触地：${ids}。其风电场文件已加高塔架，小时数可能因此偏高。请增大 wind.hubHeightM，或给出 energy.turbines。`,
      ),
  );
  if (projects.every((project) => project[search.rankBy] === null) && pricing.study.isGiven("projects.rankBy")) {
    warn(
      "projects-not-ranked",
      t(
        "No project has the figure that projects.rankBy names, so they are ranked by IRR, or else by hours.",
        "各项目都没有 projects.rankBy 所指的指标，已改按 IRR 或小时数排序。",
      ),
    );
  }
}
