import { randomBytes } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { resolve } from "node:path";
import { getRequestListener } from "@hono/node-server";
import { refusal } from "../base/messages/errors.ts";
import { type Lang, t } from "../base/messages/text.ts";
import { appOf, type FolderChanger } from "./app.ts";
import { Folder } from "./folder.ts";
import { Jobs } from "./jobs.ts";
import { MOST_UPLOAD_BYTES } from "./places.ts";
import { Lanes } from "./threads.ts";

const LOOPBACK = "127.0.0.1";

export interface ListenOptions {
  /** By default any that is free. */
  readonly port?: number | string;
  readonly lang?: Lang;
  readonly mostUploadBytes?: number;
  /** Without this the page is held to its one folder. */
  readonly folders?: FolderChanger;
}

export interface Workbench {
  /** With its token. */
  readonly url: string;
  readonly folder: string;
  isBusy(): boolean;
  /** Cancels any run, and leaves every earlier result as it was. */
  close(): Promise<void>;
}

function checkedFolder(given: string): Folder {
  const path = resolve(given);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return new Folder(path);
  throw refusal(
    { file: path },
    existsSync(path)
      ? t("This is a file, not a folder.", "这是文件，不是文件夹。")
      : t("There is no such folder.", "找不到此文件夹。"),
    t("Name the folder that holds your files, or make an empty one.", "请指定存放数据的文件夹，或新建一个空文件夹。"),
  );
}

function checkedPort(given: number | string): number {
  if (/^\d+$/.test(String(given)) && Number(given) <= 65_535) return Number(given);
  throw refusal(
    { place: "--port" },
    t(`"${given}" is not a port.`, `“${given}”不是有效的端口。`),
    t("Give a whole number up to 65535, or leave it out.", "请给出不超过 65535 的整数，或不指定。"),
  );
}

/** Serves the workbench for one folder, to this machine alone. */
export async function listen(path: string, options: ListenOptions = {}): Promise<Workbench> {
  const { lang = "en", mostUploadBytes = MOST_UPLOAD_BYTES, folders } = options;
  const [folder, wanted] = [checkedFolder(path), checkedPort(options.port ?? 0)];
  const [lanes, jobs, token] = [new Lanes(folder.root), new Jobs(folder), randomBytes(16).toString("hex")];
  let port = wanted;
  const app = appOf({ folder, lanes, jobs, token, lang, mostUploadBytes, folders, port: () => port });
  // A large upload to a slow disk outlasts the usual five minutes.
  const server = createServer({ requestTimeout: 0 }, getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  try {
    await new Promise<void>((ready, fail) => server.once("error", fail).listen(wanted, LOOPBACK, ready));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw refusal(
      { place: "--port" },
      t(`Port ${wanted} is taken or not allowed (${code}).`, `端口 ${wanted} 已被占用或不可用（${code}）。`),
      t("Choose another, or leave --port out.", "请另选端口，或不指定 --port。"),
    );
  }
  ({ port } = server.address() as { port: number });
  // The browser takes a moment to open, in which the first thread gets ready.
  lanes
    .of("list")
    .ask("list", {}, lang)
    .catch(() => {});
  return {
    url: `http://${LOOPBACK}:${port}/${token}/`,
    folder: folder.root,
    isBusy: () => jobs.all[0]?.status === "running",
    async close() {
      server.close();
      server.closeAllConnections();
      await jobs.cancel();
      await lanes.close();
    },
  };
}
