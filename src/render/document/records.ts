import type { z } from "zod";
import { plainWords } from "../../base/schema/plain-words.ts";
import type { Provenance } from "../../run/provenance.ts";
import { labelledTables } from "../provenance-tables.ts";
import { appendix, type Part, tableBlock } from "./document.ts";
import type { Voice } from "./voice.ts";

/**
 * The appendices by which a checker can trace any report to its inputs: the warnings, the defaults and the files.
 * `data` is as much of the input as names the items of its lists.
 */
export function recordAppendices(
  result: Provenance,
  schema: z.ZodType | readonly z.ZodType[],
  voice: Voice,
  data?: unknown,
): Part {
  const [schemas, { lang }] = [[schema].flat(), voice];
  const { say, showing, paragraph, list, counted } = voice;
  const { defaults, inputs } = labelledTables(result, schemas, lang, data);
  const groups = defaults.rows.map(([group]) => group);
  const rows = defaults.rows.toSorted(([a], [b]) => groups.indexOf(a) - groups.indexOf(b));
  const [warned, assumed] = [result.warnings.length, result.assumptions.length];
  return [
    appendix(
      say("Warnings", "计算警告"),
      paragraph([
        warned
          ? say(
              `The calculation gave ${counted(warned, "warning")}, to be checked before the results are used.`,
              `计算过程给出以下 ${warned} 条警告，引用成果前应逐条核实。`,
            )
          : say("The calculation gave no warning.", "计算过程未给出警告。"),
      ]),
      list(result.warnings.map(({ message }) => plainWords(message, { lang, schemas, data }))),
    ),
    appendix(
      say("Default values", "采用的默认参数"),
      showing(
        [
          assumed
            ? say(
                `The input left ${counted(assumed, "parameter")} to the program's defaults, which are not data of this case.`,
                `有 ${assumed} 项参数未在输入中给定，采用了程序默认值，并非针对本次计算收集的数据。`,
              )
            : say("No parameter was left to a default.", "各项参数均由输入给定，未采用默认值。"),
        ],
        tableBlock({ ...defaults, rows }),
      ),
    ),
    appendix(
      say("Input files", "输入文件"),
      showing(
        [
          say(
            "The checksums identify the files that were read. With any overrides and the program's version, they allow the calculation to be repeated.",
            "各输入文件以校验值标识，连同覆盖的参数和程序版本，可据以复核、重现本次计算。",
          ),
        ],
        tableBlock(inputs),
      ),
    ),
  ];
}

/** For a comparison: the warnings of each thing compared, in labels, after its name. */
export function comparedWarnings(
  compared: readonly { name: string; messages: readonly string[] }[],
  schemas: readonly z.ZodType[],
  { say, list, paragraph, lang }: Voice,
): Part {
  const items = compared.flatMap(({ name, messages }) =>
    messages.map((message) => name + say(": ", "：") + plainWords(message, { lang, schemas })),
  );
  return appendix(
    say("Warnings", "计算警告"),
    list(items) ?? paragraph([say("The calculation gave no warning.", "计算过程未给出警告。")]),
  );
}

/** A sentence for the conclusions, so that nobody has to reach the appendices to learn of these. */
export function recordCaution({ warnings, assumptions }: Provenance, { say, counted }: Voice): string | undefined {
  if (warnings.length + assumptions.length === 0) return undefined;
  return say(
    `The calculation gave ${warnings.length ? counted(warnings.length, "warning") : "no warning"} and used ${counted(assumptions.length, "default value")}. This report's appendices list them, and they should be confirmed before the results are relied on.`,
    `本次计算${warnings.length ? `有 ${warnings.length} 条警告` : "没有警告"}，采用了 ${assumptions.length} 项默认参数，详见本报告附录，引用成果前应予核实。`,
  );
}
