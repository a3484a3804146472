import { InputError } from "../../../base/messages/errors.ts";
import { brief } from "../../../base/messages/numbers.ts";
import { t } from "../../../base/messages/text.ts";
import { sum } from "../../../base/numerics/arrays.ts";
import { TERRAINS, type Terrain } from "../../../land/terrain.ts";
import { verdictOn } from "../../finance/method/verdict.ts";
import type { TallyRow } from "../method/tally.ts";
import type { Megawatts } from "../result.ts";
import { type Pricing, termsIn } from "./pricing.ts";
import { projectAt } from "./project-at.ts";
import type { Terms } from "./zone-terms.ts";

/** Stands for the top bin's wind where that is not known. Few turbines yield more at any higher mean. */
const STRONGEST_MS = 12;
const JUST_UNDER_MS = 0.01;

/** Undefined where the study's steps do not reach that speed. */
function clearsAt(
  { study, screen }: Terms,
  { plantAt }: Pricing,
  terrain: Terrain,
  speedMs: number,
): boolean | undefined {
  if (!screen?.hurdle) return speedMs >= (screen?.minWindMs?.[terrain] ?? Infinity);
  try {
    const plant = plantAt?.(speedMs);
    return plant && verdictOn(projectAt(study, terrain, speedMs, plant), screen.hurdle).clears;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * Warns where land in the first or the last bin would be judged otherwise by its own wind. `zones` holds the region
 * alone where it has none, and `rows` is empty for a table of areas.
 */
export function warnOfOpenBins(pricing: Pricing, zones: readonly Megawatts[], rows: readonly TallyRow[]): void {
  const { bins, study } = pricing;
  const [{ toMs: firstMs }, { fromMs: lastMs, centreMs }, top] = [bins[0], bins[bins.length - 1], bins.length - 1];
  const free = new Map(rows.filter(({ layers }) => layers.length === 0).map((row) => [row.zone, row.windiestMs]));
  const [below, above] = [[] as number[], [] as { mw: number; windMs: number | undefined }[]];
  for (const [zone, { capacityMw }] of zones.entries()) {
    const terms = termsIn(pricing, zone);
    if (!capacityMw || !terms.screen) return;
    for (const [index, terrain] of TERRAINS.entries()) {
      const [mw, clears, windMs] = [capacityMw[terrain], terms.screen.clears[terrain], free.get(zone)?.[index]];
      if (mw[0] > 0 && clears[1] && (clearsAt(terms, pricing, terrain, (firstMs ?? 0) - JUST_UNDER_MS) ?? true))
        below.push(mw[0]);
      if (mw[top] === 0 || (windMs === undefined ? clears[top] : windMs <= (centreMs ?? 0))) continue;
      const byOwnWind = clearsAt(terms, pricing, terrain, windMs ?? Math.max(STRONGEST_MS, (lastMs ?? 0) + 1));
      if (byOwnWind === !clears[top]) above.push({ mw: mw[top], windMs });
    }
  }
  const amount = (mw: number[]): [string, string] => [brief(sum(mw), 4), brief(sum(mw) / 10, 4)];
  if (below.length) {
    const [mw, wanKw] = amount(below);
    study.warn(
      "land-below-bins",
      t(
        `Land just under ${firstMs} m/s may count too, but the first bin never does, so up to ${mw} MW is left out. Lower bins.fromMs.`,
        `风速略低于 ${firstMs} m/s 的土地也可能满足判定条件，但首个风速段一律不计入，最多漏计 ${wanKw} 万kW。请减小 bins.fromMs。`,
      ),
    );
  }
  if (above.length === 0) return;
  const [mw, wanKw] = amount(above.map((one) => one.mw));
  const mostMs = Math.max(...above.map(({ windMs }) => windMs ?? NaN));
  const reach = Number.isNaN(mostMs)
    ? t("", "")
    : t(` It reaches ${brief(mostMs, 3)} m/s.`, `其风速最高达 ${brief(mostMs, 3)} m/s。`);
  study.warn(
    "land-above-bins",
    t(
      `All land from ${lastMs} m/s up is judged at ${centreMs} m/s, and its own wind may give another verdict on up to ${mw} MW.${reach.en} Raise bins.toMs.`,
      `风速在 ${lastMs} m/s 及以上的土地一律按 ${centreMs} m/s 判定，而按其实际风速，最多有 ${wanKw} 万kW 的结论可能不同。${reach.zh}请增大 bins.toMs。`,
    ),
  );
}
