import { brief } from "../../../base/messages/numbers.ts";
import { capitalised, type Lang, sayer } from "../../../base/messages/text.ts";
import { range } from "../../../base/numerics/arrays.ts";
import { figure } from "../../../render/cell-text.ts";
import type { ChartData } from "../../../render/chart-data.ts";
import { line, valueAxis } from "../../../render/chart-parts.ts";
import { fitted, INK, MUTED } from "../../../render/svg.ts";
import type { Findings } from "../decide.ts";
import { meanPrice } from "../method/price-curve.ts";
import type { TimingStudy } from "../studies.ts";
import { plantName } from "./answer.ts";
import { COLOURS, chartOf, rules, withoutEndLabels } from "./chart-parts.ts";
import { mainFigure, studyLabels } from "./study-tables.ts";
import { treeChart } from "./tree-chart.ts";
import { capacityUnit, inProse, timingUnits } from "./units.ts";

const MOST_CAPACITIES_DRAWN = 7;

/** Building now against waiting, with both thresholds (Figure 4). */
function waitingChart(result: Findings, lang: Lang): ChartData {
  const [say, { money, level, levelName }] = [sayer(lang), timingUnits(result, lang)];
  const data = (key: "npv" | "waitingValue"): number[][] =>
    result.curve.map((point) => [point.level * level.factor, point[key] * money.factor]);
  const marks = (
    [
      [result.lattice.start, say("Now", "当前"), "end"],
      [result.staticThreshold, say("Static threshold", "静态临界值"), "insideEndTop"],
      [result.dynamicThreshold, say("Dynamic threshold", "动态临界值"), "insideStartBottom"],
    ] as const
  ).flatMap(([value, name, position]) =>
    value === null ? [] : [{ at: { xAxis: value * level.factor }, text: `${name} ${figure(value, level)}`, position }],
  );
  return chartOf(
    "npv-and-waiting",
    say("Building now against waiting", "立即投资与等待的比较"),
    [
      withoutEndLabels(valueAxis(capitalised(levelName), level, { min: "dataMin", max: "dataMax" })),
      valueAxis(say("Value today", "现值"), money),
    ],
    [
      line(say("NPV of building now", "立即投资的净现值"), data("npv"), { color: COLOURS.build }),
      line(say("Value of waiting", "等待的价值"), data("waitingValue"), {
        color: COLOURS.wait,
        lineStyle: { width: 3, type: [10, 6] },
      }),
      rules([{ at: { yAxis: 0 } }, ...marks]),
    ],
  );
}

/** Each capacity's NPV by load. The highest line is the one to build. */
function capacityChart(result: Findings, lang: Lang): ChartData | undefined {
  const capacities = result.market?.capacities;
  if (!capacities) return undefined;
  const [say, { money, level, levelName }] = [sayer(lang), timingUnits(result, lang)];
  const [{ curve, lattice }, unit] = [result, capacityUnit(result, lang)];
  const shown = capacities.toSorted((a, b) => b.npv - a.npv).slice(0, MOST_CAPACITIES_DRAWN);
  const lines = capacities
    .filter((one) => shown.includes(one))
    .map(({ capacityMw, npvOnCurve }, index) =>
      line(
        inProse(capacityMw, unit),
        npvOnCurve.map((npv, point) => [curve[point].level * level.factor, npv * money.factor]),
        { lineStyle: { width: 3, type: ["solid", [10, 6], [3, 5]][index % 3] } },
      ),
    );
  const now = {
    at: { xAxis: lattice.start * level.factor },
    text: `${say("Now", "当前")} ${figure(lattice.start, level)}`,
    position: "end",
  };
  return chartOf(
    "capacities",
    say("NPV by capacity and load", "各装机容量的净现值与负荷"),
    [
      withoutEndLabels(valueAxis(capitalised(levelName), level, { min: "dataMin", max: "dataMax" })),
      valueAxis(say("NPV", "净现值"), money),
    ],
    [...lines, rules([{ at: { yAxis: 0 } }, now])],
  );
}

/** The price curve, with any history that it was fitted to (Figure 3). */
function priceCurveChart(result: Findings, lang: Lang): ChartData | undefined {
  if (!result.market) return undefined;
  const [say, { level, perMwh }] = [sayer(lang), timingUnits(result, lang)];
  const { priceCurve, fit, months } = result.market;
  const [low, high] = priceCurve.rangeMw;
  const curve = range(121)
    .map((index) => low + ((high - low) * index) / 120)
    .map((mw) => [mw * level.factor, meanPrice(priceCurve, mw)]);
  const dots = (name: string, symbol: string, color: string, data: number[][]): object => ({
    name,
    type: "scatter",
    z: 4,
    symbol,
    symbolSize: symbol === "circle" ? 10 : 15,
    color,
    data,
  });
  const quality = fit?.rSquared == null ? "" : `, R² = ${brief(fit.rSquared, 3)}`;
  return chartOf(
    "price-curve",
    say("Mean price by thermal demand", "月平均电价与火电需求"),
    [valueAxis(say("Thermal demand", "火电需求"), level), valueAxis(say("Mean price", "平均电价"), perMwh)],
    [
      line(
        fit ? say(`Fit of degree ${fit.degree}`, `${fit.degree} 次拟合`) + quality : say("Price curve", "电价曲线"),
        curve,
        { color: COLOURS.wait },
      ),
      ...(fit
        ? [
            dots(
              say("Past months", "历史各月"),
              "circle",
              MUTED,
              fit.points.map((point) => [point.demandMw * level.factor, point.pricePerMwh]),
            ),
          ]
        : []),
      dots(
        say("Months at today's load", "当前负荷下的各月"),
        "diamond",
        COLOURS.build,
        months.map((month) => [month.thermalDemandMw * level.factor, month.meanPricePerMwh]),
      ),
    ],
  );
}

function plantChart(result: Findings, lang: Lang): ChartData | undefined {
  if (!result.plants || (result.plants.length < 2 && !result.isStatic)) return undefined;
  const [say, { money }] = [sayer(lang), timingUnits(result, lang)];
  const plants = result.plants.slice(0, 15).reverse();
  const names = {
    type: "category",
    data: plants.map((plant) => fitted(plantName(plant, lang), 18, 300)),
    axisLine: { onZero: false },
    axisLabel: { fontSize: 18, color: INK },
  };
  const bars = plants.map(({ npv }) => ({
    value: npv * money.factor,
    itemStyle: { color: npv > 0 ? COLOURS.build : COLOURS.faint },
    label: {
      show: true,
      position: npv > 0 ? "right" : "left",
      fontSize: 17,
      color: INK,
      formatter: () => figure(npv, money),
    },
  }));
  return chartOf(
    "plants",
    say("Plants by NPV at a fixed price", "固定电价下各方案的净现值排序"),
    [
      valueAxis(say("NPV", "净现值"), money, { scale: false, boundaryGap: [plants[0].npv < 0 ? "12%" : 0, "12%"] }),
      names,
    ],
    [{ type: "bar", barMaxWidth: 50, data: bars }],
  );
}

/** A study's main figure, with the control lines of a price cap (Figures 5 and 6). */
export function studyChart(result: Findings, study: TimingStudy, lang: Lang): ChartData {
  const [say, { money, perMwh }] = [sayer(lang), timingUnits(result, lang)];
  const { id, title, axis, by } = studyLabels(result, study, lang);
  const [main, mainName] = mainFigure(study, lang);
  const symbols = ["circle", "rect", "triangle", "diamond"];
  const drawn = by
    ? study.series.map(({ points, by: value }) => ({
        name: `${by.label} ${inProse(value ?? 0, by.unit)}`,
        points,
        key: main,
      }))
    : (
        [
          ["npvNow", say("NPV of building now", "立即投资的净现值")],
          ["optionValue", say("Option value", "期权价值")],
        ] as const
      ).map(([key, name]) => ({ name, points: study.series[0].points, key }));
  const series = drawn.map(({ name, points, key }, index) =>
    line(
      name,
      points.map((point) => [point.value * axis.unit.factor, point[key] * money.factor]),
      { showSymbol: true, symbol: symbols[index % symbols.length], symbolSize: 9 },
    ),
  );
  const controls = study.series.flatMap(({ harmlessCap: cap, points }) => {
    // The NPV is level by here, so the next cap's serves to place the mark on its line.
    const next = cap === null || cap < points[0].value ? undefined : points.find(({ value }) => value >= cap);
    if (cap === null || !next) return [];
    const label = { show: true, position: "top", fontSize: 17, color: INK, formatter: () => figure(cap, perMwh) };
    return [{ value: [cap, next.npvNow * money.factor], label }];
  });
  const controlLine = line(say("Above this the cap no longer matters", "控制线（高于此值不再有影响）"), [], {
    data: controls,
    color: INK,
    z: 5,
    showSymbol: true,
    symbolSize: 12,
    lineStyle: { width: 1.5, type: "dashed" },
  });
  return chartOf(
    id,
    title,
    [
      valueAxis(axis.label, axis.unit),
      valueAxis(by ? capitalised(mainName) : say("Value today", "现值"), money, {
        scale: false,
        boundaryGap: [0, "5%"],
      }),
    ],
    [...series, ...(controls.length ? [controlLine] : []), rules([{ at: { yAxis: 0 } }])],
  );
}

/** Every chart of a result, in the order in which they are read. */
export function timingCharts(result: Findings, lang: Lang): ChartData[] {
  return [
    ...(result.lattice.steps > 0 ? [waitingChart(result, lang), treeChart(result, lang)] : []),
    plantChart(result, lang),
    capacityChart(result, lang),
    priceCurveChart(result, lang),
    ...result.studies.map((study) => studyChart(result, study, lang)),
  ].filter((chart) => chart !== undefined);
}
