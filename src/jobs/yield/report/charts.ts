import { fixed, percent } from "../../../base/messages/numbers.ts";
import { type Lang, sayer } from "../../../base/messages/text.ts";
import { range } from "../../../base/numerics/arrays.ts";
import { printable } from "../../../render/cell-text.ts";
import { SERIES_COLOURS } from "../../../render/colours.ts";
import { CHART_LABEL, namedAxis } from "../../../render/document/charts.ts";
import { fitted, MUTED, textWidth } from "../../../render/svg.ts";
import type { TurbineType } from "../method/farm.ts";
import type { FarmYield, OutputCycles, YieldFindings, YieldOption } from "../result.ts";
import { directionName, yieldUnits } from "./labels.ts";
import { lossSteps } from "./tables.ts";

const [ORANGE, BLUE, GREEN] = SERIES_COLOURS;
const GRID = { lineStyle: { color: "#d5dae0" } };
const BAR_PIXELS = 46;
const MOST_DIRECTION_LABELS = 18;

/** An echarts option, which a page can show and `chartFigure` can draw. */
export interface YieldChart {
  readonly id: string;
  readonly caption: string;
  readonly option: object;
  readonly height: number;
}

/** Bars that lie on their side, the first on top, each with its words at its end. */
function lyingBars(names: readonly string[], axis: object, series: readonly object[]): object {
  const shown = names.map((name) => fitted(printable(name), 20, 330));
  // The library guesses the width of text, and would cut off a long name.
  const left = 30 + Math.max(...shown.map((name) => textWidth(name, 21)));
  return {
    legend: { show: false },
    grid: { left, right: 190, top: 16, bottom: 76, outerBoundsMode: "none" },
    xAxis: axis,
    yAxis: {
      type: "category",
      inverse: true,
      data: shown,
      axisLabel: { ...CHART_LABEL, interval: 0 },
      axisTick: { show: false },
    },
    series,
  };
}

function labelled(value: number, colour: string, words: string): object {
  return {
    value,
    itemStyle: { color: colour },
    label: { ...CHART_LABEL, show: true, position: "right", formatter: () => words },
  };
}

function energyRose({ sectors, grossMwh }: YieldFindings, lang: Lang): YieldChart {
  const say = sayer(lang);
  const bars = (name: string, color: string, stack: string, shares: number[]): object => ({
    name,
    color,
    stack,
    type: "bar",
    coordinateSystem: "polar",
    barGap: 0,
    barCategoryGap: "12%",
    data: shares.map((share) => 100 * (share || 0)),
  });
  const option = {
    polar: { center: ["50%", "47%"], radius: "78%" },
    angleAxis: {
      type: "category",
      data: sectors.map(({ directionDeg }) => directionName(directionDeg, sectors.length)),
      startAngle: 90 + 180 / sectors.length - sectors[0].directionDeg,
      axisLabel: { ...CHART_LABEL, interval: Math.ceil(sectors.length / MOST_DIRECTION_LABELS) - 1 },
      axisTick: { show: false },
      splitLine: { show: sectors.length <= 36, ...GRID },
    },
    radiusAxis: {
      z: 10,
      min: 0,
      splitNumber: 4,
      axisLine: { show: false },
      axisTick: { show: false },
      axisLabel: {
        ...CHART_LABEL,
        fontSize: 18,
        formatter: "{value}%",
        showMinLabel: false,
        showMaxLabel: false,
        textBorderColor: "#fff",
        textBorderWidth: 3,
      },
      splitLine: GRID,
    },
    series: [
      bars(
        say("Time", "风向频率"),
        "#aab4bf",
        "time",
        sectors.map(({ frequency }) => frequency),
      ),
      bars(
        say("Energy after wakes", "尾流后发电量"),
        BLUE,
        "energy",
        sectors.map(({ wakedMwh }) => wakedMwh / grossMwh),
      ),
      bars(
        say("Lost to wakes", "尾流损失"),
        ORANGE,
        "energy",
        sectors.map((sector) => Math.max(0, sector.grossMwh - sector.wakedMwh) / grossMwh),
      ),
    ],
  };
  return {
    id: "energy-rose",
    caption: say("The time and the gross energy by direction", "风向频率与理论发电量玫瑰图"),
    option,
    height: 800,
  };
}

function waterfall(result: YieldFindings, lang: Lang): YieldChart {
  const [say, { energy }] = [sayer(lang), yieldUnits(lang)];
  const { grossMwh, netMwh, p90Mwh, uncertainty } = result;
  const figure = (mwh: number): string => fixed(mwh * energy.factor, energy.decimals);
  const total = (name: string, mwh: number, colour: string) => ({
    name,
    baseMwh: 0,
    bar: labelled(mwh * energy.factor, colour, figure(mwh)),
  });
  const drop = (name: string, leftMwh: number, lostMwh: number, colour: string) => ({
    name,
    baseMwh: Math.min(leftMwh, leftMwh + lostMwh),
    bar: labelled(
      Math.abs(lostMwh) * energy.factor,
      colour,
      `${lostMwh < 0 ? "+" : "−"}${figure(Math.abs(lostMwh))} (${percent(lostMwh / (leftMwh + lostMwh) || 0, 1)})`,
    ),
  });
  const { years } = uncertainty;
  const steps = [
    total(say("Gross", "理论发电量"), grossMwh, BLUE),
    ...lossSteps(result, lang).map(({ name, leftMwh, lostMwh }) => drop(name, leftMwh, lostMwh, ORANGE)),
    total(say("Net (P50)", "上网电量（P50）"), netMwh, BLUE),
    drop(say("Uncertainty", "不确定性"), p90Mwh.life, netMwh - p90Mwh.life, MUTED),
    total(say(`P90 over ${years} years`, `P90（${years} 年平均）`), p90Mwh.life, GREEN),
    total(say("P90 of one year", "P90（单年）"), p90Mwh.oneYear, GREEN),
  ];
  const option = lyingBars(
    steps.map(({ name }) => name),
    namedAxis(say("Energy a year", "年发电量"), energy, {
      max: grossMwh * energy.factor * 1.001 || 1,
      axisLabel: { ...CHART_LABEL, showMaxLabel: false },
    }),
    [
      {
        type: "bar",
        stack: "all",
        itemStyle: { opacity: 0 },
        data: steps.map(({ baseMwh }) => baseMwh * energy.factor),
      },
      { type: "bar", stack: "all", data: steps.map(({ bar }) => bar) },
    ],
  );
  return {
    id: "waterfall",
    caption: say("From gross energy to P90", "由理论发电量到 P90 的折减过程"),
    option,
    height: 100 + BAR_PIXELS * steps.length,
  };
}

function outputChart({ monthly, hourly }: OutputCycles, lang: Lang): YieldChart {
  const [say, { mw }] = [sayer(lang), yieldUnits(lang)];
  const highestMw = Math.max(...[...monthly, ...hourly].map(({ meanMw }) => meanMw ?? 0), 0.01);
  const stepMw = 10 ** Math.floor(Math.log10(highestMw)) / 2;
  const topMw = Number((stepMw * Math.ceil(highestMw / stepMw)).toPrecision(3));
  const cycles = [
    { name: say("Month", "月份"), steps: monthly.map(({ month }) => month), means: monthly, color: BLUE, interval: 0 },
    {
      name: say("Hour of the day", "时刻（时）"),
      steps: hourly.map(({ hour }) => hour),
      means: hourly,
      color: ORANGE,
      interval: 2,
    },
  ];
  const option = {
    legend: { show: false },
    grid: [95, 695].map((left) => ({ left, width: 480, top: 24, bottom: 80 })),
    xAxis: cycles.map(({ name, steps, interval }, gridIndex) =>
      namedAxis(name, undefined, { type: "category", data: steps, gridIndex, axisLabel: { ...CHART_LABEL, interval } }),
    ),
    yAxis: cycles.map((_, gridIndex) =>
      namedAxis(say("Mean output", "平均出力"), mw, { gridIndex, nameGap: 58, max: topMw }),
    ),
    series: cycles.map(({ means, color }, at) => ({
      type: "bar",
      color,
      xAxisIndex: at,
      yAxisIndex: at,
      data: means.map(({ meanMw }) => meanMw),
    })),
  };
  return {
    id: "output",
    caption: say("Net output by month and by hour", "上网出力的年内变化和日变化"),
    option,
    height: 480,
  };
}

export function optionChart(options: readonly YieldOption[], lang: Lang): YieldChart {
  const [say, { hours }] = [sayer(lang), yieldUnits(lang)];
  const option = lyingBars(
    options.map(({ name }) => name),
    namedAxis(say("Net full-load hours", "年上网小时数"), hours),
    [{ type: "bar", data: options.map(({ fullLoadHours }) => labelled(fullLoadHours, BLUE, fixed(fullLoadHours, 0))) }],
  );
  return {
    id: "options",
    caption: say("The options' full-load hours", "各方案的年上网小时数"),
    option,
    height: 110 + BAR_PIXELS * options.length,
  };
}

export function yieldChartOptions(result: FarmYield, lang: Lang): YieldChart[] {
  const { output, options } = result;
  return [
    energyRose(result, lang),
    waterfall(result, lang),
    ...(output ? [outputChart(output, lang)] : []),
    ...(options.length ? [optionChart(options, lang)] : []),
  ];
}

/** Each type's power and thrust at standard density. */
export function curveChart(types: readonly TurbineType[], lang: Lang): YieldChart {
  const [say, { kw }] = [sayer(lang), yieldUnits(lang)];
  const lines = types.flatMap(({ name, power, thrust }, at) =>
    [power, thrust].map((curve, yAxisIndex) => ({
      name: fitted(printable(name), 20, 200) + (yAxisIndex ? say(": thrust", "：推力系数") : say(": power", "：功率")),
      type: "line",
      yAxisIndex,
      symbol: "none",
      color: SERIES_COLOURS[(at + 1) % SERIES_COLOURS.length],
      itemStyle: { opacity: 0 },
      lineStyle: { width: 3, type: yAxisIndex ? "dashed" : "solid" },
      data: range(Math.ceil(10 * power.lastMs) + 2).map((step) => [step / 10, curve.at(step / 10)]),
    })),
  );
  const option = {
    grid: { left: 110, right: 100, top: 24, bottom: 90 + 34 * Math.ceil(types.length / 2) },
    xAxis: namedAxis(say("Wind speed (m/s)", "风速 (m/s)"), undefined, { type: "value" }),
    yAxis: [
      namedAxis(say("Power", "功率"), kw, { nameGap: 76, boundaryGap: [0, "4%"], min: 0 }),
      namedAxis(say("Thrust coefficient", "推力系数"), undefined, {
        nameGap: 56,
        boundaryGap: [0, "15%"],
        min: 0,
        splitLine: { show: false },
      }),
    ],
    series: lines,
  };
  return {
    id: "curves",
    caption: say("Power and thrust curves at standard air density", "标准空气密度下的功率曲线和推力系数曲线"),
    option,
    height: 500 + 34 * Math.ceil(types.length / 2),
  };
}
