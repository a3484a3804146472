import { fixed } from "../../../../base/messages/numbers.ts";
import { range } from "../../../../base/numerics/arrays.ts";
import { TERRAIN_NAMES } from "../../../../land/terrain.ts";
import { type Part, section, subsection, tableBlock } from "../../../../render/document/document.ts";
import { type Sentence, textTable } from "../../../../render/document/voice.ts";
import type { ReportTable } from "../../../../render/table.ts";
import { HURDLES, type HurdleName } from "../../../finance/method/hurdle.ts";
import { INDICATOR_LABELS, indicatorInWords } from "../../../finance/report/indicator-labels.ts";
import { defaultsAmong, rate, termsTable } from "../../../finance/report/terms.ts";
import type { Economics } from "../../potential/economics.ts";
import { PROJECT_TYPES } from "../../schema.ts";
import { typesPart } from "./choices.ts";
import { hasTariff, isPriced } from "./data.ts";
import { type Source, WORKBOOK_FILE } from "./source.ts";

export function judgedBy({ potential }: Source["result"]): HurdleName {
  return potential?.hurdle?.indicator ?? "projectIrrPostTax";
}

/** The judged indicator in every terrain and bin that has land, zone by zone where their prices differ. */
export function returnsOnLand({ result }: Source): number[] {
  const parts = result.economics ? [{ ...result.land, economics: result.economics }] : result.zones;
  return parts.flatMap(({ economics, areaKm2 }) =>
    Object.entries(economics?.[judgedBy(result)] ?? {}).flatMap(([terrain, values]) =>
      values.flatMap((value, bin) => (value !== null && areaKm2?.[terrain as "plain"][bin] ? value : [])),
    ),
  );
}

/** TN016's Tables 11 and 12. */
export function boundaryTable({ result, study, voice }: Source): ReportTable {
  const hasOwn = (key: "tariffPerKwh" | "investmentPerKw"): boolean =>
    Object.values(study.zones ?? {}).some((zone) => zone[key] !== undefined);
  // A zone's own price would make the study's untrue of it, and dividends bear on nothing that is judged.
  const isShown = ({ id }: { id: string }): boolean =>
    !(hasOwn("tariffPerKwh") && /^revenue\.(tariff|marketPrice)/.test(id)) &&
    !(hasOwn("investmentPerKw") && /^investment\.(perKw|totalWan)/.test(id)) &&
    !/^discountRates\.(?!lcoe)/.test(id);
  return termsTable(
    voice.say("Terms of the appraisal (TN016 Tables 11 and 12)", "技术经济测算边界条件（TN016 表 11、表 12）"),
    study.economics.project,
    defaultsAmong(result.assumptions, "economics.project."),
    voice,
    isShown,
  );
}

function terms(source: Source, all: readonly Economics[]): Sentence[] {
  const { say, span, lang } = source.voice;
  const [{ projectType, projectMw, storage }] = all;
  const type = PROJECT_TYPES[projectType].name[lang];
  const tariff = span(
    all.map((one) => one.tariffPerKwh),
    "perKwh",
  );
  const investments = source.investments();
  const project = source.study.economics.project;
  return [
    say(
      `For each terrain and wind bin, the yearly cash flow of a ${type} project of ${projectMw} MW is calculated with that bin's hours.`,
      `按${type}风电项目、装机容量 ${projectMw} MW 考虑，对各地形、各风速段分别采用相应的小时数，逐年计算现金流量。`,
    ),
    say(
      `The tariff, as a mean over the operating years, is ${tariff} with VAT.`,
      `运营期平均上网电价（含税）为 ${tariff}。`,
    ),
    investments.length > 0 &&
      say(
        `The investment is ${span(investments, "perKw")}${storage ? `, including storage of ${rate(storage.powerShare)} of capacity for ${storage.hours} h` : ", with no separate cost of storage"}.`,
        `单位千瓦造价为 ${span(investments, "perKw")}，${storage ? `含按装机容量 ${rate(storage.powerShare)}、${storage.hours} h 配建的储能` : "未另计储能投资"}。`,
      ),
    say(
      `The project operates for ${project.operatingYears} years, with ${rate(project.financing.equityShare)} equity and a loan rate of ${rate(project.financing.loanRate)}.`,
      `运营期 ${project.operatingYears} 年，资本金比例 ${rate(project.financing.equityShare)}，长期借款利率 ${rate(project.financing.loanRate)}。`,
    ),
  ];
}

/** TN016's Tables 13 to 16: the whole of Table 5, one terrain at a time, without the columns that never change. */
function terrainTables(source: Source, whole: ReportTable): ReportTable[] {
  const { say, lang } = source.voice;
  const indicators = [...new Set<HurdleName>(["projectIrrPostTax", "equityIrr", judgedBy(source.result)])];
  const hidden = Object.entries(HURDLES).flatMap(([name, one]) =>
    indicators.includes(name as HurdleName) ? [] : one.name[lang],
  );
  const constant = [
    say("Terrain", "地形"),
    say("Project type", "项目类型"),
    say("Tariff", "上网电价"),
    say("Storage", "储能配置"),
    say("Turbine", "机型"),
    say("Hub height", "轮毂高度"),
  ];
  const kept = range(whole.columns.length).filter(
    (column) =>
      ![...hidden, ...constant].includes(whole.columns[column].label) && whole.rows.some((row) => row[column] !== null),
  );
  return source.terrainsWithLand().map((terrain) => ({
    id: `economics-${terrain}`,
    title: say(
      `Economics by wind speed: ${source.terrain(terrain)} (TN016 Table 5)`,
      `${source.terrain(terrain)}地形不同风速段的经济性评价（TN016 表 5）`,
    ),
    columns: kept.map((column) => ({
      ...whole.columns[column],
      label: whole.columns[column].label.replace(/^[a-z]/, (first) => first.toUpperCase()),
    })),
    rows: whole.rows
      .filter(([name]) => name === TERRAIN_NAMES[terrain][lang])
      .map((row) => kept.map((column) => row[column])),
  }));
}

/** The bins that count, as ranges of speed. They need not be one run, since investment and turbines change by steps. */
export function countedSpeeds(
  { result: { bins }, voice: { say, series } }: Source,
  clears: readonly boolean[],
): string {
  const speed = (ms: number | null): string => fixed(ms ?? 0, Math.max(1, String(ms).split(".")[1]?.length ?? 0));
  const runs = range(bins.length)
    .filter((bin) => clears[bin] && !clears[bin - 1])
    .map((start) => {
      const end = clears.indexOf(false, start);
      const from = speed(bins[start].fromMs);
      return end < 0
        ? say(`${from} m/s and above`, `${from} m/s 及以上`)
        : `${from}${say(" to ", "～")}${speed(bins[end].fromMs)} m/s`;
    });
  return series(runs) || say("none", "无");
}

/** Where each terrain first meets the hurdle, and by how much. */
function firstPassing(source: Source): Sentence {
  const { say, series, lang } = source.voice;
  const { economics, potential } = source.result;
  if (!economics || !potential?.hurdle) return undefined;
  const { hurdle, clears } = potential;
  const items = source.terrainsWithLand().flatMap((terrain) => {
    const bin = clears[terrain].indexOf(true);
    if (bin < 0) return [];
    const value = indicatorInWords(hurdle.indicator, economics[hurdle.indicator][terrain][bin], lang);
    return say(
      `${source.bin(bin)} in ${source.terrain(terrain)}, at ${value}`,
      `${source.terrain(terrain)} ${source.bin(bin)}（${value}）`,
    );
  });
  return (
    items.length > 0 &&
    say(
      `The lowest bin that meets the hurdle is ${items.join("; ")}.`,
      `满足判定条件的最低风速段为：${series(items)}。`,
    )
  );
}

/** Where zones have their own prices, what counts in each. */
function zoneSpeedsTable(source: Source): ReportTable | undefined {
  const { say, lang } = source.voice;
  const { economics, potential, zones } = source.result;
  if (economics || !potential?.hurdle) return undefined;
  const terrains = source.terrainsWithLand();
  return textTable(
    "speeds-by-zone",
    say("Wind speeds that meet the hurdle, by zone", "各分区满足判定条件的风速范围"),
    [say("Zone", "分区"), ...terrains.map((terrain) => TERRAIN_NAMES[terrain][lang])],
    zones.map((zone) => [
      zone.name,
      ...terrains.map((terrain) => countedSpeeds(source, zone.potential?.clears[terrain] ?? [])),
    ]),
  );
}

export function economicsSection(source: Source): Part {
  const { result, voice } = source;
  const { say, showing, paragraph, span, lang } = voice;
  const title = say("Economic appraisal", "经济性评价");
  if (!isPriced(source)) {
    return section(
      title,
      paragraph([
        hasTariff(source)
          ? say(
              "With no hours by wind speed, no economic appraisal was made.",
              "因没有各风速段的小时数，本次未进行经济性评价。",
            )
          : say(
              "No tariff was supplied, so no economic appraisal was made.",
              "因未给定上网电价，本次未进行经济性评价。",
            ),
        result.potential &&
          say(
            "The technical potential is screened by given wind speeds instead.",
            "技术可开发量改按给定的风速下限筛选。",
          ),
      ]),
    );
  }
  const all = [result, ...result.zones].flatMap(({ economics }) => economics ?? []);
  const [indicator, returns] = [judgedBy(result), returnsOnLand(source)];
  const [name, unit] = [HURDLES[indicator].name[lang], INDICATOR_LABELS[indicator][1]];
  const [whole] = source.takeTables(/^economics$/);
  // These say by indicator what the tables by terrain say, and are left to the workbook.
  source.takeTables(/^(project-irr-(pre|post)-tax|equity-irr|lcoe-per-kwh|payback-post-tax-years)$/);
  return section(
    title,
    subsection(say("Terms", "边界条件"), showing(terms(source, all), tableBlock(boundaryTable(source)))),
    subsection(
      say("Results", "评价结果"),
      showing(
        [
          returns.length > 0
            ? say(
                `In the bins that hold developable land, the ${name} is ${span(returns, unit)}.`,
                `在有地理可开发面积分布的各风速段中，${name} 为 ${span(returns, unit)}。`,
              )
            : !result.land.areaKm2
              ? say(
                  "Returns are given by terrain and wind speed, but the land is not divided by both, so they are not applied to it.",
                  "收益按地形和风速段给出；因土地未同时按地形和风速段划分，未将其落实到具体土地。",
                )
              : say(
                  `No developable land lies in a bin for which the ${name} is known.`,
                  `没有地理可开发面积落在已算得${name} 的风速段内。`,
                ),
          firstPassing(source),
          !result.economics &&
            say(
              `Prices differ by zone, so each zone has its own table of returns, in ${WORKBOOK_FILE}.`,
              `各分区的电价或造价不同，其经济性评价表分别列于 ${WORKBOOK_FILE}。`,
            ),
        ],
        source.showFigures(/^returns$/),
        (whole ? terrainTables(source, whole) : [zoneSpeedsTable(source)]).map(
          (table) => table && source.printed(table),
        ),
      ),
    ),
    typesPart(source, indicator),
  );
}
