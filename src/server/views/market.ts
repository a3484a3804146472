import { InputError } from "../../base/messages/errors.ts";
import { type Lang, sayer } from "../../base/messages/text.ts";
import { ignoreWarnings } from "../../base/messages/warnings.ts";
import { isMapping } from "../../base/schema/walk.ts";
import { stampOf } from "../../formats/files.ts";
import { openWorkbook } from "../../formats/sheets/open.ts";
import { readStepTable } from "../../formats/steps/step-table.ts";
import { market } from "../../jobs/market/command.ts";
import { marketCharts } from "../../jobs/market/report/charts.ts";
import { marketUnits } from "../../jobs/market/report/labels.ts";
import { marketAnswer, marketTables } from "../../jobs/market/report/summary.ts";
import { marketSchema } from "../../jobs/market/schema.ts";
import type { ChartData } from "../../render/chart-data.ts";
import type { Folder } from "../folder.ts";
import type { SeriesChoices, View } from "../protocol.ts";
import { confined } from "../reach.ts";
import type { Request } from "../requests.ts";
import { lastOf } from "../saved.ts";
import { section, shownFigure, viewOf } from "./blocks.ts";

const MOST_LABELS = 60;

/** The page can be given no function, so each name on an axis is written out, and the ticks that show are counted. */
function withPlainAxes(chart: ChartData): ChartData {
  const plain = (axis: unknown): unknown => {
    if (!isMapping(axis) || !Array.isArray(axis.data) || !isMapping(axis.axisLabel)) return axis;
    const { formatter, ...axisLabel } = axis.axisLabel;
    return typeof formatter === "function"
      ? { ...axis, axisLabel, data: axis.data.map((one) => formatter(one)) }
      : axis;
  };
  const { xAxis } = chart.option;
  return { ...chart, option: { ...chart.option, xAxis: Array.isArray(xAxis) ? xAxis.map(plain) : plain(xAxis) } };
}

export async function marketView(folder: Folder, name: string, lang: Lang): Promise<View> {
  const result = await market(confined(folder, name, true), { lang });
  const [say, { perKwh, wan, cost }] = [sayer(lang), marketUnits(lang)];
  const parts = [...marketTables(result, lang), ...marketCharts(result, lang).map(withPlainAxes)];
  const tabs: [id: string, title: string, holds: RegExp][] = [
    ["earnings", say("Earnings", "收入"), /^(earnings|waterfall|contracts|year)$/],
    ["taken", say("What was read", "数据读取情况"), /^(series|gaps)$/],
    ["battery", say("Battery", "储能"), /^battery/],
    ["hours", say("By hour", "分时"), /hour|^week$|duration/],
    ["months", say("By month", "分月"), /./],
  ];
  const sections = tabs.flatMap((tab) => {
    const own = parts.filter(({ id }) => tabs.find(([, , holds]) => holds.test(id)) === tab);
    const isChart = (part: (typeof own)[number]): number => Number("option" in part);
    return section(tab[0], tab[1], tab[0] === "earnings" ? own : own.sort((a, b) => isChart(b) - isChart(a)), lang);
  });
  const { storage } = result;
  const figures = [
    shownFigure(say("Mean price", "平均电价"), result.meanPricePerKwh, perKwh),
    shownFigure(say("Capture price", "出力加权电价"), result.capturePricePerKwh, perKwh),
    shownFigure(say("Earned on sales", "上网度电收入"), result.earnedPerKwh, perKwh),
    shownFigure(say("Income in the period", "计算期收入"), result.totalWan, wan),
    ...(storage ? [shownFigure(say("Battery pays below", "储能盈亏平衡造价"), storage.breakEvenCostPerKwh, cost)] : []),
  ];
  return viewOf(result, { headline: [marketAnswer(result, lang)], figures, sections }, lang, [marketSchema]);
}

const lastChoices = lastOf<SeriesChoices>();

/** A table's sheets, and what can be named as a series: its columns, or the labels of its rows of days. */
export function seriesChoices(folder: Folder, { path, ...options }: Request<"series">): SeriesChoices {
  const file = confined(folder, path, false);
  // The prices and the output are often in one table.
  return lastChoices(stampOf(file) + JSON.stringify(options), () => choicesIn(file, options));
}

function choicesIn(file: string, options: Omit<Request<"series">, "path">): SeriesChoices {
  const sheets = (openWorkbook(file) ?? []).flatMap(({ name, isHidden }) => (isHidden ? [] : name));
  try {
    const { table, layout, otherColumns, entries } = readStepTable(file, { ...options, key: "prices" }, ignoreWarnings);
    if (layout === "rowPerStep")
      return { sheets, names: [...new Set(otherColumns.map((column) => table.header[column]).filter(Boolean))] };
    const rows = [...new Set(entries.map(({ row }) => row))];
    const labels = otherColumns
      .map((column) => [...new Set(rows.map(({ cells }) => cells[column] ?? "").filter(Boolean))])
      .filter((some) => some.length > 1 && some.length <= Math.min(MOST_LABELS, rows.length / 2));
    return { sheets, names: [...new Set(labels.flat())] };
  } catch (error) {
    // The market's own answer says what is wrong with the table.
    if (error instanceof InputError) return { sheets, names: [] };
    throw error;
  }
}
