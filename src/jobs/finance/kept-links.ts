import { readdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { Warn } from "../../base/messages/warnings.ts";
import { stampOf } from "../../formats/files.ts";

const MOST_KEPT = 8;

interface Linked {
  readonly files: readonly string[];
}

let kept: Map<string, { stamp: string; result: Linked; warnings: Parameters<Warn>[] }> | undefined;

/** For a thread that appraises a project at every keystroke, and cannot wait for its farm each time. */
export function keepLinkedRuns(): void {
  kept ??= new Map();
}

/** The names beside the files count too, since a pattern or a sidecar may find a new one. */
function stampOfAll(files: readonly string[]): string {
  const namesIn = (folder: string): string[] =>
    statSync(folder, { throwIfNoEntry: false })?.isDirectory()
      ? readdirSync(folder).filter((name) => !name.startsWith("."))
      : [];
  return JSON.stringify([files.map(stampOf), [...new Set(files.map((file) => dirname(file)))].map(namesIn)]);
}

/** Runs a linked file, or repeats its last result and warnings where they are kept and nothing that it read has changed. */
export async function runOrRecall<Result extends Linked>(
  key: string,
  file: string,
  warn: Warn,
  run: (warn: Warn) => Promise<Result>,
): Promise<Result> {
  if (!kept) return run(warn);
  let known = kept.get(`${key} ${file}`);
  if (!known || known.stamp !== stampOfAll(known.result.files)) {
    const [warnings, startMs] = [[] as Parameters<Warn>[], Date.now()];
    const result = await run((...warning) => void warnings.push(warning));
    // A file that was saved during the run may have been read before or after.
    const isSure = result.files.every((one) => (statSync(one, { throwIfNoEntry: false })?.ctimeMs ?? 0) < startMs - 20);
    known = { stamp: isSure ? stampOfAll(result.files) : "", result, warnings };
    if (kept.size >= MOST_KEPT) kept.clear();
    kept.set(`${key} ${file}`, known);
  }
  for (const warning of known.warnings) warn(...warning);
  return known.result as Result;
}
