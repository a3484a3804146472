import { sum } from "../../../base/numerics/arrays.ts";
import { type Part, section, subsection, tableBlock } from "../../../render/document/document.ts";
import type { Sentence } from "../../../render/document/voice.ts";
import { investmentWan } from "../../finance/method/construction.ts";
import { costName } from "../../finance/report/statements.ts";
import { rate } from "../../finance/report/terms.ts";
import { breakdownTables } from "./investment.ts";
import type { Source } from "./source.ts";

function loanTerms(source: Source): Sentence {
  const { say, counted } = source.voice;
  const { loanRate, loanYears, graceYears, repayment } = source.result.project.financing;
  const isAnnuity = repayment === "annuity";
  return (
    source.has("longTermLoan") &&
    say(
      `The long-term loan is ${source.total("longTermLoan")} with its construction interest. It bears ${rate(loanRate)} a year and is repaid in equal ${isAnnuity ? "instalments of principal and interest" : "amounts of principal"} within ${counted(loanYears, "operating year")}${graceYears ? `, including ${counted(graceYears, "year")} of interest only` : ""}.`,
      `长期借款（含建设期利息）${source.total("longTermLoan")}，年利率 ${rate(loanRate)}，还款期 ${loanYears} 年${graceYears ? `（含宽限期 ${graceYears} 年）` : ""}，按${isAnnuity ? "等额本息" : "等额本金"}方式偿还。`,
    )
  );
}

export function fundingSection(source: Source): Part {
  const { say, paragraph, showing, amount, share, lang } = source.voice;
  const { project, indicators } = source.result;
  const { storage, capacityMw } = project;
  const [builtWan, equityShare] = [
    investmentWan(project),
    share(indicators.equityWan ?? 0, indicators.totalInvestmentWan ?? 0),
  ];
  const [built, perKw] = [amount(builtWan, "wan"), amount((builtWan * 10) / capacityMw, "perKw")];
  const [interest, working, total] = (
    ["constructionInterestWan", "workingCapitalWan", "totalInvestmentWan"] as const
  ).map((name) => source.figure(name));
  return section(
    say("Investment and funding", "项目投资与资金筹措"),
    showing(
      [
        say(
          `Construction investment is ${built} with VAT, or ${perKw}${storage ? `, and includes storage of ${rate(storage.powerShare)} of capacity for ${storage.hours} h` : ""}.`,
          `本项目建设投资（含税）${built}，单位千瓦投资 ${perKw}${storage ? `，其中含按装机容量 ${rate(storage.powerShare)}、${storage.hours} h 配建的储能` : ""}。`,
        ),
        say(
          `With construction interest of ${interest} and working capital of ${working}, the total investment is ${total}.`,
          `计入建设期利息 ${interest}、流动资金 ${working} 后，项目总投资为 ${total}。`,
        ),
        storage?.replacement &&
          say(
            `The batteries are replaced in operating year ${storage.replacement.year}, for ${source.total("sustainingInvestment")}.`,
            `运营期第 ${storage.replacement.year} 年更换电池，计维持运营投资 ${source.total("sustainingInvestment")}。`,
          ),
      ],
      breakdownTables(source.result, lang).map(tableBlock),
    ),
    paragraph(
      [
        say(
          `Equity provides ${source.figure("equityWan")}, or ${equityShare} of the total.`,
          `项目资本金 ${source.figure("equityWan")}，占总投资的 ${equityShare}。`,
        ),
        loanTerms(source),
        source.has("workingCapitalLoan") &&
          say(
            `Working capital is partly met by a loan of ${source.total("workingCapitalLoan")} at ${rate(project.financing.workingCapitalLoanRate)}.`,
            `流动资金借款 ${source.total("workingCapitalLoan")}，年利率 ${rate(project.financing.workingCapitalLoanRate)}。`,
          ),
      ],
      source.statements.get("investment-plan"),
    ),
  );
}

export function costs(source: Source): Part {
  const { say, paragraph, amount, share, series, lang } = source.voice;
  const { project, years } = source.result;
  const operatingWan = sum(years.operatingCost);
  const items = Object.entries(years.costs)
    .map(([name, values]) => ({ name, wan: sum(values) }))
    .filter(({ wan }) => wan > 0)
    .toSorted((a, b) => b.wan - a.wan)
    .map(({ name, wan }) => {
      const { en, zh } = costName(name);
      const label = lang === "zh" ? zh : en === name ? name : en.toLowerCase();
      return say(`${label} (${share(wan, operatingWan)})`, `${label}占 ${share(wan, operatingWan)}`);
    });
  const yearly = amount(sum(years.operatingCost.slice(project.buildingYears)) / project.operatingYears, "wan");
  const { years: life, rate: yearlyRate, residualShare } = project.depreciation;
  const pace =
    yearlyRate === undefined
      ? say(`over ${life} years`, `折旧年限 ${life} 年`)
      : say(`at ${rate(yearlyRate)} a year`, `综合折旧率 ${rate(yearlyRate)}`);
  return subsection(
    say("Costs", "总成本费用"),
    paragraph(
      [
        say(
          `The total cost comes to ${source.figure("totalCostWan")}: operating cost of ${source.total("operatingCost")}, depreciation of ${source.total("depreciation")} and interest of ${source.total("interest")}.`,
          `运营期总成本费用合计 ${source.figure("totalCostWan")}，其中经营成本 ${source.total("operatingCost")}，折旧费 ${source.total("depreciation")}，利息支出 ${source.total("interest")}。`,
        ),
        items.length > 0 &&
          say(
            `Operating cost averages ${yearly} a year, and consists of ${series(items, 8)}.`,
            `年均经营成本 ${yearly}，其中${series(items, 8)}。`,
          ),
        say(
          `Assets are depreciated on a straight line ${pace}, to a residual value of ${rate(residualShare)}.`,
          `固定资产按直线法折旧，${pace}，残值率 ${rate(residualShare)}。`,
        ),
      ],
      source.statements.get("total-cost"),
    ),
  );
}
