import { basename } from "node:path";
import { refusal } from "../../base/messages/errors.ts";
import { brief, counted, fixed } from "../../base/messages/numbers.ts";
import { folded, listed, t } from "../../base/messages/text.ts";
import { sum } from "../../base/numerics/arrays.ts";
import { locateAll } from "../../formats/files.ts";
import { openWorkbook } from "../../formats/sheets/open.ts";
import { readStepTable, type StepTable } from "../../formats/steps/step-table.ts";
import { type Loaded, relativeName } from "../../run/load.ts";
import type { Role } from "./columns.ts";
import { provincialZeros, zeroDays, zerosUnderFloor } from "./method/doubts.ts";
import { DAY_MINUTES, dayOf, filtered, minutesOf, type Series } from "./method/steps.ts";
import { merged, type Part, readPart } from "./read-series.ts";
import type { MarketFile } from "./schema.ts";
import type { Source } from "./series-schema.ts";

/** What was taken from one table, and for what. */
export interface TableTaken
  extends Pick<Part, "column" | "unit" | "unitBasis" | "stamps" | "stampsBasis" | "stepMinutes" | "emptyCells"> {
  file: string;
  sheet?: string;
  layout: StepTable["layout"] | "farm";
  timeColumns: string[];
  skippedRows: number;
}

export interface SeriesTaken {
  role: Role["id"];
  tables: TableTaken[];
  /** The first and last days that it has, whatever the period. */
  from: string;
  to: string;
  /** The values in the period that were used, and the zeros there that were dropped or that look like gaps. */
  values: number;
  droppedZeros: number;
  suspectZeros: number;
  repeatedValues: number;
  /** What it was multiplied by, to reach a peak or full-load hours. */
  scale?: number;
}

export interface OpenSeries {
  readonly role: Role;
  /** Within the period. */
  readonly series: Series;
  readonly parts: readonly Part[];
  readonly taken: SeriesTaken;
}

/** The tables that were read, so that a file with several of the series is read once. */
export type TableCache = Map<string, StepTable>;

export function inPeriod(series: Series, { period }: MarketFile): Series {
  const from = period?.from ? minutesOf(period.from) : -Infinity;
  const to = period?.to ? minutesOf(period.to) + DAY_MINUTES : Infinity;
  return filtered(series, (index) => series.starts[index] >= from && series.starts[index] < to);
}

function sheetsOf(file: string, { sheet }: Source): (string | undefined)[] {
  if (typeof sheet !== "string" || !["all", "*", "全部"].includes(folded(sheet))) return [sheet].flat();
  const sheets = openWorkbook(file)?.filter(
    (one) => !one.isHidden && one.cells(50).some((cells) => cells.some(Boolean)),
  );
  const names = sheets?.map(({ name }) => name) ?? [];
  return names.length === 0 ? [undefined] : names.some((name) => folded(name) === folded(sheet)) ? [sheet] : names;
}

async function tablesOf(
  input: Loaded<MarketFile>,
  source: Source,
  { key }: Role,
  cache: TableCache,
): Promise<StepTable[]> {
  const found = await Promise.all([source.file ?? []].flat().map((written) => locateAll(written, input.folder)));
  // Excel keeps a lock file beside an open workbook, and a pattern finds it.
  const files = [...new Set(found.flat())].filter((file) => !basename(file).startsWith("~$"));
  const { dateColumn, timeColumn, order, utcOffsetHours } = source;
  return files.flatMap((file) =>
    sheetsOf(file, source).map((sheet) => {
      const options = { sheet, dateColumn, timeColumn, order, utcOffsetHours };
      const id = JSON.stringify([file, options]);
      const table = cache.get(id) ?? readStepTable(file, { ...options, key }, input.warn);
      cache.set(id, table);
      input.files.add(file);
      return table;
    }),
  );
}

/** Drops or warns of zeros that stand for gaps. */
function withZerosSettled(
  series: Series,
  { zeros }: Source,
  { key, name, isPrice }: Role,
  { warn }: Loaded<unknown>,
): { series: Series; droppedZeros: number; suspectZeros: number } {
  const low = isPrice ? zerosUnderFloor(series) : { indices: provincialZeros(series), floor: 0 };
  const suspect = new Set([...low.indices, ...zeroDays(series)]);
  const isDropped = (index: number): boolean =>
    zeros === "dropAll" ? series.values[index] === 0 : zeros === "dropSuspect" && suspect.has(index);
  const kept = filtered(series, (index) => !isDropped(index));
  if (zeros === undefined && suspect.size && suspect.size < series.values.length) {
    const days = [...new Set([...suspect].map((index) => dayOf(series.starts[index])))].sort();
    const [count, floor, some] = [fixed(suspect.size, 0), brief(low.floor * 1000), listed(days, 5)];
    const steps = counted(suspect.size, "step");
    const contrast = isPrice
      ? t(`it is otherwise never under ${floor} yuan/MWh`, `其余时段均不低于 ${floor} 元/MWh`)
      : t("it is the size of a whole province's, which is never quite calm", "按其规模应为全省出力，不会完全无风");
    const finding = low.indices.length
      ? t(
          `The ${name.en} is 0 in ${steps}, though ${contrast.en}: on ${some}.`,
          `${name.zh}有 ${count} 个时段为 0（${some}），而${contrast.zh}。`,
        )
      : t(
          `The ${name.en} is 0 for ${counted(days.length, "whole day")}: ${some}.`,
          `${name.zh}有 ${days.length} 天全天为 0：${some}。`,
        );
    warn(
      "zeros-may-be-gaps",
      t(
        `${finding.en} These are probably gaps, and were used as they stand. Set ${key}.zeros to dropSuspect to leave them out, or to keep if they are real.`,
        `${finding.zh}这些很可能是缺测，现按原值计算。将 ${key}.zeros 设为 dropSuspect 可剔除，设为 keep 则确认保留。`,
      ),
    );
  }
  return { series: kept, droppedZeros: series.values.length - kept.values.length, suspectZeros: suspect.size };
}

/** A farm that stands still draws a little power, which is no output. */
function withoutNegatives(series: Series, { name, key }: Role, { warn }: Loaded<unknown>): Series {
  const [below, above] = [-1, 1].map((sign) => sum(series.values.map((mw) => Math.max(0, sign * mw))));
  if (below > 0.01 * above) {
    const count = series.values.filter((mw) => mw < 0).length;
    warn(
      "negative-output",
      t(
        `The ${name.en} is negative in ${counted(count, "step")}, which were taken as 0. Check ${key}.column, and the meter's sign.`,
        `${name.zh}有 ${count} 个时段为负，已按 0 计。请核对 ${key}.column 及计量的正负方向。`,
      ),
    );
  }
  return { ...series, values: series.values.map((mw) => Math.max(0, mw)) };
}

export async function openSeries(
  input: Loaded<MarketFile>,
  source: Source,
  role: Role,
  cache: TableCache,
): Promise<OpenSeries> {
  const tables = await tablesOf(input, source, role, cache);
  const parts = tables.map((table) => readPart(table, source, role, input.value.capacityMw, input.warn));
  const { readings, repeated } = merged(parts, source, role);
  if (readings.length === 0) {
    throw refusal(
      { file: tables[0]?.table.file, place: parts[0]?.column },
      t(`There is no figure for the ${role.name.en}.`, `没有${role.name.zh}的数值。`),
      t(`Check ${role.key}.file and ${role.columnKey}.`, `请核对 ${role.key}.file 和 ${role.columnKey}。`),
    );
  }
  const whole = {
    starts: readings.map(({ start }) => start),
    lengths: readings.map(({ length }) => length),
    values: readings.map(({ value }) => value),
  };
  const { series, ...zeros } = withZerosSettled(inPeriod(whole, input.value), source, role, input);
  const taken = {
    role: role.id,
    tables: parts.map(({ from: { table, layout, timeColumns, skippedRows }, readings: _, ...how }) => ({
      file: relativeName(input, table.file),
      sheet: table.sheet,
      layout,
      timeColumns: timeColumns.map((column) => table.header[column]),
      ...how,
      skippedRows,
    })),
    from: dayOf(whole.starts[0]),
    to: dayOf(whole.starts[readings.length - 1]),
    values: series.values.length,
    ...zeros,
    repeatedValues: repeated,
  };
  return { role, series: role.isPrice ? series : withoutNegatives(series, role, input), parts, taken };
}
