import { inBoth, type Text, t } from "../../../../base/messages/text.ts";
import { valueAt } from "../../../../base/schema/walk.ts";
import { VAT_REFUND } from "../../method/policy.ts";
import type { ProjectTerms } from "../../schema.ts";
import { costName } from "../statements.ts";

export type InputFormat = "number" | "percent" | "date" | "fixed";

export interface InputLine {
  /** What formulas call it. It holds no text of the user's. */
  readonly id: string;
  /** Its path in a project file. */
  readonly path: readonly string[];
  readonly label: Text;
  readonly format: InputFormat;
  /** A number, steps by year, a date or a choice. */
  readonly value: unknown;
}

export interface InputGroup {
  readonly title: Text;
  readonly lines: readonly InputLine[];
}

export const CHOICES: Readonly<Record<string, Readonly<Record<string, Text>>>> = {
  "financing.equityBase": {
    withInterest: t("with interest", "含建设期利息"),
    withoutInterest: t("without interest", "不含建设期利息"),
  },
  "financing.repayment": { equalPrincipal: t("equal principal", "等额本金"), annuity: t("annuity", "等额本息") },
};

const COST_PARTS = [
  ["perKw", "number", t("yuan/kW", "元/kW")],
  ["wan", "number", t("10k yuan", "万元")],
  ["rate", "percent", t("rate", "费率")],
  ["count", "number", t("staff", "定员，人")],
  ["wageWan", "number", t("wage a head, 10k yuan", "人均年工资，万元")],
  ["welfareRate", "percent", t("welfare", "福利费率")],
  ["inputVatRate", "percent", t("input VAT", "进项税率")],
] as const;

export function stepName(fromYear: string): Text {
  return fromYear === "0" ? t("while building", "建设期") : t(`from year ${fromYear}`, `第 ${fromYear} 年起`);
}

/** With a mechanism, the project's own price is what the market pays, whichever key holds it. */
export function ownPriceName({ revenue }: Pick<ProjectTerms, "revenue">): Text {
  return revenue.mechanism || revenue.tariffPerKwh === undefined
    ? t("Market price", "市场电价")
    : t("Tariff", "上网电价");
}

/** The cells of the inputs sheet. A key that the project does not have has none. */
export function inputGroups(project: ProjectTerms): InputGroup[] {
  const input = (id: string, format: InputFormat, en: string, zh: string): InputLine => {
    const path = id.split(".");
    return { id, path, label: t(en, zh), format, value: valueAt(project, path) };
  };
  const prices = (key: "tariffPerKwh" | "marketPricePerKwh", name: Text): InputLine[] => {
    const tariff = project.revenue[key];
    if (!Array.isArray(tariff))
      return [input(`revenue.${key}`, "number", `${name.en} (yuan/kWh, with VAT)`, `${name.zh}（元/kWh，含税）`)];
    return tariff.flatMap((part, index) => {
      const label = inBoth((lang) => part.name ?? `${name[lang]} ${index + 1}`);
      return [
        input(
          `revenue.${key}.${index}.pricePerKwh`,
          "number",
          `${label.en} (yuan/kWh, with VAT)`,
          `${label.zh}（元/kWh，含税）`,
        ),
        input(`revenue.${key}.${index}.share`, "percent", `${label.en}: share of output`, `${label.zh}：电量比例`),
      ];
    });
  };
  const costs = Object.entries(project.costs).flatMap(([name, item], index) =>
    COST_PARTS.map(([part, format, what]): InputLine => {
      const base =
        part === "rate"
          ? item.base === "assets"
            ? t(" of assets", "，按固定资产原值")
            : t(" of net investment", "，按不含税投资")
          : t("", "");
      const label = t(`${costName(name).en} (${what.en}${base.en})`, `${costName(name).zh}（${what.zh}${base.zh}）`);
      return { id: `costs.${index}.${part}`, path: ["costs", name, part], label, format, value: item[part] };
    }),
  );
  const refundPolicy: InputLine[] = [
    {
      id: "refund.share",
      path: [],
      label: t("VAT refund under the policy", "政策规定的即征即退比例"),
      format: "percent",
      value: VAT_REFUND.share,
    },
    {
      id: "refund.endedOn",
      path: [],
      label: t("The day on which it ended", "即征即退终止日"),
      format: "date",
      value: VAT_REFUND.endedOn,
    },
  ];
  const groups: [Text, InputLine[]][] = [
    [
      t("Project", "项目"),
      [
        input("capacityMw", "number", "Capacity (MW)", "装机容量（MW）"),
        input("fullLoadHours", "number", "Full-load hours sold (h)", "年上网小时数（h）"),
        input("buildingYears", "fixed", "Building period (years)", "建设期（年）"),
        input("operatingYears", "fixed", "Operating period (years)", "运营期（年）"),
        input("commissioningDate", "date", "Commissioning date", "投产日期"),
        ...(project.commissioning?.flatMap((_, phase) => [
          input(
            `commissioning.${phase}.month`,
            "number",
            `Phase ${phase + 1}: month of building`,
            `第 ${phase + 1} 批装机月份（自开工起）`,
          ),
          input(
            `commissioning.${phase}.capacityMw`,
            "number",
            `Phase ${phase + 1}: capacity (MW)`,
            `第 ${phase + 1} 批装机容量（MW）`,
          ),
        ]) ?? [input("output.firstYearShare", "percent", "First year's share of output", "首年运行比例")]),
        ...(project.output.buildingYearsMwh ?? []).map((_, year) =>
          input(
            `output.buildingYearsMwh.${year}`,
            "number",
            `Energy sold in building year ${year + 1} (MWh)`,
            `建设期第 ${year + 1} 年上网电量（MWh）`,
          ),
        ),
        input("output.degradationPerYear", "percent", "Yearly degradation", "年衰减率"),
        input("output.curtailmentShare", "percent", "Further curtailment", "另计限电率"),
      ],
    ],
    [
      t("Prices", "电价"),
      [
        ...prices("tariffPerKwh", ownPriceName(project)),
        ...prices("marketPricePerKwh", ownPriceName(project)),
        input("revenue.mechanism.pricePerKwh", "number", "Mechanism price (yuan/kWh)", "机制电价（元/kWh）"),
        input("revenue.mechanism.share", "percent", "Mechanism's share of output", "机制电量比例"),
        input("revenue.mechanism.years", "number", "Mechanism's term (years)", "机制执行期限（年）"),
        input("revenue.mechanism.marketAveragePerKwh", "number", "Market average (yuan/kWh)", "市场交易均价（元/kWh）"),
        input("revenue.contracts.pricePerKwh", "number", "Contract price (yuan/kWh)", "中长期合约电价（元/kWh）"),
        input("revenue.contracts.share", "percent", "Contracted share of output", "中长期合约电量比例"),
        input(
          "revenue.contracts.referencePerKwh",
          "number",
          "Contracts are settled against (yuan/kWh)",
          "合约结算参考价（元/kWh）",
        ),
        input("revenue.priceTrendPerYear", "percent", "Yearly price trend", "电价年变化率"),
        input(
          "storage.incomeWan",
          "number",
          "Yearly income of storage (10k yuan, with VAT)",
          "储能年收入（万元，含税）",
        ),
        input("storage.dischargeMwh", "number", "Storage's yearly discharge (MWh)", "储能年放电量（MWh）"),
        input("revenue.greenCertificatePerKwh", "number", "Green certificates (yuan/kWh)", "绿证收益（元/kWh）"),
      ],
    ],
    [
      t("Investment", "投资"),
      [
        input("investment.perKw", "number", "Investment per kW (yuan/kW, with VAT)", "单位千瓦投资（元/kW，含税）"),
        input(
          "investment.totalWan",
          "number",
          "Construction investment (10k yuan, with VAT)",
          "建设投资（万元，含税）",
        ),
        ...project.investment.spendingShares.map((_, year) =>
          input(
            `investment.spendingShares.${year}`,
            "percent",
            `Spent in building year ${year + 1}`,
            `建设期第 ${year + 1} 年投资比例`,
          ),
        ),
        input("investment.deductibleVatShare", "percent", "Deductible VAT, of investment", "可抵扣增值税比例"),
        input(
          "investment.constructionInterestWan",
          "number",
          "Construction interest, as given (10k yuan)",
          "给定的建设期利息（万元）",
        ),
        input("investment.workingCapitalPerKw", "number", "Working capital (yuan/kW)", "流动资金（元/kW）"),
        input("storage.powerShare", "percent", "Storage: share of capacity", "储能功率配比"),
        input("storage.hours", "number", "Storage: duration (h)", "储能时长（h）"),
        input("storage.costPerKwh", "number", "Storage cost (yuan/kWh)", "储能造价（元/kWh）"),
        input("storage.replacement.year", "number", "Operating year of battery replacement", "电池更换的运营年"),
        input("storage.replacement.costPerKwh", "number", "Replacement cost (yuan/kWh)", "电池更换造价（元/kWh）"),
      ],
    ],
    [
      t("Financing", "融资"),
      [
        input("financing.equityShare", "percent", "Equity share", "资本金比例"),
        input("financing.equityBase", "number", "Equity base", "资本金基数"),
        input("financing.loanRate", "percent", "Long-term loan rate", "长期借款利率"),
        input("financing.loanYears", "number", "Loan term (years)", "还款期（年）"),
        input("financing.graceYears", "number", "Grace period (years)", "宽限期（年）"),
        input("financing.repayment", "number", "Repayment", "还款方式"),
        input("financing.workingCapitalEquityShare", "percent", "Equity in working capital", "流动资金资本金比例"),
        input("financing.workingCapitalLoanRate", "percent", "Working-capital loan rate", "流动资金借款利率"),
        input("financing.shortTermLoanRate", "percent", "Short-term loan rate", "短期借款利率"),
      ],
    ],
    [t("Operating costs, a year, without VAT", "年经营成本（不含税）"), costs],
    [
      t("Tax", "税收"),
      [
        input("tax.vatRate", "percent", "VAT", "增值税税率"),
        ...(project.tax.vatRefundShare === undefined
          ? refundPolicy
          : [input("tax.vatRefundShare", "percent", "VAT refund", "增值税即征即退比例")]),
        input("tax.surchargeRate", "percent", "Surcharges on VAT", "销售税金附加税率"),
        input("tax.cityTaxShare", "percent", "City tax's share of them", "其中城建税占比"),
        input("tax.incomeTaxRate", "percent", "Income tax", "所得税税率"),
        input("tax.exemptYears", "number", "Exempt years", "免征年数"),
        input("tax.halvedYears", "number", "Halved years", "减半年数"),
        input("tax.western.rate", "percent", "Western rate", "西部优惠税率"),
        input("tax.western.halvedRate", "percent", "Western rate while halved", "西部优惠减半期税率"),
        input("tax.western.lastDay", "date", "Last day of the western rate", "西部优惠截止日期"),
        input("tax.lossCarryYears", "number", "Loss carry-forward years", "亏损结转年限"),
      ],
    ],
    [
      t("Accounts and discount rates", "折旧、分配与基准收益率"),
      [
        input("depreciation.years", "number", "Depreciation period (years)", "折旧年限"),
        input("depreciation.rate", "percent", "Depreciation rate", "综合折旧率"),
        input("depreciation.residualShare", "percent", "Residual value", "残值率"),
        input("distribution.reserveShare", "percent", "Statutory reserve", "法定盈余公积金比例"),
        input("distribution.dividendCapOfEquity", "percent", "Dividend cap, of equity", "应付利润上限（占资本金）"),
        input("discountRates.preTax", "percent", "Discount rate, pre-tax", "基准收益率（所得税前）"),
        input("discountRates.postTax", "percent", "Discount rate, post-tax", "基准收益率（所得税后）"),
        input("discountRates.equity", "percent", "Discount rate, equity", "资本金基准收益率"),
        input("discountRates.lcoe", "percent", "Discount rate, LCOE", "度电成本折现率"),
      ],
    ],
  ];
  return groups.map(([title, lines]) => ({ title, lines: lines.filter(({ value }) => value !== undefined) }));
}
