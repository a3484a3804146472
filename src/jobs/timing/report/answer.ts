import { brief, percent } from "../../../base/messages/numbers.ts";
import { type Lang, sayer } from "../../../base/messages/text.ts";
import { printable } from "../../../render/cell-text.ts";
import { voiceIn } from "../../../render/document/voice.ts";
import type { Unit } from "../../../render/table.ts";
import type { Findings } from "../decide.ts";
import type { RankedPlant } from "../method/fixed-price.ts";
import type { Band } from "../method/thresholds.ts";
import type { DecisionYear } from "../method/valuation.ts";
import { capacityUnit, inProse, timingUnits } from "./units.ts";

export function plantName({ name, index }: RankedPlant, lang: Lang): string {
  return printable(name ?? sayer(lang)(`Plant ${index + 1}`, `方案 ${index + 1}`));
}

function timeInWords(years: number, lang: Lang): string {
  const months = 12 * years;
  const isInMonths = !Number.isInteger(years) && Math.abs(months - Math.round(months)) < 1e-6;
  const count = isInMonths ? Math.round(months) : Number(brief(years, 3));
  const plural = count === 1 ? "" : "s";
  return sayer(lang)(`${count} ${isInMonths ? "month" : "year"}${plural}`, `${count} ${isInMonths ? "个月" : "年"}`);
}

/** The nearest level at which to build in a year, if today's is not one already. */
function nearestEdge({ buildBands }: DecisionYear, start: number): number | undefined {
  const edges = buildBands.flatMap(({ from, to }) => [from, to]).filter((edge) => edge !== null);
  return edges.sort((a, b) => Math.abs(a - start) - Math.abs(b - start))[0];
}

/** Where nothing is uncertain, the tree has one path and so one best date. */
function certainDate({ tree, firstBuildYear }: Findings): number | null {
  return (tree.kind === "additive" ? tree.sigma : tree.volatility) === 0 ? firstBuildYear : null;
}

/** Rounding must not make a chance read as a certainty. */
function chanceInWords(chance: number, lang: Lang): string {
  const [say, rounded] = [sayer(lang), percent(chance, 0)];
  if (rounded === "100%" && chance < 1 - 1e-9) return say("over 99%", "大于 99%");
  if (rounded === "0%" && chance > 0) return say("under 1%", "小于 1%");
  return say(rounded, `为 ${rounded}`);
}

function whenToBuild(result: Findings, lang: Lang): string {
  const [say, { level, levelName }] = [sayer(lang), timingUnits(result, lang)];
  const { start } = result.lattice;
  const date = certainDate(result);
  if (date !== null)
    return say(`Wait, and build in ${timeInWords(date, lang)}.`, `等待，${timeInWords(date, lang)}后再投资。`);
  const [edge, now] = [nearestEdge(result.years[0], start), inProse(start, level)];
  if (edge === undefined) {
    return say(
      `Wait: at no ${levelName} is it best to build today.`,
      `等待：无论${levelName}多少，现在投资都不是最优。`,
    );
  }
  return edge >= start
    ? say(
        `Wait until the ${levelName} reaches ${inProse(edge, level)}; it is ${now} now.`,
        `等待，直到${levelName}升至 ${inProse(edge, level)}（现为 ${now}）。`,
      )
    : say(
        `Wait until the ${levelName} falls to ${inProse(edge, level)}; it is ${now} now.`,
        `等待，直到${levelName}降至 ${inProse(edge, level)}（现为 ${now}）。`,
      );
}

/** The levels at which to build, such as "between 0.24 and 0.31, or at least 0.45". Empty if that is all of them. */
export function bandsInWords({ buildSide }: Findings, bands: readonly Band[], unit: Unit, lang: Lang): string {
  const say = sayer(lang);
  const words = bands.map(({ from, to }) => {
    const [low, high] = (buildSide === "above" ? [from, to] : [to, from]).map(
      (end) => end !== null && inProse(end, unit),
    );
    if (low && high) return say(`between ${low} and ${high}`, `介于 ${low} 至 ${high}`);
    if (low) return say(`at least ${low}`, `不低于 ${low}`);
    return high ? say(`at most ${high}`, `不高于 ${high}`) : "";
  });
  return words.join(say(", or ", "，或"));
}

/** The last decision that still gets the mechanism price, if the offer ends before the licence. */
export function lastOffer({ years, mechanismOfferYears: offer, input }: Findings): DecisionYear | undefined {
  return offer === null || offer >= input.licenceYears ? undefined : years.findLast(({ year }) => year <= offer + 1e-9);
}

/** The level to wait for moves as a deadline nears, and the first sentence alone would hide that. */
function atDeadline(result: Findings, lang: Lang): string {
  const [say, { level, levelName }] = [sayer(lang), timingUnits(result, lang)];
  const [offer, last] = [lastOffer(result), result.years[result.years.length - 1]];
  const { year, buildBands } = offer?.year && offer.buildBands.length ? offer : last;
  if (buildBands.length === 0 || certainDate(result) !== null) return "";
  const [time, bands] = [timeInWords(year, lang), bandsInWords(result, buildBands, level, lang)];
  const when =
    year === last.year
      ? say(`When the licence ends, in ${time}`, `${time}后核准到期时`)
      : say(`At the last chance of the mechanism price, in ${time}`, `${time}后机制电价截止时`);
  return bands
    ? say(`${when}, build if the ${levelName} is ${bands}.`, `${when}，若${levelName}${bands}，即应投资。`)
    : say(`${when}, build whatever the ${levelName}.`, `${when}，无论${levelName}多少都应投资。`);
}

/** Which of a plant's capacities is best today, and at the level that is waited for if that is another. */
function capacityInWords(result: Findings, lang: Lang): string[] {
  const { market, bestCapacityMw, years, decision } = result;
  if (!market?.capacities || bestCapacityMw === null) return [];
  const [say, unit, count] = [sayer(lang), capacityUnit(result, lang), market.capacities.length];
  const [now, later] = [bestCapacityMw, years[0].bestCapacityMw ?? bestCapacityMw].map((mw) => inProse(mw, unit));
  if (decision === "invest")
    return [say(`Build ${now}, the best of ${count} capacities.`, `${count} 种容量中，应建设 ${now}。`)];
  const level = inProse(result.dynamicThreshold ?? 0, timingUnits(result, lang).level);
  const then =
    decision === "wait" && later !== now
      ? say(`, and ${later} at a load of ${level}`, `；负荷达到 ${level} 时则为 ${later}`)
      : "";
  return [
    say(
      `Of ${count} capacities, ${now} has the highest NPV today${then}.`,
      `${count} 种容量中，当前净现值最高的是 ${now}${then}。`,
    ),
  ];
}

/** An offer with no end makes waiting look safe, and real ones do end. */
function offerInWords({ project, mechanismOfferYears, lattice }: Findings, lang: Lang): string {
  if (!project?.revenue.mechanism || mechanismOfferYears !== null || lattice.steps === 0) return "";
  return sayer(lang)(
    "This assumes that the mechanism price stays on offer however late building starts.",
    "此结论假定无论何时开工都能获得机制电价。",
  );
}

function sentences(result: Findings, lang: Lang): string[] {
  const [say, { money }] = [sayer(lang), timingUnits(result, lang)];
  const { decision, npvNow, waitingValue, waitingPremium, lattice, plants } = result;
  const [npv, waiting, premium] = [npvNow, waitingValue, waitingPremium].map((value) => inProse(value, money));
  const best = plants && plants.length > 1 ? plantName(plants[0], lang) : undefined;
  const ranking = best
    ? [
        say(
          `Of ${plants?.length} plants, "${best}" has the highest NPV today.`,
          `${plants?.length} 个方案中，“${best}”当前的净现值最高。`,
        ),
      ]
    : capacityInWords(result, lang);
  if (decision === "abandon") {
    const later =
      lattice.steps === 0
        ? ""
        : say(", and it is not positive at any node before the licence ends", "，且在核准到期前的各节点均不为正");
    return [say(`Do not build: the NPV is ${npv}${later}.`, `不宜投资：净现值为 ${npv}${later}。`), ...ranking];
  }
  if (decision === "invest") {
    const rival =
      lattice.steps === 0 ? "" : say(`, and waiting is worth only ${waiting}`, `，而等待的价值只有 ${waiting}`);
    return [say(`Build now: the NPV is ${npv}${rival}.`, `立即投资：净现值为 ${npv}${rival}。`), ...ranking];
  }
  const chance = chanceInWords(result.years[result.years.length - 1].chanceBuilt, lang);
  return [
    whenToBuild(result, lang),
    npvNow > 0
      ? say(
          `Waiting is worth ${waiting}, which is ${premium} more than the NPV of building now.`,
          `等待的价值为 ${waiting}，比立即投资的净现值多 ${premium}。`,
        )
      : say(
          `Waiting is worth ${waiting}, while building now has an NPV of ${npv}.`,
          `等待的价值为 ${waiting}，而立即投资的净现值为 ${npv}。`,
        ),
    atDeadline(result, lang),
    certainDate(result) === null ? say(`The chance of ever building is ${chance}.`, `最终投资的概率${chance}。`) : "",
    ...ranking,
  ];
}

/** The decision in plain words: build now, or wait until this level, and what waiting is worth. */
export function answerOf(result: Findings, lang: Lang): string {
  const say = sayer(lang);
  const assumed = result.standIns.join(", ");
  const caution = assumed
    ? say(`This ASSUMES ${assumed}: give your own values.`, `注意：以上结论假定 ${assumed}，请换成自己的数值。`)
    : "";
  return [...sentences(result, lang), offerInWords(result, lang), caution].filter(Boolean).join(say(" ", ""));
}

/** The same for a screen or a report, whose reader never sees the keys. */
export function plainAnswerOf(result: Findings, lang: Lang): string {
  const { say, series, joined } = voiceIn(lang);
  const inWords = ([key, value]: string[]): string =>
    ({
      "tree.volatility": say(`a yearly price volatility of ${value}`, `电价年波动率 ${value}`),
      licenceYears: say(`a licence of ${value} years`, `核准有效期 ${value} 年`),
      riskFreeRate: say(`a risk-free rate of ${value}`, `无风险利率 ${value}`),
    })[key] ?? `${key} ${value}`;
  const assumed = series(result.standIns.map((one) => inWords(one.split("="))));
  return joined([
    answerOf({ ...result, standIns: [] }, lang),
    assumed &&
      say(
        `This rests on stand-ins and not on the project's data: ${assumed}.`,
        `该结论依据的是暂定值（${assumed}），并非本项目的实际数据。`,
      ),
  ]);
}
