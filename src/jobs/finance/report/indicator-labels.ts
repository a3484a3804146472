import { type Lang, sayer, type Text, t } from "../../../base/messages/text.ts";
import { withUnit } from "../../../render/cell-text.ts";
import { type Unit, type UnitName, unitsIn } from "../../../render/table.ts";
import type { Appraisal } from "../appraise.ts";
import { HURDLES, type Hurdle, limitOf, passes } from "../method/hurdle.ts";
import type { IndicatorName } from "../method/indicators.ts";

/** In the order of 财务指标汇总表. */
export const INDICATOR_LABELS: Readonly<Record<IndicatorName, readonly [Text, UnitName]>> = {
  capacityMw: [t("Installed capacity", "装机容量"), "power"],
  meanEnergyMwh: [t("Mean yearly energy sold", "年上网电量（平均）"), "energy"],
  totalInvestmentWan: [t("Total investment", "项目总投资"), "wan"],
  constructionInterestWan: [t("Construction interest", "建设期利息"), "wan"],
  workingCapitalWan: [t("Working capital", "流动资金"), "wan"],
  equityWan: [t("Equity", "项目资本金"), "wan"],
  totalRevenueWan: [t("Total revenue, without VAT", "销售收入总额（不含增值税）"), "wan"],
  totalCostWan: [t("Total cost", "总成本费用"), "wan"],
  totalSurchargesWan: [t("Total surcharges", "销售税金附加总额"), "wan"],
  totalProfitWan: [t("Total profit", "发电利润总额"), "wan"],
  meanTariffNetPerKwh: [t("Mean tariff, without VAT", "运营期平均电价（不含增值税）"), "perKwh"],
  meanTariffPerKwh: [t("Mean tariff, with VAT", "运营期平均电价（含增值税）"), "perKwh"],
  paybackPreTaxYears: [t("Payback, pre-tax", "项目投资回收期（所得税前）"), "years"],
  paybackPostTaxYears: [t("Payback, post-tax", "项目投资回收期（所得税后）"), "years"],
  projectIrrPreTax: [t("Project IRR, pre-tax", "项目投资财务内部收益率（所得税前）"), "percent"],
  projectIrrPostTax: [t("Project IRR, post-tax", "项目投资财务内部收益率（所得税后）"), "percent"],
  npvPreTaxWan: [t("Project NPV, pre-tax", "项目投资财务净现值（所得税前）"), "wan"],
  npvPostTaxWan: [t("Project NPV, post-tax", "项目投资财务净现值（所得税后）"), "wan"],
  equityIrr: [t("Equity IRR", "资本金财务内部收益率"), "percent"],
  equityNpvWan: [t("Equity NPV", "资本金财务净现值"), "wan"],
  roi: [t("Return on investment (ROI)", "总投资收益率（ROI）"), "percent"],
  profitAndTaxRate: [t("Profit and surcharges on investment", "投资利税率"), "percent"],
  roe: [t("Return on equity (ROE)", "项目资本金净利润率（ROE）"), "percent"],
  maxDebtRatio: [t("Highest debt ratio", "资产负债率（最大值）"), "percent"],
  minIcr: [t("Lowest interest cover (ICR)", "利息备付率（最小值）"), "ratio"],
  minDscr: [t("Lowest debt-service cover (DSCR)", "偿债备付率（最小值）"), "ratio"],
  breakEvenShare: [t("Break-even share of output", "盈亏平衡点（生产能力利用率）"), "percent"],
  breakEvenEnergyMwh: [t("Break-even yearly energy", "盈亏平衡点（年产量）"), "energy"],
  lcoePerKwh: [t("Levelised cost (LCOE)", "度电成本（LCOE）"), "perKwh"],
};

export const LCOE_FORMULA = t(
  "LCOE = PV(investment + operating cost - VAT credit - residual value) / PV(energy), without VAT.",
  "度电成本 =（建设投资 + 维持运营投资 + 经营成本 - 增值税抵扣 - 余值）的现值 ÷ 上网电量的现值，不含增值税。",
);

export function unitOfIndicator(indicator: IndicatorName, lang: Lang): Unit {
  return unitsIn(lang)[INDICATOR_LABELS[indicator][1]];
}

export function indicatorInWords(indicator: IndicatorName, value: number | null, lang: Lang): string {
  return value === null ? sayer(lang)("none", "不存在") : withUnit(value, unitOfIndicator(indicator, lang));
}

export function clearsHurdle({ risk, indicators }: Appraisal): boolean {
  return risk.clears ?? passes(risk.hurdle, indicators[risk.hurdle.indicator]);
}

export function hurdleInWords(hurdle: Hurdle, lang: Lang): string {
  const { name, bound } = HURDLES[hurdle.indicator];
  const [say, limit] = [sayer(lang), indicatorInWords(hurdle.indicator, limitOf(hurdle), lang)];
  return bound === "min"
    ? say(`${name.en} of at least ${limit}`, `${name.zh} 不低于 ${limit}`)
    : say(`${name.en} of at most ${limit}`, `${name.zh}不超过 ${limit}`);
}
