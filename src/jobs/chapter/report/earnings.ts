import { sum } from "../../../base/numerics/arrays.ts";
import type { Steps } from "../../../base/numerics/steps.ts";
import { type Part, subsection } from "../../../render/document/document.ts";
import type { Sentence } from "../../../render/document/voice.ts";
import { VAT_REFUND } from "../../finance/method/policy.ts";
import { ownPrice, tariffByYear } from "../../finance/method/revenue.ts";
import { rate, stepsInWords } from "../../finance/report/terms.ts";
import { ownPriceName } from "../../finance/report/workbook/inputs.ts";
import type { Source } from "./source.ts";

function prices(source: Source): Sentence[] {
  const { say, span, amount, lang } = source.voice;
  const { project } = source.result;
  const { mechanism, contracts, priceTrendPerYear, greenCertificatePerKwh } = project.revenue;
  const own = ownPrice(project) ?? 0;
  const price = span(tariffByYear(own, project.operatingYears), "perKwh");
  const name = ownPriceName(project)[lang].toLowerCase();
  const yearly = (steps: Steps): number[] => tariffByYear(steps, project.operatingYears);
  const [isWeighted, certificates] = [
    Array.isArray(own),
    tariffByYear(greenCertificatePerKwh ?? 0, project.operatingYears),
  ];
  const isPlain = typeof own === "number" && !priceTrendPerYear && !source.statements.has("sales");
  return [
    say(
      `The ${name}${isWeighted ? ", weighted by output," : ""} is ${price} with VAT.`,
      `${isWeighted ? "按电量加权的" : ""}${name}（含税）为 ${price}。`,
    ),
    !!priceTrendPerYear &&
      say(
        `From the second operating year, prices ${priceTrendPerYear < 0 ? "fall" : "rise"} by ${rate(Math.abs(priceTrendPerYear))} a year.`,
        `自运营期第 2 年起，电价每年${priceTrendPerYear < 0 ? "下降" : "上涨"} ${rate(Math.abs(priceTrendPerYear))}。`,
      ),
    mechanism &&
      say(
        `For ${mechanism.years} years from commissioning, ${rate(mechanism.share)} of the output is settled against a mechanism price of ${amount(mechanism.pricePerKwh, "perKwh")}.`,
        `投产后 ${mechanism.years} 年内，${rate(mechanism.share)} 的电量按机制电价 ${amount(mechanism.pricePerKwh, "perKwh")} 进行差价结算。`,
      ),
    mechanism?.marketAveragePerKwh !== undefined &&
      say(
        `The difference is taken from a market average of ${span(yearly(mechanism.marketAveragePerKwh), "perKwh")}.`,
        `结算所用的市场交易均价为 ${span(yearly(mechanism.marketAveragePerKwh), "perKwh")}。`,
      ),
    contracts &&
      say(
        `Contracts are priced at ${span(yearly(contracts.pricePerKwh), "perKwh")}, and their share of the output is ${stepsInWords(contracts.share, rate, source.voice)}.`,
        `中长期合约电价为 ${span(yearly(contracts.pricePerKwh), "perKwh")}，合约电量比例为 ${stepsInWords(contracts.share, rate, source.voice)}。`,
      ),
    certificates.some(Boolean) &&
      say(
        `Green certificates add ${span(certificates, "perKwh")}${mechanism ? " on output outside the mechanism" : ""}.`,
        `${mechanism ? "机制外电量" : ""}另计绿证收益 ${span(certificates, "perKwh")}。`,
      ),
    !isPlain &&
      say(
        `The mean price earned is ${source.figure("meanTariffPerKwh")} with VAT.`,
        `运营期平均电价（含税）为 ${source.figure("meanTariffPerKwh")}。`,
      ),
  ];
}

function incomeBySource(source: Source): Sentence {
  const { say, series, share } = source.voice;
  const { years } = source.result;
  if (!source.statements.has("sales")) return undefined;
  const parts = (
    [
      ["mechanismIncome", say("output under the mechanism", "机制电量收入")],
      ["contractIncome", say("contracts", "中长期合约收入")],
      ["marketIncome", say("the market", "市场电量收入")],
      ["certificateIncome", say("green certificates", "绿证收入")],
      ["storageIncome", say("storage", "储能收入")],
    ] as const
  ).flatMap(([row, name]) => {
    const [wan, part] = [source.total(row), share(sum(years[row]), sum(years.revenue))];
    return source.has(row) ? say(`${wan} from ${name} (${part})`, `${name} ${wan}（占 ${part}）`) : [];
  });
  return parts.length > 0 && say(`It consists of ${series(parts)}.`, `其中${series(parts)}。`);
}

/** The refund's end moved the returns of every project, so the conclusions say how this one stands to it. */
export function refundFinding(source: Source): Sentence {
  const { say } = source.voice;
  const { endedOn, share } = VAT_REFUND;
  const ended = say(
    `The ${rate(share)} VAT refund for onshore wind ended on ${endedOn}`,
    `陆上风电增值税即征即退 ${rate(share)} 的政策已于 ${endedOn} 终止`,
  );
  if (!source.has("vatRefund")) {
    return (
      ended +
      say(
        ", and none is counted here, so the returns cannot be compared directly with those of earlier appraisals that had it.",
        "，本评价未计该项收入，收益率不宜与计入该政策的以往项目直接比较。",
      )
    );
  }
  const total = source.total("vatRefund");
  return (
    ended +
    (source.result.project.tax.vatRefundShare === undefined
      ? say(`, and only the ${total} that falls before then is counted.`, `，本评价只计入此前的退税 ${total}。`)
      : say(
          `, yet ${total} is counted here, in every year, as given. Unless the project is entitled to it, the returns are overstated.`,
          `，而本评价按给定条件在各年计入退税共 ${total}；如项目不能享受，收益率将偏高。`,
        ))
  );
}

function taxes(source: Source): Sentence[] {
  const { say, counted } = source.voice;
  const { vatRate, surchargeRate, incomeTaxRate, exemptYears, halvedYears, western } = source.result.project.tax;
  const relief = [
    exemptYears > 0 && say(`${counted(exemptYears, "year")} exempt`, `前 ${exemptYears} 年免征`),
    halvedYears > 0 &&
      say(
        `${counted(halvedYears, "year")} at half the rate`,
        `${exemptYears ? "其后" : "前"} ${halvedYears} 年减半征收`,
      ),
  ].filter(Boolean);
  return [
    say(
      `VAT is ${rate(vatRate)}, and ${source.total("vatCredit")} of input VAT on the investment is credited against it.`,
      `增值税税率为 ${rate(vatRate)}，运营期共抵扣投资形成的进项税 ${source.total("vatCredit")}。`,
    ),
    source.has("vatRefund")
      ? say(
          `The VAT refund comes to ${source.total("vatRefund")}.`,
          `增值税即征即退合计 ${source.total("vatRefund")}。`,
        )
      : say("No VAT is refunded.", "无增值税即征即退收入。"),
    say(
      `Surcharges are ${rate(surchargeRate)} of the VAT payable, and total ${source.figure("totalSurchargesWan")}.`,
      `销售税金附加按应纳增值税的 ${rate(surchargeRate)} 计，合计 ${source.figure("totalSurchargesWan")}。`,
    ),
    say(
      `Income tax is ${rate(incomeTaxRate)}${relief.length ? `, after ${relief.join(" and ")} from the tax year of the first revenue` : ""}.`,
      `企业所得税税率为 ${rate(incomeTaxRate)}${relief.length ? `，自取得第一笔收入的纳税年度起，${relief.join("，")}` : ""}。`,
    ),
    western &&
      say(
        `The western regions' rate of ${rate(western.rate)} holds until ${western.lastDay}.`,
        `${western.lastDay} 及以前适用西部大开发 ${rate(western.rate)} 的优惠税率。`,
      ),
  ];
}

export function earnings(source: Source): Part {
  const { say, paragraph, counted } = source.voice;
  const { years } = source.result;
  const losses = years.profit.filter((wan) => wan < 0).length;
  return subsection(
    say("Revenue, tax and profit", "发电效益"),
    paragraph(
      [
        ...prices(source),
        say(
          `Revenue totals ${source.figure("totalRevenueWan")} without VAT.`,
          `运营期销售收入总额（不含增值税）为 ${source.figure("totalRevenueWan")}。`,
        ),
        incomeBySource(source),
      ],
      source.statements.get("sales"),
    ),
    paragraph(taxes(source)),
    paragraph(
      [
        say(
          `Profit before tax totals ${source.figure("totalProfitWan")}, income tax ${source.total("incomeTax")} and net profit ${source.total("netProfit")}.`,
          `运营期利润总额 ${source.figure("totalProfitWan")}，所得税 ${source.total("incomeTax")}，净利润 ${source.total("netProfit")}。`,
        ),
        losses
          ? say(`The project makes a loss in ${counted(losses, "year")}.`, `其中有 ${losses} 年亏损。`)
          : say("No year shows a loss.", "各年均未出现亏损。"),
      ],
      source.statements.get("profit"),
    ),
  );
}
