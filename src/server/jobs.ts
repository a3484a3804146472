import { refusal } from "../base/messages/errors.ts";
import { activityOf } from "../base/messages/progress.ts";
import { type Lang, t } from "../base/messages/text.ts";
import { nearestFolder } from "../formats/output-folder.ts";
import { removeStaging, stagingIn } from "../formats/staging.ts";
import { faultsOf, Refused } from "./faults.ts";
import type { Folder } from "./folder.ts";
import { outOf } from "./places.ts";
import type { Job } from "./protocol.ts";
import type { RunRequest } from "./requests.ts";
import { Thread } from "./threads.ts";

const MOST_REMEMBERED = 30;

function stagingNear(out: string | undefined): string[] {
  try {
    return out ? stagingIn(nearestFolder(out)) : [];
  } catch {
    // The run itself says what is wrong with its folder.
    return [];
  }
}

/** Long runs, one at a time and each on a new thread. They belong to the server, so a reload does not touch them. */
export class Jobs {
  readonly all: Job[] = [];
  private readonly folder: Folder;
  private current: { thread: Thread; ended: Promise<void>; isCancelled: boolean } | undefined;

  constructor(folder: Folder) {
    this.folder = folder;
  }

  start(request: RunRequest, lang: Lang): Job {
    if (this.current) {
      throw refusal(
        {},
        t("Another run is under way.", "另一项计算正在进行。"),
        t("Wait for it, or cancel it.", "请等待其完成，或将其取消。"),
      );
    }
    const { action, path: source } = request;
    this.folder.path(source);
    const [id, out] = [(this.all[0]?.id ?? 0) + 1, outOf(request)];
    const path = out === null ? undefined : this.folder.withCompany(out);
    const job: Job = { id, action, source, out, status: "running", stage: null, share: null, faults: [], view: null };
    this.all.unshift(job);
    this.all.splice(MOST_REMEMBERED);
    const thread = new Thread(this.folder.root);
    this.current = { thread, isCancelled: false, ended: this.run(job, thread, request, lang, path) };
    return job;
  }

  async cancel(): Promise<void> {
    const { current } = this;
    if (!current) return;
    current.isCancelled = true;
    current.thread.abort();
    await Promise.all([current.thread.stop(), current.ended]);
  }

  private async run(job: Job, thread: Thread, request: RunRequest, lang: Lang, out?: string): Promise<void> {
    const earlier = stagingNear(out);
    let status: Job["status"] = "done";
    try {
      const json = await thread.ask("run", request, lang, (progress) => {
        job.stage = activityOf(progress);
        job.share = progress.done === progress.total ? null : progress.done / progress.total;
      });
      job.view = JSON.parse(json);
    } catch (error) {
      status = this.current?.isCancelled ? "cancelled" : "failed";
      if (status === "failed") job.faults = error instanceof Refused ? error.faults : faultsOf(error, this.folder.root);
    }
    await thread.stop();
    // An ended thread cannot tidy up.
    for (const staging of stagingNear(out)) if (!earlier.includes(staging)) await removeStaging(staging);
    job.status = status;
    this.current = undefined;
  }
}
