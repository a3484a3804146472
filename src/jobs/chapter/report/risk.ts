import { fixed, percent } from "../../../base/messages/numbers.ts";
import {
  type Figure,
  figureBlock,
  type Part,
  section,
  subsection,
  tableBlock,
} from "../../../render/document/document.ts";
import type { Sentence } from "../../../render/document/voice.ts";
import { FACTOR_NAMES } from "../../finance/method/factors.ts";
import { HURDLES, passes } from "../../finance/method/hurdle.ts";
import { clearsHurdle } from "../../finance/report/indicator-labels.ts";
import { factorName, furtherRiskTables, sensitivityTables, signedPercent } from "../../finance/report/risk-tables.ts";
import type { Source } from "./source.ts";

/** A factor's name inside a sentence. One that is a key has its unit in its label, and is quoted. */
function nameOf({ result, voice }: Source, id: string): string {
  const name = factorName(result, id, voice.lang);
  return FACTOR_NAMES.includes(id) ? name.toLowerCase() : voice.quoted(name);
}

function breakEven(source: Source): Part {
  const { say, paragraph } = source.voice;
  const { breakEvenShare } = source.result.indicators;
  const [part, energy] = [source.figure("breakEvenShare"), source.figure("breakEvenEnergyMwh")];
  return subsection(
    say("Break-even", "盈亏平衡分析"),
    paragraph([
      breakEvenShare === null
        ? say("With no net revenue, the project has no break-even point.", "项目没有净收入，不存在盈亏平衡点。")
        : say(
            `On average over the operating years, revenue less surcharges covers the total cost at ${part} of the expected output, or ${energy} a year.`,
            `按运营期平均水平计，以生产能力利用率表示的盈亏平衡点为 ${part}，相应年上网电量 ${energy}。`,
          ),
      (breakEvenShare ?? 0) > 1 &&
        say("That is more than the project is expected to sell.", "该电量高于项目的预计上网电量。"),
    ]),
  );
}

/** The factors by their mean sensitivity coefficient, which compares them even where their steps differ. */
function rankingFinding(source: Source): Sentence {
  const { say, series, lang } = source.voice;
  const { sensitivity, hurdle } = source.result.risk;
  const ranked = sensitivity
    .flatMap(({ factor, cases }) => {
      const sizes = cases.flatMap(({ coefficient }) => (coefficient === null ? [] : Math.abs(coefficient)));
      return sizes.length ? { factor, size: sizes.reduce((a, b) => a + b) / sizes.length } : [];
    })
    .toSorted((a, b) => b.size - a.size);
  if (ranked.length < 2 || ranked[0].size === 0) return undefined;
  const items = series(
    ranked.map(({ factor, size }) => nameOf(source, factor) + say(` (${fixed(size, 2)})`, `（${fixed(size, 2)}）`)),
  );
  const name = HURDLES[hurdle.indicator].name[lang];
  return say(
    `In order of their effect on the ${name}, by the mean size of the sensitivity coefficient, the factors are ${items}.`,
    `按敏感度系数绝对值的平均值排序，对${name} 的影响由大到小依次为${items}。`,
  );
}

export function switchingFinding(source: Source): Sentence {
  const { say, series } = source.voice;
  const { risk } = source.result;
  const changes = risk.sensitivity
    .flatMap(({ factor, switchingChange: change }) => (change === null ? [] : { factor, change }))
    .toSorted((a, b) => Math.abs(a.change) - Math.abs(b.change));
  if (risk.sensitivity.length === 0) return undefined;
  if (changes.length === 0)
    return say(
      "No one factor changes the verdict within the range that was searched.",
      "在搜索范围内，任一因素单独变化均不改变评价结论。",
    );
  if (Math.abs(changes[0].change) < 5e-5) return undefined;
  const items = series(
    changes.slice(0, 3).map(({ factor, change }) => {
      const [name, size] = [nameOf(source, factor), percent(Math.abs(change))];
      return say(
        `a ${change < 0 ? "fall" : "rise"} of ${size} in ${name}`,
        `${name}${change < 0 ? "下降" : "上升"} ${size}`,
      );
    }),
  ).replace(/ and (?=a (fall|rise) of)/, " or ");
  return clearsHurdle(source.result)
    ? say(
        `With all else unchanged, the margin over the hurdle is used up by ${items}.`,
        `其他条件不变时，${items}，${changes.length > 1 ? "任一情形均" : "即"}使项目降至临界点。`,
      )
    : say(
        `With all else unchanged, the hurdle would be reached with ${items}.`,
        `其他条件不变时，${items}，${changes.length > 1 ? "任一情形均" : "即"}可使项目达到判定条件要求。`,
      );
}

export function chanceFinding({ result, voice: { say } }: Source): Sentence {
  const { simulation } = result.risk;
  if (!simulation) return undefined;
  const [runs, chance] = [fixed(simulation.runs, 0), percent(simulation.missChance, 1)];
  return say(
    `In ${runs} simulated cases with the given uncertainties, the project misses its hurdle in ${chance}.`,
    `按给定的不确定度模拟 ${runs} 次，项目不满足判定条件的概率为 ${chance}。`,
  );
}

export function riskSection(source: Source, tornado: Figure | undefined): Part {
  const { result, voice } = source;
  const { say, showing, lang, counted } = voice;
  const { hurdle, sensitivity, twoWay, exceedance } = result.risk;
  const [cases, switching] = sensitivityTables(result, lang).map(tableBlock);
  const [grid, ...chances] = furtherRiskTables(result, lang).map(tableBlock);
  const changes = sensitivity.flatMap((one) => one.cases.map(({ change }) => change));
  const [low, high] = [Math.min(...changes), Math.max(...changes)].map(signedPercent);
  const [pairs, [down, across]] = [
    twoWay.values.flat(),
    [twoWay.rows, twoWay.columns].map(({ factor }) => nameOf(source, factor)),
  ];
  const passing = pairs.filter((value) => passes(hurdle, value)).length;
  const [p90, judged] = [exceedance?.at(-1), HURDLES[hurdle.indicator].name[lang]];
  return section(
    say("Uncertainty", "不确定性分析"),
    breakEven(source),
    subsection(
      say("Sensitivity", "敏感性分析"),
      changes.length > 0 &&
        showing(
          [
            say(
              `Each factor was changed alone, by ${low} to ${high}, and the whole cash flow was calculated again.`,
              `各因素在 ${low}～${high} 范围内单独变化，逐一重新计算现金流量。`,
            ),
            rankingFinding(source),
          ],
          cases,
          figureBlock(tornado),
        ),
      showing([switchingFinding(source)], switching),
      showing(
        [
          say(
            `With ${down} and ${across} changed together, the hurdle is met in ${passing || "none"} of ${counted(pairs.length, "case")}.`,
            `${down}与${across}同时变化的 ${pairs.length} 种组合中，${passing ? `有 ${passing} 种满足` : "均不满足"}判定条件。`,
          ),
        ],
        grid,
      ),
    ),
    subsection(
      say("Probability", "概率分析"),
      showing(
        [
          p90 &&
            say(
              `At the ${p90.level} output, ${percent(p90.outputShare, 1)} of the expected, the ${judged} is ${source.figure(hurdle.indicator, p90[hurdle.indicator])}.`,
              `${p90.level} 电量为预计电量的 ${percent(p90.outputShare, 1)}，相应的${judged} 为 ${source.figure(hurdle.indicator, p90[hurdle.indicator])}。`,
            ),
          chanceFinding(source),
        ],
        chances,
      ),
    ),
  );
}
