import { refusal } from "../../base/messages/errors.ts";
import { counted, percent } from "../../base/messages/numbers.ts";
import { type Text, t } from "../../base/messages/text.ts";
import type { Warn } from "../../base/messages/warnings.ts";
import type { Series } from "./method/averages.ts";
import { MONTH_MS, slotOf, stampText, type Timeline, timeAt } from "./method/timeline.ts";

const [ONCE, REPEATED, IN_CONFLICT] = [1, 2, 3];
/** More than this is no slip of a clock, but several stations or a finer interval. */
const MOST_CONFLICTS = 0.2;

export interface Tally {
  /** Periods that have a row. */
  records: number;
  /** Periods that have several rows. */
  duplicates: number;
  /** Of those, the ones whose rows differ. */
  conflicts: number;
  offStep: number;
  firstConflictMs: number;
}

/** Puts one station's rows on a timeline. Of several rows for one period, the first is kept. */
export class Placing {
  private readonly timeline: Timeline;
  private readonly seen: Uint8Array;
  private readonly series = new Map<string, Series>();
  private slots = new Int32Array(0);
  private offStep = 0;

  constructor(timeline: Timeline) {
    this.timeline = timeline;
    this.seen = new Uint8Array(timeline.count);
  }

  /** Starts on rows at these times. */
  at(timesMs: Float64Array): void {
    const { timeline, seen } = this;
    this.slots = new Int32Array(timesMs.length);
    for (let row = 0; row < timesMs.length; row++) {
      const slot = slotOf(timeline, timesMs[row]);
      if (timeline.stepMs !== MONTH_MS && Math.abs(timeAt(timeline, slot) - timesMs[row]) > timeline.stepMs / 20)
        this.offStep++;
      seen[slot] ||= ONCE;
      this.slots[row] = slot;
    }
  }

  put(name: string, values: Series): void {
    const { slots, seen } = this;
    const into = this.series.get(name) ?? new Float32Array(this.timeline.count).fill(NaN);
    this.series.set(name, into);
    for (let row = 0; row < slots.length; row++) {
      const slot = slots[row];
      if (Number.isNaN(into[slot])) into[slot] = values[row];
      else if (!Number.isNaN(values[row]))
        seen[slot] = Math.max(seen[slot], into[slot] === values[row] ? REPEATED : IN_CONFLICT);
    }
  }

  get(name: string): Series | undefined {
    return this.series.get(name);
  }

  tally(): Tally {
    const counts = [0, 0, 0, 0];
    for (const state of this.seen) counts[state]++;
    return {
      records: this.seen.length - counts[0],
      duplicates: counts[REPEATED] + counts[IN_CONFLICT],
      conflicts: counts[IN_CONFLICT],
      offStep: this.offStep,
      firstConflictMs: counts[IN_CONFLICT] ? timeAt(this.timeline, this.seen.indexOf(IN_CONFLICT)) : Infinity,
    };
  }
}

/** Adds up tallies, and says what was done about repeated and uneven stamps. `remedy` is for a file of several stations. */
export function reportTallies(
  tallies: readonly Tally[],
  file: string,
  name: string,
  remedy: Text,
  warn: Warn,
): { records: number; duplicates: number } {
  const [records, duplicates, conflicts, offStep] = (["records", "duplicates", "conflicts", "offStep"] as const).map(
    (key) => tallies.reduce((total, tally) => total + tally[key], 0),
  );
  const first = conflicts ? stampText(Math.min(...tallies.map(({ firstConflictMs }) => firstConflictMs))) : "";
  if (conflicts > Math.max(12, MOST_CONFLICTS * records)) {
    const share = percent(conflicts / records, 0);
    throw refusal(
      { file },
      t(
        `${share} of the periods have duplicate rows that differ, from ${first} on. The data may hold several stations, or change its interval.`,
        `自 ${first} 起，有 ${share} 的时段存在数值不同的重复记录。数据可能包含多个站点，或记录间隔有变化。`,
      ),
      remedy,
    );
  }
  if (duplicates) {
    warn(
      "duplicate-stamps",
      t(
        `${name}: there are duplicate rows in ${counted(duplicates, "period")}, and the first of each was kept.${first && ` In ${conflicts} the values differ, first at ${first}.`}`,
        `${name}：有 ${duplicates} 个时段存在重复记录，均保留第一条。${first && `其中 ${conflicts} 个时段的数值不同，最早在 ${first}。`}`,
      ),
    );
  }
  if (offStep) {
    warn(
      "uneven-stamps",
      t(
        `${name}: ${counted(offStep, "stamp")} off the usual interval went to the nearest period.`,
        `${name}：有 ${offStep} 个时间不在整间隔上，已归入最近的时段。`,
      ),
    );
  }
  return { records, duplicates };
}
