import { fixed } from "../../../../base/messages/numbers.ts";
import { sum } from "../../../../base/numerics/arrays.ts";
import { TERRAINS } from "../../../../land/terrain.ts";
import { type Part, section } from "../../../../render/document/document.ts";
import type { Sentence } from "../../../../render/document/voice.ts";
import { HURDLES } from "../../../finance/method/hurdle.ts";
import { hurdleInWords, indicatorInWords } from "../../../finance/report/indicator-labels.ts";
import type { Potential } from "../../result.ts";
import { hasAtlas, hasTariff } from "./data.ts";
import { countedSpeeds, returnsOnLand } from "./economics.ts";
import type { Source } from "./source.ts";

function ruleOf(source: Source, { hurdle, minWindMs }: Potential): string {
  const { say, series, lang } = source.voice;
  if (hurdle)
    return (
      say("Requiring the ", "以") +
      hurdleInWords(hurdle, lang).replace(" of at ", " to be at ") +
      say("", " 为判定条件")
    );
  const terrains = source.terrainsWithLand().length ? source.terrainsWithLand() : TERRAINS;
  const speeds =
    new Set(terrains.map((terrain) => minWindMs?.[terrain])).size === 1
      ? `${minWindMs?.[terrains[0]]} m/s`
      : series(
          terrains.map((terrain) =>
            say(
              `${minWindMs?.[terrain]} m/s in ${source.terrain(terrain)}`,
              `${source.terrain(terrain)} ${minWindMs?.[terrain]} m/s`,
            ),
          ),
        );
  return say(`Counting the bins whose centre is at least ${speeds}`, `按风速段中值不低于给定下限（${speeds}）筛选`);
}

/** What a study that stops early would need in order to go on. */
function needs(source: Source): string {
  const { result, study, voice } = source;
  const { say, series } = voice;
  const { land, capacity } = result;
  const hasCoefficients = capacity || study.capacity;
  return series(
    [
      !land.byTerrainKm2 && say("elevation data", "高程数据"),
      !land.byBinKm2 && !hasAtlas(source) && say("a wind atlas", "风速图谱"),
      !hasCoefficients && say("capacity coefficients", "容量转化系数"),
      !hasTariff(source) && study.economics.minWindMs === undefined && say("a tariff", "上网电价"),
    ].filter((need) => need !== false),
  );
}

export function potentialFinding(source: Source): string {
  const { say, amount, share, joined, lang } = source.voice;
  const { potential, capacity } = source.result;
  if (!potential) {
    const missing = needs(source);
    return joined([
      say("The technical potential was not assessed.", "本次未评估技术可开发量。"),
      missing && say(`That would also need ${missing}.`, `如需评估，还应补充${missing}。`),
    ]);
  }
  const rule = ruleOf(source, potential);
  if (potential.totalMw > 0) {
    const [total, part] = [amount(potential.totalMw, "power"), share(potential.totalMw, capacity?.totalMw ?? 0)];
    const area = amount(potential.areaKm2, "km2");
    return say(
      `${rule} gives a technical potential of ${total}, which is ${part} of the geographic capacity, on ${area} of land.`,
      `${rule}，技术可开发量为 ${total}，占地理开发容量的 ${part}，对应面积 ${area}。`,
    );
  }
  const [{ hurdle, areaKm2 }, returns] = [potential, returnsOnLand(source)];
  const best = hurdle &&
    areaKm2 === 0 &&
    returns.length > 0 && {
      name: HURDLES[hurdle.indicator].name[lang],
      value: indicatorInWords(hurdle.indicator, Math[hurdle.min === undefined ? "min" : "max"](...returns), lang),
    };
  return joined([
    say(
      `${rule} leaves no capacity that counts, so the technical potential is zero.`,
      `${rule}，没有满足条件的容量，技术可开发量为零。`,
    ),
    best &&
      say(
        `The best ${best.name} on developable land is ${best.value}.`,
        `地理可开发土地上${best.name} 的最优值为 ${best.value}。`,
      ),
  ]);
}

function thresholds(source: Source, { clears }: Potential): Sentence {
  const { say } = source.voice;
  // Where zones have their own prices, the region's list is only of the bins that count somewhere.
  if (new Set(source.result.zones.map((zone) => JSON.stringify(zone.potential?.clears))).size > 1)
    return say(
      "The speeds that count differ by zone, since their prices do.",
      "因价格条件不同，各分区计入的风速段不尽相同。",
    );
  const terrains = source.terrainsWithLand();
  if (!terrains.some((terrain) => clears[terrain].includes(true))) return undefined;
  const [first, ...others] = terrains.map((terrain) => countedSpeeds(source, clears[terrain]));
  if (others.every((other) => other === first))
    return say(`The speeds that count are ${first}.`, `计入的风速范围为 ${first}。`);
  const speeds = terrains.map(
    (terrain) => `${source.terrain(terrain)}${say(", ", " ")}${countedSpeeds(source, clears[terrain])}`,
  );
  return say(`The speeds that count are: ${speeds.join("; ")}.`, `计入的风速范围为：${speeds.join("，")}。`);
}

function yearlyEnergy({ result: { energy }, voice: { say, amount } }: Source, potential: Potential): Sentence {
  const bins = Object.values(potential.capacityMw).flatMap((byBin) =>
    byBin.flatMap((mw, bin) => (mw ? [[mw, energy?.hours[bin] ?? NaN]] : [])),
  );
  const mwh = sum(bins.map(([mw, hours]) => mw * hours));
  if (!(mwh > 0)) return undefined;
  const hours = amount(mwh / potential.totalMw, "hours");
  return say(
    `Built in full, it would yield about ${fixed(mwh / 1000, 1)} GWh a year, at a mean of ${hours}.`,
    `如全部开发，年发电量约 ${fixed(mwh / 1e5, mwh < 1e5 ? 3 : 2)} 亿kWh，按容量加权的平均小时数为 ${hours}。`,
  );
}

/** How much of the potential stands in the lowest bin that counts, which a small change of terms would take away. */
export function marginalShare(source: Source): Sentence {
  const { say, amount, share } = source.voice;
  const { potential, zones } = source.result;
  if (!potential?.totalMw || !potential.hurdle) return undefined;
  const marginalMw = sum(
    (zones.length ? zones.map((zone) => zone.potential) : [potential]).flatMap((one) =>
      TERRAINS.map((terrain) => one?.capacityMw[terrain][one.clears[terrain].indexOf(true)] ?? 0),
    ),
  );
  const [mw, part] = [amount(marginalMw, "power"), share(marginalMw, potential.totalMw)];
  return (
    marginalMw > 0 &&
    say(
      `Of the technical potential, ${mw} (${part}) lies in the lowest bin that counts for its terrain, and is the most exposed to an error in wind speed or a change in tariff or cost.`,
      `技术可开发量中有 ${mw}（占 ${part}）位于所在地形最低的达标风速段，最易受风速误差及电价、造价变化的影响。`,
    )
  );
}

/** The zones that hold most, by the furthest figure that the study reaches. */
export function zoneFinding(source: Source): Sentence {
  const { say, quoted, counted } = source.voice;
  const { zones, potential, capacity } = source.result;
  if (zones.length < 2) return undefined;
  const stage = potential?.totalMw ? "potential" : capacity?.totalMw ? "capacity" : undefined;
  const what = {
    potential: say("technical potential", "技术可开发量"),
    capacity: say("geographic capacity", "地理开发容量"),
    land: say("developable area", "地理可开发面积"),
  }[stage ?? "land"];
  const parts = zones.map(
    (zone) => [quoted(zone.name), stage ? (zone[stage]?.totalMw ?? 0) : zone.developableKm2] as const,
  );
  const [leaders, empty] = [
    source.breakdown(parts, stage ? "power" : "km2", 3),
    parts.filter(([, value]) => value === 0).length,
  ];
  return (
    leaders &&
    say(
      `Among the ${zones.length} zones, the largest shares of the ${what} are ${leaders}.${empty ? ` There is none in ${counted(empty, "zone")}.` : ""}`,
      `${zones.length} 个分区中，${what}居前的是${leaders}${empty ? `；有 ${empty} 个分区为零` : ""}。`,
    )
  );
}

export function potentialSection(source: Source): Part {
  const { say, showing } = source.voice;
  const { potential, zones } = source.result;
  const parts = potential && source.byTerrain(potential.byTerrainMw, "power");
  return section(
    say("Technical potential", "风资源技术可开发量"),
    showing(
      [
        potential &&
          say(
            "The technical potential is the sum of the geographic capacity in the bins that pass, each judged alone.",
            "对各地形、各风速段逐一判别，将满足条件的地理开发容量累加，即为技术可开发量。",
          ),
        potentialFinding(source),
        parts && say(`By terrain, it comes to ${parts}.`, `其中${parts}。`),
      ],
      source.showTables(/^potential$/),
    ),
    potential &&
      showing(
        [thresholds(source, potential), yearlyEnergy(source, potential), marginalShare(source)],
        source.showFigures(/^by-wind$/),
      ),
    source.presenting(
      [say("The map shows where each class of land lies.", "技术可开发土地及其他各类土地的空间分布。")],
      source.showFigures(/^map$/),
    ),
    zones.length > 0 &&
      showing(
        [zoneFinding(source) || say("The figures are also given by zone.", "各项成果另按分区汇总。")],
        source.showTables(/^zones$/),
      ),
  );
}
