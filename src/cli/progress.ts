import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";
import { activityOf, type Progress } from "../base/messages/progress.ts";
import { type Lang, sayer } from "../base/messages/text.ts";

/** A run that ends sooner than this shows no bar. */
const QUIET_MS = 1000;

/** Shows the stage and the time left on standard error: a bar in a terminal, and a line now and then in a log. */
export function progressBar(lang: Lang): { update(progress: Progress): void; stop(): void } {
  const say = sayer(lang);
  let shownFromMs: number | undefined;
  let current: { stage: Progress["stage"]; startMs: number } | undefined;
  let bar: SingleBar | undefined;
  return {
    update({ stage, done, total }) {
      const nowMs = performance.now();
      if (current?.stage !== stage) current = { stage, startMs: nowMs };
      shownFromMs ??= nowMs + QUIET_MS;
      if (nowMs < shownFromMs) return;
      const seconds = Math.ceil((((nowMs - current.startMs) / 1000) * (total - done)) / done);
      const payload = {
        stage: activityOf({ stage, done, total })[lang],
        left: done && done < total ? say(`${seconds} s left`, `还需 ${seconds} 秒`) : "",
      };
      if (bar) {
        bar.setTotal(total);
        bar.update(done, payload);
        return;
      }
      // Most runs end before they show a bar, and need not open the library's 26 files.
      const library: typeof import("cli-progress") = createRequire(import.meta.url)("cli-progress");
      bar = new library.SingleBar({
        format: "{stage} [{bar}] {percentage}% {left}",
        barsize: 30,
        clearOnComplete: true,
        noTTYOutput: true,
        linewrap: true,
      });
      bar.start(total, done, payload);
    },
    stop: () => bar?.stop(),
  };
}
