import type { Lang } from "../../../base/messages/text.ts";
import { blocksOf, type ReportDocument, section, tableBlock } from "../../../render/document/document.ts";
import { comparedWarnings } from "../../../render/document/records.ts";
import { voiceIn } from "../../../render/document/voice.ts";
import type { Comparison } from "../../finance/appraise.ts";
import type { IndicatorName } from "../../finance/method/indicators.ts";
import { comparisonTable, titleOf } from "../../finance/report/summary.ts";
import { hurdleFinding } from "./returns.ts";
import { Source } from "./source.ts";
import { inLabels, WARNED_SCHEMAS } from "./warnings.ts";

/** Several projects side by side. Each has its own chapter beside this. */
export function comparisonReport(comparison: Comparison, lang: Lang): ReportDocument {
  const voice = voiceIn(lang);
  const [{ say, showing, list, series, quoted, counted }, { projects }] = [voice, comparison];
  const sources = projects.map((project) => new Source(project, voice));
  const nameOf = (index: number): string =>
    say(`Project ${index + 1}, `, `方案 ${index + 1}`) + quoted(titleOf(projects[index], index));
  const leader = (indicator: IndicatorName, pick: "max" | "min", en: string, zh: string): string | undefined => {
    const values = projects.flatMap(({ indicators }) => indicators[indicator] ?? []);
    if (values.length < 2) return undefined;
    const best = sources[0].figure(indicator, Math[pick](...values));
    const numbers = sources.flatMap((source, index) => (source.figure(indicator) === best ? String(index + 1) : []));
    return say(
      `The ${en} is ${best}, in project${numbers.length > 1 ? "s" : ""} ${series(numbers)}.`,
      `${zh}的是方案 ${series(numbers)}，为 ${best}。`,
    );
  };
  return {
    lang,
    title: say("Financial Comparison of Projects", "方案财务比较"),
    subject: null,
    imprint: [say(`Calculated with Windworth ${comparison.version}`, `计算程序：Windworth ${comparison.version}`)],
    blocks: blocksOf([
      section(
        say("Indicators", "指标比较"),
        showing(
          [
            say(
              `The comparison covers ${counted(projects.length, "project")}, each on its own terms and discount rates.`,
              `本次比较 ${projects.length} 个方案，各方案采用各自的边界条件和基准收益率。`,
            ),
            leader("projectIrrPostTax", "max", "highest post-tax project IRR", "税后全投资 IRR 最高"),
            leader("equityIrr", "max", "highest equity IRR", "资本金 IRR 最高"),
            leader("npvPostTaxWan", "max", "highest post-tax NPV", "税后财务净现值最大"),
            leader("lcoePerKwh", "min", "lowest levelised cost", "度电成本最低"),
          ],
          tableBlock(comparisonTable(comparison, lang)),
        ),
      ),
      section(
        say("Conclusions", "各方案评价结论"),
        list(
          sources.map((source, index) =>
            voice.joined([
              nameOf(index) + say(` (finance-${index + 1}.docx).`, `（详见 finance-${index + 1}.docx）：`),
              hurdleFinding(source),
            ]),
          ),
        ),
      ),
      comparedWarnings(
        sources.map((source, index) => ({
          name: nameOf(index),
          messages: source.result.warnings.map(({ message }) => inLabels(message, source)),
        })),
        WARNED_SCHEMAS,
        voice,
      ),
    ]),
  };
}
