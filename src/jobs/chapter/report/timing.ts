import { brief } from "../../../base/messages/numbers.ts";
import type { Lang } from "../../../base/messages/text.ts";
import { captioned } from "../../../render/document/charts.ts";
import { blocksOf, figureBlock, type Part, section, tableBlock } from "../../../render/document/document.ts";
import type { Sentence } from "../../../render/document/voice.ts";
import type { ReportTable } from "../../../render/table.ts";
import { rate } from "../../finance/report/terms.ts";
import type { Timing } from "../../timing/decide.ts";
import { plainAnswerOf } from "../../timing/report/answer.ts";
import { timingCharts } from "../../timing/report/charts.ts";
import { timingTables } from "../../timing/report/summary.ts";
import { waitingRateInWords } from "../../timing/report/units.ts";
import { ownRate } from "../../timing/waiting-rate.ts";
import type { Source } from "./source.ts";

/** The tree's nodes and the curves' points are left to the timing's own workbook. */
export function printedTimingTables(timing: Timing, lang: Lang): ReportTable[] {
  return timingTables(timing, lang).filter(({ isForFilesOnly }) => !isForFilesOnly);
}

/** The decision, and what it takes for granted. */
export function timingFinding({ voice }: Source, timing: Timing): string {
  const { say, joined, lang } = voice;
  return joined([say("The advice on timing is as follows.", "投资时机方面的建议是："), plainAnswerOf(timing, lang)]);
}

/** The NPV of building now, where it is not the one that the chapter's cash flow gives. */
export function otherNpv(timing: Timing, indicators: Source["result"]["indicators"]): number | undefined {
  const { payoff } = timing.input;
  const ownWan = payoff.kind === "windProject" ? indicators[payoff.npv] : null;
  return ownWan !== null && Math.abs(ownWan - timing.npvNow) > 0.01 ? ownWan : undefined;
}

function npvRemark({ voice: { say, amount }, result }: Source, timing: Timing): Sentence {
  const ownWan = otherNpv(timing, result.indicators);
  if (ownWan === undefined) return undefined;
  const [now, own] = [timing.npvNow, ownWan].map((wan) => amount(wan, "wan"));
  return say(
    `The analysis has price terms of its own, so its NPV of building now, ${now}, differs from the ${own} of the cash flow above.`,
    `本节另行设定了电价条件，故立即投资的净现值（${now}）与前文现金流量的计算值（${own}）不同。`,
  );
}

function rateRemark({ voice: { say } }: Source, { input, project, warnings }: Timing): Sentence {
  const own = ownRate(input.payoff, project);
  if (own === undefined || !warnings.some(({ code }) => code === "waiting-rate-low")) return undefined;
  return say(
    `That is below the project's own ${rate(own)}, and so favours waiting.`,
    `该折现率低于项目的基准收益率 ${rate(own)}，结论会偏向等待。`,
  );
}

export async function timingSection(source: Source, timing: Timing): Promise<Part> {
  const { say, showing, paragraph, lang } = source.voice;
  const tables = printedTimingTables(timing, lang);
  const charts = await Promise.all(timingCharts(timing, lang).map((chart) => captioned(chart.id, chart)));
  const exhibits = (ofStudies: boolean): Part => [
    tables.filter(({ id }) => id.startsWith("study-") === ofStudies).map(tableBlock),
    charts.filter(({ id }) => id.startsWith("study-") === ofStudies).map(figureBlock),
  ];
  const years = brief(timing.input.licenceYears);
  return section(
    say("Timing of the investment", "投资时机分析"),
    paragraph([
      say(
        "A positive NPV says that building is better than never building. Where building can be put off, it should also be better than waiting to see how prices move.",
        "净现值为正只说明建设优于放弃；在可以推迟开工的情况下，还应比较立即投资与等待电价明朗后再投资的价值。",
      ),
      say(
        `That choice is valued as a real option, on a binomial tree of the market price over a licence term of ${years} year${years === "1" ? "" : "s"}.`,
        `本节采用实物期权方法，以二叉树模拟市场电价在 ${years} 年核准有效期内的变动。`,
      ),
      waitingRateInWords(timing, lang),
      rateRemark(source, timing),
      timing.warnings.some(({ code }) => code === "tariff-taken-as-market") &&
        say(
          "The project's tariff is taken as such a price, not as a guaranteed one.",
          "分析中将上网电价视为开工前可以涨跌的市场电价，而非已锁定的电价。",
        ),
      npvRemark(source, timing),
    ]),
    showing([timingFinding(source, timing)], exhibits(false)),
    blocksOf(exhibits(true)).length > 0 &&
      showing(
        [say("The decision was also tested under other terms.", "另就有关参数变化对决策的影响作了分析。")],
        exhibits(true),
      ),
  );
}
