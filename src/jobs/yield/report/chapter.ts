import { brief } from "../../../base/messages/numbers.ts";
import {
  blocksOf,
  type Part,
  type ReportDocument,
  section,
  subsection,
  tableBlock,
  wideAppendix,
} from "../../../render/document/document.ts";
import { recordAppendices, recordCaution } from "../../../render/document/records.ts";
import type { Sentence } from "../../../render/document/voice.ts";
import { farmSchema } from "../schema.ts";
import { optionFindings } from "./comparison.ts";
import { energyFinding, energySection, riskFinding, uncertaintySection } from "./energy-sections.ts";
import { resourceFinding, resourceSection } from "./resource-section.ts";
import type { MastExhibits, Source } from "./source.ts";
import { printedOptionTable, summaryTable } from "./tables.ts";
import { printedTurbineTables, typeTable } from "./turbine-tables.ts";

/** More rows than this belong in the workbook alone. */
const MOST_ROWS = 500;

function farmFinding(source: Source): Sentence {
  const { result, voice } = source;
  const { say, series, counted } = voice;
  const capacity = `${brief(result.capacityMw)} MW`;
  const kinds = result.types.map(({ name, count, ratedKw }) =>
    say(`${count} of type ${name} (${brief(ratedKw)} kW)`, `${count} 台 ${name}（${brief(ratedKw)} kW）`),
  );
  const hubs = source.span("hubHeightM", "metres");
  return say(
    `The farm has ${counted(result.turbineCount, "turbine")} and ${capacity}: ${series(kinds)}, with hubs at ${hubs}.`,
    `风电场共布置 ${result.turbineCount} 台机组，装机容量 ${capacity}，${kinds.length > 1 ? `其中 ${series(kinds)}` : `机型为 ${kinds[0].replace(/^\d+ 台 /, "")}`}，轮毂高度 ${hubs}。`,
  );
}

function classFinding(source: Source): Sentence {
  const { say } = source.voice;
  const { fiftyYearMs, effectiveTurbulence, iecClass } = source.result.suitability;
  const gale = source.amount(fiftyYearMs, "gale");
  const turbulence = effectiveTurbulence === null ? "" : source.amount(effectiveTurbulence, "intensity");
  const need =
    iecClass === "S"
      ? say(
          "At least one position is beyond the standard IEC classes, and needs class S or wider spacing.",
          "部分机位超出 IEC 标准等级，需采用 S 类机组或调整机位。",
        )
      : say(
          `Turbines of IEC class ${iecClass} or stronger suit every position.`,
          `初步判断宜选用 IEC ${iecClass} 类及以上等级的机组。`,
        );
  const caveat = turbulence ? "" : say(" That leaves turbulence aside.", "该判断未考虑湍流。");
  return say(
    `The 50-year wind reaches ${gale} at standard density${turbulence && `, and the effective turbulence ${turbulence} at 15 m/s`}. ${need}${caveat}`,
    `标准空气密度下 50 年一遇最大风速最高为 ${gale}${turbulence && `，15 m/s 时有效湍流强度最高为 ${turbulence}`}。${need}${caveat}`,
  );
}

function layoutSection(source: Source): Part {
  const { result, voice } = source;
  const { say, showing, series, lang } = voice;
  const [closest] = source.extremes("nearestRotors");
  const apart = `${source.amount(closest.nearestM ?? 0, "metres")}${say(" (", "（")}${source.amount(closest.nearestRotors ?? 0, "rotors")}${say(")", "）")}`;
  const misplaced = series(
    result.turbines.filter(({ excludedBy, isOutsideSite }) => excludedBy || isOutsideSite).map(({ id }) => id),
  );
  const ground = result.turbines.every(({ groundM }) => groundM !== null) && source.span("groundM", "metres");
  return section(
    say("Turbines and layout", "机型与机位布置"),
    subsection(
      say("The layout", "机位布置"),
      showing(
        [
          ground && say(`The ground under the turbines lies at ${ground}.`, `机位地面高程为 ${ground}。`),
          closest.nearestId !== null &&
            say(
              `The nearest two towers, ${closest.id} and ${closest.nearestId}, are ${apart} apart.`,
              `机位最小间距为 ${apart}，位于 ${closest.id} 与 ${closest.nearestId} 之间。`,
            ),
          misplaced &&
            say(
              `These turbines stand outside the site or on excluded land, and should be moved: ${misplaced}.`,
              `机位 ${misplaced} 位于场址之外或限制区内，应予调整。`,
            ),
          farmFinding(source),
        ],
        tableBlock(typeTable(result, lang)),
        source.figure("curves"),
        source.figure("map-yield"),
      ),
    ),
    result.options.length > 0 &&
      subsection(
        say("Types and hub heights compared", "机型与轮毂高度比选"),
        showing(
          [
            say(
              "The options share the wind and the losses, and stand on the same positions or on some of them. The first is the one that this chapter describes.",
              "各方案采用相同的风况和折减，机位取自同一组，第一个方案即本章所述方案。",
            ),
            ...optionFindings(result.options, voice),
          ],
          tableBlock(printedOptionTable(result.options, lang)),
          source.figure("options"),
        ),
      ),
  );
}

function suitabilitySection(source: Source): Part {
  const { result, voice } = source;
  const { say, paragraph } = voice;
  const { hasMeasuredExtremes, effectiveTurbulence } = result.suitability;
  return section(
    say("Suitability", "机组适用性"),
    paragraph([
      hasMeasuredExtremes
        ? say(
            "The 50-year wind at a position is the larger of five times its mean speed, and the masts' Gumbel fit scaled by the ratio of mean speeds.",
            "各机位的 50 年一遇最大风速，取年平均风速的 5 倍与测风塔极值 I 型分布推算值（按平均风速之比换算到机位）中的较大者。",
          )
        : say(
            "With no record of extremes, the 50-year wind is taken as five times the mean speed, which is too low where typhoons come.",
            "因无极端风速资料，50 年一遇最大风速按年平均风速的 5 倍估算；台风影响地区该值偏低。",
          ),
      effectiveTurbulence === null
        ? say("Nothing gives the turbulence, so its class is not judged.", "因无湍流资料，未判别湍流等级。")
        : say(
            "The effective turbulence adds the wakes of turbines within ten diameters to the ambient, by Frandsen's rule.",
            "有效湍流强度按 Frandsen 方法，在环境湍流上计入 10 倍叶轮直径范围内各机组的尾流。",
          ),
    ]),
    paragraph([
      classFinding(source),
      say(
        "This is a screen by IEC 61400-1, and does not replace the maker's check of loads.",
        "以上为按 IEC 61400-1 所作的初步判别，不能代替厂家的载荷复核。",
      ),
    ]),
  );
}

function turbineAppendix({ result, voice }: Source): Part {
  const { say, paragraph, showing, lang } = voice;
  const system = result.crs === "local" ? say("local metres", "本地平面坐标") : result.crs;
  return wideAppendix(
    say("Results by turbine", "各机位成果"),
    result.turbineCount > MOST_ROWS
      ? paragraph([
          say(
            `The workbook has a row for each of the ${result.turbineCount} turbines.`,
            `${result.turbineCount} 个机位的成果见随附的工作簿。`,
          ),
        ])
      : showing(
          [
            say(
              `Coordinates are in ${system}. The distance apart is to the nearest tower, in metres and in rotor diameters.`,
              `坐标系为 ${system}。间距指到最近机位的距离，分别以米和叶轮直径（D）计。`,
            ),
          ],
          printedTurbineTables(result, lang).map(tableBlock),
        ),
  );
}

/** The chapter on the wind resource and the energy, for a feasibility report. */
export function yieldChapter(source: Source, masts: readonly MastExhibits[]): ReportDocument {
  const { result, voice } = source;
  const { say, list, showing, lang } = voice;
  return {
    lang,
    title: say("Wind Resource and Energy Yield", "风能资源与发电量计算"),
    subject:
      result.name ?? say(`A wind farm of ${brief(result.capacityMw)} MW`, `${brief(result.capacityMw)} MW 风电场`),
    imprint: [say(`Calculated with Windworth ${result.version}`, `计算程序：Windworth ${result.version}`)],
    blocks: blocksOf([
      section(
        say("Summary", "概述"),
        showing([farmFinding(source), energyFinding(source)], tableBlock(summaryTable(result, lang))),
      ),
      resourceSection(source, masts),
      layoutSection(source),
      energySection(source),
      uncertaintySection(source),
      suitabilitySection(source),
      section(
        say("Conclusions", "结论"),
        list([
          resourceFinding(source),
          farmFinding(source),
          energyFinding(source),
          riskFinding(source),
          classFinding(source),
          result.options.length > 0 && voice.joined(optionFindings(result.options, voice)),
          recordCaution(result, voice),
        ]),
      ),
      turbineAppendix(source),
      recordAppendices(result, farmSchema, voice),
    ]),
  };
}
