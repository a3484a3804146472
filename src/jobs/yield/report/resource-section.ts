import { fixed, percent } from "../../../base/messages/numbers.ts";
import { figureBlock, type Part, section, subsection, tableBlock } from "../../../render/document/document.ts";
import type { Sentence } from "../../../render/document/voice.ts";
import type { FarmMastResult } from "../result.ts";
import { directionName } from "./labels.ts";
import { prevailingSector } from "./maps.ts";
import type { MastExhibits, Source } from "./source.ts";
import { sectorTable } from "./tables.ts";
import { mastTables } from "./turbine-tables.ts";

function origin({ result, voice: { say, counted } }: Source): Sentence[] {
  const { wind, sectors, masts, output } = result;
  const period =
    output &&
    say(
      `from ${output.start.slice(0, 10)} to ${output.end.slice(0, 10)}, in steps of ${output.stepMinutes} minutes`,
      `${output.start.slice(0, 10)} 至 ${output.end.slice(0, 10)}、间隔 ${output.stepMinutes} min`,
    );
  const words = {
    climate: say(
      `The wind is given as a Weibull distribution in each of ${sectors.length} sectors.`,
      `风况采用给定的 ${sectors.length} 个扇区的风向频率和威布尔分布。`,
    ),
    table: say(
      "The wind is given as a table of directions and speeds with their frequencies.",
      "风况采用给定的风向、风速联合频率表。",
    ),
    series: say(
      `The wind is a series ${period}, which is taken to hold over the whole farm and to stand for its life.`,
      `风况采用 ${period} 的风速、风向序列，视其代表全场及整个运营期。`,
    ),
    grid: say(
      "The wind at each hub is interpolated in a resource grid from a separate flow model.",
      "各机位的风况由流场软件给出的风资源网格插值得到。",
    ),
    atlas: say(
      "The mean speed at each hub is read from a wind atlas. The rose and the Weibull shape do not come from the atlas.",
      "各机位的年平均风速取自风图谱，风向玫瑰和威布尔形状参数另行给定。",
    ),
    masts: say(
      `The wind comes from ${counted(masts.length, "mast")}, whose records were checked, filled and carried to hub height by the shear.`,
      `风况取自 ${masts.length} 座测风塔，测风数据经检验、插补后按风切变推算到轮毂高度。`,
    ),
  };
  const isLifted = wind.heightM !== null && result.turbines.some(({ hubHeightM }) => hubHeightM !== wind.heightM);
  return [
    words[wind.source],
    isLifted &&
      wind.shear !== null &&
      say(
        `It is carried from ${wind.heightM} m to each hub by a power law with an exponent of ${wind.shear}.`,
        `风速按幂律由 ${wind.heightM} m 推算到各轮毂高度，风切变指数取 ${wind.shear}。`,
      ),
  ];
}

function mastSection(source: Source, mast: FarmMastResult, { tables, figures }: MastExhibits): Part {
  const { say, showing, quoted } = source.voice;
  const speed = source.amount(mast.meanMs, "speed");
  const shear =
    mast.shear === null
      ? ""
      : say(` The shear exponent is ${fixed(mast.shear, 3)}.`, `风切变指数为 ${fixed(mast.shear, 3)}。`);
  return subsection(
    say(`Mast ${quoted(mast.name)}`, `测风塔${quoted(mast.name)}`),
    showing(
      [
        say(
          `Its wind is taken from the anemometers at ${mast.measuredHeightM} m.${shear}`,
          `该塔采用 ${mast.measuredHeightM} m 高度的风速。${shear}`,
        ),
        mast.isLongTerm
          ? say(
              `Corrected against a long-term series, the representative year's mean at ${mast.heightM} m is ${speed}.`,
              `经长期参证序列订正，${mast.heightM} m 高度代表年平均风速为 ${speed}。`,
            )
          : say(
              `With no long-term series, the measured period stands for the representative year, and its mean at ${mast.heightM} m is ${speed}.`,
              `因无长期参证序列，以测风时段作为代表年，${mast.heightM} m 高度平均风速为 ${speed}。`,
            ),
      ],
      tables.map(tableBlock),
    ),
    showing(
      [
        figures.length > 0 &&
          say("The charts show how its wind is distributed and how it varies.", "据此绘制该塔的风况分布及变化曲线。"),
      ],
      figures.map(figureBlock),
    ),
  );
}

function transfer(source: Source): Part {
  const { result, voice } = source;
  const { say, showing, lang } = voice;
  if (result.wind.source !== "masts") return undefined;
  const worst = Math.max(...result.crossPredictions.map(({ error }) => Math.abs(error)));
  return subsection(
    say("From the masts to the turbines", "由测风塔到机位的推算"),
    showing(
      [
        result.wind.hasTerrainFlow
          ? say(
              "In each of 16 sectors, a mast's speed at hub height is multiplied by the terrain's speed-up at the turbine over that at the mast, from a linear model of neutral flow. The model leaves out separation, stability, forest and the turning of the wind, and this step has not been checked against measurements in mountains.",
              "分 16 个扇区，以机位与测风塔处地形加速因子之比，将测风塔轮毂高度的风速推算到各机位。加速因子由中性层结的线性流场模型计算，未考虑气流分离、大气稳定度、林木和风向偏转，该步骤在山地尚未经实测验证。",
            )
          : say(
              "No terrain was given, so the masts' wind at hub height is used at every turbine as it is.",
              "未给出地形，各机位直接采用测风塔轮毂高度的风况。",
            ),
        result.masts.length > 1 &&
          say(
            `The masts count by the inverse square of their distance. Predicting each from the others errs by up to ${percent(worst, 1)} of the mean speed.`,
            `各塔按距离平方的倒数加权。测风塔互推的平均风速误差最大为 ${percent(worst, 1)}。`,
          ),
      ],
      mastTables(result, lang).map(tableBlock),
    ),
  );
}

export function resourceFinding(source: Source): Sentence {
  const { result, voice } = source;
  const [speed, power] = [source.amount(result.meanMs, "speed"), source.amount(result.powerDensityWM2, "powerDensity")];
  const [density, from] = [
    source.amount(result.airDensityKgM3, "density"),
    directionName(prevailingSector(result).directionDeg, result.sectors.length),
  ];
  const share = voice.share(prevailingSector(result).grossMwh, result.grossMwh);
  return voice.say(
    `At the hubs the mean speed is ${speed}, the power density ${power} and the air density ${density}. The sector of most energy is ${from}, with ${share} of the gross.`,
    `全场轮毂高度年平均风速为 ${speed}，风功率密度 ${power}，空气密度 ${density}。主风能方向为 ${from}，占理论发电量的 ${share}。`,
  );
}

export function resourceSection(source: Source, masts: readonly MastExhibits[]): Part {
  const { result, voice } = source;
  const { say, paragraph, showing, lang } = voice;
  const spread = source.span("meanMs", "speed");
  return section(
    say("The wind resource", "风能资源"),
    subsection(say("Source of the wind", "风况资料"), paragraph(origin(source))),
    result.masts.map((mast, at) => mastSection(source, mast, masts[at])),
    transfer(source),
    subsection(
      say("The wind at the turbines", "机位处风况"),
      showing(
        [
          source.varies("meanMs", "speed") &&
            say(`The turbines' mean speeds run from ${spread}.`, `单机年平均风速为 ${spread}。`),
          resourceFinding(source),
        ],
        source.figure("energy-rose"),
        tableBlock(sectorTable(result, lang)),
      ),
    ),
  );
}
