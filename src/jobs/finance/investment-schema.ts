import { z } from "zod";
import { t } from "../../base/messages/text.ts";
import { sum } from "../../base/numerics/arrays.ts";
import { about, choice, number, words, yearSteps } from "../../base/schema/fields.ts";
import { usual } from "../../base/schema/usual.ts";
import { checkAddsUp } from "./revenue-schema.ts";
import { USUAL, usualShare, usualYears } from "./usual-schema.ts";

/** Wide enough for any project, and narrow enough to catch 万元/kW or yuan/MW. */
export const INVESTMENT_PER_KW = { min: 50, max: 100_000 };

export const investmentPerKwField = usual(number(INVESTMENT_PER_KW.min, INVESTMENT_PER_KW.max), USUAL.investmentPerKw);
const interestRate = usualShare(0.01, 0.1, 0.3);
const storageCost = usual(number(0, 20_000), USUAL.storagePerKwh);

const item = z.strictObject({
  name: about(
    words,
    "Such as 设备及安装工程 or 建筑工程.",
    "如“设备及安装工程”“建筑工程”。",
    t("Item", "工程或费用名称"),
  ),
  wan: about(number(0, 1e9), "万元 with VAT.", "金额（万元，含税）。", t("Amount", "金额")),
});

export const investmentSchema = z.strictObject({
  perKw: about(
    investmentPerKwField.optional(),
    "Construction investment, yuan/kW with VAT.",
    "单位千瓦建设投资（元/kW，含税）。",
    t("Investment per kW", "单位千瓦投资"),
  ),
  totalWan: about(
    number(0.01, 1e9).optional(),
    "Construction investment, 万元 with VAT.",
    "建设投资（万元，含税）。",
    t("Construction investment", "建设投资"),
  ),
  breakdown: about(
    z.array(item).min(1).max(60).optional(),
    "What the investment consists of, without bought storage. Its sum is the default for `totalWan`.",
    "建设投资的构成，不含自建储能。未给出投资时，以各项之和作为 `totalWan`。",
    t("Breakdown of investment", "投资构成"),
  ),
  spendingShares: about(
    z
      .array(usualShare(0.01, 1))
      .min(1)
      .max(10)
      .superRefine((shares, context) => void checkAddsUp(context, sum(shares)))
      .optional(),
    "The share spent in each building year; equal by default.",
    "各建设年的投资比例，默认均分。",
    t("Spending by year", "分年投资比例"),
  ),
  deductibleVatShare: about(
    usualShare(0.04, 0.15, 0.3).default(0.1),
    "Deductible VAT as a share of investment.",
    "可抵扣增值税占建设投资的比例。",
    t("Deductible VAT", "可抵扣增值税比例"),
  ),
  constructionInterestWan: about(
    number(0, 1e9).optional(),
    "Interest during construction, 万元, in place of the computed one.",
    "直接给定的建设期利息（万元）。",
    t("Construction interest", "建设期利息"),
  ),
  workingCapitalPerKw: about(
    usual(number(0, 2000), USUAL.workingCapitalPerKw).default(30),
    "Working capital, yuan/kW.",
    "流动资金（元/kW）。",
    t("Working capital", "流动资金"),
  ),
});

export const storageSchema = z.strictObject({
  powerShare: about(
    usualShare(0.02, 1, 2),
    "Storage power as a share of capacity.",
    "储能功率占装机容量的比例。",
    t("Share of capacity", "功率配比"),
  ),
  hours: about(
    usual(number(0, 24), { min: 0.25, max: 8, unit: "h", orZero: true }),
    "Storage duration, hours.",
    "储能时长（h）。",
    t("Duration", "储能时长"),
  ),
  costPerKwh: about(
    storageCost,
    "Yuan per kWh of storage, with VAT, on top of investment.",
    "储能造价（元/kWh，含税），另计入建设投资。",
    t("Storage cost", "储能造价"),
  ),
  incomeWan: about(
    yearSteps(number(0, 1e7)).optional(),
    "What the battery adds to the farm's income in a year, 万元 with VAT, net of charging.",
    "储能每年为电站增加的收入（万元，含税），已扣除充电成本。",
    t("Yearly income of storage", "储能年收入"),
  ),
  dischargeMwh: about(
    number(0, 1e9).optional(),
    "What it discharges in a year, MWh. The statements show it, and it changes no money.",
    "年放电量（MWh），只在报表中列示，不影响金额。",
    t("Yearly discharge", "储能年放电量"),
  ),
  replacement: about(
    z
      .strictObject({
        year: about(usualYears(4, 25, 1), "The operating year.", "更换所在的运营年。", t("Operating year", "运营年")),
        costPerKwh: about(
          storageCost,
          "Yuan per kWh of storage, with VAT.",
          "更换造价（元/kWh，含税）。",
          t("Replacement cost", "更换造价"),
        ),
      })
      .optional(),
    "A later battery replacement (维持运营投资).",
    "电池更换（维持运营投资）。",
    t("Replacement", "电池更换"),
  ),
});

export const financingSchema = z.strictObject({
  equityShare: about(
    usualShare(0.1, 1).default(0.2),
    "The equity share.",
    "资本金比例。",
    t("Equity share", "资本金比例"),
  ),
  equityBase: about(
    choice(["withInterest", "withoutInterest"]).default("withInterest"),
    "Whether the equity share applies to investment with construction interest or without.",
    "资本金的计算基数是否含建设期利息。",
    t("Equity base", "资本金基数"),
    { withInterest: t("With interest", "含建设期利息"), withoutInterest: t("Without interest", "不含建设期利息") },
  ),
  loanRate: about(
    interestRate.default(0.043),
    "The long-term loan's yearly rate.",
    "长期借款年利率。",
    t("Loan rate", "长期借款利率"),
  ),
  loanYears: about(
    usualYears(3, 30, 1).optional(),
    "Operating years until the loan is repaid: 15 by default, or the project's life if that is shorter.",
    "还款期（运营年），默认 15 年，运营期较短时取运营期。",
    t("Loan term", "还款期"),
  ),
  graceYears: about(
    usualYears(1, 5, 0).default(0),
    "Years of interest only, inside `loanYears`.",
    "只付息的宽限期（年），含在 `loanYears` 内。",
    t("Grace period", "宽限期"),
  ),
  repayment: about(
    choice(["equalPrincipal", "annuity"]).default("equalPrincipal"),
    "The repayment method.",
    "还款方式：等额本金或等额本息。",
    t("Repayment", "还款方式"),
    { equalPrincipal: t("Equal principal", "等额本金"), annuity: t("Annuity", "等额本息") },
  ),
  workingCapitalEquityShare: about(
    usualShare(0.1, 1).default(0.3),
    "The equity share of working capital.",
    "流动资金的资本金比例。",
    t("Equity in working capital", "流动资金资本金比例"),
  ),
  workingCapitalLoanRate: about(
    interestRate.default(0.0365),
    "The working-capital loan's rate.",
    "流动资金借款年利率。",
    t("Working-capital loan rate", "流动资金借款利率"),
  ),
  shortTermLoanRate: about(
    interestRate.default(0.0365),
    "The short-term loans' rate.",
    "短期借款年利率。",
    t("Short-term loan rate", "短期借款利率"),
  ),
});
