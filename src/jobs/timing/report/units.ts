import { percent } from "../../../base/messages/numbers.ts";
import { type Lang, sayer, type Text, t } from "../../../base/messages/text.ts";
import { printable, withUnit } from "../../../render/cell-text.ts";
import { type Unit, unitsIn } from "../../../render/table.ts";
import type { Findings } from "../decide.ts";
import type { Decision } from "../method/lattice.ts";
import { ownRate } from "../waiting-rate.ts";

export const DECISIONS: Record<Decision, Text> = {
  invest: t("Build", "投资"),
  wait: t("Wait", "等待"),
  abandon: t("Give up", "放弃"),
};

export interface TimingUnits {
  readonly money: Unit;
  readonly perMwh: Unit;
  readonly level: Unit;
  /** What the tree moves, as it stands inside a sentence. */
  readonly levelName: string;
}

export function plainUnit(decimals: number, label = ""): Unit {
  return { label, factor: 1, decimals };
}

export function timingUnits({ input, lattice }: Findings, lang: Lang): TimingUnits {
  const [say, units] = [sayer(lang), unitsIn(lang)];
  const currency = printable(input.currency ?? "");
  const perMwh = plainUnit(2, currency ? `${currency}/MWh` : say("per MWh", "每MWh"));
  const money: Unit =
    lang === "zh"
      ? {
          label: `万${currency.replace(/^usd$|^\$$/i, "美元").replace(/^(cny|rmb|yuan|¥|人民币)$/i, "元")}`,
          factor: 1e-4,
          decimals: 2,
        }
      : { label: `million ${currency}`.trim(), factor: 1e-6, decimals: 2 };
  switch (input.payoff.kind) {
    case "market":
      return {
        money,
        perMwh,
        level: { ...units.power, decimals: lang === "zh" ? 1 : 0 },
        levelName: say("peak load", "最大负荷"),
      };
    case "fixedPrice":
      return { money, perMwh, level: perMwh, levelName: say("power price", "电价") };
    case "windProject":
      return { money: units.wan, perMwh, level: units.perKwh, levelName: say("market price", "市场电价") };
    case "linear":
      return {
        money: plainUnit(4, currency),
        perMwh,
        level: plainUnit(Math.abs(lattice.start) < 10 ? 4 : 2),
        levelName: say("level", "状态值"),
      };
  }
}

/** Every capacity on offer, where the choice among them moves with the level. Results of earlier releases have none. */
export function capacitiesOf({ market, plants, bestCapacityMw }: Findings): number[] {
  const all = new Set((market?.capacities ?? plants ?? []).map(({ capacityMw }) => capacityMw));
  return all.size > 1 && bestCapacityMw ? [...all] : [];
}

/** With no more decimals than the capacities need. */
export function capacityUnit(result: Findings, lang: Lang): Unit {
  const { power } = unitsIn(lang);
  const shown = capacitiesOf(result).map((mw) => mw * power.factor);
  const decimals = [0, 1, 2].find((places) => shown.every((one) => Math.abs(Number(one.toFixed(places)) - one) < 1e-9));
  return { ...power, decimals: decimals ?? 3 };
}

/** A column for the best capacity and its cell, or neither where there is no choice. */
export function capacityColumn(
  result: Findings,
  lang: Lang,
): { columns: { label: string; unit: Unit }[]; cells(part: { bestCapacityMw: number | null }): (number | null)[] } {
  if (capacitiesOf(result).length === 0) return { columns: [], cells: () => [] };
  return {
    columns: [{ label: sayer(lang)("Best capacity", "最优容量"), unit: capacityUnit(result, lang) }],
    cells: ({ bestCapacityMw }) => [bestCapacityMw],
  };
}

/** A figure inside a sentence. English prose counts 万元 in millions. */
export function inProse(value: number, unit: Unit): string {
  return withUnit(
    value,
    unit.label === "10k yuan" ? { label: "million yuan", factor: 0.01, decimals: 2 } : unit,
  ).trim();
}

/** The rate at which waiting is discounted, and whether it is the payoff's own. */
export function waitingRateInWords({ input, project }: Pick<Findings, "input" | "project">, lang: Lang): string {
  const [say, rate] = [sayer(lang), percent(input.riskFreeRate)];
  return input.riskFreeRate === ownRate(input.payoff, project)
    ? say(`Waiting is discounted at ${rate}, as the project is.`, `等待期按 ${rate} 折现，与项目的折现率相同。`)
    : say(`Waiting is discounted at ${rate}.`, `等待期按 ${rate} 折现。`);
}
