import { brief, fixed } from "../../../base/messages/numbers.ts";
import { type Part, section, subsection, tableBlock } from "../../../render/document/document.ts";
import type { Sentence } from "../../../render/document/voice.ts";
import { wakeName } from "./labels.ts";
import type { Source } from "./source.ts";
import { exceedanceTable, lossTable, outputTables, uncertaintyTable } from "./tables.ts";

export function energyFinding(source: Source): Sentence {
  const { grossMwh, netMwh, wakeLoss, overallFactor, fullLoadHours, capacityFactor } = source.result;
  const [gross, net] = [grossMwh, netMwh].map((mwh) => source.amount(mwh, "energy"));
  const [wakes, factor, capacity] = [wakeLoss, overallFactor, capacityFactor].map((share) =>
    source.amount(share, "percent"),
  );
  const hours = source.amount(fullLoadHours, "hours");
  return source.voice.say(
    `The gross energy is ${gross} a year, and wakes take ${wakes} of it. With an overall factor of ${factor}, wakes included, the net energy is ${net}: ${hours} at full load, or a capacity factor of ${capacity}.`,
    `年理论发电量 ${gross}，尾流损失 ${wakes}，含尾流的综合折减系数 ${factor}；年上网电量 ${net}，年上网小时数（等效满负荷）${hours}，容量系数 ${capacity}。`,
  );
}

export function riskFinding(source: Source): Sentence {
  const { p90Mwh, capacityMw, uncertainty } = source.result;
  const [life, year] = [p90Mwh.life, p90Mwh.oneYear].map((mwh) =>
    source.voice.say(
      `${source.amount(mwh, "energy")} (${source.amount(mwh / capacityMw, "hours")})`,
      `${source.amount(mwh, "energy")}（${source.amount(mwh / capacityMw, "hours")}）`,
    ),
  );
  return source.voice.say(
    `With a probability of 90% (P90), the mean over ${uncertainty.years} years exceeds ${life}, and any one year exceeds ${year}.`,
    `超越概率 90%（P90）的上网电量，${uncertainty.years} 年平均为 ${life}，单年为 ${year}。`,
  );
}

function wakes(source: Source): Part {
  const { result, voice } = source;
  const { say, showing, counted, lang } = voice;
  const [, worst] = source.extremes("wakeLoss");
  const [farm, most] = [result.wakeLoss, worst.wakeLoss].map((share) => source.amount(share, "percent"));
  const { length: neighbours } = result.neighbours;
  return subsection(
    say("Wakes", "尾流损失"),
    showing(
      [
        say(
          `Wakes are solved from upwind to downwind in each direction and speed, and follow the terrain. The model is ${wakeName(result, lang)}.`,
          `尾流按各风向、各风速自上风向逐台求解，并假定其随地形起伏。尾流模型为 ${wakeName(result, lang)}。`,
        ),
        neighbours > 0 &&
          say(
            `The wakes of ${counted(neighbours, "neighbouring turbine")} are included.`,
            `已计入邻近风电场 ${neighbours} 台机组的尾流。`,
          ),
        say(
          `The farm loses ${farm}, and the worst turbine, ${worst.id}, loses ${most}.`,
          `全场尾流损失为 ${farm}，单机最大为 ${most}（机位 ${worst.id}）。`,
        ),
      ],
      source.figure("map-wake-loss"),
      source.figure("wakes"),
    ),
  );
}

function throughTheYear(source: Source): Part {
  const { result, voice } = source;
  const { say, showing, lang } = voice;
  const { output, capacityMw, wind } = result;
  const months = output?.monthly
    .filter(({ meanMw }) => meanMw !== null)
    .sort((a, b) => (a.meanMw ?? 0) - (b.meanMw ?? 0));
  if (!output || !months?.length) return undefined;
  const [least, most] = [months[0], months[months.length - 1]].map(({ month, meanMw }) =>
    say(
      `${new Date(Date.UTC(2001, month - 1)).toLocaleString("en", { month: "long", timeZone: "UTC" })} (${source.amount(meanMw ?? 0, "mw")})`,
      `${month} 月（${source.amount(meanMw ?? 0, "mw")}）`,
    ),
  );
  const zone =
    output.utcOffsetHours === null
      ? undefined
      : `UTC${output.utcOffsetHours < 0 ? "" : "+"}${brief(output.utcOffsetHours)}`;
  return subsection(
    say("Output through the year and the day", "出力特性"),
    showing(
      [
        wind.source !== "series" &&
          say(
            "The output follows the record of the mast nearest the farm's centre, scaled to the year's net energy.",
            "出力过程按距场址中心最近的测风塔的时间序列计算，并缩放至年上网电量。",
          ),
        zone && say(`Hours are in ${zone}.`, `时刻按 ${zone} 计。`),
        say(
          `The mean output is highest in ${most} and lowest in ${least}.`,
          `平均出力最高为 ${most}，最低为 ${least}。`,
        ),
      ],
      source.figure("output"),
      tableBlock(outputTables(output, capacityMw, lang)[0]),
    ),
  );
}

export function energySection(source: Source): Part {
  const { result, voice } = source;
  const { say, paragraph, showing, lang } = voice;
  const [gross, net] = [result.grossMwh, result.netMwh].map((mwh) => source.amount(mwh, "energy"));
  const [without, all] = [result.lossFactor, result.overallFactor].map((share) => source.amount(share, "percent"));
  const [[least, most], hours] = [source.extremes("fullLoadHours"), source.span("fullLoadHours", "hours")];
  const hasDefaults = result.assumptions.some(({ key }) => key.startsWith("losses."));
  return section(
    say("Energy", "发电量计算"),
    subsection(
      say("Gross energy", "理论发电量"),
      paragraph([
        say(
          `Each turbine's power curve is applied to the wind at its hub over a year of 8,760 hours. Speeds are brought to standard air density by the cube root of the density's ratio. The gross energy is ${gross}.`,
          `按各机位轮毂高度的风况和功率曲线，以全年 8760 h 逐台计算，风速按空气密度之比的立方根折算到标准空气密度。全场年理论发电量为 ${gross}。`,
        ),
      ]),
    ),
    wakes(source),
    subsection(
      say("Losses and net energy", "折减与上网电量"),
      showing(
        [
          hasDefaults &&
            say(
              "The losses are the program's defaults, and should be replaced by the project's own.",
              "各项折减采用程序默认值，应结合项目实际核定。",
            ),
          say(
            `The overall factor is ${without} without wakes and ${all} with them, which leaves a net energy of ${net}.`,
            `综合折减系数不含尾流为 ${without}，含尾流为 ${all}，年上网电量为 ${net}。`,
          ),
        ],
        tableBlock(lossTable(result, lang)),
        source.figure("waterfall"),
      ),
      paragraph([
        source.varies("fullLoadHours", "hours") &&
          say(
            `The turbines' full-load hours run from ${hours}, lowest at ${least.id} and highest at ${most.id}.`,
            `单机年上网小时数为 ${hours}，机位 ${least.id} 最低，机位 ${most.id} 最高。`,
          ),
        say("The first appendix gives each turbine's figures.", "各机位的成果见附录 A。"),
      ]),
    ),
    throughTheYear(source),
  );
}

export function uncertaintySection(source: Source): Part {
  const { result, voice } = source;
  const { say, showing, lang } = voice;
  const { oneYear, life, years, sensitivity } = result.uncertainty;
  const [ofYear, ofLife] = [oneYear, life].map((share) => source.amount(share, "percent"));
  const hasDefaults = result.assumptions.some(({ key }) => /^uncertainty\.(speed|energy)\./.test(key));
  return section(
    say("Uncertainty", "不确定性分析"),
    showing(
      [
        say(
          `Uncertainties of the speed become those of the energy by a sensitivity of ${fixed(sensitivity, 2)}.`,
          `风速的不确定度按敏感系数 ${fixed(sensitivity, 2)} 折算为发电量的不确定度。`,
        ),
        hasDefaults &&
          say(
            "Those that the input did not give are customary values, not findings about this site.",
            "输入中未给定的各项取经验值，并非针对本场址的评定结果。",
          ),
        say(
          `Together they are ${ofYear} for one year and ${ofLife} for the mean over ${years} years.`,
          `合成后单年为 ${ofYear}，${years} 年平均为 ${ofLife}。`,
        ),
      ],
      tableBlock({ ...uncertaintyTable(result, lang), notes: [] }),
    ),
    showing(
      [
        say(
          "The sources are taken as independent, and the energy as normally distributed about P50.",
          "假定各项相互独立，上网电量服从以 P50 为均值的正态分布。",
        ),
        riskFinding(source),
      ],
      tableBlock(exceedanceTable(result, lang)),
    ),
  );
}
