import { capitalised, type Lang, sayer } from "../../../base/messages/text.ts";
import { range } from "../../../base/numerics/arrays.ts";
import { figure } from "../../../render/cell-text.ts";
import type { ChartData } from "../../../render/chart-data.ts";
import { valueAxis } from "../../../render/chart-parts.ts";
import { INK } from "../../../render/svg.ts";
import type { Findings } from "../decide.ts";
import type { Decision } from "../method/lattice.ts";
import { COLOURS, chartOf, withoutEndLabels } from "./chart-parts.ts";
import { isWholeTree } from "./tables.ts";
import { capacitiesOf, capacityUnit, DECISIONS, inProse, plainUnit, timingUnits } from "./units.ts";

const MARKERS: Record<Decision, { symbol: string; color: string }> = {
  invest: { symbol: "rect", color: COLOURS.build },
  wait: { symbol: "circle", color: COLOURS.wait },
  abandon: { symbol: "triangle", color: COLOURS.faint },
};
const LABELLED_UP_TO_STEPS = 6;

/** The tree with the decision at each node (the paper's Figure 1). */
export function treeChart(result: Findings, lang: Lang): ChartData {
  const [say, { level, levelName }] = [sayer(lang), timingUnits(result, lang)];
  const { nodes, years, lattice } = result;
  const isWhole = isWholeTree(result);
  const at = (node: { year: number; level: number }): number[] => [node.year, node.level * level.factor];
  // Every branch lies on a run of rises or of falls, so one line with breaks draws them all.
  const runs = range(isWhole ? lattice.steps : 0).flatMap((count) => [
    nodes.filter(({ ups }) => ups === count),
    nodes.filter(({ step, ups }) => step - ups === count),
  ]);
  const branches = {
    type: "line",
    data: runs.flatMap((run) => [...run.map(at), [null, null]]),
    showSymbol: false,
    silent: true,
    lineStyle: { width: 1.2, color: COLOURS.faint },
  };
  const built = ({ decision, bestCapacityMw }: Findings["nodes"][number]): string =>
    decision === "invest" && bestCapacityMw && capacitiesOf(result).length
      ? `\n${say("Build", "建")} ${inProse(bestCapacityMw, capacityUnit(result, lang))}`
      : "";
  const markers = (Object.keys(MARKERS) as Decision[])
    .filter((decision) => nodes.some((node) => node.decision === decision))
    .map((decision) => ({
      name: DECISIONS[decision][lang],
      type: "scatter",
      z: 4,
      symbol: MARKERS[decision].symbol,
      symbolSize: isWhole ? 18 : 11,
      itemStyle: { color: MARKERS[decision].color, opacity: 1 },
      labelLayout: { hideOverlap: true },
      data: nodes
        .filter((node) => node.decision === decision)
        .map((node) => ({
          value: at(node),
          label: {
            show: lattice.steps <= LABELLED_UP_TO_STEPS,
            position: "right",
            distance: 12,
            backgroundColor: "#ffffff",
            fontSize: 15,
            color: INK,
            formatter: () => figure(node.level, level) + built(node),
          },
        })),
    }));
  const levels = nodes.map((node) => node.level);
  const [least, most] = [Math.min(...levels), Math.max(...levels)];
  // A threshold far beyond the tree would squash it.
  const isNear = (value: number | null): value is number =>
    value !== null && Math.abs(value - (least + most) / 2) <= most - least;
  const thresholds = years.flatMap(({ year, dynamicThreshold: value }) =>
    isNear(value) ? [at({ year, level: value })] : [],
  );
  const threshold = {
    name: say("Level at which to build", "应投资的水平"),
    type: "scatter",
    z: 5,
    symbol: "path://M0 0h34v3h-34z",
    symbolKeepAspect: true,
    symbolSize: 34,
    itemStyle: { color: INK, opacity: 1 },
    data: thresholds,
  };
  const last = years[years.length - 1].year;
  const time = valueAxis(say("Years from now", "距今年数"), plainUnit(0), {
    min: -0.05 * last,
    max: (capacitiesOf(result).length ? 1.16 : 1.1) * last,
  });
  const title =
    say("The tree and its decisions", "二叉树与各节点的决策") +
    (isWhole ? "" : say(" (a sample of the nodes)", "（部分节点）"));
  return chartOf(
    "tree",
    title,
    [withoutEndLabels(time), valueAxis(capitalised(levelName), level, { boundaryGap: ["3%", "5%"] })],
    [branches, ...markers, ...(thresholds.length ? [threshold] : [])],
  );
}
