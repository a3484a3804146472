import { brief, fixed } from "../../base/messages/numbers.ts";
import { listed, type Text, t } from "../../base/messages/text.ts";
import type { Warn } from "../../base/messages/warnings.ts";
import { range } from "../../base/numerics/arrays.ts";
import { loadsOnCurve, monthsOffCurve } from "./method/market.ts";
import { turningPoints } from "./method/price-curve.ts";
import { yearsAt } from "./method/tree.ts";
import type { Valuation, Verdict } from "./method/valuation.ts";
import { windPayoff } from "./method/wind-project.ts";
import type { Model } from "./model.ts";

/** Nodes further out than this many deviations are too unlikely to warn of. */
const LIKELY_DEVIATIONS = 3;
/** A price this many times the cost, or the cost this many times the price, suggests two units. */
const UNIT_SLIP = 20;

const RULES = { static: t("static threshold", "静态临界值"), dynamic: t("dynamic threshold", "动态临界值") };

function demandOffCurve({ thermal, tree }: Model): Text | undefined {
  if (!thermal) return undefined;
  const [low, high] = thermal.market.priceCurve.rangeMw;
  for (const step of range(tree.steps + 1)) {
    const reach = (LIKELY_DEVIATIONS / 2) * Math.sqrt(step);
    for (const ups of [Math.floor(step * tree.upProbability + reach), Math.ceil(step * tree.upProbability - reach)]) {
      const loadMw = tree.levelAfter(tree.start, step, Math.max(0, Math.min(step, ups)));
      const off = monthsOffCurve(thermal.bestAt(loadMw), thermal.market, loadMw);
      if (off.length === 0) continue;
      const [load, year] = [fixed(loadMw, 0), brief(yearsAt(tree, step), 3)];
      const when =
        step === 0
          ? t(`At today's load of ${load} MW`, `在当前负荷 ${load} MW 下`)
          : t(`At a load of ${load} MW, which year ${year} can reach`, `在第 ${year} 年可能达到的负荷 ${load} MW 下`);
      const [months, span] = [listed(off), `${fixed(low, 0)}-${fixed(high, 0)} MW`];
      return t(
        `${when.en}, thermal demand leaves the price curve's range of ${span} in ${off.length > 1 ? "months" : "month"} ${months}. The price there is held at the curve's end.`,
        `${when.zh}，${months} 月的火电需求超出电价曲线的范围 ${span}，电价按曲线端点取值。`,
      );
    }
  }
  return undefined;
}

/** Waiting out a mechanism that pays less than the market is no reason to wait, if it can be turned down. */
function warnOfMechanism({ wind, tree }: Model, warn: Warn): void {
  if (!wind?.project.revenue.mechanism || wind.mayDeclineMechanism || !Number.isFinite(wind.mechanismOfferYears))
    return;
  const [taken, free] = [false, true].map((mayDeclineMechanism) =>
    windPayoff(wind.project, { ...wind, mayDeclineMechanism }, tree.start).npvAt(0)(tree.start),
  );
  if (free <= taken) return;
  warn(
    "mechanism-below-market",
    t(
      "At today's price the mechanism lowers the NPV, so waiting gains from its end. If the project may turn it down, set payoff.mayDeclineMechanism=true.",
      "按当前电价，机制电价反而降低净现值，等待会因其到期而获益。如项目可以放弃机制电价，请设 payoff.mayDeclineMechanism=true。",
    ),
  );
}

/** What can be told before the lattice is run. */
export function warnOfModel(model: Model, warn: Warn): void {
  const offCurve = demandOffCurve(model);
  if (offCurve) warn("demand-outside-curve", offCurve);
  warnOfMechanism(model, warn);
  if (!model.thermal) return;
  const [{ market }, [plant]] = [model.thermal, model.thermal.sizes];
  const dearest = Math.max(...turningPoints(market.priceCurve).map(({ pricePerMwh }) => pricePerMwh));
  const cost = plant.variableCostPerMwh;
  if (cost > 0 && (dearest > 10 * UNIT_SLIP * cost || cost > UNIT_SLIP * dearest)) {
    warn(
      "unusual-value",
      t(
        `The price curve reaches ${brief(dearest, 4)}, and the variable cost is ${cost}. Check that both are per MWh.`,
        `电价曲线最高为 ${brief(dearest, 4)}，而可变成本为 ${cost}。请核对二者是否都按每 MWh 计。`,
      ),
    );
  }
  if (market.priceCap !== undefined && market.priceCap <= cost) {
    warn(
      "cap-below-cost",
      t(
        `The price cap of ${market.priceCap} is not above the variable cost of ${cost}, so the plant never runs.`,
        `价格上限 ${market.priceCap} 不高于可变成本 ${cost}，电厂不会发电。`,
      ),
    );
  }
}

/** Tax holidays run in calendar years, so a delay can pay for no reason that lies in prices or costs. */
function warnOfTaxYear({ wind, tree }: Model, { decision, npvNow }: Verdict, warn: Warn): void {
  const date = wind?.project.commissioningDate;
  if (!date || decision !== "wait" || npvNow <= 0 || Number.isInteger(tree.stepYears)) return;
  const [{ exemptYears, halvedYears }, month] = [wind.project.tax, Number(date.slice(5, 7))];
  if (exemptYears + halvedYears === 0 || month === 1 || (13 - month) / 12 > yearsAt(tree, tree.steps)) return;
  warn(
    "waiting-gains-tax-year",
    t(
      `Commissioning on ${date} uses only part of the tax holiday's first year, so waiting also gains by moving it into the next January. Set stepsPerYear=1 to see the answer without that.`,
      `${date} 投产只能享受所得税优惠首年的一部分，推迟至次年 1 月投产可多享优惠，等待的价值中含有这部分收益。设 stepsPerYear=1 可排除其影响。`,
    ),
  );
}

export function warnOfVerdict(model: Model, verdict: Verdict, warn: Warn): void {
  warnOfTaxYear(model, verdict, warn);
  const { thermal } = model;
  if (!thermal) return;
  for (const rule of ["static", "dynamic"] as const) {
    const level = verdict[`${rule}Threshold`];
    if (level === null) continue;
    const { min, max } = loadsOnCurve(thermal.bestAt(level), thermal.market);
    if (level >= min && level <= max) continue;
    const span = `${fixed(min, 0)}-${fixed(max, 0)} MW`;
    const inside =
      min > max ? t("", "") : t(` Loads of ${span} keep every month inside it.`, `负荷为 ${span} 时各月均在范围内。`);
    warn(
      "threshold-outside-curve",
      t(
        `At the ${RULES[rule].en} of ${fixed(level, 0)} MW some months' demand is outside the price curve's range, so the threshold depends on where the curve is cut off.${inside.en}`,
        `在${RULES[rule].zh} ${fixed(level, 0)} MW 下，部分月份的需求超出电价曲线的范围，该临界值受曲线截断位置的影响。${inside.zh}`,
      ),
    );
  }
}

export function warnOfMissingThresholds({ thresholdReasons, searched }: Valuation, warn: Warn): void {
  const [from, to] = [brief(searched.min, 5), brief(searched.max, 5)];
  const span = t(`from ${from} to ${to}`, `${from} 至 ${to}`);
  const why = {
    static: {
      never: t(`the NPV is not positive at any level ${span.en}`, `在 ${span.zh} 的范围内净现值均不为正`),
      always: t(
        `the NPV is positive even at the worst level ${span.en}`,
        `在 ${span.zh} 的范围内，最不利时净现值也为正`,
      ),
    },
    dynamic: {
      never: t(`building now is not best at any level ${span.en}`, `在 ${span.zh} 的范围内，立即投资都不是最优`),
      always: t(
        `building now is best even at the worst level ${span.en}`,
        `在 ${span.zh} 的范围内，最不利时也应立即投资`,
      ),
    },
  };
  for (const rule of ["static", "dynamic"] as const) {
    const reason = thresholdReasons[rule];
    if (!reason) continue;
    const [name, cause] = [RULES[rule], why[rule][reason]];
    warn("threshold-none", t(`There is no ${name.en}: ${cause.en}.`, `${name.zh}不存在：${cause.zh}。`));
  }
}
