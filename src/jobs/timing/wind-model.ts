import { refusal } from "../../base/messages/errors.ts";
import { brief, percent } from "../../base/messages/numbers.ts";
import { t } from "../../base/messages/text.ts";
import type { Input } from "../../base/schema/input.ts";
import type { Loaded } from "../../run/load.ts";
import { warnOfInputs } from "../finance/input-warnings.ts";
import { ownPrice } from "../finance/method/revenue.ts";
import type { ProjectFile } from "../finance/schema.ts";
import { stepAt, type Tree, yearsAt } from "./method/tree.ts";
import { firstYearPrice, type WindTerms, yearsBetween } from "./method/wind-project.ts";
import type { PayoffTerms } from "./payoff-schema.ts";
import { type TimingFile, WIND_DEFAULTS } from "./schema.ts";

type WindPayoff = Extract<PayoffTerms, { kind: "windProject" }>;

/** The most that a project file takes as a price. */
const MOST_PER_KWH = 5;

export function windStart(input: Loaded<TimingFile>, project: Input<ProjectFile>): number {
  const own = firstYearPrice(project.value);
  if (own === 0) {
    throw refusal(
      project.where("revenue"),
      t("The first year's price is 0, so there is no price to move.", "首年电价为 0，无法使其变动。"),
      t("Give today's market price.", "请给出当前的市场电价。"),
    );
  }
  const { start = own } = input.value.tree;
  if (start <= MOST_PER_KWH) return start;
  throw refusal(
    input.where("tree.start"),
    t(`The price is ${start} yuan/kWh.`, `电价为 ${start} 元/kWh。`),
    t(`For ${start} yuan/MWh, write ${brief(start / 1000)}.`, `如指 ${start} 元/MWh，请写 ${brief(start / 1000)}。`),
  );
}

/** The keys that decide the answer and were left to our stand-ins, as overrides that would set them. */
export function standIns({ value, isGiven }: Loaded<TimingFile>): string[] {
  if (value.payoff.kind !== "windProject" || value.licenceYears === 0) return [];
  const hasVolatility = value.tree.kind === "additive" || value.tree.history || isGiven("tree.volatility");
  return [
    ...(hasVolatility ? [] : [`tree.volatility=${percent(WIND_DEFAULTS.volatility, 0)}`]),
    ...(isGiven("licenceYears") ? [] : [`licenceYears=${WIND_DEFAULTS.licenceYears}`]),
    ...(isGiven("riskFreeRate") || !isGiven("tree.yield")
      ? []
      : [`riskFreeRate=${percent(WIND_DEFAULTS.riskFreeRate, 0)}`]),
  ];
}

function offerYears(input: Loaded<TimingFile>, payoff: WindPayoff, project: ProjectFile, tree: Tree): number {
  const { mechanismOfferUntil: until, decisionDate } = payoff;
  const years = until && decisionDate ? yearsBetween(decisionDate, until) : payoff.mechanismOfferYears;
  if (years === undefined) {
    if (project.revenue.mechanism) {
      input.warn(
        "mechanism-never-expires",
        t(
          "The mechanism price is taken to stay on offer however late building starts. If it does not, give payoff.mechanismOfferYears.",
          "假定无论何时开工都能获得机制电价。如有期限，请给出 payoff.mechanismOfferYears。",
        ),
      );
    }
    return Infinity;
  }
  if (!project.revenue.mechanism) {
    throw refusal(
      input.where(until ? "payoff.mechanismOfferUntil" : "payoff.mechanismOfferYears"),
      t("The project has no mechanism price to expire.", "项目没有机制电价，无所谓到期。"),
      t("Give revenue.mechanism in the project, or remove this key.", "请在项目中给出 revenue.mechanism，或删去此键。"),
    );
  }
  const lastChance = yearsAt(tree, stepAt(tree, Math.max(0, years)));
  if (years < 0) {
    input.warn(
      "mechanism-expired",
      t(
        `The offer ended on ${until}, before the decision, so no mechanism price is counted.`,
        `机制电价已于 ${until} 截止，早于决策日，因此不予计入。`,
      ),
    );
  } else if (years < input.value.licenceYears && years - lastChance > 1 / 12) {
    input.warn(
      "steps-miss-deadline",
      t(
        `The mechanism's offer ends after ${brief(years, 3)} years, but the last decision before then is at ${brief(lastChance, 3)}. Set stepsPerYear=12.`,
        `机制电价在 ${brief(years, 3)} 年后截止，而此前最后一次决策在第 ${brief(lastChance, 3)} 年。请设 stepsPerYear=12。`,
      ),
    );
  }
  return years;
}

export function windTerms(input: Loaded<TimingFile>, payoff: WindPayoff, project: ProjectFile, tree: Tree): WindTerms {
  const { warn } = input;
  const assumed = standIns(input).join(", ");
  if (assumed) {
    warn(
      "timing-assumed",
      t(
        `The answer rests on stand-ins, not on your data: ${assumed}.`,
        `结论依据的是暂定值，并非本项目的数据：${assumed}。`,
      ),
    );
  }
  warnOfInputs(project, warn);
  if (project.revenue.tariffPerKwh !== undefined) {
    warn(
      "tariff-taken-as-market",
      t(
        "The project's tariff is taken as a market price that may rise or fall before building starts. If it is guaranteed, set tree.volatility=0.",
        "项目的上网电价被视为开工前可涨可跌的市场电价。如电价已锁定，请设 tree.volatility=0。",
      ),
    );
  }
  const ownTrend = project.revenue.priceTrendPerYear;
  if (ownTrend !== undefined && ownTrend !== payoff.priceTrendPerYear) {
    const [used, own] = [percent(payoff.priceTrendPerYear), percent(ownTrend)];
    warn(
      "trend-replaced",
      t(
        `payoff.priceTrendPerYear, ${used}, is used in place of the project's revenue.priceTrendPerYear, ${own}.`,
        `已采用 payoff.priceTrendPerYear（${used}），项目的 revenue.priceTrendPerYear（${own}）不再起作用。`,
      ),
    );
  }
  if (
    typeof ownPrice(project) !== "number" &&
    payoff.priceTrendPerYear !== 0 &&
    payoff.priceTrendPerYear !== ownTrend
  ) {
    warn(
      "trend-on-steps",
      t(
        "payoff.priceTrendPerYear applies on top of any steps in the project's own prices.",
        "payoff.priceTrendPerYear 叠加在项目自身的分年电价之上。",
      ),
    );
  }
  return { ...payoff, mechanismOfferYears: offerYears(input, payoff, project, tree) };
}
