import { basename } from "node:path";
import { refusal } from "../../base/messages/errors.ts";
import { parsePlainNumber } from "../../base/messages/numbers.ts";
import { listed, t } from "../../base/messages/text.ts";
import type { Warn } from "../../base/messages/warnings.ts";
import { unitFor } from "../../formats/logger/channels.ts";
import type { Meaning } from "../../formats/logger/headings.ts";
import { meaningsOf } from "../../formats/logger/meanings.ts";
import { nearestInHeight, onlyOne } from "../../formats/logger/nearest-column.ts";
import { directionOf, readReanalysis } from "../../formats/logger/reanalysis.ts";
import type { Field } from "../../formats/logger/records.ts";
import { columnOf, type SeriesSheet } from "../../formats/logger/sheet.ts";
import { warnOfStatedUnits } from "../../formats/logger/stated-units.ts";
import { netCdfVersion } from "../../formats/netcdf/dataset.ts";
import type { Loaded } from "../../run/load.ts";
import { filesOf, readExports, spanning } from "./exports.ts";
import type { Reference } from "./method/long-term.ts";
import { DAY_MS, HOUR_MS, MONTH_MS, stepOf } from "./method/timeline.ts";
import { Placing, reportTallies } from "./placing.ts";
import { checkedReference, warnIfFar, within } from "./reference-checks.ts";
import type { LongTermSettings, Mast, Scada } from "./schema.ts";

export interface Site {
  readonly lonLat: readonly [number, number] | undefined;
  readonly heightM: number;
  readonly utcOffsetHours: number | undefined;
}

export interface ReadReference extends Reference {
  readonly columns: string[];
  readonly cell: { lon: number; lat: number } | null;
  /** The zone that its files state. */
  readonly utcOffsetHours: number | undefined;
}

/** The columns of a table's wind: a speed and perhaps its direction, or u and v. */
interface Plan {
  readonly columns: string[];
  readonly isVector: boolean;
  readonly cell: ReadReference["cell"];
}

/** Of the means that `fits`, the nearest in height; undefined if there is none. Equals are the user's to choose between. */
function nearestColumn(
  sheet: SeriesSheet,
  fits: (meaning: Meaning) => boolean,
  heightM: number,
  key: string,
): number | undefined {
  const found = meaningsOf(sheet).flatMap((meaning, column) =>
    meaning?.statistic === "mean" && fits(meaning) ? [{ ...meaning, column }] : [],
  );
  // Where a height is not known, none can be called the nearest.
  const tied = found.every((one) => one.heightM) ? nearestInHeight(found, heightM) : found;
  const plain = tied.filter(({ component }) => !component);
  return onlyOne(sheet, plain.length ? plain : tied, key)?.column;
}

function speedColumnOf(
  sheet: SeriesSheet,
  { speedColumn }: LongTermSettings,
  heightM: number,
  isOwnFile: boolean,
): number {
  if (speedColumn) return columnOf(sheet, speedColumn);
  const isWind = ({ quantity, component }: Meaning): boolean => quantity === "speed" || component === "u";
  const speed = isOwnFile ? undefined : nearestColumn(sheet, isWind, heightM, "longTerm.speedColumn");
  if (speed !== undefined) return speed;
  throw refusal(
    { file: sheet.file },
    t(
      `It is not clear which column is the reference's speed: ${listed(sheet.headings)}.`,
      `无法判断哪一列是参证风速：${listed(sheet.headings)}。`,
    ),
    t("Name it as longTerm.speedColumn.", "请用 longTerm.speedColumn 指定。"),
  );
}

/** The point that a table states, above its headings or in two columns. */
function cellOf({ preamble, headings, firstRows }: SeriesSheet): Plan["cell"] {
  const [east, north] = [/^lon(gitude)?$/i, /^lat(itude)?$/i].map((name) =>
    parsePlainNumber(firstRows[0]?.[headings.findIndex((heading) => name.test(heading))] ?? ""),
  );
  const { lon = east, lat = north } = preamble;
  return lon === undefined || lat === undefined ? null : { lon, lat };
}

function tableReading(
  sheet: SeriesSheet,
  settings: LongTermSettings,
  heightM: number,
  isOwnFile: boolean,
  warn: Warn,
): { fields: Field[]; plan: Plan } {
  const [meanings, speed] = [meaningsOf(sheet), speedColumnOf(sheet, settings, heightM, isOwnFile)];
  const own = meanings[speed];
  if (!settings.unit) warnOfStatedUnits(sheet, [own], warn);
  const columns = own?.component
    ? ["u", "v"].map((axis) => meanings.findIndex((one) => one?.component === axis && one.heightM === own.heightM))
    : [speed];
  const fields = columns.map(
    (column): Field => ({
      column,
      unit: unitFor(sheet, column, "speed", settings.unit ?? meanings[column]?.unit, "longTerm.unit"),
    }),
  );
  if (settings.method === "sectors" && !own?.component) {
    const direction = settings.directionColumn
      ? columnOf(sheet, settings.directionColumn)
      : nearestColumn(
          sheet,
          ({ quantity }) => quantity === "direction",
          own?.heightM ?? heightM,
          "longTerm.directionColumn",
        );
    if (direction !== undefined) fields.push({ column: direction, isDirection: true });
  }
  const plan = {
    columns: fields.map(({ column }) => sheet.headings[column]),
    isVector: !!own?.component,
    cell: cellOf(sheet),
  };
  return { fields, plan };
}

async function placed(
  input: Loaded<Mast | Scada>,
  settings: LongTermSettings,
  site: Site,
  files: string[],
  ownFiles: ReadonlySet<string>,
): Promise<Omit<ReadReference, "speeds"> & { placing: Placing }> {
  if (!netCdfVersion(files[0])) {
    const { parts, timeline, utcOffsetHours } = await readExports(input, {
      files,
      sheet: settings.sheet,
      // A reference in the site's own file has the site's own stamps.
      time: ownFiles.has(files[0]) ? { ...input.value.time, ...settings.time } : settings.time,
      key: "longTerm.time",
      missing: input.value.missing,
      toOffsetHours: site.utcOffsetHours,
      choose: (sheet) => tableReading(sheet, settings, site.heightM, ownFiles.has(sheet.file), input.warn),
    });
    const placing = new Placing(timeline);
    for (const { timesMs, records, plan } of parts) {
      placing.at(timesMs);
      const [first, second] = plan.columns.map((_, field) => records.values(field));
      placing.put("speed", plan.isVector ? first.map((u, row) => Math.hypot(u, second[row])) : first);
      if (second) placing.put("direction", plan.isVector ? first.map((u, row) => directionOf(u, second[row])) : second);
    }
    const { columns, cell } = parts[0].plan;
    return { placing, timeline, utcOffsetHours, columns, cell };
  }
  const [lon, lat] = site.lonLat ?? [];
  const point = await readReanalysis(files, {
    lon,
    lat,
    heightM: site.heightM,
    variable: settings.speedColumn,
    directionVariable: settings.directionColumn,
  });
  const stepMs = stepOf(point.timesMs);
  if (!stepMs)
    throw refusal(
      { file: files[0] },
      t("It has no series of wind at the site.", "文件在场址处没有风的时间序列。"),
      t("Download a longer period.", "请下载更长的时段。"),
    );
  // MERRA-2 stamps the middle of each hour.
  const starts = point.timesMs.map((time) =>
    stepMs === MONTH_MS ? time : Math.floor(time / Math.min(stepMs, HOUR_MS)) * Math.min(stepMs, HOUR_MS),
  );
  const timesMs = starts.map((time) => time + (stepMs < DAY_MS ? (site.utcOffsetHours ?? 0) * HOUR_MS : 0));
  const timeline = spanning(files[0], [timesMs], stepMs);
  const placing = new Placing(timeline);
  placing.at(timesMs);
  placing.put("speed", point.speedsMs);
  if (point.directionsDeg) placing.put("direction", point.directionsDeg);
  return { placing, timeline, utcOffsetHours: 0, columns: point.variables, cell: { lon: point.lon, lat: point.lat } };
}

/** The long-term series (参证站), on the site's clock where both zones are known. */
export async function readReference(
  input: Loaded<Mast | Scada>,
  settings: LongTermSettings,
  site: Site,
): Promise<ReadReference> {
  const ownFiles = new Set(input.files);
  const files = await filesOf(input, settings.file);
  const { placing, ...found } = await placed(input, settings, site, files, ownFiles);
  const name = basename(files[0]);
  reportTallies(
    [placing.tally()],
    files[0],
    name,
    t("Keep the rows of one station.", "请只保留一个站点的记录。"),
    input.warn,
  );
  const [read = new Float32Array(0), directions] = [placing.get("speed"), placing.get("direction")];
  const speeds = checkedReference(name, read, found.timeline, input.warn);
  if (found.cell && site.lonLat) warnIfFar(name, found.cell, site.lonLat, input.warn);
  return { ...found, speeds, directions: directions && within(directions, 360) };
}
