import { unitOfKey } from "../../../base/messages/key-units.ts";
import { percent } from "../../../base/messages/numbers.ts";
import { capitalised, type Lang, sayer } from "../../../base/messages/text.ts";
import { glossaryOf, shortLabel, stepsOf } from "../../../base/schema/labels.ts";
import { alternatives, schemasAt } from "../../../base/schema/walk.ts";
import { type ReportTable, type Unit, unitsIn } from "../../../render/table.ts";
import { projectSchema } from "../../finance/schema.ts";
import type { Findings } from "../decide.ts";
import { NEGLIGIBLE_LOSS } from "../method/market.ts";
import { timingSchema } from "../schema.ts";
import { CAP_KEY, type TimingStudy } from "../studies.ts";
import { capacityColumn, DECISIONS, inProse, plainUnit, timingUnits } from "./units.ts";

/** A key as a reader knows it, with its unit. */
export interface KeyLabel {
  readonly label: string;
  readonly unit: Unit;
}

function isRate(key: string): boolean {
  const path = key.replace(/^payoff\.project\./, "").split(".");
  const shapes = [timingSchema, projectSchema].flatMap((schema) => schemasAt(schema, path).flatMap(alternatives));
  return shapes.some((shape) => (shape as { meta?(): { fraction?: boolean } | undefined }).meta?.()?.fraction);
}

/** Any other key's label and unit, as its form has them. */
function labelInSchema(key: string, unit: Unit, lang: Lang): KeyLabel {
  const path = key.replace(/^payoff\.project\./, "").split(".");
  for (const glossary of [timingSchema, projectSchema].map(glossaryOf)) {
    const steps = stepsOf(glossary.root, path);
    if (steps.length < path.length) continue;
    const label = unit.label || (unitOfKey(path)?.[lang] ?? "");
    return { label: shortLabel(steps, glossary, lang), unit: { ...unit, label } };
  }
  return { label: key, unit };
}

function labelOf(result: Findings, key: string, values: readonly number[], lang: Lang): KeyLabel {
  const [say, { level, levelName, perMwh }] = [sayer(lang), timingUnits(result, lang)];
  const other = isRate(key) ? unitsIn(lang).percent : plainUnit(0);
  const known: Record<string, KeyLabel> = {
    [CAP_KEY]: { label: say("Price cap", "价格上限"), unit: perMwh },
    licenceYears: { label: say("Licence term", "核准有效期"), unit: unitsIn(lang).years },
    riskFreeRate: { label: say("Discount rate for waiting", "等待期折现率"), unit: other },
    "tree.start": { label: capitalised(levelName), unit: level },
    "tree.volatility": { label: say("Volatility", "波动率"), unit: other },
  };
  const { label, unit } = Object.hasOwn(known, key) ? known[key] : labelInSchema(key, other, lang);
  const isExact = (decimals: number): boolean =>
    values.every((value) => Math.abs(Number((value * unit.factor).toFixed(decimals)) - value * unit.factor) < 1e-9);
  return { label, unit: { ...unit, decimals: [0, 1, 2, 3, 4, 5].find(isExact) ?? 6 } };
}

/** What a study's table and chart share. */
export function studyLabels(
  result: Findings,
  study: TimingStudy,
  lang: Lang,
): { id: string; title: string; axis: KeyLabel; by: KeyLabel | undefined } {
  const { key, byKey, series } = study;
  const axis = labelOf(
    result,
    key,
    series[0].points.map(({ value }) => value),
    lang,
  );
  const by =
    byKey === null
      ? undefined
      : labelOf(
          result,
          byKey,
          series.map((one) => one.by ?? 0),
          lang,
        );
  const stem = key === CAP_KEY ? "cap" : key === "licenceYears" ? "licence" : "";
  const isFirst = result.studies.find((other) => other.key === key) === study;
  return {
    id: `study-${stem && isFirst ? stem : result.studies.indexOf(study) + 1}`,
    title: sayer(lang)(
      `The effect of ${axis.label === key ? key : `the ${axis.label.toLowerCase()}`}`,
      `${axis.label}${axis.label === key ? " " : ""}对投资决策的影响`,
    ),
    axis,
    by,
  };
}

function controlLines(result: Findings, { key, series }: TimingStudy, by: KeyLabel | undefined, lang: Lang): string[] {
  if (key !== CAP_KEY) return [];
  const [say, { perMwh }] = [sayer(lang), timingUnits(result, lang)];
  const caps = series.map(({ harmlessCap, by: value }) => {
    const cap = harmlessCap === null ? "-" : inProse(harmlessCap, perMwh);
    return by && value !== null
      ? say(`${cap} at ${inProse(value, by.unit)}`, `${inProse(value, by.unit)} 时为 ${cap}`)
      : cap;
  });
  const share = percent(NEGLIGIBLE_LOSS, 1);
  return [
    say(
      `The cap no longer matters, taking under ${share} of the earnings, above ${caps.join("; ")}.`,
      `价格上限高于控制线后不再有影响（收益损失小于 ${share}）。控制线：${caps.join("；")}。`,
    ),
  ];
}

/** Each study in full. With several series the terminal gets its main figure alone, side by side. */
export function studyTables(result: Findings, study: TimingStudy, lang: Lang): ReportTable[] {
  const [say, { money, level }] = [sayer(lang), timingUnits(result, lang)];
  const { id, title, axis, by } = studyLabels(result, study, lang);
  const notes = controlLines(result, study, by, lang);
  const capacity = capacityColumn(result, lang);
  const full: ReportTable = {
    id,
    title,
    columns: [
      ...(by ? [by] : []),
      axis,
      ...[say("NPV now", "立即投资净现值"), say("Option value", "期权价值")].map((label) => ({ label, unit: money })),
      ...[say("Static threshold", "静态临界值"), say("Dynamic threshold", "动态临界值")].map((label) => ({
        label,
        unit: level,
      })),
      ...capacity.columns,
      { label: say("Decision", "决策") },
    ],
    rows: study.series.flatMap((series) =>
      series.points.map((point) => [
        ...(by ? [series.by] : []),
        point.value,
        point.npvNow,
        point.optionValue,
        point.staticThreshold,
        point.dynamicThreshold,
        ...capacity.cells(point),
        DECISIONS[point.decision][lang],
      ]),
    ),
    notes,
    isForFilesOnly: by !== undefined,
  };
  if (!by) return [full];
  const [shown, name] = mainFigure(study, lang);
  const across: ReportTable = {
    id: `${id}-by-series`,
    title: say(
      `${title}: ${name}, by ${by.label.replace(/^[A-Z]/, (first) => first.toLowerCase())}`,
      `${title}：不同${by.label}下的${name}`,
    ),
    columns: [axis, ...study.series.map((series) => ({ label: inProse(series.by ?? 0, by.unit), unit: money }))],
    rows: study.series[0].points.map(({ value }, row) => [
      value,
      ...study.series.map(({ points }) => points[row][shown]),
    ]),
    notes,
  };
  return [across, full];
}

/** The paper judges a cap by the NPV (its Figure 5), and a licence by the option (Figure 6). */
export function mainFigure({ key }: TimingStudy, lang: Lang): ["npvNow" | "optionValue", string] {
  const say = sayer(lang);
  return key === CAP_KEY ? ["npvNow", say("NPV now", "净现值")] : ["optionValue", say("option value", "期权价值")];
}
