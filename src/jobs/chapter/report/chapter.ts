import { brief } from "../../../base/messages/numbers.ts";
import type { Lang } from "../../../base/messages/text.ts";
import type { Warning } from "../../../base/messages/warnings.ts";
import { captioned } from "../../../render/document/charts.ts";
import {
  blocksOf,
  type Part,
  type ReportDocument,
  section,
  subsection,
  wideAppendix,
} from "../../../render/document/document.ts";
import { recordAppendices, recordCaution } from "../../../render/document/records.ts";
import { type Sentence, voiceIn } from "../../../render/document/voice.ts";
import type { Provenance } from "../../../run/provenance.ts";
import type { Appraisal } from "../../finance/appraise.ts";
import { defaultsThatMattered } from "../../finance/report/defaults.ts";
import { INDICATOR_LABELS } from "../../finance/report/indicator-labels.ts";
import { marketCautions } from "../../finance/report/links.ts";
import { MECHANISM_BID } from "../../finance/report/summary.ts";
import { keyLabel, valueOfKey } from "../../finance/report/terms.ts";
import { tornadoOption } from "../../finance/report/tornado-option.ts";
import { asAssumptions, basis, defaultsAppendix } from "./basis.ts";
import { earnings, refundFinding } from "./earnings.ts";
import { estimateFinding, estimateSection } from "./estimate.ts";
import type { Included } from "./included.ts";
import { costs, fundingSection } from "./money.ts";
import {
  cashFinding,
  cashFlowFigure,
  coverFinding,
  flowFinding,
  hurdleFinding,
  paybackFinding,
  profitability,
  solvency,
  sustainability,
} from "./returns.ts";
import { chanceFinding, riskSection, switchingFinding } from "./risk.ts";
import { Source } from "./source.ts";
import { timingFinding, timingSection } from "./timing.ts";
import { inLabels, WARNED_SCHEMAS } from "./warnings.ts";

function solutionFinding(source: Source): Sentence {
  const { say, lang, quoted, amount } = source.voice;
  const { solution, project } = source.result;
  if (!solution) return undefined;
  const { key, indicator, target, value, searched } = solution;
  const [name, goal] = [INDICATOR_LABELS[indicator][0][lang], source.figure(indicator, target)];
  const input = quoted(keyLabel(project, key, lang) ?? key);
  const [low, high, found] = [searched.min, searched.max, value ?? 0].map((one) => valueOfKey(key, one, source.voice));
  if (value === null) {
    return say(
      `No value of ${input} from ${low} to ${high} reaches the target (${name}: ${goal}), so the chapter uses the input as it was given.`,
      `${input}在 ${low}～${high} 范围内均不能使${name}达到 ${goal}，本章按原输入值计算。`,
    );
  }
  return key === MECHANISM_BID
    ? say(
        `The lowest mechanism bid that reaches the target (${name}: ${goal}) is ${amount(value, "perKwh")}, and the whole chapter uses that price.`,
        `按${name}为 ${goal} 反算，机制电价的最低报价为 ${amount(value, "perKwh")}，本章各项数据均按该电价计算。`,
      )
    : say(
        `The input ${input} was solved for a target (${name}: ${goal}), and the whole chapter uses its solved value of ${found}.`,
        `按${name}为 ${goal} 反算，得${input}为 ${found}，本章各项数据均按该值计算。`,
      );
}

function phasesFinding({ result, voice: { say, series, amount } }: Source): Sentence {
  const { commissioning } = result.project;
  if (!commissioning) return undefined;
  const phases = series(
    commissioning
      .toSorted((a, b) => a.month - b.month)
      .map(({ month, capacityMw }) =>
        say(`${amount(capacityMw, "power")} in month ${month}`, `第 ${month} 个月 ${amount(capacityMw, "power")}`),
      ),
    12,
  );
  return say(
    `Counted from the start of building, it connects ${phases}, and capacity produces from the month after. A building year that operates bears its share of costs and depreciation, and counts in the totals but not in the yearly means.`,
    `自开工起的装机进度为${phases}，本月装机、次月发电。建设期内投产的年份按比例分摊成本和折旧，计入各项总额，不计入年平均值。`,
  );
}

function overview(source: Source): Part {
  const { result, voice } = source;
  const { say, paragraph, counted, amount } = voice;
  const { buildingYears, operatingYears, commissioningDate, capacityMw } = result.project;
  const [capacity, energy] = [source.figure("capacityMw"), source.figure("meanEnergyMwh")];
  const hours = amount((result.indicators.meanEnergyMwh ?? 0) / capacityMw, "hours");
  return section(
    say("Summary and basis", "概述"),
    subsection(
      say("The project", "项目概况"),
      paragraph([
        say(
          `The project has a capacity of ${capacity}, and sells a mean of ${energy} a year, or ${hours} at full load. It takes ${counted(buildingYears, "year")} to build and operates for ${counted(operatingYears, "year")}${commissioningDate ? `; output starts on ${commissioningDate}` : ""}.`,
          `本项目装机容量 ${capacity}，运营期年均上网电量 ${energy}，折合年上网小时数 ${hours}。计算期 ${buildingYears + operatingYears} 年，其中建设期 ${buildingYears} 年，运营期 ${operatingYears} 年${commissioningDate ? `，投产日期为 ${commissioningDate}` : ""}。`,
        ),
        phasesFinding(source),
        solutionFinding(source),
      ]),
      paragraph([hurdleFinding(source)]),
    ),
    basis(source),
  );
}

/** The financial chapter of a feasibility report, with the estimate and the timing where there are any. */
export async function financialChapter(
  result: Appraisal,
  { estimate, timing }: Included,
  lang: Lang,
): Promise<ReportDocument> {
  const voice = voiceIn(lang);
  const [{ say, paragraph, list }, source] = [voice, new Source(result, voice)];
  const tornado = result.risk.sensitivity.length > 0 ? tornadoOption(result, lang) : undefined;
  const [cashFlow, swings, decision] = await Promise.all([
    cashFlowFigure(source),
    tornado && captioned("tornado", tornado),
    timing && timingSection(source, timing),
  ]);
  const warningsOf = (part: Provenance | undefined, prefix: string): Warning[] =>
    (part?.warnings ?? [])
      // Each of them ran the project's linked files, and met the same warnings.
      .filter(({ message }) => !result.warnings.some((own) => own.message === message))
      .map(({ code, message }) => ({ code, message: prefix + message }));
  const defaults = defaultsThatMattered(result);
  const record = {
    ...result,
    assumptions: asAssumptions(defaults),
    warnings: [
      ...result.warnings.map(({ code, message }) => ({ code, message: inLabels(message, source) })),
      ...warningsOf(estimate, say("Estimate: ", "快速测算：")),
      ...warningsOf(timing, say("Timing: ", "投资时机：")),
    ],
  };
  const [warningsAppendix, , filesAppendix] = recordAppendices(record, WARNED_SCHEMAS, voice) as readonly Part[];
  const [total, equity] = [source.figure("totalInvestmentWan"), source.figure("equityWan")];
  return {
    lang,
    title: say("Financial Evaluation", "财务评价"),
    subject:
      result.name ??
      say(
        `A wind project of ${brief(result.project.capacityMw)} MW`,
        `${brief(result.project.capacityMw)} MW 风电项目`,
      ),
    imprint: [say(`Calculated with Windworth ${result.version}`, `计算程序：Windworth ${result.version}`)],
    blocks: blocksOf([
      overview(source),
      fundingSection(source),
      section(
        say("Analysis", "分析和评价"),
        costs(source),
        earnings(source),
        solvency(source),
        profitability(source, cashFlow),
        sustainability(source),
      ),
      riskSection(source, swings),
      estimate && estimateSection(source, estimate),
      decision,
      section(
        say("Conclusions", "财务评价结论"),
        list([
          voice.joined([
            say(
              `The total investment is ${total}, of which ${equity} is equity.`,
              `项目总投资 ${total}，其中资本金 ${equity}。`,
            ),
            flowFinding(source, 1),
            flowFinding(source, 2),
            paybackFinding(source),
          ]),
          hurdleFinding(source),
          solutionFinding(source),
          refundFinding(source),
          voice.joined(marketCautions(result, voice)),
          voice.joined([coverFinding(source), cashFinding(source)]),
          voice.joined([switchingFinding(source), chanceFinding(source)]),
          estimate && estimateFinding(source, estimate),
          timing && timingFinding(source, timing),
          recordCaution(record, voice),
        ]),
      ),
      wideAppendix(
        say("Financial statements", "财务评价报表"),
        paragraph([
          say(
            "Years count from the start of building. The workbook has the same statements as live formulas.",
            "表中年份自建设期第 1 年起计。随附的工作簿含同样的报表，并带有可联动的公式。",
          ),
        ]),
        [...source.statements.values()],
      ),
      warningsAppendix,
      defaultsAppendix(source, defaults),
      filesAppendix,
    ]),
  };
}
