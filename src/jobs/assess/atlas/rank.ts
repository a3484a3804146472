import { LON_LAT } from "../../../base/geometry/crs.ts";
import type { Grid } from "../../../base/geometry/grid.ts";
import { refusal } from "../../../base/messages/errors.ts";
import { counted, fixed } from "../../../base/messages/numbers.ts";
import { listed, t } from "../../../base/messages/text.ts";
import { shearFactor } from "../../../physics/air.ts";
import type { Field } from "../../../readers/fields.ts";
import type { Loaded } from "../../../run/load.ts";
import type { Study } from "../schema.ts";
import { sourceOf } from "../wind-schema.ts";
import type { Mast } from "./masts.ts";
import { speedErrors, weightedMean } from "./method/errors.ts";
import { type Placed, sitesOf } from "./method/sites.ts";
import { pixelsAt, positionsIn } from "./points.ts";
import type { AtlasFindings, ComparedMast, RankedAtlas } from "./result.ts";
import type { Atlas } from "./sources.ts";

const FEWEST_SITES = 5;
const FAR_M = 100_000;
/** A mast this many times above or below an atlas is more likely a slip than the wind. */
const ODD_RATIO = 1.6;

export type PlacedMast = Mast & Placed;

export function placedOn({ crs }: Grid, masts: readonly Mast[]): PlacedMast[] {
  const points = positionsIn(
    crs,
    masts.map(({ position }) => position),
  );
  return masts.map((mast, index) => ({ ...mast, eastM: points[index][0], northM: points[index][1] }));
}

/** The exponent between an atlas's two heights. NaN where either has no wind. */
export function shearBetween({ heightM, second }: Atlas, speedMs: number, secondMs: number): number {
  const shear = Math.log(secondMs / speedMs) / Math.log((second?.heightM ?? NaN) / heightM);
  return Number.isFinite(shear) ? shear : NaN;
}

/** The mean exponent of the masts that have one. */
export function meanShear(study: Loaded<Study>, masts: readonly PlacedMast[]): number {
  const known = masts.filter(({ shear }) => shear !== null);
  if (known.length)
    return weightedMean(
      known.map(({ shear }) => shear as number),
      known.map(({ weight }) => weight),
    );
  throw refusal(
    study.where("wind.shear"),
    t("No mast within the atlases has a shear exponent.", "图谱范围内的测点都没有风切变指数。"),
    t(
      "Add a column shear to the masts' table, or give a number here.",
      "请在测风塔表中增加“风切变指数”列，或在此给出数值。",
    ),
  );
}

/** For each atlas, each mast's own exponent, or else the study's there. NaN where there is neither. */
async function shearsOf(
  study: Loaded<Study>,
  atlases: readonly Atlas[],
  masts: readonly PlacedMast[],
  speedsMs: readonly number[][],
  field: Field | undefined,
): Promise<number[][]> {
  const { shear } = study.value.wind;
  const positions = masts.map(({ position }) => position);
  const covered = masts.filter((_, mast) => speedsMs.some((speeds) => speeds[mast] > 0));
  const uniform = typeof shear === "number" ? shear : sourceOf(shear) === "masts" ? meanShear(study, covered) : NaN;
  const mapped = field && (await pixelsAt(field, positions));
  const ofAtlases: number[][] = [];
  for (const [index, atlas] of atlases.entries()) {
    const seconds = atlas.second ? await pixelsAt(atlas.second.speed, positions) : [];
    ofAtlases.push(masts.map((_, mast) => shearBetween(atlas, speedsMs[index][mast], seconds[mast])));
  }
  return ofAtlases.map((own) =>
    masts.map(
      (mast, index) =>
        mast.shear ?? mapped?.[index] ?? [own, ...ofAtlases].map((all) => all[index]).find(Number.isFinite) ?? uniform,
    ),
  );
}

function namesWhere<One extends { name: string }>(
  masts: readonly One[],
  test: (mast: One, index: number) => boolean,
): string {
  return listed(masts.filter(test).map(({ name }) => name));
}

function warnOfMasts(study: Loaded<Study>, grid: Grid, masts: readonly PlacedMast[], rows: ComparedMast[]): void {
  const used = masts.filter((_, index) => rows[index].ranked);
  const sites = sitesOf(used);
  if (sites.length < FEWEST_SITES) {
    study.warn(
      "masts-few",
      t(
        `Only ${counted(sites.length, "site")} can be compared with every atlas. With under ${FEWEST_SITES}, the ranking and the correction are largely chance.`,
        `只有 ${sites.length} 处测点可与各图谱对比。不足 ${FEWEST_SITES} 处时，比选和订正的结果偶然性很大。`,
      ),
    );
  }
  const twins = sites
    .filter(({ members }) => members.length > 1 && used[members[0]].farm === undefined)
    .map(({ members }) => members.map((member) => used[member].name).join(" + "));
  if (twins.length) {
    study.warn(
      "masts-coincide",
      t(
        `These stand at one place: ${listed(twins)}. Each counts in the ranking, and the correction takes them as one.`,
        `以下测点位于同一处：${listed(twins)}。比选时各自计入，订正时视为一处。`,
      ),
    );
  }
  const beyond = (atM: number, lengthM: number): number => Math.max(0, -atM, atM - lengthM);
  const { westM, northM, columns, rows: down, resolutionM } = grid;
  const far = namesWhere(
    used,
    (mast) =>
      Math.hypot(beyond(mast.eastM - westM, columns * resolutionM), beyond(northM - mast.northM, down * resolutionM)) >
      FAR_M,
  );
  if (far) {
    study.warn(
      "masts-far",
      t(
        `These are over ${FAR_M / 1000} km from the region, and still count: ${far}. Check their coordinates.`,
        `以下测点距评估区域超过 ${FAR_M / 1000} km，但仍被采用：${far}。请核对其坐标。`,
      ),
    );
  }
  const odd = namesWhere(rows, ({ ratio }) => ratio !== null && Math.abs(Math.log(ratio)) > Math.log(ODD_RATIO));
  if (odd) {
    study.warn(
      "masts-disagree",
      t(
        `These differ from the chosen atlas by a factor of over ${ODD_RATIO}, and still count: ${odd}. Check their positions, heights and speeds.`,
        `以下测点与所选图谱相差 ${ODD_RATIO} 倍以上，但仍被采用：${odd}。请核对其坐标、高度和风速。`,
      ),
    );
  }
}

function choose(study: Loaded<Study>, atlases: readonly RankedAtlas[]): number {
  const best = atlases.find(({ rank }) => rank === 1) as RankedAtlas;
  const [byMae] = atlases.toSorted((a, b) => a.maeMs - b.maeMs);
  if (byMae.maeMs < best.maeMs) {
    study.warn(
      "atlas-ranks-disagree",
      t(
        `${best.name} has the lowest RMSE, which decides, but ${byMae.name} has the lowest MAE. wind.chosen can name either.`,
        `${best.name} 的均方根误差最小（据此排名），而 ${byMae.name} 的平均绝对误差最小。可用 wind.chosen 指定其一。`,
      ),
    );
  }
  const chosen = atlases.find(({ name }) => name === study.value.wind.chosen) ?? best;
  if (chosen.rmseMs > best.rmseMs) {
    const [own, least] = [chosen, best].map(({ rmseMs }) => fixed(rmseMs, 3));
    study.warn(
      "atlas-not-best",
      t(
        `wind.chosen names ${chosen.name}, whose RMSE of ${own} m/s is above the ${least} m/s of ${best.name}.`,
        `wind.chosen 指定的 ${chosen.name} 均方根误差为 ${own} m/s，大于 ${best.name} 的 ${least} m/s。`,
      ),
    );
  }
  return atlases.indexOf(chosen);
}

function checkCoverage(
  study: Loaded<Study>,
  atlases: readonly Atlas[],
  masts: readonly Mast[],
  speedsMs: number[][],
): void {
  for (const [index, { name }] of atlases.entries()) {
    const outside = namesWhere(masts, (_, mast) => !(speedsMs[index][mast] > 0));
    if (!outside) continue;
    study.warn(
      "mast-outside-atlas",
      t(
        `Atlas ${name} has no value at these, so they are left out of the ranking: ${outside}.`,
        `图谱 ${name} 在以下测点处没有数据，这些测点不参与比选：${outside}。`,
      ),
    );
  }
  if (masts.some((_, mast) => speedsMs.every((speeds) => speeds[mast] > 0))) return;
  const counts = atlases
    .map(({ name }, index) => `${name}: ${speedsMs[index].filter((speed) => speed > 0).length}`)
    .join(", ");
  const [{ name, position }] = masts;
  const first = `${name} (${position.east}, ${position.north}; ${position.crs.name})`;
  throw refusal(
    study.where("wind.masts"),
    t(
      `No mast lies within every atlas, of the ${masts.length} given. Masts covered: ${counts}. The first mast is ${first}.`,
      `${masts.length} 个测点中没有一个位于所有图谱之内。各图谱覆盖的测点数：${counts}。第一个测点为 ${first}。`,
    ),
    t(
      "Check that east and north are not swapped, and the crs of each; or remove an atlas that lies elsewhere.",
      "请核对经纬度是否颠倒以及各自的 crs，或删去位于别处的图谱。",
    ),
  );
}

/** TN016 5.1.1: each mast, at each atlas's height, against the cell in which it stands. */
export async function rankAtlases(
  study: Loaded<Study>,
  grid: Grid,
  atlases: readonly Atlas[],
  masts: readonly PlacedMast[],
  shearField: Field | undefined,
): Promise<Omit<AtlasFindings, "correction">> {
  const positions = masts.map(({ position }) => position);
  const speedsMs: number[][] = [];
  for (const { speed } of atlases) {
    // A mast that has no place on the study's grid can correct nothing.
    const pixels = await pixelsAt(speed, positions);
    speedsMs.push(pixels.map((value, mast) => (Number.isNaN(masts[mast].eastM) ? NaN : value)));
  }
  checkCoverage(study, atlases, masts, speedsMs);
  const shears = await shearsOf(study, atlases, masts, speedsMs, shearField);
  const byAtlas = masts.map(({ heightM, meanMs }, mast) =>
    atlases.map((atlas, index) => {
      const lift = heightM === atlas.heightM ? 1 : shearFactor(heightM, atlas.heightM, shears[index][mast]);
      const atlasMs = speedsMs[index][mast] > 0 ? speedsMs[index][mast] : null;
      const mastMs = Number.isNaN(lift) ? null : meanMs * lift;
      return { mastMs, atlasMs, errorMs: atlasMs && mastMs && atlasMs - mastMs };
    }),
  );
  const unlifted = namesWhere(masts, (_, mast) => byAtlas[mast].some(({ mastMs, atlasMs }) => atlasMs && !mastMs));
  if (unlifted) {
    throw refusal(
      study.where("wind.shear"),
      t(
        `These are not at the atlas's height, and no shear exponent is known for them: ${unlifted}.`,
        `以下测点的高度与图谱不同，且没有可用的风切变指数：${unlifted}。`,
      ),
      t(
        "Give each its own shear, or give wind.shear: a number, or masts for the mean of the others.",
        "请为各测点给出风切变指数，或给出 wind.shear：数值，或写 masts 取其余测点的平均值。",
      ),
    );
  }
  const weights = masts.map(({ weight }) => weight);
  const isRanked = (_: unknown, mast: number): boolean => byAtlas[mast].every(({ errorMs }) => errorMs !== null);
  const errors = atlases.map((_, index) =>
    speedErrors(
      byAtlas.filter(isRanked).map((row) => row[index].errorMs as number),
      weights.filter(isRanked),
    ),
  );
  const order = errors.toSorted((a, b) => a.rmseMs - b.rmseMs);
  const ranked = atlases.map(({ name, heightM }, index) => ({
    name,
    heightM,
    ...errors[index],
    rank: order.indexOf(errors[index]) + 1,
    mastsCovered: speedsMs[index].filter((speed) => speed > 0).length,
  }));
  const chosen = choose(study, ranked);
  const degrees = positionsIn(LON_LAT, positions);
  const rows = masts.map(({ name, kind, heightM, meanMs, weibullK }, mast): ComparedMast => {
    const [{ mastMs, atlasMs }, shear] = [byAtlas[mast][chosen], shears[chosen][mast]];
    return {
      name,
      kind,
      lon: degrees[mast][0],
      lat: degrees[mast][1],
      heightM,
      meanMs,
      shear: Number.isNaN(shear) ? null : shear,
      weibullK,
      weight: weights[mast],
      ranked: isRanked(undefined, mast),
      byAtlas: byAtlas[mast],
      ratio: atlasMs && mastMs && mastMs / atlasMs,
      leaveOneOutMs: null,
      steepShare: null,
      aboveLandM: null,
      speedUp: null,
    };
  });
  warnOfMasts(study, grid, masts, rows);
  return { atlases: ranked, chosen: ranked[chosen].name, masts: rows };
}
