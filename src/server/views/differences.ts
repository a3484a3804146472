import { isDeepStrictEqual } from "node:util";
import type { z } from "zod";
import { type Lang, sayer } from "../../base/messages/text.ts";
import { BETWEEN_LABELS, glossaryOf, labelsOf, type Step, stepsOf, valueInWords } from "../../base/schema/labels.ts";
import { isMapping, valueAt } from "../../base/schema/walk.ts";

/** A figure that a linked file gave has more digits than anyone typed. */
function shortened(value: unknown): unknown {
  return typeof value === "number" && String(value).length > 12 ? Number(value.toPrecision(5)) : value;
}

/** Items are matched by name, so that a limit which one option lacks does not shift all that follow it. */
function byName(items: readonly unknown[], lang: Lang): Map<string, unknown> {
  const named = new Map<string, unknown>();
  for (const [index, item] of items.entries()) {
    const own = [item, ...["name", "column", "file"].map((key) => valueAt(item, [key]))].find(
      (one) => typeof one === "string",
    );
    const name = own ?? sayer(lang)(`No. ${index + 1}`, `第 ${index + 1} 项`);
    named.set(named.has(name) ? `${name} (${index + 1})` : name, item);
  }
  return named;
}

/** A row for each setting in which the options differ: its labels, and then each option's value. */
export function differences(schema: z.ZodType, options: readonly unknown[], lang: Lang): string[][] {
  const [say, { root }] = [sayer(lang), glossaryOf(schema)];
  const rowsOf = (values: readonly unknown[], steps: Step[]): string[][] => {
    const term = steps.at(-1)?.term ?? root;
    const given = values.filter((value) => value !== undefined);
    if (term.isHidden || values.every((value) => isDeepStrictEqual(value, values[0]))) return [];
    const label = labelsOf(steps, lang).join(BETWEEN_LABELS);
    if (given.every((value) => Array.isArray(value)) && given.flat().some(isMapping)) {
      const lists = values.map((value) => byName((value as unknown[]) ?? [], lang));
      return [...new Set(lists.flatMap((list) => [...list.keys()]))].flatMap((name) => {
        // The space keeps a name of digits from being read as a place in the list.
        const [items, inner] = [
          lists.map((list) => list.get(name)),
          [...steps, { term, name: `${name} `, isEntry: true }],
        ];
        if (!items.includes(undefined)) return rowsOf(items, inner);
        const included = items.map((item) => (item === undefined ? "–" : say("Included", "有")));
        const others = rowsOf(
          items.map((item) => item ?? items.find(Boolean)),
          inner,
        );
        return [
          [label + BETWEEN_LABELS + name, ...included],
          ...others.map(([own, ...cells]) => [own, ...cells.map((cell, at) => (items[at] === undefined ? "–" : cell))]),
        ];
      });
    }
    if (!term.isSteps && given.every(isMapping) && given.some((value) => Object.keys(value).length)) {
      const keys = [...new Set([...term.keys.keys(), ...given.flatMap(Object.keys)])].filter(
        (key) => steps.length || key !== "name",
      );
      return keys.flatMap((key) => {
        const inner = stepsOf(term, [key]);
        return inner.length
          ? rowsOf(
              values.map((value) => valueAt(value, [key])),
              [...steps, ...inner],
            )
          : [];
      });
    }
    const inWords = (value: unknown): string => (value === undefined ? "–" : valueInWords(value, term, lang));
    const [exact, short] = [values, values.map(shortened)].map((all) => all.map(inWords));
    return [[label, ...(new Set(short).size === new Set(exact).size ? short : exact)]];
  };
  return rowsOf(options, []).map(([label, ...cells]) => [label.replaceAll("  ", " ").trim(), ...cells]);
}
