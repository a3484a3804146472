import { z } from "zod";
import { folded, type Text, t } from "../../base/messages/text.ts";
import { about, choice, number, oneOf, words } from "../../base/schema/fields.ts";
import { type Usual, usual } from "../../base/schema/usual.ts";

export const PRICE_UNITS = ["yuan/MWh", "yuan/kWh", "fen/kWh"] as const;
export const OUTPUT_UNITS = ["MW", "kW", "万kW", "MWh", "kWh", "万kWh", "share", "%"] as const;
export type SeriesUnit = (typeof PRICE_UNITS | typeof OUTPUT_UNITS)[number];

export const USUAL_FULL_LOAD_HOURS: Usual = { min: 1000, max: 5000, unit: "h" };

export const powerMw = usual(number(0.001, 1e6), {
  min: 1,
  max: 5000,
  unit: "MW",
  slips: [{ times: 0.001, unit: "kW" }],
});

/** A unit's Chinese words in the spelling of PRICE_UNITS and OUTPUT_UNITS, in lower case. */
function inUnitSymbols(written: string): string {
  return folded(written)
    .replace(/兆瓦/g, "mw")
    .replace(/千瓦/g, "kw")
    .replace(/w\s*[·.⋅]?\s*(小?时|h)/g, "wh")
    .replace(/\/\s*度/g, "/kwh")
    .replace(/元|rmb|cny|¥/g, "yuan")
    .replace(/分(?=\s*[/每])/g, "fen")
    .replace(/\s*(每|\/|[ _]per[ _])\s*\(?/g, "/")
    .replace(/厘\/kwh/g, "yuan/mwh");
}

function unitField<const Option extends string>(options: readonly Option[]): z.ZodType<Option, Option> {
  const spelt = (value: unknown): unknown =>
    (typeof value === "string" && options.find((option) => folded(option) === inUnitSymbols(value))) || value;
  return z.preprocess(spelt, z.enum(options)) as z.ZodType<Option, Option>;
}

const oneOrMore = z.union([words, z.array(words).min(1)]);

function columnNamed(label: Text): z.ZodOptional<typeof words> {
  return about(
    words.optional(),
    "The column's heading, where several could be meant. In a table with a row for each day, the label of the rows to take.",
    "数据列的表头，有多列可选时须给出。每日一行的表格中，为所取各行的标签。",
    label,
  );
}

const source = {
  file: about(
    oneOrMore.optional(),
    "A table, several, or a pattern such as `2025-*.xlsx`; by default the prices' file.",
    "表格文件，可为多个或 `2025-*.xlsx` 这样的通配符，默认为电价文件。",
    t("File", "文件"),
  ),
  sheet: about(
    oneOrMore.optional(),
    "A workbook's sheet, several, or `all`.",
    "工作表，可为多个，或写 `all` 表示全部。",
    t("Sheet", "工作表"),
  ),
  column: columnNamed(t("Column", "数据列")),
  where: about(
    z.record(z.string(), words).optional(),
    "Takes only the rows with these cells, such as `{节点: 甲站}`.",
    "只取符合条件的行，如 `{节点: 甲站}`。",
    t("Rows to take", "筛选条件"),
  ),
  dateColumn: about(
    words.optional(),
    "The column of dates or of whole stamps, where several could be meant.",
    "日期或完整时间所在的列，有多列可选时须给出。",
    t("Date column", "日期列"),
  ),
  timeColumn: about(
    words.optional(),
    "The column of times of day or of period numbers, where its heading is unusual.",
    "时刻或时段序号所在的列，表头不常见时须给出。",
    t("Time column", "时刻列"),
  ),
  order: about(
    choice(["dayFirst", "monthFirst", "yearFirst"]).optional(),
    "How to read a date such as 01/02/2025, where the table does not show it.",
    "01/02/2025 这类日期的读法，无法由表格判断时须给出。",
    t("Date order", "日期顺序"),
    {
      dayFirst: t("Day, month, year", "日月年"),
      monthFirst: t("Month, day, year", "月日年"),
      yearFirst: t("Year, month, day", "年月日"),
    },
  ),
  stamps: about(
    choice(["start", "end"]).optional(),
    "Whether a stamp starts or ends its step, where the table does not show it.",
    "时间标记是时段的起点还是终点，无法由表格判断时须给出。",
    t("Stamps mark", "时间标记"),
    { start: t("Start", "起点"), end: t("End", "终点") },
  ),
  utcOffsetHours: about(
    number(-12, 14).optional(),
    "The zone of stamps that state none: 8 by default, or 0 for UTC.",
    "未注明时区的时间所在的时区：默认为 8，UTC 为 0。",
    t("Time zone", "时区"),
  ),
  repeats: about(
    choice(["first", "last", "mean"]).optional(),
    "Which value to take where a stamp is repeated with different values; by default that is refused.",
    "同一时间重复且数值不同时的取法，默认报错。",
    t("Repeated stamps", "重复记录"),
    {
      first: t("Take the first", "取第一条"),
      last: t("Take the last", "取最后一条"),
      mean: t("Take their mean", "取平均值"),
    },
  ),
  zeros: about(
    choice(["keep", "dropSuspect", "dropAll"]).optional(),
    "Keeps zeros, drops those that look like gaps, or drops all. By default they are kept, with a warning of those that look like gaps.",
    "保留零值、剔除疑似缺测的零值，或剔除全部零值。默认保留，并对疑似缺测的零值给出警告。",
    t("Zeros", "零值处理"),
    {
      keep: t("Keep them", "保留"),
      dropSuspect: t("Drop suspect ones", "剔除可疑的零值"),
      dropAll: t("Drop them all", "全部剔除"),
    },
  ),
};

const priceUnit = about(
  unitField(PRICE_UNITS).optional(),
  "By default the heading's unit, or else yuan/MWh where a typical price is above 10.",
  "默认取表头中的单位；未注明时，典型电价大于 10 即视为 元/MWh。",
  t("Price unit", "电价单位"),
  { "yuan/MWh": t("¥/MWh", "元/MWh"), "yuan/kWh": t("¥/kWh", "元/kWh"), "fen/kWh": t("fen/kWh", "分/kWh") },
);

export const pricesSchema = z
  .strictObject({
    ...source,
    column: columnNamed(t("Price column", "电价列")),
    file: about(
      oneOrMore,
      "A table, several, or a pattern such as `2025-*.xlsx`.",
      "表格文件，可为多个或 `2025-*.xlsx` 这样的通配符。",
      t("File", "文件"),
    ),
    unit: priceUnit,
    dayAheadColumn: about(
      words.optional(),
      "The column of day-ahead prices, on which a battery is planned.",
      "日前电价所在的列，用于制定储能充放电计划。",
      t("Day-ahead column", "日前电价列"),
    ),
    dayAhead: about(
      z.strictObject({ ...source, unit: priceUnit }).optional(),
      "Or day-ahead prices that are in other rows or another file.",
      "或位于其他行、其他文件中的日前电价。",
      t("Day-ahead prices", "日前电价"),
    ),
  })
  .superRefine((value, context) => oneOf(context, value, ["dayAheadColumn", "dayAhead"], false));

const outputUnit = about(
  unitField(OUTPUT_UNITS).optional(),
  "A power, an energy in each step, or a share of capacity; by default the heading's unit, or else MW.",
  "功率、各时段电量或占装机容量的比例；默认取表头中的单位，未注明时为 MW。",
  t("Output unit", "出力单位"),
  {
    MW: t("MW", "MW"),
    kW: t("kW", "kW"),
    万kW: t("10 MW", "万kW"),
    MWh: t("MWh", "MWh"),
    kWh: t("kWh", "kWh"),
    万kWh: t("10 MWh", "万kWh"),
    share: t("Share of capacity", "标幺值"),
    "%": t("%", "%"),
  },
);

export const fleetSchema = z.strictObject({ ...source, unit: outputUnit });

export const outputSchema = z
  .strictObject({
    ...source,
    column: columnNamed(t("Output column", "出力列")),
    unit: outputUnit,
    farm: about(
      words.optional(),
      "In place of a table, a farm file whose wind is a series in time. Its curves, wakes and losses give the output.",
      "也可不用表格，改用风资源为时间序列的风电场文件，按其功率曲线、尾流和折减计算出力。",
      t("Farm file", "风电场文件"),
    ),
    peakMw: about(
      powerMw.optional(),
      "Scales the series so that its highest value in the period is this, MW.",
      "按比例缩放，使计算期内的最大出力为此值（MW）。",
      t("Scale to a peak of", "缩放至最大出力"),
    ),
    fullLoadHours: about(
      usual(number(1, 8760), USUAL_FULL_LOAD_HOURS).optional(),
      "Or scales it so that its mean in the period makes these hours a year.",
      "或按比例缩放，使计算期内的平均出力折合为此年利用小时数。",
      t("Scale to full-load hours", "缩放至利用小时数"),
    ),
  })
  .superRefine((value, context) => {
    oneOf(context, value, ["peakMw", "fullLoadHours"], false);
    const ofTables = [...Object.keys(source), "unit"].filter((key) => key !== "utcOffsetHours");
    for (const key of ofTables) oneOf(context, value, ["farm", key], false);
  });

/** Where a series is, and how to read it. */
export type Source = Omit<z.output<typeof fleetSchema>, "unit"> & { unit?: SeriesUnit };
