import { range } from "../../../base/numerics/arrays.ts";
import { SERIES_COLOURS } from "../../../render/colours.ts";
import { chartFigure, namedAxis } from "../../../render/document/charts.ts";
import { type Figure, figureBlock, type Part, subsection, tableBlock } from "../../../render/document/document.ts";
import type { Sentence } from "../../../render/document/voice.ts";
import { HURDLES, limitOf } from "../../finance/method/hurdle.ts";
import { npv } from "../../finance/method/returns.ts";
import { NEGLIGIBLE_WAN } from "../../finance/report/defaults.ts";
import { clearsHurdle } from "../../finance/report/indicator-labels.ts";
import { summaryTable } from "../../finance/report/summary.ts";
import { rate } from "../../finance/report/terms.ts";
import type { Source } from "./source.ts";

const FLOWS = [
  { irr: "projectIrrPreTax", npv: "npvPreTaxWan", benchmark: "preTax" },
  { irr: "projectIrrPostTax", npv: "npvPostTaxWan", benchmark: "postTax" },
  { irr: "equityIrr", npv: "equityNpvWan", benchmark: "equity" },
] as const;

export function flowFinding(source: Source, flow: 0 | 1 | 2): string {
  const { say, lang } = source.voice;
  const { irr, npv: worthOf, benchmark } = FLOWS[flow];
  const [value, least] = [source.result.indicators[irr], source.result.project.discountRates[benchmark]];
  const [name, worth] = [HURDLES[irr].name[lang], source.figure(worthOf)];
  if (value === null)
    return say(
      `No ${name} exists; the NPV at ${rate(least)} is ${worth}.`,
      `${name} 不存在，按 ${rate(least)} 折现的财务净现值为 ${worth}。`,
    );
  const standing =
    source.figure(irr) === source.figure(irr, least)
      ? say("is level with", "基本等于")
      : value < least
        ? say("is below", "低于")
        : say("is above", "高于");
  return say(
    `The ${name} is ${source.figure(irr)}, which ${standing} the benchmark of ${rate(least)}, and the NPV is ${worth}.`,
    `${name} 为 ${source.figure(irr)}，${standing} ${rate(least)} 的基准收益率，财务净现值为 ${worth}。`,
  );
}

export function paybackFinding(source: Source): string {
  const { say } = source.voice;
  return source.result.indicators.paybackPostTaxYears === null
    ? say("After tax, the investment is not recovered within the project's life.", "所得税后，投资在计算期内不能回收。")
    : say(
        `After tax, the investment is recovered ${source.figure("paybackPostTaxYears")} from the start of building.`,
        `所得税后投资回收期为 ${source.figure("paybackPostTaxYears")}（含建设期）。`,
      );
}

/** Whether the project's own hurdle is met. At a solution for the hurdle itself, that would hang on rounding. */
export function hurdleFinding(source: Source): string {
  const { say, lang } = source.voice;
  const {
    risk: { hurdle },
    indicators,
  } = source.result;
  const { name, bound } = HURDLES[hurdle.indicator];
  const [value, limit] = [source.figure(hurdle.indicator), source.figure(hurdle.indicator, limitOf(hurdle))];
  const rule = say(
    `The project is judged by its ${name[lang]}, which must be at ${bound === "min" ? "least" : "most"} ${limit}.`,
    `本项目以${name[lang]} ${bound === "min" ? "不低于" : "不超过"} ${limit} 为判定条件，`,
  );
  if (indicators[hurdle.indicator] === null)
    return (
      rule +
      (clearsHurdle(source.result)
        ? say(
            " No single such figure exists, but the NPV at that rate is positive, so the project meets the test.",
            "该指标没有唯一确定的值，但按该收益率折现的净现值为正，满足要求。",
          )
        : say(" That figure does not exist, so the project does not meet the test.", "该指标不存在，不满足要求。"))
    );
  if (value === limit)
    return (
      rule +
      say(
        ` At ${value}, the project stands at the limit, with no margin.`,
        `计算值为 ${value}，处于临界状态，没有裕度。`,
      )
    );
  if (clearsHurdle(source.result) && (source.result.years.shortTermLoan.at(-1) ?? 0) > NEGLIGIBLE_WAN)
    return (
      rule +
      say(
        ` At ${value} it meets the test, but it cannot repay its short-term loans.`,
        `计算值为 ${value}，满足要求，但期末短期借款不能还清。`,
      )
    );
  return clearsHurdle(source.result)
    ? rule +
        say(
          ` At ${value} it meets the test, and is financially viable on these terms.`,
          `计算值为 ${value}，满足要求，在所列边界条件下财务上可行。`,
        )
    : rule +
        say(
          ` At ${value} it fails the test, and is not financially viable on these terms.`,
          `计算值为 ${value}，不满足要求，在所列边界条件下财务上不可行。`,
        );
}

export function cashFlowFigure({ result: { years }, voice: { say, units } }: Source): Promise<Figure> {
  const [orange, blue] = SERIES_COLOURS;
  return chartFigure("cash-flow", say("Project cash flow after tax", "项目投资所得税后净现金流量"), {
    xAxis: namedAxis(say("Year, from the start of building", "年份（自建设期起）"), undefined, {
      type: "category",
      data: range(years.revenue.length).map((year) => year + 1),
    }),
    yAxis: namedAxis(say("Net cash flow", "净现金流量"), units.wan, { nameGap: 90 }),
    series: [
      { name: say("In the year", "当年"), type: "bar", color: blue, data: years.projectFlowPostTax },
      {
        name: say("Cumulative", "累计"),
        type: "line",
        color: orange,
        symbolSize: 8,
        lineStyle: { width: 3 },
        data: years.cumulativeFlowPostTax,
      },
    ],
  });
}

/** A viable project whose cost per kWh is above its price looks like a mistake, so the chapter says why it is none. */
function lcoeFinding(source: Source): Sentence {
  const { say, lang, amount, joined } = source.voice;
  const { indicators, project, risk, years } = source.result;
  const [cost, price] = [indicators.lcoePerKwh ?? 0, indicators.meanTariffNetPerKwh ?? Infinity];
  if (!(cost > price) || !clearsHurdle(source.result) || HURDLES[risk.hurdle.indicator].bound === "max")
    return undefined;
  const [lcoeRate, least] = [project.discountRates.lcoe, limitOf(risk.hurdle)];
  const judged = HURDLES[risk.hurdle.indicator].name[lang];
  const levelised = (10 * npv(years.revenue, lcoeRate)) / npv(years.energyMwh, lcoeRate);
  return joined([
    say("That the cost is above the price does not contradict the verdict.", "度电成本高于电价与项目可行并不矛盾。"),
    (risk.hurdle.indicator === "equityIrr" || least < lcoeRate) &&
      say(
        `The levelised cost asks a return of ${rate(lcoeRate)} on the whole investment, while the project is judged by its ${judged} against ${rate(least)}.`,
        `度电成本要求全部投资获得 ${rate(lcoeRate)} 的回报，而本项目按${judged} 不低于 ${rate(least)} 判定。`,
      ),
    risk.hurdle.indicator === "equityIrr" &&
      project.financing.loanRate < lcoeRate &&
      say(
        `The loan costs only ${rate(project.financing.loanRate)}, which lifts the return on equity.`,
        `借款利率仅为 ${rate(project.financing.loanRate)}，提高了资本金的收益。`,
      ),
    source.has("vatRefund") &&
      say("The levelised cost also leaves out the VAT refund.", "此外，度电成本未计增值税即征即退收入。"),
    levelised > 1.005 * price &&
      say(
        `The higher prices come early: discounted in the same way, the mean price is ${amount(levelised, "perKwh")}.`,
        `较高的电价集中在前期，按同一折现率折算的平均电价为 ${amount(levelised, "perKwh")}。`,
      ),
  ]);
}

export function profitability(source: Source, cashFlow: Figure): Part {
  const { say, paragraph, showing, lang } = source.voice;
  const { indicators } = source.result;
  return subsection(
    say("Profitability", "盈利能力分析"),
    paragraph(
      [flowFinding(source, 0), flowFinding(source, 1), flowFinding(source, 2)],
      source.statements.get("project-cash-flow"),
      source.statements.get("equity-cash-flow"),
    ),
    showing(
      [
        paybackFinding(source),
        indicators.roi !== null &&
          say(`The return on investment is ${source.figure("roi")}.`, `总投资收益率为 ${source.figure("roi")}。`),
        indicators.roe !== null &&
          say(`The return on equity is ${source.figure("roe")}.`, `资本金净利润率为 ${source.figure("roe")}。`),
        indicators.lcoePerKwh !== null &&
          say(
            `The levelised cost is ${source.figure("lcoePerKwh")}, against a mean price of ${source.figure("meanTariffNetPerKwh")}, both without VAT.`,
            `度电成本为 ${source.figure("lcoePerKwh")}，运营期平均电价为 ${source.figure("meanTariffNetPerKwh")}（均不含增值税）。`,
          ),
        lcoeFinding(source),
      ],
      figureBlock(cashFlow),
      tableBlock(summaryTable([source.result], lang)),
    ),
  );
}

export function coverFinding(source: Source): Sentence {
  const { say, counted } = source.voice;
  const { years, indicators } = source.result;
  if (indicators.minDscr === null)
    return say("The project has no long-term loan to service.", "本项目没有需偿付的长期借款。");
  const [year, short] = [
    years.dscr.indexOf(Math.min(...years.dscr.filter((one) => one !== null))) + 1,
    years.dscr.filter((one) => one !== null && one < 1).length,
  ];
  return say(
    `The debt-service cover is lowest in year ${year} from the start of building, at ${source.figure("minDscr")}${short ? `. It is below 1 in ${counted(short, "year")}, when the payments due also need other funds, such as the VAT credit, earlier surpluses or short-term loans` : ", so each year's earnings meet the payments due"}.`,
    `偿债备付率在计算期第 ${year} 年最低，为 ${source.figure("minDscr")}，${short ? `有 ${short} 年小于 1，还本付息尚需借助增值税抵扣、以往盈余或短期借款等其他资金` : "各年收益均能满足还本付息要求"}。`,
  );
}

export function solvency(source: Source): Part {
  const { say, paragraph } = source.voice;
  const { minIcr, maxDebtRatio } = source.result.indicators;
  return subsection(
    say("Debt service", "清偿能力分析"),
    paragraph(
      [
        coverFinding(source),
        minIcr !== null &&
          say(
            `The lowest interest cover is ${source.figure("minIcr")}.`,
            `利息备付率最低为 ${source.figure("minIcr")}。`,
          ),
        !!maxDebtRatio &&
          say(
            `The debt ratio peaks at ${source.figure("maxDebtRatio")}.`,
            `资产负债率最高为 ${source.figure("maxDebtRatio")}。`,
          ),
      ],
      source.statements.get("loans"),
      source.statements.get("balance-sheet"),
    ),
  );
}

export function cashFinding(source: Source): string {
  const { say, amount, counted } = source.voice;
  const loans = source.result.years.shortTermLoan;
  const [count, leftWan] = [loans.filter((wan) => wan > NEGLIGIBLE_WAN).length, loans[loans.length - 1]];
  if (count === 0)
    return say(
      "The project meets every year's outgoings with no short-term loan.",
      "计算期内各年资金均能平衡，无需短期借款。",
    );
  const [peak, left] = [amount(Math.max(...loans), "wan"), leftWan > NEGLIGIBLE_WAN && amount(leftWan, "wan")];
  return say(
    `Cash runs short in ${counted(count, "year")}, and needs short-term loans of up to ${peak}. ${left ? `At the end ${left} is still owed, so the project cannot sustain itself` : "They are repaid by the end, but the credit must be arranged"}.`,
    `有 ${count} 年出现资金缺口，需短期借款弥补，最高 ${peak}；${left ? `期末仍有 ${left} 未能偿还，项目不具备财务生存能力` : "期末可全部还清，但应事先落实借款来源"}。`,
  );
}

export function sustainability(source: Source): Part {
  const { say, paragraph, amount } = source.voice;
  const surplus = amount(source.result.years.cumulativeSurplus.at(-1) ?? 0, "wan");
  return subsection(
    say("Financial sustainability", "财务生存能力分析"),
    paragraph(
      [cashFinding(source), say(`The cumulative surplus at the end is ${surplus}.`, `期末累计盈余资金为 ${surplus}。`)],
      source.statements.get("financial-plan"),
    ),
  );
}
