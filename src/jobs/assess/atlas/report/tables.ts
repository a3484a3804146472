import { counted, fixed, percent as percentOf } from "../../../../base/messages/numbers.ts";
import { type Lang, sayer } from "../../../../base/messages/text.ts";
import { type Cell, type Column, type ReportTable, type Unit, unitsIn } from "../../../../render/table.ts";
import type { SpeedErrors } from "../method/errors.ts";
import { isExposed } from "../method/exposure.ts";
import type { AtlasFindings } from "../result.ts";

export const SPEED: Unit = { label: "m/s", factor: 1, decimals: 2 };
const ERROR: Unit = { ...SPEED, decimals: 3 };
const EXPONENT: Unit = { label: "", factor: 1, decimals: 3 };
const DEGREES: Unit = { label: "°", factor: 1, decimals: 5 };
const MOST_MASTS_ON_SCREEN = 30;

function errorColumns(lang: Lang): Column[] {
  const say = sayer(lang);
  return [say("MAE", "平均绝对误差"), say("RMSE", "均方根误差"), say("Bias", "平均偏差")].map((label) => ({
    label,
    unit: ERROR,
  }));
}

function errorCells(errors: SpeedErrors | null): Cell[] {
  return errors ? [errors.maeMs, errors.rmseMs, errors.biasMs] : [null, null, null];
}

function rankingTable({ atlases, chosen, masts }: AtlasFindings, lang: Lang): ReportTable {
  const [say, { metres, count }] = [sayer(lang), unitsIn(lang)];
  const ranked = masts.filter((mast) => mast.ranked).length;
  return {
    id: "atlas-ranking",
    title: say("Atlases against masts (TN016 Table 7)", "图谱与测风塔对比（TN016 表 7）"),
    columns: [
      { label: say("Atlas", "图谱") },
      { label: say("Height", "图谱风速高度"), unit: metres },
      ...errorColumns(lang),
      { label: say("Masts covered", "覆盖测点数"), unit: count },
      { label: say("Rank", "排名"), unit: count },
      { label: say("Chosen", "选用") },
    ],
    rows: atlases.map((atlas) => [
      atlas.name,
      atlas.heightM,
      ...errorCells(atlas),
      atlas.mastsCovered,
      atlas.rank,
      atlas.name === chosen ? say("yes", "是") : "",
    ]),
    notes: [
      say(
        `Errors are atlas minus mast, over the ${counted(ranked, "mast")} that every atlas covers.`,
        `误差为图谱值减实测值，按各图谱均覆盖的 ${ranked} 个测点统计。`,
      ),
    ],
  };
}

function correctionTables({ correction, chosen }: AtlasFindings, lang: Lang): ReportTable[] {
  if (!correction) return [];
  const say = sayer(lang);
  const { method, before, leaveOneOut, ratioLeaveOneOut, masts } = correction;
  const [meanRatio, speedUp] = [fixed(correction.meanRatio, 3), percentOf(correction.meanSpeedUp ?? 0, 1)];
  return [
    {
      id: "atlas-correction",
      title: say(`Error of ${chosen} before and after correction`, `图谱 ${chosen} 订正前后的误差`),
      columns: [{ label: say("Atlas", "图谱") }, ...errorColumns(lang)],
      rows: [
        [say("As it came", "订正前"), ...errorCells(before)],
        [say("Corrected by ratio", "比值订正后"), ...errorCells(method === "flow" ? ratioLeaveOneOut : leaveOneOut)],
        ...(method === "flow" ? [[say("Corrected by flow", "流场订正后"), ...errorCells(leaveOneOut)]] : []),
      ],
      notes: [
        (leaveOneOut
          ? say(
              `Errors after correction are leave-one-out: each mast, of ${masts}, is predicted from the others. `,
              `订正后的误差为留一法结果：${masts} 个测点逐一由其余测点推算。`,
            )
          : say("With one site, the error after correction is not known. ", "只有一处测点，订正后的误差未知。")) +
          say(`Far from any mast the atlas is multiplied by ${meanRatio}.`, `远离测点处，图谱风速乘以 ${meanRatio}。`),
        ...(isExposed(correction)
          ? [
              say(
                `The terrain changes the masts' wind by ${speedUp} on average, beyond what the atlas shows, and that factor is free of it. The ratio alone would spread it over the region, which its error here cannot show.`,
                `地形使各测点风速平均变化 ${speedUp}（图谱未反映的部分），上述系数已扣除该影响。仅用比值订正会将其推及整个区域，而表中的误差反映不出这一点。`,
              ),
            ]
          : []),
      ],
    },
  ];
}

function errorsTable({ atlases, masts, chosen, correction }: AtlasFindings, lang: Lang): ReportTable {
  const [say, { percent, metres }] = [sayer(lang), unitsIn(lang)];
  const used = atlases.findIndex(({ name }) => name === chosen);
  const hasFlow = correction?.method === "flow";
  const [hasHeights, hasSpeedUps] = (["aboveLandM", "speedUp"] as const).map((key) =>
    masts.some((mast) => typeof mast[key] === "number"),
  );
  return {
    id: "mast-errors",
    title: say("Error at each mast", "各测点的误差"),
    columns: [
      { label: say("Mast", "测点") },
      { label: say(`Measured, at ${atlases[used].heightM} m`, `${atlases[used].heightM} m 实测推算值`), unit: SPEED },
      ...atlases.map(({ name }) => ({ label: say(`Error of ${name}`, `${name} 误差`), unit: SPEED })),
      { label: say("Ratio", "比值"), unit: EXPONENT },
      ...(correction ? [{ label: say("Leave-one-out error", "留一法误差"), unit: SPEED }] : []),
      ...(hasHeights ? [{ label: say("Above the land around", "高出周边地面"), unit: metres }] : []),
      ...(hasSpeedUps ? [{ label: say("Speed-up", "地形加速"), unit: { ...percent, decimals: 1 } }] : []),
      ...(hasFlow ? [{ label: say("Slopes over 30%", "坡度>30% 占比"), unit: { ...percent, decimals: 0 } }] : []),
    ],
    rows: masts.map(({ name, byAtlas, ratio, leaveOneOutMs, steepShare, aboveLandM = null, speedUp = null }) => [
      name,
      byAtlas[used].mastMs,
      ...byAtlas.map(({ errorMs }) => errorMs),
      ratio,
      ...(correction ? [leaveOneOutMs && leaveOneOutMs - (byAtlas[used].mastMs as number)] : []),
      ...(hasHeights ? [aboveLandM] : []),
      ...(hasSpeedUps ? [speedUp] : []),
      ...(hasFlow ? [steepShare] : []),
    ]),
    isForFilesOnly: masts.length > MOST_MASTS_ON_SCREEN,
  };
}

function mastsTable({ atlases, masts }: AtlasFindings, lang: Lang): ReportTable {
  const [say, { metres, ratio }] = [sayer(lang), unitsIn(lang)];
  return {
    id: "masts-and-atlases",
    title: say("Masts and the atlases' values at them", "测点及各图谱在测点处的取值"),
    columns: [
      { label: say("Mast", "测点") },
      { label: say("Longitude", "经度"), unit: DEGREES },
      { label: say("Latitude", "纬度"), unit: DEGREES },
      { label: say("Height", "测风高度"), unit: metres },
      { label: say("Mean speed", "平均风速"), unit: SPEED },
      { label: say("Shear", "风切变指数"), unit: EXPONENT },
      { label: say("Weibull k", "形状参数 k"), unit: ratio },
      { label: say("Weight", "权重"), unit: ratio },
      ...atlases.flatMap(({ name }) => [
        { label: say(`Mast at the height of ${name}`, `推算至 ${name} 高度`), unit: SPEED },
        { label: say(`Atlas ${name}`, `图谱 ${name}`), unit: SPEED },
      ]),
    ],
    rows: masts.map((mast) => [
      mast.name,
      mast.lon,
      mast.lat,
      mast.heightM,
      mast.meanMs,
      mast.shear,
      mast.weibullK,
      mast.weight,
      ...mast.byAtlas.flatMap(({ mastMs, atlasMs }) => [mastMs, atlasMs]),
    ]),
    isForFilesOnly: true,
  };
}

/** The ranking, the proof of the correction, and each mast's figures. */
export function atlasTables(findings: AtlasFindings, lang: Lang): ReportTable[] {
  return [
    rankingTable(findings, lang),
    ...correctionTables(findings, lang),
    errorsTable(findings, lang),
    mastsTable(findings, lang),
  ];
}
