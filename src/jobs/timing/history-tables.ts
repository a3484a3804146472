import { refusal } from "../../base/messages/errors.ts";
import { folded, listed, t } from "../../base/messages/text.ts";
import type { Warn } from "../../base/messages/warnings.ts";
import { sum } from "../../base/numerics/arrays.ts";
import { warnIfUnusual } from "../../base/schema/usual.ts";
import { locate } from "../../formats/files.ts";
import { DAY_MS, readingsOf, splitStamp } from "../../formats/logger/stamps.ts";
import { named, type Row, readTable, type Table, type Wanted } from "../../formats/table.ts";
import { unitsInHeading } from "../../formats/table-unit-words.ts";
import { unitFactor } from "../../formats/table-units.ts";
import type { Loaded } from "../../run/load.ts";
import type { MarketHistory } from "./market-schema.ts";
import type { PricePoint } from "./method/price-curve.ts";
import { jumpsIn, type Observation } from "./method/volatility.ts";
import type { LevelHistory } from "./tree-schema.ts";
import { USUAL } from "./usual-ranges.ts";

export type Quantity = "loadMw" | "pricePerMwh" | "pricePerKwh" | "any";

const DATE: Wanted = {
  pattern: /^(date|month|year|time|period|day|yearmonth|timestamp|.*(日期|月份|年月|年份|年度|时间)|月|年)$/,
  example: "date (日期)",
};
const PRICE: Wanted = { pattern: /^(.*price.*|tariff|.*(电价|价格|均价).*)$/, example: "price (电价)" };
const LOAD: Wanted = { pattern: /^(.*(load|demand)(mw)?|.*(负荷|需求))$/, example: "load (负荷, MW)" };
const DEMAND: Wanted = {
  pattern: /^(thermal(demand|load|capacity|output)?(mw)?|demand(mw)?|.*火电(需求|负荷|出力|容量)+|需求(容量)?)$/,
  example: "thermal demand (火电需求, MW)",
};
const ANY: Wanted = { pattern: new RegExp(`${PRICE.pattern.source}|^(value|level|数值)$`), example: "value (数值)" };
const MISSING = /^(|[-–—/]+|#?n\/?a|nan|null|无|缺)$/;
const SUMMARY = /^(total|sum|mean|average|合计|总计|小计|平均值?|均值)$/;

const UNITS = { loadMw: "MW", pricePerMwh: "yuan/MWh", pricePerKwh: "yuan/kWh" };
/** For a heading whose currency is another, or is not named: "$/kWh", "电价 (每度)". */
const PER_MWH_PER_UNIT: readonly (readonly [RegExp, number])[] = [
  [/(分|cents?|¢)\/?(per)?(kw|千瓦|度)/, 10],
  [/厘|(mw|千kw|兆瓦|千千瓦|千度)/, 1],
  [/kw|千瓦|[/每]度/, 1000],
];

/** What turns a column into `quantity`, from the unit that the table states. With none, it is taken to be that already. */
function factorOf(table: Table, column: number, quantity: Quantity, warn: Warn): number {
  if (quantity === "any") return 1;
  const heading = folded(table.header[column]).replace(/\s/g, "");
  if (quantity === "loadMw" && /w[·.]?h|瓦时/.test(heading)) {
    throw refusal(
      { file: table.file, place: table.header[column] },
      t("This column is energy, not power.", "此列是电量，不是电力。"),
      t("Divide it by each period's hours, and head it in MW.", "请除以各期的小时数，并以 MW 为单位。"),
    );
  }
  const isInYuan = unitsInHeading(table.header[column]).some(({ dimension }) => dimension === "money/energy");
  const perMwh = quantity === "loadMw" || isInYuan ? undefined : PER_MWH_PER_UNIT.find(([unit]) => unit.test(heading));
  if (perMwh) return perMwh[1] / (quantity === "pricePerKwh" ? 1000 : 1);
  return unitFactor(table, column, UNITS[quantity], warn);
}

/** Opens a table and finds two columns, each by the heading that its key names or else by its usual ones. */
function openColumns(
  input: Loaded<unknown>,
  { file, sheet }: { file: string; sheet?: string },
  wanted: readonly (readonly [usual: Wanted, key: string, heading: string | undefined])[],
): { table: Table; columns: number[]; rows: Row[] } {
  const path = locate(file, input.folder);
  const layout = wanted.map(([usual, , heading]) => (heading === undefined ? usual : named(heading)));
  const table = readTable(path, [layout], { sheet });
  input.files.add(path);
  const columns = layout.map((one, index) =>
    table.column(one, t(`Name the one to use as ${wanted[index][1]}.`, `请用 ${wanted[index][1]} 指明其中一列。`)),
  );
  // A cell that is merged down the rows is one observation, and its copies would calm the volatility.
  const isUnusable = ({ cells, merged }: Row): boolean =>
    SUMMARY.test(folded(cells[0])) ||
    columns.some((column) => merged?.includes(column) || MISSING.test(folded(cells[column] ?? "")));
  const skipped = table.rows.filter(isUnusable).map((row) => row.number);
  if (skipped.length) {
    input.warn(
      "history-rows-skipped",
      t(
        `${file}: rows that lack a value or are totals are left out, ${skipped.length} in all: ${listed(skipped, 10)}.`,
        `${file}：有 ${skipped.length} 行缺少数值或为合计行，已略去：第 ${listed(skipped, 10)} 行。`,
      ),
    );
  }
  return { table, columns, rows: table.rows.filter((row) => !isUnusable(row)) };
}

function positive(table: Table, row: Row, column: number): number {
  const value = table.number(row, column);
  if (value > 0) return value;
  throw table.badCell(
    row,
    column,
    t(`${value} is not above zero, and the model takes logarithms.`, `${value} 不大于零，而模型要取对数。`),
    t(
      "Give means over a longer period, or empty the cell if it is missing.",
      "请改用更长时段的均值；如为缺测，请留空。",
    ),
  );
}

export function readMarketHistory(input: Loaded<unknown>, history: MarketHistory): PricePoint[] {
  const { table, columns, rows } = openColumns(input, history, [
    [DEMAND, "payoff.market.history.demandColumn", history.demandColumn],
    [PRICE, "payoff.market.history.priceColumn", history.priceColumn],
  ]);
  const [toMw, toPerMwh] = [
    factorOf(table, columns[0], "loadMw", input.warn),
    factorOf(table, columns[1], "pricePerMwh", input.warn),
  ];
  const points = rows.map((row) => ({
    demandMw: table.number(row, columns[0]) * toMw,
    pricePerMwh: positive(table, row, columns[1]) * toPerMwh,
  }));
  for (const [index, key] of (["demandMw", "pricePerMwh"] as const).entries()) {
    const mean = sum(points.map((point) => point[key])) / points.length;
    const column = `${history.file}, "${table.header[columns[index]]}"`;
    warnIfUnusual(mean, USUAL[key], t(`The mean of ${column}`, `${column} 的平均值`), input.warn);
  }
  return points;
}

/** Each row's day, in the one order of day, month and year that fits every row. */
function daysMs(table: Table, rows: readonly Row[], column: number): number[] {
  const yearFirst = t(
    "Write the year first, as 2024-06 or 2024-06-30.",
    "请按年-月或年-月-日书写，如 2024-06、2024-06-30。",
  );
  let orders = [0, 1, 2];
  const readings = rows.map((row) => {
    const written = row.cells[column];
    const stamp = splitStamp(folded(written).replace(/^(\d{4})\s*年?$/, "$1-01"));
    const days = stamp ? readingsOf(stamp[0]) : [];
    orders = orders.filter((order) => Number.isFinite(days[order]));
    if (orders.length) return days;
    throw table.badCell(row, column, t(`"${written}" is not a clear date.`, `“${written}”不是明确的日期。`), yearFirst);
  });
  const unclear = rows[readings.findIndex((days) => orders.some((order) => days[order] !== days[orders[0]]))];
  if (!unclear) return readings.map((days) => days[orders[0]]);
  const written = unclear.cells[column];
  throw table.badCell(
    unclear,
    column,
    t(`"${written}" could be read in two ways.`, `“${written}”有两种读法。`),
    yearFirst,
  );
}

/** Past levels by time in years, oldest first. */
export function readLevelHistory(
  input: Loaded<unknown>,
  history: LevelHistory,
  quantity: Quantity,
  mustBePositive: boolean,
): Observation[] {
  const { table, columns, rows } = openColumns(input, history, [
    [DATE, "tree.history.dateColumn", history.dateColumn],
    [quantity === "loadMw" ? LOAD : quantity === "any" ? ANY : PRICE, "tree.history.valueColumn", history.valueColumn],
  ]);
  const factor = factorOf(table, columns[1], quantity, input.warn);
  const dated = daysMs(table, rows, columns[0])
    .map((ms, index) => ({ day: new Date(ms), row: rows[index] }))
    .sort((a, b) => +a.day - +b.day);
  // Months count as equal, where every row is on the same day of its month or on the last.
  const isMonthly = [0, DAY_MS].some(
    (ms) => new Set(dated.map(({ day }) => new Date(+day + ms).getUTCDate())).size === 1,
  );
  const levels = dated.map(({ day, row }, index) => {
    const before = dated[index - 1];
    if (before && +before.day === +day) {
      throw table.badCell(
        row,
        columns[0],
        t(`Row ${before.row.number} has the same date.`, `与第 ${before.row.number} 行的日期相同。`),
        t("Give one row for each day, month or year, with its mean.", "每日、每月或每年只保留一行，填其平均值。"),
      );
    }
    return {
      time: isMonthly ? day.getUTCFullYear() + day.getUTCMonth() / 12 : +day / DAY_MS / 365.25,
      value: (mustBePositive ? positive(table, row, columns[1]) : table.number(row, columns[1])) * factor,
    };
  });
  const jumps = listed(
    jumpsIn(levels).map((index) => dated[index].row.number),
    8,
  );
  if (jumps) {
    input.warn(
      "history-jump",
      t(
        `${history.file}: the value jumps far from the one before it in these rows, which swells the volatility: ${jumps}. Check for a slipped decimal point or a change of unit.`,
        `${history.file}：以下各行的数值与前一期相差悬殊，会使波动率偏高：${jumps}。请检查小数点是否有误、单位是否有变。`,
      ),
    );
  }
  return levels;
}
