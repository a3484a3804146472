import { basename } from "node:path";
import { atRow, refusal, type Where } from "../../../base/messages/errors.ts";
import { brief } from "../../../base/messages/numbers.ts";
import { listed, t } from "../../../base/messages/text.ts";
import type { Warn } from "../../../base/messages/warnings.ts";
import { sum } from "../../../base/numerics/arrays.ts";
import { endingOf } from "../../../formats/containers.ts";
import { locate, onDisk } from "../../../formats/files.ts";
import { heightIn } from "../../../formats/logger/headings.ts";
import { type Row, readTable, type Table, type Wanted } from "../../../formats/table.ts";
import { unitFactor } from "../../../formats/table-units.ts";
import { readTab } from "../../../formats/wasp-tab.ts";
import { weibullScaleMs } from "../../../physics/weibull.ts";
import type { Loaded } from "../../../run/load.ts";
import { CALM_SECTOR, evenDirections, fitHistogram, normalised } from "../method/climate.ts";
import type { Climate, SectorWind } from "../method/farm.ts";
import { FIELDS, idKey, isTotal, textOf } from "../points.ts";
import type { FarmFile } from "../schema.ts";
import { DIRECTION, directionIn, FREQUENCY, heightInRemarks, numberWithin } from "./columns.ts";
import { checkFrequencies } from "./source.ts";

const SCALE: Wanted = {
  pattern: /^((weibull|威布尔)?(参数)?[ac](值|参数)?|(weibull)?scale|尺度参数[ac]?)(ms|mps)?$/,
  example: "A (m/s)",
};
const MEAN: Wanted = {
  pattern: /^(\d+(m|米)(高度)?)?(mean(wind)?(speed)?|speed|u|平均风速|风速)(\d+m|ms|mps)?$/,
  example: "mean speed (平均风速)",
};
const SHAPE: Wanted = { pattern: /^((weibull|威布尔)?(参数)?k(值|参数)?|(weibull)?shape|形状参数k?)$/, example: "k" };
const SECTOR: Wanted = { pattern: /^(sector|扇区)$/, example: "sector (扇区)" };
const HEIGHT: Wanted = { pattern: /^((hub)?heightm?|hubm?|(轮毂|离地)?高度)$/, example: "height (高度)" };
/** Directions may be rounded to whole degrees. */
const MOST_ROUNDING_DEG = 0.6;
/** Rare sectors are fitted to few records, and may be anything. */
const ODD = { leastFrequency: 0.03, leastScaleMs: 1.5, mostScaleMs: 16, leastK: 0.8, mostK: 7 };

export interface NamedClimate {
  /** Empty where the file has one climate. */
  readonly id: string;
  readonly heightM: number | undefined;
  readonly climate: Climate;
}

export interface ClimateFile {
  readonly path: string;
  readonly directionsDeg: readonly number[];
  readonly climates: readonly NamedClimate[];
}

function fromTab(path: string): ClimateFile {
  const { heightM, offsetDeg, topsMs, sectors } = readTab(path);
  checkFrequencies(sum(sectors.map(({ frequency }) => frequency)), { file: path });
  const climate = sectors.map(({ frequency, counts }) =>
    frequency > 0 && sum(counts) > 0 ? { frequency, ...fitHistogram(topsMs, counts) } : CALM_SECTOR,
  );
  return {
    path,
    directionsDeg: evenDirections(sectors.length, offsetDeg),
    climates: [{ id: "", heightM, climate: normalised(climate) }],
  };
}

function evenOrRefuse(directionsDeg: readonly number[], where: Where): number[] {
  const even = evenDirections(directionsDeg.length, directionsDeg[0]);
  if (directionsDeg.every((fromDeg, sector) => Math.abs(fromDeg - even[sector]) <= MOST_ROUNDING_DEG)) return even;
  const all = listed(directionsDeg.map((fromDeg) => brief(fromDeg)));
  throw refusal(
    where,
    t(`The directions do not go evenly round the compass: ${all}.`, `各风向没有均分整个圆周：${all}。`),
    t(
      "Give each sector one row, with its centre in degrees, also where its frequency is 0. Tell turbines apart in a column headed id.",
      "请每个扇区填一行，以度为单位给出中心风向，频率为 0 的也须列出；多个机位请用“编号”一列区分。",
    ),
  );
}

/** The rows of each id. An id that is merged down its rows stands in the first alone. */
function groupsOf(table: Table, rows: readonly Row[], directionColumn: number): { id: string; rows: Row[] }[] {
  const columns = FIELDS.id
    .map((pattern) => ({ pattern, example: "id" }))
    .filter((id) => table.has(id))
    .map((id) => table.column(id));
  // A running number tells rows apart, not turbines.
  const column = columns.find(
    (one) => one !== directionColumn && new Set(rows.map(({ cells }) => cells[one])).size < rows.length,
  );
  const groups = new Map<string, { id: string; rows: Row[] }>();
  let id = "";
  for (const row of rows) {
    id = (column !== undefined && textOf(row.cells[column])) || id;
    const group = groups.get(idKey(id)) ?? { id, rows: [] };
    groups.set(idKey(id), group);
    group.rows.push(row);
  }
  return [...groups.values()];
}

function fromTable(path: string, sheet: string | undefined, warn: Warn): ClimateFile {
  const layouts = [DIRECTION, SECTOR].flatMap((from) => [SCALE, MEAN].map((size) => [from, FREQUENCY, size, SHAPE]));
  const table = readTable(path, layouts, { sheet });
  const isMean = !table.has(SCALE);
  const [direction, frequency, size, shape] = [
    table.has(DIRECTION) ? DIRECTION : SECTOR,
    FREQUENCY,
    isMean ? MEAN : SCALE,
    SHAPE,
  ].map((wanted) => table.column(wanted));
  const toMs = unitFactor(table, size, "m/s", warn);
  const statedM = heightIn(table.header[size]) ?? heightInRemarks(table);
  const windIn = (row: Row): SectorWind => {
    const share = numberWithin(table, row, frequency, 0, 10_000);
    if (share === 0) return CALM_SECTOR;
    const [sizeMs, k] = [numberWithin(table, row, size, 0.1, 40, toMs), numberWithin(table, row, shape, 0.5, 20)];
    return { frequency: share, scaleMs: isMean ? weibullScaleMs(sizeMs, k) : sizeMs, k };
  };
  const rows = table.rows.filter(({ cells }) => !isTotal(cells[direction]) && !isTotal(cells[0]));
  if (rows.length === 0)
    throw refusal(
      { file: path },
      t("It has no sector.", "其中没有扇区。"),
      t("Give a row for each.", "请每个扇区填一行。"),
    );
  let directionsDeg: number[] | undefined;
  const climates = groupsOf(table, rows, direction).map(({ id, rows: own }) => {
    const where = { file: path, place: id ? t(`turbine ${id}`, `机位 ${id}`) : undefined };
    const sectors = own
      .map((row) => ({ fromDeg: directionIn(table, row, direction), wind: windIn(row) }))
      .sort((a, b) => a.fromDeg - b.fromDeg);
    const even = evenOrRefuse(
      sectors.map(({ fromDeg }) => fromDeg),
      where,
    );
    checkFrequencies(sum(sectors.map(({ wind }) => wind.frequency)), where);
    directionsDeg ??= even;
    if (even.length !== directionsDeg.length || Math.abs(even[0] - directionsDeg[0]) > MOST_ROUNDING_DEG) {
      throw refusal(
        { file: path, place: atRow(own[0].number) },
        t(`The sectors of ${id} differ from those of the first turbine.`, `${id} 的扇区划分与第一个机位不同。`),
        t("Give every turbine the same sectors.", "请为各机位采用相同的扇区。"),
      );
    }
    const heightM = table.has(HEIGHT) ? numberWithin(table, own[0], table.column(HEIGHT), 1, 1000) : statedM;
    return { id, heightM, climate: normalised(sectors.map(({ wind }) => wind)) };
  });
  return { path, directionsDeg: directionsDeg ?? [], climates };
}

/** One slipped digit in a sector moves the energy by a few per cent, which the farm's own figures do not show. */
function warnOfOddSectors({ path, directionsDeg, climates }: ClimateFile, warn: Warn): void {
  const odd = climates.flatMap(({ id, climate }) => {
    const usualMs = climate.map(({ scaleMs }) => scaleMs).toSorted((a, b) => a - b)[climate.length >> 1];
    return climate.flatMap(({ frequency, scaleMs, k }, sector) => {
      const isScaleOdd =
        scaleMs < Math.min(ODD.leastScaleMs, usualMs / 3) || scaleMs > Math.max(ODD.mostScaleMs, 2 * usualMs);
      const isShapeOdd =
        (k < ODD.leastK || k > ODD.mostK) && climate.some((other) => other.frequency > 0 && other.k !== k);
      if (frequency < ODD.leastFrequency || !(isScaleOdd || isShapeOdd)) return [];
      return `${id} ${brief(directionsDeg[sector])}° (A = ${brief(scaleMs, 3)} m/s, k = ${brief(k, 3)})`.trim();
    });
  });
  if (odd.length === 0) return;
  warn(
    "sector-unusual",
    t(
      `${basename(path)}: these sectors are unlike the others, and were used as written: ${listed(odd, 6)}. Check them for a slipped digit.`,
      `${basename(path)}：以下扇区与其余扇区明显不同，已按原值计算：${listed(odd, 6)}。请核对是否写错了数字或小数点。`,
    ),
  );
}

export function readClimates(input: Loaded<FarmFile>, written: string): ClimateFile {
  const path = locate(written, input.folder);
  const read = endingOf(path) === ".tab" ? fromTab(path) : fromTable(path, input.value.wind.sheet, input.warn);
  input.files.add(onDisk(path));
  warnOfOddSectors(read, input.warn);
  return read;
}
