import { brief, fixed, percent } from "../../../base/messages/numbers.ts";
import { type Lang, sayer, type Text, t } from "../../../base/messages/text.ts";
import { BY_ROW, type Cell, type Column, type ReportTable, type Unit, unitsIn } from "../../../render/table.ts";
import type { Appraisal } from "../appraise.ts";
import { FACTOR_NAMES, factorOf } from "../method/factors.ts";
import { HURDLES } from "../method/hurdle.ts";
import { type Case, SWITCHING_RATIOS, type TwoWayAxis } from "../method/sensitivity.ts";
import { hurdleInWords, unitOfIndicator } from "./indicator-labels.ts";
import { isShare, keyLabel } from "./terms.ts";

/** Short enough to head a column. */
const CASE_HEADINGS: Readonly<Record<keyof Case, Text>> = {
  projectIrrPreTax: t("IRR pre-tax", "税前IRR"),
  projectIrrPostTax: t("IRR post-tax", "税后IRR"),
  equityIrr: t("Equity IRR", "资本金IRR"),
  npvPostTaxWan: t("NPV post-tax", "税后净现值"),
  equityNpvWan: t("Equity NPV", "资本金净现值"),
  paybackPostTaxYears: t("Payback", "税后回收期"),
  lcoePerKwh: t("LCOE", "度电成本"),
};
const CASE_KEYS = Object.keys(CASE_HEADINGS) as (keyof Case)[];

function caseColumns(lang: Lang): Column[] {
  return CASE_KEYS.map((key) => ({ label: CASE_HEADINGS[key][lang], unit: unitOfIndicator(key, lang) }));
}

function caseCells(figures: Case): Cell[] {
  return CASE_KEYS.map((key) => figures[key]);
}

export function factorName({ project }: Appraisal, id: string, lang: Lang): string {
  return (FACTOR_NAMES.includes(id) ? factorOf(project, id)?.name[lang] : keyLabel(project, id, lang)) ?? id;
}

export function signedPercent(change: number): string {
  return `${change > 0 ? "+" : ""}${brief(change * 100, 4)}%`;
}

/** A factor that is a key has its unit in its name. */
function factorUnit({ project }: Appraisal, id: string, lang: Lang): Unit {
  const { perKwh, hours, perKw, wan, percent: share } = unitsIn(lang);
  const investment = project.investment.perKw === undefined ? wan : perKw;
  if (!FACTOR_NAMES.includes(id)) return isShare(id) ? share : BY_ROW;
  return (
    { tariff: perKwh, marketPrice: perKwh, mechanismPrice: perKwh, hours, investment, loanRate: share }[id] ?? BY_ROW
  );
}

/** The tenth statement, and its switching values. */
export function sensitivityTables(result: Appraisal, lang: Lang): ReportTable[] {
  const [say, units] = [sayer(lang), unitsIn(lang)];
  const { hurdle, sensitivity } = result.risk;
  const judged = HURDLES[hurdle.indicator].name[lang];
  const factor = { label: say("Factor", "因素") };
  const range = [SWITCHING_RATIOS.min, SWITCHING_RATIOS.max].map((ratio) => signedPercent(ratio - 1));
  const unreached = say(
    `With no change shown, the hurdle is not crossed between ${range[0]} and ${range[1]}, or the factor's own limit.`,
    `未给出变化幅度的因素，在 ${range[0]} 至 ${range[1]}（或该因素的上限）之间不存在临界点。`,
  );
  const composite = say(
    "A factor made of several numbers has a change, but no one value.",
    "由多个数值组成的因素只有变化幅度，没有单一的临界值。",
  );
  return [
    {
      id: "sensitivity",
      title: say("Sensitivity", "敏感性分析表"),
      columns: [
        factor,
        { label: say("Change", "变化幅度"), unit: { ...units.percent, decimals: 1 } },
        ...caseColumns(lang),
        { label: say("Coefficient", "敏感度系数"), unit: units.ratio },
      ],
      rows: [
        [say("Base", "基本方案"), 0, ...caseCells(result.indicators), null],
        ...sensitivity.flatMap(({ factor: id, cases }) =>
          cases.map((one) => [factorName(result, id, lang), one.change, ...caseCells(one), one.coefficient]),
        ),
      ],
      notes: [
        say(
          `The coefficient is the relative change of the ${judged} over that of the factor.`,
          `敏感度系数 = ${judged} 的变化率 ÷ 因素的变化率。`,
        ),
      ],
    },
    {
      id: "switching-values",
      title: say(`Switching values (${hurdleInWords(hurdle, lang)})`, `临界点（${hurdleInWords(hurdle, lang)}）`),
      columns: [
        factor,
        { label: say("Change", "变化幅度"), unit: units.percent },
        { label: say("Value", "临界值"), unit: BY_ROW },
        { label: say("Unit", "单位") },
      ],
      rows: sensitivity.map(({ factor: id, switchingChange, switchingValue }) => {
        const [name, unit] = [factorName(result, id, lang), factorUnit(result, id, lang)];
        if (switchingValue === null) return [name, switchingChange, null, ""];
        const shown = switchingValue * unit.factor;
        return [name, switchingChange, fixed(shown, shown < 10 ? 4 : 2), unit.label];
      }),
      notes: [
        ...(sensitivity.some((one) => one.switchingChange === null) ? [unreached] : []),
        ...(sensitivity.some((one) => one.switchingChange !== null && one.switchingValue === null) ? [composite] : []),
      ],
    },
  ];
}

function twoWayTable(result: Appraisal, lang: Lang): ReportTable {
  const say = sayer(lang);
  const { indicator, rows, columns, values } = result.risk.twoWay;
  const [down, across] = [rows, columns].map(({ factor }) => factorName(result, factor, lang));
  // An axis gives the factor's values in its unit, or else its changes.
  const heading = (axis: TwoWayAxis, name: string): string => {
    const unit = axis.values ? factorUnit(result, axis.factor, lang).label : say("change", "变化幅度");
    return unit ? name + say(` (${unit})`, `（${unit}）`) : name;
  };
  const label = ({ values: figures, factor, changes }: TwoWayAxis, index: number): string => {
    if (!figures) return signedPercent(changes[index]);
    const figure = figures[index] * factorUnit(result, factor, lang).factor;
    return figure >= 1000 ? String(Math.round(figure)) : brief(figure, 4);
  };
  const [{ name }, unit] = [HURDLES[indicator], unitOfIndicator(indicator, lang)];
  return {
    id: "two-way",
    title: say(
      `Two-way table of the ${name.en} (${unit.label}): ${down} by row, ${across} by column`,
      `双因素分析：${name.zh}（${unit.label}），行为${down}，列为${across}`,
    ),
    columns: [
      { label: `${heading(rows, down)} \\ ${heading(columns, across)}` },
      ...columns.changes.map((_, index) => ({ label: label(columns, index), unit: { ...unit, label: "" } })),
    ],
    rows: values.map((row, index) => [label(rows, index), ...row]),
  };
}

function exceedanceTable({ risk }: Appraisal, lang: Lang): ReportTable | null {
  const [say, units] = [sayer(lang), unitsIn(lang)];
  return (
    risk.exceedance && {
      id: "exceedance",
      title: say("Output that is exceeded with a chance of 50%, 75% and 90%", "不同超越概率下的电量与收益"),
      columns: [
        { label: say("Level", "概率") },
        { label: say("Output", "电量比例"), unit: units.percent },
        { label: say("Hours", "小时数"), unit: units.hours },
        ...caseColumns(lang),
      ],
      rows: risk.exceedance.map((one) => [one.level, one.outputShare, one.fullLoadHours, ...caseCells(one)]),
      notes: [
        say(
          "The project's own output is taken as P50, with a normal uncertainty.",
          "以项目给定的电量为 P50，不确定度按正态分布计。",
        ),
      ],
    }
  );
}

function simulationTable(result: Appraisal, lang: Lang): ReportTable | null {
  const { simulation, hurdle } = result.risk;
  if (!simulation) return null;
  const [say, units, unit] = [sayer(lang), unitsIn(lang), unitOfIndicator(hurdle.indicator, lang)];
  const sigmas = Object.entries(result.project.risk.uncertainty ?? {}).map(
    ([id, sigma]) => `${factorName(result, id, lang)} ${percent(sigma, 1)}`,
  );
  const rows = [
    [say("Chance of missing the hurdle", "未达标的概率"), simulation.missChance, units.percent],
    [say("Its standard error", "该概率的标准误差"), simulation.missChanceStandardError, units.percent],
    [say("Mean", "平均值"), simulation.mean, unit],
    [say("Bettered by 90% of runs", "90% 的模拟优于此值"), simulation.p90, unit],
    [say("Bettered by 50% of runs", "50% 的模拟优于此值"), simulation.p50, unit],
    [say("Bettered by 10% of runs", "10% 的模拟优于此值"), simulation.p10, unit],
    [say("Runs with no figure", "指标不存在的次数"), simulation.undefinedRuns, units.count],
  ] as const;
  return {
    id: "simulation",
    title: say(`Simulation (${hurdleInWords(hurdle, lang)})`, `概率模拟（${hurdleInWords(hurdle, lang)}）`),
    columns: [
      { label: say("Item", "项目") },
      { label: say("Unit", "单位") },
      { label: say("Value", "数值"), unit: BY_ROW },
    ],
    rows: rows.map(([label, value, { label: unitLabel }]) => [label, unitLabel, value]),
    rowUnits: rows.map((row) => row[2]),
    notes: [
      say(
        `${simulation.runs} runs with seed ${simulation.seed}. Standard deviations of independent normal factors: ${sigmas.join(", ")}.`,
        `模拟 ${simulation.runs} 次，种子 ${simulation.seed}。各因素相互独立、服从正态分布，标准差：${sigmas.join("，")}。`,
      ),
    ],
  };
}

export function furtherRiskTables(result: Appraisal, lang: Lang): ReportTable[] {
  return [twoWayTable(result, lang), exceedanceTable(result, lang), simulationTable(result, lang)].filter(
    (table) => table !== null,
  );
}
