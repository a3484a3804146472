import { counted, fixed, percent } from "../../base/messages/numbers.ts";
import { listed, t } from "../../base/messages/text.ts";
import type { Warn } from "../../base/messages/warnings.ts";
import { sum } from "../../base/numerics/arrays.ts";
import { countOf, type Series } from "./method/averages.ts";
import { clearestStep, oddYears, stillRuns, yearLevels } from "./method/homogeneity.ts";
import { stampText, type Timeline, timeAt } from "./method/timeline.ts";

/** No hourly mean at a reference reaches this, so anything beyond is a code for no value. */
const MOST_SPEED_MS = 75;
/** A reanalysis's cell or a weather station lies nearer than this. */
const MOST_DISTANCE_KM = 150;
const KM_PER_DEGREE = 111.2;

export function within(values: Series, most: number): Series {
  return values.map((value) => (value >= 0 && value <= most ? value : NaN));
}

function signed(change: number): string {
  return (change > 0 ? "+" : "−") + percent(Math.abs(change), 0);
}

function warnOfYears(name: string, speeds: Series, timeline: Timeline, warn: Warn): void {
  const years = yearLevels(speeds, timeline);
  const [step, odd] = [
    clearestStep(years),
    listed(
      oddYears(years).map(({ year, ratio }) => `${year} ${signed(ratio - 1)}`),
      8,
    ),
  ];
  if (step) {
    const change = signed(step.change);
    warn(
      "reference-jump",
      t(
        `${name}: the mean speed jumps or drifts by ${change} around the start of ${step.year}, as when a station is moved or its instrument changed. That biases the representative year: keep only the years on the measurements' side, or use another series.`,
        `${name}：平均风速在 ${step.year} 年初前后有 ${change} 的突变或趋势性变化，可能是迁站或更换了仪器，会使代表年订正产生偏差。请只保留与实测期一致的年份，或改用其他参证序列。`,
      ),
    );
  } else if (odd) {
    warn(
      "reference-odd-years",
      t(
        `${name}: some years differ from the rest by more than the wind does (${odd}). Check them for zeros, a jump or another unit, and delete those that are faulty.`,
        `${name}：部分年份与其余年份的差异超出了正常的年际变化（${odd}）。请检查其中有无零值、突变或单位不同，并删去有误的年份。`,
      ),
    );
  }
}

/** A long-term series without its impossible and its frozen values. Each of its years is compared with the rest. */
export function checkedReference(name: string, read: Series, timeline: Timeline, warn: Warn): Series {
  const speeds = within(read, MOST_SPEED_MS);
  const impossible = countOf(read) - countOf(speeds);
  if (impossible) {
    warn(
      "reference-out-of-range",
      t(
        `${name}: the run left out ${counted(impossible, "speed")} outside 0 to ${MOST_SPEED_MS} m/s.`,
        `${name}：有 ${impossible} 个风速超出 0 至 ${MOST_SPEED_MS} m/s，未被采用。`,
      ),
    );
  }
  const runs = stillRuns(speeds, timeline);
  if (runs.length) {
    for (const [from, to] of runs) speeds.fill(NaN, from, to);
    const day = (slot: number): string => stampText(timeAt(timeline, slot)).slice(0, 10);
    const count = fixed(sum(runs.map(([from, to]) => to - from)), 0);
    const spans = listed(
      runs.map(([from, to]) => `${day(from)} – ${day(to - 1)}`),
      4,
    );
    warn(
      "reference-stuck",
      t(
        `${name}: the speed stays at zero or at one value for days on end (${spans}). Those ${count} records were left out.`,
        `${name}：风速连续多日为零或不变（${spans}），这 ${count} 条记录未被采用。`,
      ),
    );
  }
  warnOfYears(name, speeds, timeline, warn);
  return speeds;
}

export function warnIfFar(
  name: string,
  cell: { lon: number; lat: number },
  [lon, lat]: readonly [number, number],
  warn: Warn,
): void {
  const eastDeg = (((cell.lon - lon + 540) % 360) - 180) * Math.cos((lat * Math.PI) / 180);
  const apartKm = KM_PER_DEGREE * Math.hypot(eastDeg, cell.lat - lat);
  if (apartKm <= MOST_DISTANCE_KM) return;
  const km = fixed(apartKm, 0);
  warn(
    "reference-far",
    t(
      `${name} is for a point ${km} km from the site. Check both positions.`,
      `${name} 所在位置距场址 ${km} km，请核对两者的坐标。`,
    ),
  );
}
