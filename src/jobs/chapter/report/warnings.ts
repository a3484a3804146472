import type { IndicatorName } from "../../finance/method/indicators.ts";
import { INDICATOR_LABELS } from "../../finance/report/indicator-labels.ts";
import { keyLabel } from "../../finance/report/terms.ts";
import { projectSchema } from "../../finance/schema.ts";
import { marketSchema } from "../../market/schema.ts";
import { timingSchema } from "../../timing/schema.ts";
import { farmSchema } from "../../yield/schema.ts";
import type { Source } from "./source.ts";

/** A project's warnings include those of the files that it links to. */
export const WARNED_SCHEMAS = [projectSchema, farmSchema, marketSchema, timingSchema];

/** A warning names keys and indicators as the files do. A reader of the chapter has only their labels. */
export function inLabels(message: string, { result, voice: { lang, quoted } }: Source): string {
  return message.replace(/(?<![\w./\\-])(?:[a-z]\w*(?:\.\w+)+|[a-z]+[A-Z]\w*)/g, (word) => {
    const label = Object.hasOwn(INDICATOR_LABELS, word)
      ? INDICATOR_LABELS[word as IndicatorName][0][lang]
      : keyLabel(result.project, word, lang);
    return label ? quoted(label) : word;
  });
}
