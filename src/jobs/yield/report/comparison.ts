import type { Lang } from "../../../base/messages/text.ts";
import { withUnit } from "../../../render/cell-text.ts";
import {
  blocksOf,
  type Figure,
  figureBlock,
  type ReportDocument,
  section,
  tableBlock,
} from "../../../render/document/document.ts";
import { comparedWarnings } from "../../../render/document/records.ts";
import { type Sentence, type Voice, voiceIn } from "../../../render/document/voice.ts";
import type { YieldComparison, YieldOption } from "../result.ts";
import { farmSchema } from "../schema.ts";
import { yieldUnits } from "./labels.ts";
import { printedOptionTable } from "./tables.ts";

/** Which option leads in energy, in hours and in investment per kWh. */
export function optionFindings(options: readonly YieldOption[], { say, quoted, lang }: Voice): Sentence[] {
  const units = yieldUnits(lang);
  const best = (score: (option: YieldOption) => number): YieldOption =>
    options.reduce((a, b) => (score(b) > score(a) ? b : a));
  const [largest, busiest] = [best(({ netMwh }) => netMwh), best(({ fullLoadHours }) => fullLoadHours)];
  const cheapest = best(({ investmentPerKwh }) => -(investmentPerKwh ?? Infinity));
  const [energy, hours] = [withUnit(largest.netMwh, units.energy), withUnit(busiest.fullLoadHours, units.hours)];
  const cost = withUnit(cheapest.investmentPerKwh ?? 0, units.investmentPerKwh);
  return [
    say(
      `Of the ${options.length} options, ${quoted(largest.name)} gives the most energy (${energy}) and ${quoted(busiest.name)} the most hours (${hours}).`,
      `${options.length} 个方案中，${quoted(largest.name)}的上网电量最高（${energy}），${quoted(busiest.name)}的年上网小时数最高（${hours}）。`,
    ),
    options.every(({ investmentPerKwh }) => investmentPerKwh !== null)
      ? say(
          `${quoted(cheapest.name)} needs the least investment for each kWh a year (${cost}).`,
          `${quoted(cheapest.name)}的单位度电投资最低（${cost}）。`,
        )
      : say(
          "Not every option has an investment, so they are not ranked by cost.",
          "因未给出全部方案的投资，未作经济性排序。",
        ),
  ];
}

export function comparisonReport(
  { options, farms, version }: YieldComparison,
  chart: Figure,
  lang: Lang,
): ReportDocument {
  const voice = voiceIn(lang);
  const { say, showing, list, quoted } = voice;
  return {
    lang,
    title: say("Energy Yield: Options Compared", "发电量方案比选"),
    subject: null,
    imprint: [say(`Calculated with Windworth ${version}`, `计算程序：Windworth ${version}`)],
    blocks: blocksOf([
      section(
        say("Comparison", "方案比选"),
        list(optionFindings(options, voice)),
        showing(
          [
            say(
              "Each option is computed from its own file, and has its own chapter, numbered in this order.",
              "各方案分别按其输入文件计算，并按下列次序各附一份计算章节。",
            ),
          ],
          tableBlock({
            ...printedOptionTable(options, lang),
            title: say("Main figures of each option", "各方案主要指标"),
          }),
          figureBlock(chart),
        ),
      ),
      comparedWarnings(
        farms.map(({ warnings }, index) => ({
          name: say(`Option ${index + 1}, `, `方案 ${index + 1}`) + quoted(options[index].name),
          messages: warnings.map(({ message }) => message),
        })),
        [farmSchema],
        voice,
      ),
    ]),
  };
}
