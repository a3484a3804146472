import type { ChartData } from "../../../render/chart-data.ts";
import { titledChart } from "../../../render/chart-parts.ts";
import { INK, MUTED } from "../../../render/svg.ts";

export const COLOURS = { build: "#e8892b", wait: "#1f66ad", faint: "#b8c0c9" };

/** Dashed rules across a chart, each with its words. They hang on a series with no data, so they have no legend. */
export function rules(marks: readonly { at: object; text?: string; position?: string; colour?: string }[]): object {
  const data = marks.map(({ at, text, position = "insideEndTop", colour = MUTED }) => ({
    ...at,
    lineStyle: { color: colour, type: text ? "dashed" : "solid", width: 1.5 },
    label: { show: Boolean(text), formatter: () => text, position, fontSize: 16, color: INK },
  }));
  return { type: "line", data: [], markLine: { symbol: "none", silent: true, precision: 12, data } };
}

export function chartOf(
  id: string,
  title: string,
  axes: readonly [x: object, y: object],
  series: readonly object[],
): ChartData {
  const grid = { left: 30, right: 50, top: 90, bottom: 70, outerBoundsMode: "same", outerBoundsContain: "all" };
  return titledChart(id, title, { grid, xAxis: axes[0], yAxis: axes[1], series });
}

/** For an axis whose ends are not round numbers. */
export function withoutEndLabels(axis: object): object {
  const { axisLabel, splitLine } = axis as { axisLabel: object; splitLine: object };
  return {
    ...axis,
    axisLabel: { ...axisLabel, showMinLabel: false, showMaxLabel: false },
    splitLine: { ...splitLine, showMinLine: false, showMaxLine: false },
  };
}
