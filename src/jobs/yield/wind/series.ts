import { centreOf } from "../../../base/geometry/box.ts";
import { LON_LAT, transformBetween } from "../../../base/geometry/crs.ts";
import { refusal } from "../../../base/messages/errors.ts";
import { brief, counted, percent } from "../../../base/messages/numbers.ts";
import { listed, t } from "../../../base/messages/text.ts";
import { DAY_MS, HOUR_MS } from "../../mast/method/timeline.ts";
import { type YearShares, yearShares } from "../method/seasons.ts";
import { type ReadSeries, readSeries } from "./series-file.ts";
import { heightOf, type WindRequest, type WindSource } from "./source.ts";

/** Beyond this, a speed is a code for no value. */
const MOST_SPEED_MS = 75;
const LEAST_COMPLETENESS = 0.9;
const BEIJING_HOURS = 8;

/** The zone of a farm's clocks. All China keeps one. */
function siteZone(
  { input, assumptions }: WindRequest,
  { utcOffsetHours }: ReadSeries,
  [lon, lat]: readonly number[],
): number | undefined {
  const given = input.value.wind.siteUtcOffsetHours;
  if (given !== undefined || utcOffsetHours !== 0) return given ?? utcOffsetHours;
  const isAbroad = lon < 73 || lon > 135.1 || lat < 18 || lat > 54;
  const value = isAbroad ? Math.round(lon / 15) + 0 : BEIJING_HOURS;
  assumptions.push({ key: "wind.siteUtcOffsetHours", value });
  return value;
}

function warnOfRecord(
  { input: { warn } }: WindRequest,
  { timeline }: ReadSeries,
  year: YearShares,
  known: number,
): void {
  if (year.missingMonths.length) {
    const months = listed(year.missingMonths);
    warn(
      "series-not-a-year",
      t(
        `The series has little or nothing in months ${months}, so the year's energy is that of the seasons it covers. Give whole years.`,
        `序列在 ${months} 月缺少数据，年发电量只反映所覆盖的季节。请提供完整年的数据。`,
      ),
    );
  } else if (year.isReweighted) {
    warn(
      "series-reweighted",
      t(
        "The series holds more of some months than of others, so each month was given its share of a year.",
        "序列中各月的记录数不均，已按各月在一年中的天数加权。",
      ),
    );
  }
  if (known < LEAST_COMPLETENESS * timeline.count) {
    const share = percent(1 - known / timeline.count, 1);
    warn(
      "series-has-gaps",
      t(
        `${share} of the series has no valid speed and direction, and was left out.`,
        `序列中有 ${share} 的时段没有有效的风速和风向，未被采用。`,
      ),
    );
  }
}

/** No wind is the same for a day, so such a run is a filled gap or a dead sensor. */
function warnOfStillRuns({ input: { warn } }: WindRequest, speedsMs: ArrayLike<number>, stepMs: number): void {
  let [start, still] = [0, 0];
  for (let slot = 1; slot <= speedsMs.length; slot++) {
    if (speedsMs[slot] === speedsMs[start]) continue;
    const length = slot - start;
    if (length * stepMs >= DAY_MS && length < speedsMs.length) still += length;
    start = slot;
  }
  if (still === 0) return;
  const share = percent(still / speedsMs.length, 1);
  warn(
    "series-stands-still",
    t(
      `In ${share} of the series the speed stays at 0, or at one value, for a day or more. It was used as it stands. If these are gaps, empty their cells.`,
      `序列中有 ${share} 的时段风速连续一天以上为 0 或保持不变，已按原值计算。如为缺测，请清空相应单元格。`,
    ),
  );
}

export async function openSeries(request: WindRequest, written: string | string[]): Promise<WindSource> {
  const { input, plane, box, hubHeightsM } = request;
  const lonLat = plane.isLocal ? [] : transformBetween(plane.crs, LON_LAT)(...centreOf(box));
  const read = await readSeries(input, written, input.value.wind.heightM ?? hubHeightsM[0], lonLat);
  const { directionsDeg } = read;
  if (read.timeline.stepMs >= DAY_MS / 2) {
    const hours = brief(read.timeline.stepMs / HOUR_MS, 4);
    throw refusal(
      input.where("wind.table"),
      t(
        `Its records are ${hours} h apart. Means over so long hide the strong winds that make the energy.`,
        `其记录间隔为 ${hours} h，如此长时段的平均值抹去了贡献电量的大风。`,
      ),
      t("Give hourly records, or a climate by sector.", "请提供逐时数据，或改用扇区风况。"),
    );
  }
  let impossible = 0;
  const speedsMs = read.speedsMs.map((speedMs, slot) => {
    // A calm has no direction, and still counts as time without power.
    if (speedMs >= 0 && speedMs < 0.5 && !(directionsDeg[slot] >= 0 && directionsDeg[slot] <= 360))
      directionsDeg[slot] = 0;
    if (speedMs >= 0 && speedMs <= MOST_SPEED_MS && directionsDeg[slot] >= 0 && directionsDeg[slot] <= 360)
      return speedMs;
    if (!Number.isNaN(speedMs + directionsDeg[slot])) impossible++;
    return NaN;
  });
  const known = speedsMs.reduce((count, speedMs) => count + Number(!Number.isNaN(speedMs)), 0);
  if (known === 0) {
    throw refusal(
      input.where("wind.table"),
      t("No record has a valid speed and direction.", "没有任何记录同时具有有效的风速和风向。"),
      t(
        "Check the columns, and name them as wind.speedColumn and wind.directionColumn.",
        "请核对各列，并用 wind.speedColumn 和 wind.directionColumn 指定。",
      ),
    );
  }
  if (impossible) {
    input.warn(
      "series-out-of-range",
      t(
        `The run left out ${counted(impossible, "record")} with a speed outside 0 to ${MOST_SPEED_MS} m/s or a direction outside 0 to 360°.`,
        `有 ${impossible} 条记录的风速超出 0 至 ${MOST_SPEED_MS} m/s 或风向超出 0 至 360°，未被采用。`,
      ),
    );
  }
  const utcOffsetHours = siteZone(request, read, lonLat);
  const shiftHours = (utcOffsetHours ?? 0) - (read.utcOffsetHours ?? utcOffsetHours ?? 0);
  const timeline = { ...read.timeline, startMs: read.timeline.startMs + shiftHours * HOUR_MS };
  const year = yearShares(timeline, (slot) => !Number.isNaN(speedsMs[slot]));
  warnOfRecord(request, read, year, known);
  warnOfStillRuns(request, speedsMs, timeline.stepMs);
  const { heightM, liftTo } = heightOf(request, read.heightM);
  const series = { timeline, utcOffsetHours, speedsMs, directionsDeg };
  return {
    name: "series",
    heightM,
    field: { kind: "cases", speedsMs, directionsDeg, shares: year.shares, factorAt: liftTo, series },
  };
}
