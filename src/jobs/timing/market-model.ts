import { refusal } from "../../base/messages/errors.ts";
import { brief, fixed } from "../../base/messages/numbers.ts";
import { listed, t } from "../../base/messages/text.ts";
import { range } from "../../base/numerics/arrays.ts";
import type { Loaded } from "../../run/load.ts";
import { readMarketHistory } from "./history-tables.ts";
import type { MarketHistory, MarketTerms } from "./market-schema.ts";
import { inMonth, type Market } from "./method/market.ts";
import {
  type CurveFit,
  fitPriceCurve,
  lowestPoint,
  type PriceCurve,
  type PricePoint,
  turningPoints,
} from "./method/price-curve.ts";

/** The paper fits three years. */
const AMPLE_MONTHS = 36;
const MONTHS_FOR_A_COEFFICIENT = 2;

export interface MarketFit extends Omit<CurveFit, "curve"> {
  degree: number;
  points: PricePoint[];
}

function fitted(input: Loaded<unknown>, history: MarketHistory): { curve: PriceCurve; fit: MarketFit } {
  const { degree, file } = history;
  const points = readMarketHistory(input, history);
  const needed = MONTHS_FOR_A_COEFFICIENT * (degree + 1);
  const found = points.length >= needed ? fitPriceCurve(points, degree) : undefined;
  if (!found) {
    const demands = new Set(points.map(({ demandMw }) => demandMw)).size;
    const most = Math.min(degree, demands, Math.floor(points.length / MONTHS_FOR_A_COEFFICIENT)) - 1;
    throw refusal(
      input.where("payoff.market.history"),
      t(
        `${file} is too little history for a curve of degree ${degree}: ${points.length} months at ${demands} different demands.`,
        `${file} 只有 ${points.length} 个月、${demands} 个不同的需求值，不足以拟合 ${degree} 次曲线。`,
      ),
      t(
        `Give at least ${needed} months at ${degree + 1} different demands${most > 0 ? `, or lower degree to ${most}` : ""}.`,
        `请至少给出 ${needed} 个月、${degree + 1} 个不同的需求值${most > 0 ? `，或把 degree 降为 ${most}` : ""}。`,
      ),
    );
  }
  if (points.length < AMPLE_MONTHS) {
    input.warn(
      "history-short",
      t(
        `The price curve rests on ${points.length} months. The method expects ${AMPLE_MONTHS} or more.`,
        `电价曲线仅依据 ${points.length} 个月的数据，该方法宜用 ${AMPLE_MONTHS} 个月以上。`,
      ),
    );
  }
  const { curve, ...figures } = found;
  return { curve, fit: { degree, ...figures, points } };
}

function checkCurve(input: Loaded<unknown>, curve: PriceCurve, isFitted: boolean): void {
  const lowest = lowestPoint(curve);
  if (!(lowest.pricePerMwh > 0)) {
    const [price, demand] = [brief(lowest.pricePerMwh, 4), fixed(lowest.demandMw, 0)];
    throw refusal(
      input.where(isFitted ? "payoff.market.history" : "payoff.market.priceCurve"),
      t(
        `The price curve goes negative or to zero: it is ${price} at a demand of ${demand} MW.`,
        `电价曲线出现负值或零：需求为 ${demand} MW 时为 ${price}。`,
      ),
      isFitted
        ? t(
            "Choose another degree, or look for a wrong month in the table.",
            "请改用其他 degree，或检查表中是否有异常月份。",
          )
        : t(
            "Narrow rangeMw, and check that the coefficients start with the constant.",
            "请缩小 rangeMw，并确认系数以常数项开头。",
          ),
    );
  }
  const points = turningPoints(curve);
  const peak = points.find(({ pricePerMwh }, index) => points[index + 1]?.pricePerMwh < 0.99 * pricePerMwh);
  if (!peak) return;
  const demand = fixed(peak.demandMw, 0);
  input.warn(
    "price-curve-falls",
    t(
      `The price curve falls as demand rises from ${demand} MW, which a market's should not. Check its range and degree.`,
      `需求自 ${demand} MW 起增加时电价曲线反而下降，不合常理。请核对其范围和次数。`,
    ),
  );
}

function warnOfHydro({ warn }: Loaded<unknown>, { hydro }: MarketTerms): void {
  if (!hydro?.states) return;
  const { states, monthly } = hydro;
  const over = range(12).filter((month) =>
    states.some(({ factor }) => inMonth(factor, month) * inMonth(monthly, month) > 1 + 1e-9),
  );
  if (over.length === 0) return;
  const months = listed(over.map((month) => month + 1));
  warn(
    "hydro-above-capacity",
    t(
      `payoff.market.hydro.states takes hydro output above its capacity in ${over.length > 1 ? "months" : "month"} ${months}, and it is counted as given. Give that state a factor for each month.`,
      `payoff.market.hydro.states 使 ${months} 月的水电出力超过其装机容量，仍按所给数值计算。请为该水平年逐月给出倍数。`,
    ),
  );
}

/** The market with its price curve and spread, fitted to its history if it has one. */
export function marketOf(input: Loaded<unknown>, terms: MarketTerms): { market: Market; fit: MarketFit | null } {
  const { curve, fit } = terms.history
    ? fitted(input, terms.history)
    : { curve: terms.priceCurve as PriceCurve, fit: null };
  checkCurve(input, curve, fit !== null);
  warnOfHydro(input, terms);
  return { market: { ...terms, priceCurve: curve, priceSigma: terms.priceSigma ?? fit?.priceSigma ?? 0 }, fit };
}
