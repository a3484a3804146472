import type { z } from "zod";
import { type Lang, sayer } from "../base/messages/text.ts";
import { BETWEEN_LABELS, glossaryOf, labelsOf, stepsOf, valueInWords } from "../base/schema/labels.ts";
import { plainWords } from "../base/schema/plain-words.ts";
import { parsePath, schemasAt } from "../base/schema/walk.ts";
import { parseYamlValue } from "../formats/yaml.ts";
import { TERRAINS } from "../land/terrain.ts";
import type { Provenance } from "../run/provenance.ts";
import { assumptionValue } from "./cell-text.ts";
import type { ReportTable } from "./table.ts";

/** The defaults, warnings and inputs that go with any result. */
export function provenanceTables(
  { assumptions, warnings, inputs, overrides, version }: Provenance,
  lang: Lang,
): ReportTable[] {
  const table = (id: string, title: string, labels: string[], rows: (string | number)[][]): ReportTable => ({
    id,
    title,
    columns: labels.map((label) => ({ label })),
    rows,
    isForFilesOnly: true,
  });
  const say = sayer(lang);
  return [
    table(
      "assumptions",
      say("Defaults that were used", "所用的默认值"),
      [say("Key", "键"), say("Default", "默认值")],
      assumptions.map(({ key, value }) => [key, typeof value === "number" ? value : assumptionValue(value)]),
    ),
    table(
      "warnings",
      say("Warnings", "警告"),
      [say("Code", "代码"), say("Warning", "内容")],
      warnings.map(({ code, message }) => [code, message]),
    ),
    table(
      "inputs",
      say("What this was made from", "计算依据"),
      [say("Input", "输入"), say("SHA-256 or value", "SHA-256 或取值")],
      [
        ...inputs.map(({ file, sha256 }) => [file, sha256]),
        ...overrides.map((override) => [say("Override", "覆盖"), override]),
        ["Windworth", version],
      ],
    ),
  ];
}

/** What a key means, from the schema that also describes it in the reference. */
function meaningOf(schema: z.ZodType, key: string, lang: Lang): string | undefined {
  const path = parsePath(schema, key);
  // A terrain's key is described by its name alone, so its parent's words are the ones that help.
  if (TERRAINS.some((terrain) => terrain === path.at(-1))) path.pop();
  for (let length = path.length; length > 0; length--) {
    for (const field of schemasAt(schema, path.slice(0, length))) {
      const words = (field as z.ZodType).meta()?.[sayer(lang)("description", "descriptionZh")];
      if (typeof words === "string") return words.replaceAll("`", "").replace(/(\. |。).*|\.$/s, "");
    }
  }
  return undefined;
}

/** The same tables, with each default's meaning from the first of `schemas` that has its key. */
export function explainedTables(result: Provenance, schemas: readonly z.ZodType[], lang: Lang): ReportTable[] {
  const [defaults, ...others] = provenanceTables(result, lang);
  if (schemas.length === 0) return [defaults, ...others];
  const meaning = (key: string): string => schemas.map((schema) => meaningOf(schema, key, lang)).find(Boolean) ?? "";
  const explained = {
    ...defaults,
    columns: [...defaults.columns, { label: sayer(lang)("Meaning", "含义") }],
    rows: defaults.rows.map((row) => [...row, meaning(String(row[0]))]),
  };
  return [explained, ...others];
}

/** Some defaults are not fit to read as they are: the standard atmosphere, the grid's own projection, and a range such as 0.2..0.4. */
function otherDefault(value: unknown, lang: Lang): string | undefined {
  if (value === "ISA") return sayer(lang)("Standard atmosphere, by elevation", "按海拔由标准大气推算");
  const [, lat, lon] = /^\+proj=laea \+lat_0=(\S+) \+lon_0=(\S+)/.exec(String(value)) ?? [];
  if (lat)
    return sayer(lang)(`Lambert equal-area, centred on ${lon}°, ${lat}°`, `兰伯特等积投影，中心 ${lon}°、${lat}°`);
  return typeof value === "string" && /^[-\d.]+\.\.[-\d.]+$/.test(value) ? value.replace("..", " ~ ") : undefined;
}

function overrideValue(written: string): unknown {
  try {
    return parseYamlValue(written, {});
  } catch {
    return written;
  }
}

/** A key's labels, by the schema that knows most of it, and its value in trade units. */
function inLabels(
  key: string,
  value: unknown,
  schemas: readonly z.ZodType[],
  lang: Lang,
  data: unknown,
): [string[], string] {
  // Where a result is of several inputs, each one's keys start with its number.
  const [, number, own] = /^(?:(\d+)\.)?(.*)$/s.exec(key) ?? [];
  const path = own.split(".");
  const [steps = []] = schemas
    .map((schema) => stepsOf(glossaryOf(schema).root, path))
    .sort((a, b) => b.length - a.length);
  const unknown = path.slice(steps.flatMap(({ name }) => name.split(".")).length);
  return [
    [...(number ? [number] : []), ...labelsOf(steps, lang, data), ...unknown],
    otherDefault(value, lang) ?? valueInWords(value, steps.at(-1)?.term, lang),
  ];
}

/**
 * The defaults and the inputs for a report or a screen: by their labels and in trade units, with no key. The input's
 * `data` gives the items of its lists their names.
 */
export function labelledTables(
  result: Provenance,
  schemas: readonly z.ZodType[],
  lang: Lang,
  data?: unknown,
): { defaults: ReportTable; inputs: ReportTable } {
  const say = sayer(lang);
  const overrides = result.overrides.map((override) => {
    const [key, ...written] = override.split("=");
    const value = overrideValue(written.join("=")) ?? say("removed", "删去");
    const [labels, shown] = inLabels(key.trim(), value, schemas, lang, data);
    return labels.join(BETWEEN_LABELS) + say(": ", "：") + shown;
  });
  const [defaults, , inputs] = provenanceTables({ ...result, overrides }, lang);
  const rows = result.assumptions.map(({ key, value }) => {
    const [labels, shown] = inLabels(key, value, schemas, lang, data);
    const [group, ...rest] = labels.length > 1 ? labels : [say("General", "基本参数"), ...labels];
    return [group, rest.join(BETWEEN_LABELS), shown];
  });
  const columns = [say("Group", "类别"), say("Parameter", "参数"), say("Default", "默认值")].map((label) => ({
    label,
  }));
  return { defaults: { ...defaults, columns, rows }, inputs };
}

/** For a workbook's Basis sheet: all three tables in labels, with each default's key last for whoever edits the file. */
export function basisTables(result: Provenance, schemas: readonly z.ZodType[], lang: Lang): ReportTable[] {
  const { defaults, inputs } = labelledTables(result, schemas, lang);
  const warnings = result.warnings.map(({ code, message }) => ({
    code,
    message: plainWords(message, { lang, schemas }),
  }));
  const keyed = {
    ...defaults,
    columns: [...defaults.columns, { label: sayer(lang)("Key", "键") }],
    rows: defaults.rows.map((row, at) => [...row, result.assumptions[at].key]),
  };
  return [keyed, provenanceTables({ ...result, warnings }, lang)[1], inputs];
}
