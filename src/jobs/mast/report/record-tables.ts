import { fixed } from "../../../base/messages/numbers.ts";
import { capitalised, type Lang, listed, sayer, t } from "../../../base/messages/text.ts";
import { ORDER_NAMES } from "../../../formats/logger/calendar.ts";
import { BY_ROW, type Cell, type Column, type ReportTable, type Unit } from "../../../render/table.ts";
import { type Rule, STATES } from "../method/sensors.ts";
import { STATE_NAMES } from "../quality.ts";
import type { FitResult, Quality, RecordResult, ReferenceResult } from "../result.ts";
import { METHOD_NAMES, periodName, QUANTITY_NAMES, windUnits, zoneName } from "./labels.ts";

const STAMP_NAMES = { start: t("start", "起点"), middle: t("middle", "中点"), end: t("end", "终点") };
const MOST_ROWS_SHOWN = 12;

export type Figure = readonly [label: string, value: number | null | undefined, unit: Unit];

/** A table whose rows are different quantities. */
export function figureTable(
  id: string,
  title: string,
  figures: readonly Figure[],
  lang: Lang,
  notes: string[] = [],
): ReportTable {
  const say = sayer(lang);
  return {
    id,
    title,
    columns: [
      { label: say("Item", "项目") },
      { label: say("Value", "数值"), unit: BY_ROW },
      { label: say("Unit", "单位") },
    ],
    rows: figures.map(([label, value, unit]) => [label, value ?? null, unit.label]),
    rowUnits: figures.map(([, , unit]) => unit),
    notes,
  };
}

export function recordLine(result: RecordResult, lang: Lang): string {
  const { name, start, end, duplicates } = result;
  const [records, expected] = [result.records, result.expectedRecords].map((count) => fixed(count, 0));
  const [step, zone] = [periodName(result.stepMinutes, lang), zoneName(result, lang)];
  return sayer(lang)(
    `${name}: ${start} to ${end} (${zone}), every ${step}; ${records} of ${expected} records${duplicates ? `, ${duplicates} duplicated` : ""}.`,
    `${name}：${start} 至 ${end}（${zone}），间隔 ${step}；应有 ${expected} 条记录，实有 ${records} 条${duplicates ? `，${duplicates} 条重复` : ""}。`,
  );
}

export function sourcesTable({ sources }: RecordResult, lang: Lang): ReportTable {
  const say = sayer(lang);
  return {
    id: "sources",
    title: say("Files", "数据文件"),
    columns: [
      ...say("File,Format,Dates,Stamp marks", "文件,格式,日期写法,时间标记")
        .split(",")
        .map((label) => ({ label })),
      { label: say("Rows", "行数"), unit: windUnits(lang).count },
    ],
    rows: sources.map(({ file, format, encoding, dateOrder, stamp, rows }) => [
      file.replace(/.*\//, ""),
      encoding ? `${format}, ${encoding}` : format,
      ORDER_NAMES[dateOrder][lang],
      STAMP_NAMES[stamp][lang],
      rows,
    ]),
    isForFilesOnly: sources.length > MOST_ROWS_SHOWN,
  };
}

export function columnsTable({ columns }: RecordResult, lang: Lang): ReportTable {
  const say = sayer(lang);
  const statistics = {
    mean: "",
    std: say(", deviation", "标准差"),
    max: say(", maximum", "最大值"),
    signal: say(", signal", "信号有效率"),
  };
  const unused = listed(
    columns.filter(({ quantity }) => !quantity).map(({ column }) => column),
    MOST_ROWS_SHOWN,
  );
  return {
    id: "columns",
    title: say("What each column was taken for", "各列的识别结果"),
    columns: [
      { label: say("Column", "列名") },
      { label: say("Taken for", "识别为") },
      { label: say("Height", "高度"), unit: windUnits(lang).height },
      { label: say("Unit", "单位") },
    ],
    rows: columns.flatMap(({ column, quantity, statistic, heightM, unit, isUnitAssumed }) =>
      quantity
        ? [
            [
              column,
              QUANTITY_NAMES[quantity][lang] + statistics[statistic ?? "mean"],
              heightM,
              unit && unit + (isUnitAssumed ? say(" (assumed)", "（默认）") : ""),
            ],
          ]
        : [],
    ),
    notes: unused ? [say(`Not used: ${unused}`, `未使用：${unused}`)] : [],
  };
}

/** The counts of each rule that took anything. */
export function qualityTable(named: readonly (readonly [string, Quality])[], heading: string, lang: Lang): ReportTable {
  const [say, { count, share }] = [sayer(lang), windUnits(lang)];
  const rules = STATES.filter((state): state is Rule => named.some(([, { invalidBy }]) => state in invalidBy));
  const counted = (label: string): Column => ({ label: capitalised(label), unit: count });
  return {
    id: "quality",
    title: say("Checks and completeness", "数据检验与完整率"),
    columns: [
      { label: heading },
      ...(["missing", ...rules] as const).map((state) => counted(STATE_NAMES[state][lang])),
      { label: say("Complete", "完整率"), unit: share },
      counted(say("filled", "插补")),
    ],
    rows: named.map(([name, quality]): Cell[] => [
      name,
      quality.missing,
      ...rules.map((rule) => quality.invalidBy[rule] ?? 0),
      quality.completeness,
      quality.filled,
    ]),
  };
}

export function fillsTable(named: readonly (readonly [string, Quality])[], lang: Lang): ReportTable {
  const [say, { count, exponent }] = [sayer(lang), windUnits(lang)];
  return {
    id: "fills",
    title: say("How gaps were filled", "插补关系"),
    columns: [
      { label: say("Filled", "被插补") },
      { label: say("From", "来源") },
      { label: say("Records", "记录数"), unit: count },
      ...[say("Slope", "斜率"), say("Offset", "截距"), "R²"].map((label) => ({ label, unit: exponent })),
    ],
    rows: named.flatMap(([name, { fills }]) =>
      fills.map(({ from, records, slope, offset, r2 }) => [
        name,
        from === "*" ? say("the other turbines", "其他机组") : from,
        records,
        slope,
        offset,
        r2,
      ]),
    ),
    isForFilesOnly: true,
  };
}

export function referenceNote({ columns, start, end, cell, method, periodHours }: ReferenceResult, lang: Lang): string {
  const place = cell ? ` (${fixed(cell.lon, 3)}°, ${fixed(cell.lat, 3)}°)` : "";
  const [from, to, period] = [start.slice(0, 10), end.slice(0, 10), periodName(periodHours * 60, lang)];
  return sayer(lang)(
    `Reference: ${listed(columns)}${place}, ${from} to ${to}; ${METHOD_NAMES[method].en} on means of ${period}.`,
    `参证序列：${listed(columns)}${place}，${from} 至 ${to}；按 ${period} 平均值，采用${METHOD_NAMES[method].zh}。`,
  );
}

export function longTermTables(longTerm: ReferenceResult & FitResult, heightM: number, lang: Lang): ReportTable[] {
  const [say, { count, exponent, speed, months, share }] = [sayer(lang), windUnits(lang)];
  const offset = { ...speed, decimals: 3 };
  const figures: Figure[] = [
    [say("Pairs", "样本数"), longTerm.n, count],
    [say("Concurrent data", "同期数据长度"), longTerm.concurrentMonths, months],
    [say("Slope", "斜率"), longTerm.slope, exponent],
    [say("Offset", "截距"), longTerm.offset, offset],
    ["R²", longTerm.r2, exponent],
    [say("Reference, concurrent mean", "参证序列同期平均"), longTerm.concurrentReferenceMeanMs, speed],
    [say("Reference, long-term mean", "参证序列多年平均"), longTerm.referenceMeanMs, speed],
    [say("Site, concurrent mean", "实测同期平均"), longTerm.concurrentMeanMs, speed],
    [say("Correction", "订正量"), longTerm.correctionMs, speed],
    [say("Site, long-term mean", "订正后平均"), longTerm.meanMs, speed],
  ];
  const overall = figureTable(
    "long-term",
    say(`Long-term correction at ${heightM} m`, `${heightM} m 高度的长期订正`),
    figures,
    lang,
    [referenceNote(longTerm, lang)],
  );
  if (!longTerm.sectors) return [overall];
  const sectors = {
    id: "long-term-sectors",
    title: say("Regression by the reference's sector", "分扇区相关（按参证序列风向）"),
    columns: [
      { label: say("Sector", "扇区") },
      { label: say("Long-term share", "多年频率"), unit: share },
      { label: say("Pairs", "样本数"), unit: count },
      { label: say("Slope", "斜率"), unit: exponent },
      { label: say("Offset", "截距"), unit: offset },
      { label: "R²", unit: exponent },
      { label: say("Long-term mean", "订正后平均"), unit: speed },
    ],
    rows: longTerm.sectors.map((fit) => [fit.sector, fit.share, fit.n, fit.slope, fit.offset, fit.r2, fit.meanMs]),
    notes: longTerm.sectors.some(({ isOverall }) => isOverall)
      ? [say("A sector with no R² takes the overall line.", "没有 R² 的扇区采用总体回归。")]
      : [],
  };
  return [overall, sectors];
}
