import { type Lang, type Text, t } from "../../../base/messages/text.ts";
import type { Warning } from "../../../base/messages/warnings.ts";

const TERRAIN_TOO_FLAT = t("so much land is classed as too flat.", "大量土地的地形被判得过于平缓。");

/** The warnings that put the headline itself in doubt, by code. They name no key, so a report's body can carry them. */
const CAUTIONS = new Map<string, Text>([
  [
    "dem-coarse",
    t(`The DEM is too coarse to measure relief, ${TERRAIN_TOO_FLAT.en}`, `高程数据过于粗糙，${TERRAIN_TOO_FLAT.zh}`),
  ],
  [
    "relief-window-coarse",
    t(`The grid is too coarse to measure relief, ${TERRAIN_TOO_FLAT.en}`, `计算网格过于粗糙，${TERRAIN_TOO_FLAT.zh}`),
  ],
  [
    "dem-noisy",
    t(
      "Noise or spikes in the DEM decide the terrain of much land.",
      "较多土地的地形类别由高程数据的噪声或异常点决定。",
    ),
  ],
  [
    "atlas-coarse",
    t(
      "The atlas has only a few cells in the region, so it cannot tell windy land from calm.",
      "图谱在区域内只有少数几个格点，无法区分风速的高低。",
    ),
  ],
  [
    "masts-exposed",
    t(
      "The masts stand on high ground, so the corrected wind is too strong for the land between them.",
      "测点位于高处，订正后的风速对其间的土地而言偏高。",
    ),
  ],
  [
    "masts-sheltered",
    t(
      "The masts stand on low ground, so the corrected wind is too weak for the land between them.",
      "测点位于低处，订正后的风速对其间的土地而言偏低。",
    ),
  ],
  [
    "land-below-bins",
    t(
      "Land below the lowest wind bin may count too, and is left out.",
      "低于最低风速段的土地也可能满足判定条件，但未予计入。",
    ),
  ],
  [
    "land-above-bins",
    t(
      "Land in the top wind bin may be judged otherwise by its own wind.",
      "最高风速段内的土地若按实际风速判定，结论可能不同。",
    ),
  ],
]);

export function cautionsOf({ warnings }: { warnings: readonly Warning[] }, lang: Lang): string[] {
  const codes = new Set(warnings.map(({ code }) => code));
  return [...CAUTIONS].flatMap(([code, words]) =>
    codes.has(code) ? t("Caution: ", "注意：")[lang] + words[lang] : [],
  );
}
