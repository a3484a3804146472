import { createReadStream, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { Readable } from "node:stream";
import { type Context, Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { HTTPException } from "hono/http-exception";
import type { z } from "zod";
import { InputError, refusal } from "../base/messages/errors.ts";
import { type Lang, languageOfLocale, t } from "../base/messages/text.ts";
import { fileSize } from "../formats/files.ts";
import { packageFile } from "../formats/package-files.ts";
import { faultsOf, Refused } from "./faults.ts";
import type { Folder } from "./folder.ts";
import { guards } from "./guards.ts";
import type { Jobs } from "./jobs.ts";
import { type CallName, OTHER_FOLDER, REQUESTS, RUN } from "./requests.ts";
import type { Lanes } from "./threads.ts";
import { receive } from "./uploads.ts";

const MOST_REQUEST_BYTES = 4 * 2 ** 20;
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};

export interface FolderChanger {
  recent(): string[];
  /** Gives the address of another server, with its own token. */
  open(path: string, lang: Lang): Promise<string>;
}

export interface Workshop {
  readonly folders?: FolderChanger;
  readonly folder: Folder;
  readonly lanes: Lanes;
  readonly jobs: Jobs;
  readonly token: string;
  /** The page's language, until the user chooses. */
  readonly lang: Lang;
  readonly mostUploadBytes: number;
  port(): number;
}

async function requestOf<Schema extends z.ZodType>(context: Context, schema: Schema): Promise<z.output<Schema>> {
  const parsed = schema.safeParse(await context.req.json().catch(() => undefined));
  if (parsed.success) return parsed.data;
  const cause = refusal(
    {},
    t("The server does not understand this request.", "服务无法理解此请求。"),
    t("Reload the page.", "请刷新页面。"),
  );
  throw new HTTPException(400, { cause });
}

/** A user's file is only ever saved, never shown as a page of this origin. */
function download(context: Context, path: string): Response {
  const name = encodeURIComponent(basename(path).toWellFormed()).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  const bytes = fileSize(path);
  return context.body(Readable.toWeb(createReadStream(path)) as ReadableStream, 200, {
    "Content-Type": /\.png$/i.test(path) ? "image/png" : "application/octet-stream",
    "Content-Length": String(bytes),
    "Content-Disposition": `attachment; filename*=UTF-8''${name}`,
  });
}

/** The routes serve the page that is built with them, and may change with any release. */
export function appOf({ folder, lanes, jobs, token, lang, mostUploadBytes, folders, port }: Workshop): Hono {
  const app = new Hono();
  const at = (route: string): string => `/${token}/${route}`;
  const langOf = (context: Context): Lang => languageOfLocale(context.req.query("lang") ?? lang);
  const limited = bodyLimit({ maxSize: MOST_REQUEST_BYTES });
  const pageFolder = dirname(packageFile("#dist/web/index.html"));
  const pageFiles = new Set(readdirSync(pageFolder));

  app.use(guards(token, port));
  app.onError((error, context) => {
    const cause = error instanceof HTTPException ? error.cause : error;
    const faults = cause instanceof Refused ? cause.faults : faultsOf(cause ?? error, folder.root);
    // Bad input is an ordinary answer to a call, and browsers log every other status as an error.
    const isAnswer = context.req.method === "POST" && (error instanceof Refused || error instanceof InputError);
    if (isAnswer) return context.json({ faults });
    return context.json(
      { faults },
      error instanceof HTTPException ? error.status : error instanceof InputError ? 400 : 500,
    );
  });

  for (const name of Object.keys(REQUESTS) as CallName[]) {
    app.post(at(`call/${name}`), limited, async (context) => {
      const json = await lanes.of(name).ask(name, await requestOf(context, REQUESTS[name]), langOf(context));
      return context.body(`{"answer":${json}}`, 200, { "Content-Type": "application/json" });
    });
  }
  app.post(at("stop"), async (context) => context.json({ answer: (await lanes.of("result").stop()) ?? null }));
  app.post(at("jobs"), (context) => context.json({ answer: jobs.all }));
  app.post(at("run"), limited, async (context) =>
    context.json({ answer: jobs.start(await requestOf(context, RUN), langOf(context)) }),
  );
  app.post(at("cancel"), async (context) => context.json({ answer: (await jobs.cancel()) ?? null }));

  app.post(at("folders"), (context) =>
    context.json({ answer: folders ? { current: folder.root, recent: folders.recent() } : null }),
  );
  if (folders) {
    app.post(at("folder"), limited, async (context) => {
      const { path } = await requestOf(context, OTHER_FOLDER);
      return context.json({ answer: await folders.open(path, langOf(context)) });
    });
  }

  app.get(at("file"), (context) => download(context, folder.path(context.req.query("path") ?? "")));
  app.put(at("file"), async (context) => {
    const upload = {
      name: context.req.query("path") ?? "",
      body: context.req.raw.body ?? [],
      statedBytes: Number(context.req.header("content-length") ?? 0),
      mayReplace: context.req.query("replace") === "true",
    };
    await receive(folder, upload, mostUploadBytes);
    return context.json({ answer: null });
  });

  app.get(`/${token}`, (context) => context.redirect(at("")));
  app.get(at(""), (context) =>
    context.html(readFileSync(join(pageFolder, "index.html"), "utf8").replace('lang="en"', `lang="${lang}"`)),
  );
  app.get(at("font.ttf"), (context) => download(context, packageFile("#assets/NotoSansSC.ttf")));
  app.get(at(":name"), (context) => {
    const name = context.req.param("name") ?? "";
    if (!pageFiles.has(name)) return context.notFound();
    return context.body(readFileSync(join(pageFolder, name)), 200, { "Content-Type": TYPES[extname(name)] });
  });
  return app;
}
