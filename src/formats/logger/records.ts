import { basename } from "node:path";
import { atRow, refusal } from "../../base/messages/errors.ts";
import { counted, parsePlainNumber } from "../../base/messages/numbers.ts";
import { folded, t } from "../../base/messages/text.ts";
import type { Warn } from "../../base/messages/warnings.ts";
import type { Calendar } from "./calendar.ts";
import { type Cursor, cellsOf, NOT_PLAIN } from "./cursor.ts";
import type { Unit } from "./headings.ts";
import type { SeriesSheet } from "./sheet.ts";
import { clockWords } from "./stamps.ts";
import { isYearHeading } from "./time-columns.ts";

const BLOCK_BITS = 11;
const BLOCK_ROWS = 2 ** BLOCK_BITS;
/** Columns a power of two apart would all fall on one line of the processor's cache. */
const STRIDE = BLOCK_ROWS + 16;
const NO_VALUE =
  /^([-/\\*?—–×]*|[+-]?(nan|inf)|n\/?a|#.*|null|none|nil|missing|no ?data|缺测?|缺失|无效?|空|c|calm|静风)$/;
const COMPASS = [
  "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw",
  "北 北东北 东北 东东北 东 东东南 东南 南东南 南 南西南 西南 西西南 西 西西北 西北 北西北",
].map((points) => points.split(" "));

/** Rows of numbers that grow in blocks, so that a long file is never held twice. */
export class Records {
  count = 0;
  private readonly width: number;
  private readonly stamps: Float64Array[] = [];
  private readonly blocks: Float32Array[] = [];

  constructor(width: number) {
    this.width = width;
  }

  add(packedStamp: number, values: Float32Array): void {
    const row = this.count++ % BLOCK_ROWS;
    if (row === 0) {
      this.stamps.push(new Float64Array(BLOCK_ROWS));
      this.blocks.push(new Float32Array(STRIDE * this.width));
    }
    this.stamps[this.stamps.length - 1][row] = packedStamp;
    const block = this.blocks[this.blocks.length - 1];
    for (let field = 0; field < this.width; field++) block[field * STRIDE + row] = values[field];
  }

  timesMs(calendar: Calendar, shiftMs = 0): Float64Array {
    const times = new Float64Array(this.count);
    for (let row = 0; row < this.count; row++)
      times[row] = calendar.timeMs(this.stamps[row >> BLOCK_BITS][row % BLOCK_ROWS]) + shiftMs;
    return times;
  }

  values(field: number): Float32Array {
    const values = new Float32Array(this.count);
    for (const [index, block] of this.blocks.entries()) {
      const rows = Math.min(BLOCK_ROWS, this.count - index * BLOCK_ROWS);
      values.set(block.subarray(field * STRIDE, field * STRIDE + rows), index * BLOCK_ROWS);
    }
    return values;
  }
}

export interface Field {
  readonly column: number;
  readonly unit?: Unit;
  /** It may hold points of the compass. */
  readonly isDirection?: boolean;
  /** For a column of words. */
  readonly code?: (words: string) => number;
}

export interface ScanOptions {
  /** Numbers that stand for no value. */
  readonly missing: readonly number[];
  /** The column whose words split the rows into groups. */
  readonly groupColumn?: number;
  readonly keeps?: (row: Cursor) => boolean;
  readonly warn: Warn;
}

/** A cell that is not plain digits: NaN for a sign of no value, and undefined for what cannot be read. */
function unusualNumber(written: string, decimalMark: string, { isDirection }: Field): number | undefined {
  const cell = folded(written).replace(/^'/, "").replace("−", "-");
  const point = isDirection ? Math.max(...COMPASS.map((points) => points.indexOf(cell.replace("风", "")))) : -1;
  if (point >= 0) return point * 22.5;
  if (NO_VALUE.test(cell)) return NaN;
  // Only a pressure or a power runs to thousands, and those have decimals or a space.
  const isGrouped = (decimalMark === "." ? /^-?\d{1,3}([,' ]\d{3})+(\.\d+)?$/ : /^-?\d{1,3}([.' ]\d{3})+(,\d+)?$/).test(
    cell,
  );
  if (isGrouped) return Number(cell.replace(decimalMark === "." ? /[,' ]/g : /[.' ]/g, "").replace(",", "."));
  return parsePlainNumber(cell.replace(",", "."));
}

function stampReader({ timeColumns, headings }: SeriesSheet, calendar: Calendar): (row: Cursor) => number {
  const [first, second] = timeColumns;
  if (timeColumns.length === 1) return (row) => calendar.packStamp(row.text(first), row.number);
  if (timeColumns.length === 2 && !isYearHeading(headings[first])) {
    const clocks = new Map<string, string>();
    // Excel drops the leading zeros of 0010.
    const digits = /^hhmm$/i.test(headings[second]) ? 4 : 0;
    return (row) => {
      const written = row.text(second).padStart(digits, "0");
      if (!clocks.has(written)) clocks.set(written, clockWords(written));
      return calendar.pack(row.text(first), clocks.get(written) ?? "", row.number);
    };
  }
  return (row) => {
    const [year, month, day = "1", hour = "0", minute = "0"] = timeColumns.map((column) => row.text(column));
    return calendar.pack(`${year}-${month}-${day}`, `${hour}:${minute}`, row.number);
  };
}

/** Refuses a row that has no stamp, unless it is a note, a total or the same header again. */
function checkUndated({ file, timeColumns, headerCells }: SeriesSheet, row: Cursor): void {
  const written = timeColumns
    .map((column) => row.text(column))
    .join(" ")
    .trim();
  const where = { file, place: atRow(row.number) };
  if (/^\d/.test(folded(written))) {
    throw refusal(
      where,
      t(`"${written}" is not a date and time.`, `“${written}”不是有效的时间。`),
      t("Write it as 2024-06-30 14:10, or delete the row.", "请写成 2024-06-30 14:10 的形式，或删去该行。"),
    );
  }
  const isHeader = written && timeColumns.every((column) => row.text(column) === headerCells[column]);
  if (isHeader && cellsOf(row).some((cell, column) => cell !== (headerCells[column] ?? ""))) {
    throw refusal(
      where,
      t("The headings start again here, and differ.", "此处又出现了表头，且与前面的不同。"),
      t("Keep each export in its own file, and list them all.", "请将各次导出分别保存，再一并列出。"),
    );
  }
}

function checkWidth({ file, headings }: SeriesSheet, row: Cursor): void {
  if (!cellsOf(row).slice(headings.length).some(Boolean)) return;
  throw refusal(
    { file, place: atRow(row.number) },
    t(
      `The row has ${row.width} cells under ${headings.length} headings.`,
      `该行有 ${row.width} 个单元格，而表头只有 ${headings.length} 列。`,
    ),
    t("Mend or delete the row, or give each column a heading.", "请改正或删去该行，或为每列加上表头。"),
  );
}

/** Reads every row of a sheet, into one group or into one for each word of `groupColumn`. */
export function scanRecords(
  sheet: SeriesSheet,
  calendar: Calendar,
  fields: readonly Field[],
  options: ScanOptions,
): Map<string, Records> {
  const { groupColumn, keeps, warn } = options;
  const missing = [...options.missing, ...sheet.preamble.missing];
  const [groups, values] = [new Map<string, Records>(), new Float32Array(fields.length)];
  const [stampOf, mark, name] = [stampReader(sheet, calendar), sheet.decimalMark.charCodeAt(0), basename(sheet.file)];
  const leastCode = Math.min(...missing.map(Math.abs));
  const unread = fields.map(() => ({ count: 0, row: 0, words: "" }));
  const columns = Int32Array.from(fields, ({ column }) => column);
  const factors = Float64Array.from(fields, ({ unit }) => unit?.factor ?? 1);
  const offsets = Float64Array.from(fields, ({ unit }) => unit?.offset ?? 0);
  /** Words, and numbers that are not plain digits. */
  const unusual = (row: Cursor, index: number): number => {
    const [field, words] = [fields[index], row.text(columns[index])];
    const value = field.code ? field.code(words) : unusualNumber(words, sheet.decimalMark, field);
    if (value === undefined && unread[index].count++ === 0) Object.assign(unread[index], { row: row.number, words });
    return value ?? NaN;
  };
  const isCoded = fields.map(({ code }) => !!code);
  const left: number[] = [];
  let lastWidth = 0;
  sheet.scan((row) => {
    const stamp = stampOf(row);
    if (Number.isNaN(stamp)) {
      checkUndated(sheet, row);
      if (fields.some(({ column }) => Number.isFinite(row.plain(column, mark)))) left.push(row.number);
      return;
    }
    if (row.width > sheet.headings.length) checkWidth(sheet, row);
    // The last number of a file that was cut off may have lost digits.
    if (row.isUnended && row.width < lastWidth) return void left.push(row.number);
    lastWidth = row.width;
    if (keeps && !keeps(row)) return;
    for (let index = 0; index < fields.length; index++) {
      let value = isCoded[index] ? NOT_PLAIN : row.plain(columns[index], mark);
      if (value === NOT_PLAIN) value = unusual(row, index);
      const isMissing = Math.abs(value) >= leastCode && !isCoded[index] && missing.includes(value);
      values[index] = isMissing ? NaN : value * factors[index] + offsets[index];
    }
    const key = groupColumn === undefined ? "" : row.text(groupColumn);
    let records = groups.get(key);
    if (!records) {
      records = new Records(fields.length);
      groups.set(Buffer.from(key).toString(), records);
    }
    records.add(stamp, values);
  });
  const rows = [...groups.values()].reduce((total, { count }) => total + count, 0);
  for (const [index, { count, row, words }] of unread.entries()) {
    if (count === 0) continue;
    const place = atRow(row, sheet.headings[fields[index].column]);
    if (2 * count > rows) {
      throw refusal(
        { file: sheet.file, place },
        t(
          `"${words}" is not a number, nor are most of the column's cells.`,
          `“${words}”不是数字，该列多数单元格也不是。`,
        ),
        t("Write plain numbers, with the unit in the heading.", "请只写数字，单位写在表头中。"),
      );
    }
    warn(
      "cells-not-numbers",
      t(
        `${name}: cells that are not numbers count as missing: ${counted(count, "cell")} such as "${words}" (${place.en}).`,
        `${name}：有 ${count} 个单元格不是数字，如${place.zh}的“${words}”，已按缺测处理。`,
      ),
    );
  }
  if (left.length) {
    warn(
      "rows-left-out",
      t(
        `${name}: the run left out ${counted(left.length, "row")} with no time, or cut short. The first is row ${left[0]}.`,
        `${name}：有 ${left.length} 行没有时间或不完整，未被采用，首个为第 ${left[0]} 行。`,
      ),
    );
  }
  return groups;
}
