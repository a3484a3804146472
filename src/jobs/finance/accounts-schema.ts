import { z } from "zod";
import { t } from "../../base/messages/text.ts";
import { about, date, fraction } from "../../base/schema/fields.ts";
import { usual } from "../../base/schema/usual.ts";
import { USUAL_RATES } from "./method/hurdle.ts";
import { WESTERN_TAX } from "./method/policy.ts";
import { usualShare, usualYears } from "./usual-schema.ts";

const incomeTaxRate = usualShare(0.05, 0.33, 0.6);
const discountRate = usualShare(0.02, 0.2, 0.5);

const western = z.strictObject({
  rate: about(incomeTaxRate.default(WESTERN_TAX.rate), "The lower rate.", "优惠税率。", t("Western rate", "优惠税率")),
  halvedRate: about(
    incomeTaxRate.default(WESTERN_TAX.halvedRate),
    "The rate in the halved years. Sources differ between 12.5% and 7.5%.",
    "减半征收期的税率。有 12.5% 和 7.5% 两种口径。",
    t("Rate while halved", "减半期税率"),
  ),
  lastDay: about(
    date.default(WESTERN_TAX.lastDay),
    "The last day of the lower rate.",
    "优惠税率的截止日期。",
    t("Last day", "截止日期"),
  ),
});

export const taxSchema = z.strictObject({
  vatRate: about(usualShare(0.03, 0.17, 0.5).default(0.13), "VAT on sales.", "增值税税率。", t("VAT", "增值税税率")),
  vatRefundShare: about(
    usualShare(0.1, 0.5).optional(),
    "The share of VAT payable that is refunded. By default none, or with `commissioningDate` 50% until the refund ended.",
    "增值税即征即退比例。默认不退；给出 `commissioningDate` 时，政策终止前按 50% 计。",
    t("VAT refund", "即征即退比例"),
  ),
  surchargeRate: about(
    usualShare(0.03, 0.14, 0.5).default(0.1),
    "City and education surcharges on VAT payable.",
    "城建税及教育费附加合计税率。",
    t("Surcharges", "附加税率"),
  ),
  cityTaxShare: about(
    usualShare(0.1, 1).default(0.5),
    "The city tax's share of the surcharges.",
    "城建税在销售税金附加中所占的比例。",
    t("City tax's share", "城建税占比"),
  ),
  incomeTaxRate: about(incomeTaxRate.default(0.25), "Income tax.", "企业所得税税率。", t("Income tax", "所得税税率")),
  exemptYears: about(
    usualYears(1, 5, 0).default(3),
    "Tax years free of income tax, from that of the first revenue.",
    "所得税免征年数，自取得第一笔收入的纳税年度起算。",
    t("Exempt years", "免征年数"),
  ),
  halvedYears: about(
    usualYears(1, 5, 0).default(3),
    "Following years at half rate.",
    "其后减半征收年数。",
    t("Halved years", "减半年数"),
  ),
  western: about(
    z.preprocess((given) => (given === true ? {} : given === false ? undefined : given), western.optional()),
    "`true` for the western regions' lower rate, which needs `commissioningDate`.",
    "填 `true` 表示适用西部大开发优惠税率，须同时给出 `commissioningDate`。",
    t("Western region's rate", "西部优惠税率"),
  ),
  lossCarryYears: about(
    usualYears(1, 10, 0).default(5),
    "Years that a loss carries forward.",
    "亏损结转年限。",
    t("Loss carry-forward years", "亏损结转年限"),
  ),
});

export const depreciationSchema = z.strictObject({
  years: about(
    usualYears(5, 30, 1).optional(),
    "Years of straight-line depreciation: 20, unless `rate` is given.",
    "折旧年限（直线法），未给出 `rate` 时默认 20 年。",
    t("Depreciation period", "折旧年限"),
  ),
  rate: about(
    usual(fraction(1, 0.001), { min: 0.03, max: 0.2, unit: "%" }).optional(),
    "The share of the assets written off each year (综合折旧率), until only the residual is left. It replaces `years`.",
    "综合折旧率：每年按固定资产原值的该比例计提，提至残值为止。与 `years` 二选一。",
    t("Depreciation rate", "综合折旧率"),
  ),
  residualShare: about(
    usualShare(0.01, 0.1).default(0.05),
    "The share of assets left at the end.",
    "残值率。",
    t("Residual value", "残值率"),
  ),
});

export const distributionSchema = z.strictObject({
  reserveShare: about(
    usualShare(0.05, 0.3).default(0.1),
    "The statutory reserve's share of net profit.",
    "法定盈余公积金比例。",
    t("Statutory reserve", "法定盈余公积金"),
  ),
  dividendCapOfEquity: about(
    usualShare(0.01, 1).default(0.08),
    "The most paid out in a year, as a share of equity.",
    "年应付利润上限（占资本金的比例）。",
    t("Dividend cap", "应付利润上限"),
  ),
});

export const discountRatesSchema = z.strictObject({
  preTax: about(
    discountRate.default(USUAL_RATES.preTax),
    "For the pre-tax project flow.",
    "项目投资基准收益率（所得税前）。",
    t("Pre-tax", "所得税前"),
  ),
  postTax: about(
    discountRate.default(USUAL_RATES.postTax),
    "For the post-tax project flow.",
    "项目投资基准收益率（所得税后）。",
    t("Post-tax", "所得税后"),
  ),
  equity: about(
    discountRate.default(USUAL_RATES.equity),
    "For the equity flow.",
    "资本金基准收益率。",
    t("Equity", "资本金"),
  ),
  lcoe: about(discountRate.default(0.06), "For LCOE.", "度电成本的折现率。", t("LCOE", "度电成本")),
});
