// The page shows labels where a message names keys. The schemas are loaded only for a message that needs them.
import { posix } from "node:path";
import { InputError } from "../base/messages/errors.ts";
import type { Lang } from "../base/messages/text.ts";
import { faultsOf } from "./faults.ts";
import type { Folder } from "./folder.ts";
import type { Fault, View } from "./protocol.ts";
import { savedAssessment } from "./saved.ts";

const MAY_HOLD_KEYS = {
  en: /[a-z]{2}[A-Z.][a-zA-Z]|--|windworth|\b(crs|dem|lon|key)\b|: [a-z{[\d]/,
  zh: /[a-z]{3}|键/,
};

/** A saved warning stays in the language of its run. */
const languageOf = (text: string): Lang => (text.includes("。") ? "zh" : "en");

function pathIn(request: unknown): string | undefined {
  const { path } = (request ?? {}) as { path?: unknown };
  return typeof path === "string" ? path : undefined;
}

/** A result's messages are about the input that it was run from. */
function inputBehind(folder: Folder, path: string | undefined): string | undefined {
  const home = /^(.*\/)?results\/[^/]+-assess$/.exec(path ?? "");
  if (!path || !home) return path;
  const [input] = savedAssessment(folder, path).inputs;
  return input && (home[1] ?? "") + posix.basename(input.file);
}

/** Rewrites the warnings, the headline and the tables' notes of any answer that has them. */
export async function plainAnswer(folder: Folder, request: unknown, answer: unknown): Promise<unknown> {
  const { warnings, headline, sections } = (answer ?? {}) as Partial<View>;
  const tables = (sections ?? []).flatMap(({ blocks }) => blocks.filter((block) => block.type === "table"));
  const texts = [
    ...(warnings ?? []).map(({ message }) => message),
    ...(headline ?? []),
    ...tables.flatMap(({ notes }) => notes),
  ];
  const coded = new Set(texts.filter((text) => MAY_HOLD_KEYS[languageOf(text)].test(text)));
  if (coded.size === 0) return answer;
  const { inPlainWords, subjectOf } = await import("./wording.ts");
  const subject = subjectOf(folder, inputBehind(folder, pathIn(request)));
  const plain = (text: string): string => (coded.has(text) ? inPlainWords(text, languageOf(text), subject) : text);
  return {
    ...(answer as object),
    warnings: warnings?.map((warning) => ({ ...warning, message: plain(warning.message) })),
    headline: headline?.map(plain),
    sections: sections?.map((section) => ({
      ...section,
      blocks: section.blocks.map((block) =>
        block.type === "table" ? { ...block, notes: block.notes.map(plain) } : block,
      ),
    })),
  };
}

export async function plainFaults(folder: Folder, request: unknown, error: unknown): Promise<Fault[]> {
  if (!(error instanceof InputError)) return faultsOf(error, folder.root);
  return (await import("./wording.ts")).labelledFaults(folder, pathIn(request), error.problems);
}
