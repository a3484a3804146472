// The parts of a chart that stands by itself, under its own title.
import { fixed } from "../base/messages/numbers.ts";
import { printable } from "./cell-text.ts";
import type { ChartData } from "./chart-data.ts";
import { fitted, INK, MUTED } from "./svg.ts";
import { headingOf, type Unit } from "./table.ts";

const WIDTH = 1200;

/** An axis for values that are already in the unit shown. */
export function valueAxis(label: string, unit: Unit, extra: object = {}): object {
  return {
    type: "value",
    scale: true,
    name: fitted(printable(headingOf({ label, unit })), 18, 560),
    nameLocation: "middle",
    nameGap: 40,
    nameTextStyle: { fontSize: 18, color: INK },
    axisLine: { show: true, onZero: false, lineStyle: { color: MUTED } },
    axisTick: { show: false },
    axisLabel: {
      fontSize: 16,
      color: INK,
      hideOverlap: true,
      formatter: (value: number) => fixed(value, 6).replace(/\.?0+$/, ""),
    },
    splitLine: { lineStyle: { color: "#e9edf1" } },
    ...extra,
  };
}

export function line(name: string, data: readonly unknown[], extra: object = {}): object {
  return { name, type: "line", data, showSymbol: false, lineStyle: { width: 3 }, ...extra };
}

export function titledChart(id: string, title: string, parts: object, height = 720): ChartData {
  const option = {
    title: {
      text: fitted(printable(title), 26, WIDTH - 60),
      left: 30,
      top: 20,
      textStyle: { fontSize: 26, fontWeight: "normal", color: INK },
    },
    legend: { bottom: 14, itemGap: 24, textStyle: { fontSize: 18, color: INK } },
    ...parts,
  };
  return { id, title, option, width: WIDTH, height };
}
