import { type Lang, t } from "../src/base/messages/text.ts";
import type { Answers, Fault, Job } from "../src/server/protocol.ts";
import type { CallName, Request, RunRequest } from "../src/server/requests.ts";

export class Refusal extends Error {
  readonly faults: Fault[];

  constructor(faults: Fault[]) {
    super(faults[0]?.full.en);
    this.faults = faults;
  }
}

const LOST = t(
  "The workbench does not answer. Start it again, and use the page that it opens. Your files are saved.",
  "工作台没有响应。请重新启动工作台，并使用它打开的页面。您的文件均已保存。",
);

const NO_ANSWER: Fault[] = [{ key: null, brief: LOST, full: LOST }];

export function faultsIn(error: unknown): Fault[] {
  return error instanceof Refusal ? error.faults : NO_ANSWER;
}

async function post<Answer>(route: string, body: unknown, lang: Lang, keepalive = false): Promise<Answer> {
  const response = await fetch(`${route}?lang=${lang}`, { method: "POST", body: JSON.stringify(body), keepalive });
  const { answer, faults } = await response.json();
  if (faults) throw new Refusal(faults);
  return answer;
}

export function call<Name extends CallName>(
  name: Name,
  request: Request<Name>,
  lang: Lang = "en",
): Promise<Answers[Name]> {
  // An edit goes through even if the page is closed behind it.
  return post(`call/${name}`, request, lang, name === "edit");
}

export const jobs = {
  all: (): Promise<Job[]> => post("jobs", {}, "en"),
  start: (request: RunRequest, lang: Lang): Promise<Job> => post("run", request, lang),
  cancel: (): Promise<null> => post("cancel", {}, "en"),
  /** Ends whatever is being computed for a screen. */
  stop: (): Promise<null> => post("stop", {}, "en"),
};

export const folders = {
  /** Null where the server is held to its one folder. */
  known: (): Promise<{ current: string; recent: string[] } | null> => post("folders", {}, "en"),
  open: (path: string, lang: Lang): Promise<string> => post("folder", { path }, lang),
};

export function fileUrl(path: string): string {
  return `file?path=${encodeURIComponent(path)}`;
}

/** fetch cannot report an upload's progress. */
export function upload(path: string, file: Blob, replace: boolean, onBytes: (sent: number) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", `${fileUrl(path)}&replace=${replace}`);
    request.responseType = "json";
    request.upload.onprogress = ({ loaded }) => onBytes(loaded);
    request.onload = () =>
      request.status === 200 ? resolve() : reject(new Refusal(request.response?.faults ?? NO_ANSWER));
    request.onerror = reject;
    request.send(file);
  });
}

export function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}
