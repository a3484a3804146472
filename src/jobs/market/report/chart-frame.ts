import type { ChartData } from "../../../render/chart-data.ts";
import { line, titledChart, valueAxis } from "../../../render/chart-parts.ts";
import { INK, MUTED } from "../../../render/svg.ts";
import type { Unit } from "../../../render/table.ts";

export const COLOURS = { price: "#e8892b", wind: "#1f66ad", battery: "#009e73", loss: "#d55e00", faint: "#c5cbd3" };
export const LETTERS = { fontSize: 16, color: INK };

/** It starts from zero. */
export function quantityAxis(label: string, unit: Unit, extra: object = {}): object {
  return valueAxis(label, unit, { scale: false, nameGap: 56, ...extra });
}

export function namesAxis(names: readonly string[], extra: object = {}, label: object = {}): object {
  return {
    type: "category",
    data: names,
    nameLocation: "middle",
    nameGap: 34,
    nameTextStyle: { ...LETTERS, fontSize: 18 },
    axisLine: { onZero: false, lineStyle: { color: MUTED } },
    axisLabel: { ...LETTERS, ...label },
    ...extra,
  };
}

export function curve(name: string, data: readonly unknown[], color: string, extra: object = {}): object {
  return line(name, data, { color, ...extra });
}

export function framed(id: string, title: string, parts: object, height?: number): ChartData {
  const legend = { bottom: 14, itemGap: 24, icon: "roundRect", itemHeight: 8, textStyle: { ...LETTERS, fontSize: 18 } };
  return titledChart(id, title, { legend, grid: { left: 100, right: 100, top: 90, bottom: 120 }, ...parts }, height);
}
