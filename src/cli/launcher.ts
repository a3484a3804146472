// What Workbench.cmd runs: the workbench on a folder of the user's, which they change on its page or in its window.
import { homedir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { InputError, refusal } from "../base/messages/errors.ts";
import { type Lang, sayer, t } from "../base/messages/text.ts";
import { listen, type Workbench } from "../server/listen.ts";
import { openBrowser } from "./browser.ts";
import { languageOf } from "./language.ts";
import { droppedFolder, lastFolder, recentFolders, rememberFolder } from "./own-folder.ts";

/** The earlier server lives this much longer, to tell its page the new address. */
const HANDOVER_MS = 500;

const lang = languageOf(process.argv, process.env);
const say = sayer(lang);
const home = { folder: homedir(), settings: process.env.APPDATA ?? join(homedir(), ".config") };
const { values: flags, positionals } = parseArgs({
  options: { lang: { type: "string" }, "no-open": { type: "boolean" } },
  allowPositionals: true,
  strict: false,
});
let current: Workbench | undefined;

/** A folder that cannot be opened leaves the present one open. */
async function moveTo(folder: string, pageLang: Lang): Promise<string> {
  if (current?.isBusy()) {
    throw refusal(
      {},
      t("A run is under way.", "正在计算。"),
      t("Wait for it or cancel it, and try again.", "请等待其完成或将其取消后再试。"),
    );
  }
  const folders = {
    recent: () => recentFolders(home),
    open: (typed: string, own: Lang) => moveTo(droppedFolder(typed), own),
  };
  const next = await listen(folder, { lang: pageLang, folders });
  if (current) setTimeout(current.close, HANDOVER_MS);
  current = next;
  rememberFolder(home, next.folder);
  console.log(
    say(
      `\nThe workbench for ${next.folder} is at:\n\n  ${next.url}\n\nKeep this window open while you work.`,
      `\n${next.folder} 的工作台地址：\n\n  ${next.url}\n\n使用期间请保持此窗口开启。`,
    ),
  );
  return next.url;
}

async function open(folder: string): Promise<void> {
  try {
    const url = await moveTo(folder, lang);
    if (!flags["no-open"]) await openBrowser(url);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.log(new InputError(error.problems, lang).message);
  }
  console.log(
    say(
      "To use another folder, drop it into this window and press Enter.",
      "如需改用其他文件夹，请把它拖入此窗口，再按回车。",
    ),
  );
}

async function end(): Promise<void> {
  await current?.close();
  process.exit(0);
}

// Windows sends SIGHUP when the window is closed.
process.once("SIGINT", end).once("SIGTERM", end).once("SIGHUP", end);
await open(positionals.length ? droppedFolder(positionals[0]) : lastFolder(home));
for await (const line of createInterface({ input: process.stdin })) if (line.trim()) await open(droppedFolder(line));
if (!current) process.exitCode = 2;
