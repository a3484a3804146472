import { brief, counted, percent } from "../../../base/messages/numbers.ts";
import { capitalised, type Lang, sayer } from "../../../base/messages/text.ts";
import { BY_ROW, type ReportTable, type Unit, unitsIn } from "../../../render/table.ts";
import type { Findings } from "../decide.ts";
import type { DecisionYear } from "../method/valuation.ts";
import { bandsInWords, lastOffer, plantName } from "./answer.ts";
import { capacityTables, hydroTables } from "./choice-tables.ts";
import {
  capacityColumn,
  capacityUnit,
  DECISIONS,
  inProse,
  plainUnit,
  timingUnits,
  waitingRateInWords,
} from "./units.ts";

function treeInWords(result: Findings, lang: Lang): string {
  const [say, { level, levelName }] = [sayer(lang), timingUnits(result, lang)];
  const { tree, lattice, input } = result;
  const growth = tree.kind === "additive" ? 0 : (1 + input.riskFreeRate) / (1 + tree.yield) - 1;
  const [mean, spread] =
    tree.kind === "additive"
      ? [inProse(tree.drift, level), inProse(tree.sigma, level)]
      : [percent(growth, 1), percent(tree.volatility, 1)];
  const [years, rate, up] = [
    brief(input.licenceYears, 4),
    waitingRateInWords(result, lang),
    brief(lattice.upProbability, 4),
  ];
  return say(
    `The ${levelName} changes by ${mean} a year on average, with a deviation of ${spread}. The licence runs ${years} ${Number(years) === 1 ? "year" : "years"}, in ${counted(lattice.steps, "step")} with a chance of ${up} of a rise. ${rate}`,
    `${levelName}年均变化 ${mean}，标准差 ${spread}。核准有效期 ${years} 年，分 ${lattice.steps} 步，上升概率 ${up}。${rate}`,
  );
}

function historyInWords(result: Findings, lang: Lang): string[] {
  const { history, tree } = result;
  if (!history) return [];
  const { level } = timingUnits(result, lang);
  const [sigma, error] = [history.sigma, history.standardError].map((value) =>
    tree.kind === "additive" ? inProse(value, level) : percent(value, 1),
  );
  const [isYearly, years] = [history.changes === "yearOnYear", brief(history.years, 2)];
  return [
    sayer(lang)(
      `${history.rows} past values over ${years} years give a deviation of ${sigma} a year, with a standard error of ${error}, from ${isYearly ? "changes over twelve months" : "changes between rows"}.`,
      `由 ${years} 年内的 ${history.rows} 个历史值按${isYearly ? "同比" : "环比"}变化估计，年标准差为 ${sigma}，标准误 ${error}。`,
    ),
  ];
}

function decisionTable(result: Findings, lang: Lang): ReportTable {
  const [say, { money, level, levelName }] = [sayer(lang), timingUnits(result, lang)];
  const { payoff } = result.input;
  const whose =
    payoff.kind !== "windProject"
      ? ""
      : payoff.npv === "equityNpvWan"
        ? say(" (equity)", "（资本金）")
        : say(" (project, after tax)", "（项目投资，税后）");
  const rows: [string, number | null, Unit][] = [
    [say("NPV of building now", "立即投资的净现值") + whose, result.npvNow, money],
    ...capacityColumn(result, lang).columns.map(({ label, unit }): [string, number | null, Unit] => [
      label,
      result.bestCapacityMw,
      unit,
    ]),
    [say("Value of waiting", "等待的价值"), result.waitingValue, money],
    [say("Option value: the better of the two", "期权价值（二者取大）"), result.optionValue, money],
    [say("Gain over now or never", "相对于不能推迟的增值"), result.waitingPremium, money],
    [say(`${capitalised(levelName)} now`, `当前${levelName}`), result.lattice.start, level],
    [say("Static threshold: the NPV is zero", "静态临界值（净现值为零）"), result.staticThreshold, level],
    [
      say("Dynamic threshold: the NPV matches waiting", "动态临界值（净现值等于等待的价值）"),
      result.dynamicThreshold,
      level,
    ],
  ];
  return {
    id: "decision",
    title: say("Build now or wait", "立即投资还是等待"),
    columns: [
      { label: say("Figure", "指标") },
      { label: say("Value", "数值"), unit: BY_ROW },
      { label: say("Unit", "单位") },
    ],
    rows: rows.map(([name, value, unit]) => [name, value, unit.label]),
    rowUnits: rows.map(([, , unit]) => unit),
    notes: [treeInWords(result, lang), ...historyInWords(result, lang)],
  };
}

/** For a year in which the rule is not simply one threshold. */
function ruleInWords(result: Findings, { buildBands }: DecisionYear, lang: Lang): string {
  const say = sayer(lang);
  if (buildBands.length === 0) return say("Do not build", "不投资");
  if (buildBands.length === 1 && buildBands[0].from !== null && buildBands[0].to === null) return "";
  const bands = bandsInWords(result, buildBands, { ...timingUnits(result, lang).level, label: "" }, lang);
  return bands ? say(`Build only if ${bands}`, `仅当${bands} 时投资`) : say("Build at any level", "任何水平均投资");
}

function yearTable(result: Findings, lang: Lang): ReportTable {
  const [say, units, { level, levelName }] = [sayer(lang), unitsIn(lang), timingUnits(result, lang)];
  const { years, buildSide } = result;
  const remarks = years.map((year) =>
    [year === lastOffer(result) && say("Mechanism ends", "机制电价截止"), ruleInWords(result, year, lang)]
      .filter(Boolean)
      .join(say(". ", "；")),
  );
  const [hasRemarks, capacity] = [remarks.some(Boolean), capacityColumn(result, lang)];
  return {
    id: "years",
    title: say(`The ${levelName} at which to build, by year`, `各年应投资的${levelName}水平`),
    columns: [
      {
        label: say("Years from now", "距今年数"),
        unit: plainUnit(years.every(({ year }) => Number.isInteger(year)) ? 0 : 2),
      },
      { label: say("NPV is zero at", "净现值为零"), unit: level },
      {
        label: buildSide === "above" ? say("Build from", "达到即投资") : say("Build up to", "降至即投资"),
        unit: level,
      },
      ...capacity.columns,
      { label: say("Chance of having built", "累计投资概率"), unit: { ...units.percent, decimals: 1 } },
      ...(hasRemarks ? [{ label: say("Remark", "说明") }] : []),
    ],
    rows: years.map((year, index) => [
      year.year,
      year.staticThreshold,
      year.dynamicThreshold,
      ...capacity.cells(year),
      year.chanceBuilt,
      ...(hasRemarks ? [remarks[index]] : []),
    ]),
    notes: [
      say(
        "Chances follow the tree's own probabilities, and are not a forecast.",
        "概率按二叉树自身的概率计算，不是预测。",
      ),
    ],
  };
}

function nodeTable(result: Findings, lang: Lang): ReportTable {
  const [say, { money, level, levelName }] = [sayer(lang), timingUnits(result, lang)];
  const capacity = capacityColumn(result, lang);
  return {
    id: "nodes",
    title: say("The tree's nodes", "二叉树各节点"),
    columns: [
      { label: say("Years from now", "距今年数"), unit: plainUnit(2) },
      { label: say("Rises", "上升次数"), unit: plainUnit(0) },
      { label: capitalised(levelName), unit: level },
      { label: say("NPV", "净现值"), unit: money },
      { label: say("Value of waiting", "等待的价值"), unit: money },
      ...capacity.columns,
      { label: say("Decision", "决策") },
    ],
    rows: result.nodes.map((node) => [
      node.year,
      node.ups,
      node.level,
      node.npv,
      node.waitingValue,
      ...capacity.cells(node),
      DECISIONS[node.decision][lang],
    ]),
    notes: isWholeTree(result) ? [] : [say("A sample of the likely nodes.", "仅列出部分较可能到达的节点。")],
    isForFilesOnly: true,
  };
}

export function isWholeTree({ nodes, lattice: { steps } }: Findings): boolean {
  return nodes.length === ((steps + 1) * (steps + 2)) / 2;
}

function curveTable(result: Findings, lang: Lang): ReportTable {
  const [say, { money, level, levelName }] = [sayer(lang), timingUnits(result, lang)];
  return {
    id: "npv-and-waiting",
    title: say("Building now against waiting", "立即投资与等待的比较"),
    columns: [
      { label: capitalised(levelName), unit: level },
      { label: say("NPV", "净现值"), unit: money },
      { label: say("Value of waiting", "等待的价值"), unit: money },
    ],
    rows: result.curve.map((point) => [point.level, point.npv, point.waitingValue]),
    isForFilesOnly: true,
  };
}

function plantTables(result: Findings, lang: Lang): ReportTable[] {
  if (!result.plants) return [];
  const [say, { money, perMwh }] = [sayer(lang), timingUnits(result, lang)];
  const table = {
    id: "plants",
    title: say("Plants by NPV at a fixed price", "固定电价下各方案的净现值排序"),
    columns: [
      { label: say("Rank", "名次"), unit: plainUnit(0) },
      { label: say("Plant", "方案") },
      { label: say("Capacity", "容量"), unit: unitsIn(lang).power },
      { label: say("Investment", "投资"), unit: money },
      ...[say("Price", "电价"), say("Cost", "可变成本"), say("Break-even", "保本电价")].map((label) => ({
        label,
        unit: perMwh,
      })),
      { label: say("NPV", "净现值"), unit: money },
    ],
    rows: result.plants.map((plant) => [
      plant.rank,
      plantName(plant, lang),
      plant.capacityMw,
      plant.investment,
      plant.pricePerMwh,
      plant.costPerMwh,
      plant.breakEvenPricePerMwh,
      plant.npv,
    ]),
  };
  return [table];
}

function marketTables(result: Findings, lang: Lang): ReportTable[] {
  if (!result.market) return [];
  const [say, { money, perMwh, level }] = [sayer(lang), timingUnits(result, lang)];
  const { months, fit, priceCurve, priceSigma, capacities } = result.market;
  const best = inProse(result.bestCapacityMw ?? 0, capacityUnit(result, lang));
  const polynomial = priceCurve.coefficients.map((coefficient) => brief(coefficient)).join(", ");
  const variable = `(MW - ${brief(priceCurve.centreMw)}) / ${brief(priceCurve.scaleMw)}`;
  const r2 = fit?.rSquared == null ? "-" : brief(fit.rSquared, 3);
  const fitted =
    fit &&
    say(
      `The curve of degree ${fit.degree} was fitted to ${fit.points.length} months, with R2 = ${r2} and a spread of ${brief(fit.priceSigma, 3)}. Its coefficients in ${variable}, the constant first: ${polynomial}.`,
      `${fit.degree} 次曲线由 ${fit.points.length} 个月的数据拟合，R2 = ${r2}，对数标准差 ${brief(fit.priceSigma, 3)}。关于 ${variable} 的系数（常数项在前）：${polynomial}。`,
    );
  const table = {
    id: "months",
    title: say("The market by month, at today's load", "当前负荷下的逐月市场情况"),
    columns: [
      { label: say("Month", "月份"), unit: plainUnit(0) },
      { label: say("Thermal demand", "火电需求"), unit: level },
      { label: say("Mean price", "平均电价"), unit: perMwh },
      { label: say("Expected earnings", "期望收益"), unit: money },
    ],
    rows: months.map((month) => [month.month, month.thermalDemandMw, month.meanPricePerMwh, month.earnings]),
    notes: [
      say(
        `Prices are lognormal about the mean, with a spread of ${brief(priceSigma, 3)}.`,
        `电价围绕均值服从对数正态分布，对数标准差 ${brief(priceSigma, 3)}。`,
      ),
      ...(capacities ? [say(`The plant has the best capacity, ${best}.`, `按最优容量 ${best} 计算。`)] : []),
      ...(fitted ? [fitted] : []),
    ],
  };
  return [table];
}

/** The case's own tables, in the order in which they are read. */
export function caseTables(result: Findings, lang: Lang): ReportTable[] {
  if (result.isStatic) return plantTables(result, lang);
  return [
    decisionTable(result, lang),
    yearTable(result, lang),
    ...plantTables(result, lang),
    ...capacityTables(result, lang),
    ...hydroTables(result, lang),
    ...marketTables(result, lang),
    curveTable(result, lang),
    nodeTable(result, lang),
  ];
}
