import { brief, percent } from "../../../base/messages/numbers.ts";
import type { Lang } from "../../../base/messages/text.ts";
import {
  blocksOf,
  type Figure,
  figureBlock,
  type ReportDocument,
  section,
  tableBlock,
} from "../../../render/document/document.ts";
import { recordAppendices } from "../../../render/document/records.ts";
import { voiceIn } from "../../../render/document/voice.ts";
import { wakeName } from "../../yield/report/labels.ts";
import { farmSchema } from "../../yield/schema.ts";
import type { FarmLayout } from "../result.ts";
import { choiceText, countTables, gainTable, landTable, spacingName, startName } from "./tables.ts";

/** How the positions were found. Their energy in full is in the chapter of `yield`. */
export function layoutReport(result: FarmLayout, map: Figure, charts: readonly Figure[], lang: Lang): ReportDocument {
  const voice = voiceIn(lang);
  const { say, amount, showing, paragraph, list, counted } = voice;
  const { layout, turbineCount, capacityMw, netMwh, wakeLoss, fullLoadHours } = result;
  const { start, fixedCount, maxSlopeDeg, land, gain } = layout;
  const [net, hours, change] = [amount(netMwh, "energy"), amount(fullLoadHours, "hours"), percent(Math.abs(gain))];
  const [before, after, startWords] = [percent(start.wakeLoss), percent(wakeLoss), startName(layout, lang)];
  const findings = [
    say(
      `${counted(turbineCount, "turbine")} (${brief(capacityMw)} MW) would deliver ${net} a year, or ${hours} at full load.`,
      `共布置 ${turbineCount} 台机组（${brief(capacityMw)} MW），年上网电量 ${net}，年上网小时数 ${hours}。`,
    ),
    say(
      `That is ${change} ${gain < 0 ? "less" : "more"} than the ${startWords.toLowerCase()}. The wake loss is ${after}, against ${before}.`,
      `上网电量较${startWords}${gain < 0 ? "减少" : "提高"} ${change}；尾流损失为 ${after}，${startWords}为 ${before}。`,
    ),
    start.breaches.length > 0 &&
      say(
        `The given layout breaks the rules at ${counted(start.breaches.length, "position")}, so the two are not on equal terms.`,
        `原有方案有 ${start.breaches.length} 个机位不满足排布要求，两者的条件并不相同。`,
      ),
    layout.chosenBy !== "only" && choiceText(result, lang),
  ];
  const rules = [
    say(
      `Towers stand inside the site and off any excluded land, at least ${spacingName(layout, lang)} apart, where D is the rotor's diameter.`,
      `机位均在场址范围内并避开所给的限制区，间距不小于 ${spacingName(layout, lang)}（D 为叶轮直径）。`,
    ),
    maxSlopeDeg === null
      ? say("No elevations were given, so slopes were not checked.", "未给出高程数据，没有校核坡度。")
      : say(`The ground under them slopes by at most ${maxSlopeDeg}°.`, `机位地面坡度不大于 ${maxSlopeDeg}°。`),
    fixedCount > 0 &&
      say(
        `The ${counted(fixedCount, "fixed turbine")} stayed as given.`,
        `${fixedCount} 个固定机位保持原位，不受上述约束。`,
      ),
    result.neighbours.length > 0 &&
      say(
        `The wakes of ${counted(result.neighbours.length, "neighbouring turbine")} are counted.`,
        `已计入邻近风电场 ${result.neighbours.length} 台机组的尾流。`,
      ),
    say(
      `Of the site's ${amount(land.siteKm2, "km2")}, ${amount(land.freeKm2, "km2")} is free for turbines.`,
      `场址面积 ${amount(land.siteKm2, "km2")}，其中可布机面积 ${amount(land.freeKm2, "km2")}。`,
    ),
  ];
  const method = [
    say(
      `The positions were searched for the most net energy by simulated annealing, with seed ${layout.seed} and effort ${layout.effort}. Every figure here comes from the full wake model (${wakeName(result, lang)}).`,
      `以上网电量最大为目标，采用模拟退火法搜索机位（随机种子 ${layout.seed}，搜索强度 ${layout.effort}）。本报告的数据均由完整的尾流模型（${wakeName(result, lang)}）计算。`,
    ),
    say(
      "The search does not weigh roads, cables, crane pads, noise or loads, and blades may reach over a boundary. Each position must be checked on the ground.",
      "搜索未考虑道路、集电线路、吊装平台、噪声和机组载荷，叶片可能伸出边界，各机位尚须现场复核。",
    ),
  ];
  const counts = countTables(result, lang);
  return {
    lang,
    title: say("Turbine Layout", "风电机组排布优化"),
    subject: result.name ?? say(`A wind farm of ${brief(capacityMw)} MW`, `${brief(capacityMw)} MW 风电场`),
    imprint: [say(`Calculated with Windworth ${result.version}`, `计算程序：Windworth ${result.version}`)],
    blocks: blocksOf([
      section(say("Summary", "概述"), list(findings)),
      section(
        say("Rules and method", "排布原则与方法"),
        showing(rules, tableBlock(landTable(layout, lang))),
        paragraph(method),
      ),
      section(
        say("The layout", "排布成果"),
        showing(
          [say("The result is set beside its start.", `优化方案与${startWords}的对比。`)],
          tableBlock(gainTable(result, lang)),
          figureBlock(map),
        ),
      ),
      counts.length > 0 &&
        section(
          layout.counts.length > 1 ? say("The number of turbines", "台数比选") : say("Returns", "收益"),
          showing(
            [
              layout.counts.length > 1 && say("Each count has a layout of its own.", "各台数方案分别排布。"),
              layout.counts[0].returns &&
                say(
                  "The returns are the project's, at each layout's capacity and hours.",
                  "收益按项目文件的条件及各方案的容量和小时数计算。",
                ),
            ],
            counts.map(tableBlock),
            charts.map(figureBlock),
          ),
        ),
      recordAppendices(result, farmSchema, voice),
    ]),
  };
}
