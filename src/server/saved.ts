import { join } from "node:path";
import { t } from "../base/messages/text.ts";
import { damaged, readWhole, stampOf } from "../formats/files.ts";
import { RESULT_FILE } from "../formats/output-folder.ts";
import type { Assessment } from "../jobs/assess/result.ts";
import type { Folder } from "./folder.ts";

const MOST_MB = 500;

/** Remembers the last answer for as long as its stamp stays the same. */
export function lastOf<Value>(): (stamp: string, make: () => Value) => Value {
  let kept: { stamp: string; value: Value } | undefined;
  return (stamp, make) => {
    if (kept?.stamp !== stamp) {
      const fresh = { stamp, value: make() };
      kept = fresh;
      // A failure may be mended with no change of stamp.
      Promise.resolve(fresh.value).catch(() => {
        if (kept === fresh) kept = undefined;
      });
    }
    return kept.value;
  };
}

export function resultFile(folder: Folder, name: string, file = RESULT_FILE): string {
  return folder.path(join(name, file));
}

const lastResult = lastOf<{ kind: string }>();

export function savedResult(folder: Folder, name: string): { kind: string } {
  const file = resultFile(folder, name);
  return lastResult(stampOf(file), () => {
    const text = readWhole(file, MOST_MB).toString();
    try {
      return JSON.parse(text);
    } catch {
      throw damaged(file, t("it is not JSON", "不是有效的 JSON"));
    }
  });
}

export function savedAssessment(folder: Folder, name: string): Assessment {
  const result = savedResult(folder, name);
  if (result.kind === "assessment") return result as Assessment;
  throw damaged(resultFile(folder, name), t("it is not an assessment", "不是评估结果"));
}
