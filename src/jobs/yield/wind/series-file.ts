import { basename } from "node:path";
import { refusal } from "../../../base/messages/errors.ts";
import { folded, listed, t } from "../../../base/messages/text.ts";
import { unitFor } from "../../../formats/logger/channels.ts";
import type { Quantity } from "../../../formats/logger/headings.ts";
import { meaningsOf } from "../../../formats/logger/meanings.ts";
import { type ColumnAtHeight, nearestInHeight, onlyOne } from "../../../formats/logger/nearest-column.ts";
import { readReanalysis } from "../../../formats/logger/reanalysis.ts";
import type { Field } from "../../../formats/logger/records.ts";
import { columnOf, type SeriesSheet } from "../../../formats/logger/sheet.ts";
import { netCdfVersion } from "../../../formats/netcdf/dataset.ts";
import type { Loaded } from "../../../run/load.ts";
import { filesOf, readExports, spanning } from "../../mast/exports.ts";
import { HOUR_MS, stepOf, type Timeline } from "../../mast/method/timeline.ts";
import { Placing, reportTallies } from "../../mast/placing.ts";
import type { FarmFile } from "../schema.ts";
import type { WindSettings } from "../wind-schema.ts";
import { heightInLines } from "./columns.ts";

/** u100, U50M, u_100m, and the long names that ERA5's catalogue uses. */
const COMPONENTS = [
  /^(?:u_? ?(\d*) ?m?|(?:(\d+) ?m(?:etre)?[_ ])?u[_ ](?:component[_ ]of[_ ]wind|wind[_ ]component)|(?:(\d+) ?[m米])?(?:u|纬向|东向)风?分量)(?: ?[([].*)?$/,
  /^(?:v_? ?(\d*) ?m?|(?:(\d+) ?m(?:etre)?[_ ])?v[_ ](?:component[_ ]of[_ ]wind|wind[_ ]component)|(?:(\d+) ?[m米])?(?:v|经向|北向)风?分量)(?: ?[([].*)?$/,
];
const MISSING = [-9999, -999, 9999];

export interface ReadSeries {
  readonly timeline: Timeline;
  readonly utcOffsetHours: number | undefined;
  readonly speedsMs: Float32Array;
  readonly directionsDeg: Float32Array;
  /** As the headings or the variables' names say. */
  readonly heightM: number | undefined;
}

interface Plan {
  readonly isComponents: boolean;
  readonly heightM: number | undefined;
  /** ERA5's own tables give UTC without saying so. */
  readonly isEra5: boolean;
}

function choose(
  sheet: SeriesSheet,
  { speedColumn, directionColumn }: WindSettings,
  hubM: number,
): { plan: Plan; fields: Field[] } {
  const meanings = meaningsOf(sheet);
  const nearestOf = (found: ColumnAtHeight[], heightM: number, key: string): ColumnAtHeight | undefined =>
    onlyOne(sheet, nearestInHeight(found, heightM), key);
  const [eastward, northward] = COMPONENTS.map((pattern) =>
    sheet.headings.flatMap((heading, column) => {
      const match = pattern.exec(folded(heading));
      return match ? [{ column, heightM: Number(match.slice(1).find(Boolean)) || undefined }] : [];
    }),
  );
  const partnerOf = (u: ColumnAtHeight): ColumnAtHeight | undefined =>
    northward.find(({ heightM }) => heightM === u.heightM);
  const named = speedColumn === undefined ? undefined : columnOf(sheet, speedColumn);
  const of = (quantity: Quantity): ColumnAtHeight[] =>
    meanings.flatMap((meaning, column) =>
      meaning?.quantity === quantity && meaning.statistic === "mean" ? [{ column, heightM: meaning.heightM }] : [],
    );
  const speedField = (column: number): Field => ({
    column,
    unit: unitFor(sheet, column, "speed", meanings[column]?.unit, "wind.table"),
  });
  const pairs = eastward.filter((one) => partnerOf(one) && (named ?? one.column) === one.column);
  const u = nearestOf(pairs, hubM, "wind.speedColumn");
  const isEra5 = sheet.timeColumns.some((column) => folded(sheet.headings[column]) === "valid_time");
  if (u)
    return {
      plan: { isComponents: true, heightM: u.heightM ?? heightInLines(sheet.notes), isEra5 },
      fields: [u, partnerOf(u) ?? u].map(({ column }) => speedField(column)),
    };
  const speed =
    named === undefined
      ? nearestOf(of("speed"), hubM, "wind.speedColumn")
      : { column: named, heightM: meanings[named]?.heightM };
  const direction =
    directionColumn === undefined
      ? nearestOf(of("direction"), speed?.heightM ?? hubM, "wind.directionColumn")?.column
      : columnOf(sheet, directionColumn);
  if (!speed || direction === undefined) {
    throw refusal(
      { file: sheet.file },
      t(
        `There is no speed with a direction, nor u with v, among: ${listed(sheet.headings)}.`,
        `以下各列中没有成对的风速、风向，也没有 u、v 分量：${listed(sheet.headings)}。`,
      ),
      t(
        "Name them as wind.speedColumn and wind.directionColumn.",
        "请用 wind.speedColumn 和 wind.directionColumn 指定。",
      ),
    );
  }
  const directionField = {
    column: direction,
    isDirection: true,
    unit: unitFor(sheet, direction, "direction", meanings[direction]?.unit ?? "deg", "wind.table"),
  };
  return {
    plan: { isComponents: false, heightM: speed.heightM ?? heightInLines(sheet.notes), isEra5 },
    fields: [speedField(speed.column), directionField],
  };
}

function placed(
  input: Loaded<FarmFile>,
  file: string,
  placing: Placing,
): Pick<ReadSeries, "speedsMs" | "directionsDeg"> {
  reportTallies(
    [placing.tally()],
    file,
    basename(file),
    t("Keep the rows of one place.", "请只保留一个地点的记录。"),
    input.warn,
  );
  return {
    speedsMs: placing.get("speed") ?? new Float32Array(),
    directionsDeg: placing.get("direction") ?? new Float32Array(),
  };
}

async function fromNetCdf(
  input: Loaded<FarmFile>,
  files: string[],
  hubM: number,
  lonLat: readonly number[],
): Promise<ReadSeries> {
  const { speedColumn, directionColumn } = input.value.wind;
  const [lon, lat] = lonLat;
  const point = await readReanalysis(files, {
    lon,
    lat,
    heightM: hubM,
    variable: speedColumn,
    directionVariable: directionColumn,
  });
  const stepMs = stepOf(point.timesMs);
  if (!stepMs || !point.directionsDeg) {
    throw refusal(
      { file: files[0] },
      t("It has no series of speeds with directions at the site.", "文件在场址处没有带风向的风速序列。"),
      t("Download both u and v, hourly, for a year or more.", "请下载一年以上逐时的 u、v 两个分量。"),
    );
  }
  // MERRA-2 stamps the middle of each hour.
  const timesMs = point.timesMs.map((timeMs) => timeMs - (timeMs % Math.min(stepMs, HOUR_MS)));
  const timeline = spanning(files[0], [timesMs], stepMs);
  const placing = new Placing(timeline);
  placing.at(timesMs);
  placing.put("speed", point.speedsMs);
  placing.put("direction", point.directionsDeg);
  const heightM = Number(/\d+/.exec(point.variables[0])?.[0]) || undefined;
  return { timeline, utcOffsetHours: 0, heightM, ...placed(input, files[0], placing) };
}

/** Speeds and directions on even periods, from tables or NetCDF. `lonLat` is empty for a farm in local metres. */
export async function readSeries(
  input: Loaded<FarmFile>,
  written: string | string[],
  hubM: number,
  lonLat: readonly number[],
): Promise<ReadSeries> {
  const { wind } = input.value;
  const files = await filesOf(input, written);
  if (netCdfVersion(files[0])) return fromNetCdf(input, files, hubM, lonLat);
  const { parts, timeline, utcOffsetHours } = await readExports(input, {
    files,
    sheet: wind.sheet,
    time: wind.time,
    key: "wind.time",
    missing: MISSING,
    choose: (sheet) => choose(sheet, wind, hubM),
  });
  const [placing, [{ plan }]] = [new Placing(timeline), parts];
  for (const { file, timesMs, records, plan: own } of parts) {
    if (own.heightM !== plan.heightM) {
      throw refusal(
        { file },
        t(
          `Its wind is at another height than that of ${basename(files[0])}.`,
          `其风速的高度与 ${basename(files[0])} 不同。`,
        ),
        t("Give every file the same columns.", "请使各文件的列保持一致。"),
      );
    }
    const [first, second] = [records.values(0), records.values(1)];
    placing.at(timesMs);
    placing.put("speed", own.isComponents ? first.map((u, row) => Math.hypot(u, second[row])) : first);
    // A wind blows from the opposite of where its vector points.
    placing.put(
      "direction",
      own.isComponents ? first.map((u, row) => 180 + (Math.atan2(u, second[row]) * 180) / Math.PI) : second,
    );
  }
  return {
    timeline,
    utcOffsetHours: utcOffsetHours ?? (plan.isEra5 ? 0 : undefined),
    heightM: plan.heightM,
    ...placed(input, files[0], placing),
  };
}
