import { basename, dirname, join, parse, relative, sep } from "node:path";
import { type Lang, sayer } from "../base/messages/text.ts";
import { valueAt } from "../base/schema/walk.ts";
import { writeNewFiles } from "../formats/new-files.ts";
import { readYaml } from "../formats/yaml.ts";
import { farmFiles } from "../jobs/examples/farm.ts";
import { guangxiFiles } from "../jobs/examples/guangxi.ts";
import { marketFiles } from "../jobs/examples/market.ts";
import { mastFiles } from "../jobs/examples/mast.ts";
import { projectsTableFiles } from "../jobs/examples/projects-table.ts";
import { STARTERS } from "../jobs/examples/starters.ts";
import { syntheticRegionFiles } from "../jobs/examples/synthetic-region.ts";
import { southChinaFiles, windTimingFiles } from "../jobs/examples/timing.ts";
import type { Folder } from "./folder.ts";
import type { InputRequest } from "./input-requests.ts";
import type { Request } from "./requests.ts";

type Files = Record<string, string | Uint8Array>;

const EXAMPLES: Record<Request<"example">["name"], (lang: Lang) => Files> = {
  region: syntheticRegionFiles,
  guangxi: guangxiFiles,
  mast: mastFiles,
  farm: farmFiles,
  market: marketFiles,
  project: STARTERS.project,
  projects: projectsTableFiles,
  timing: (lang) => ({ ...windTimingFiles(lang), ...southChinaFiles(lang) }),
};

/** Each example gets a new folder, and so never meets the user's files. It gives the file to open. */
export function writeExample(folder: Folder, name: keyof typeof EXAMPLES, lang: Lang): { path: string } {
  const written = writeNewFiles(folder.unused(`example-${name}`), EXAMPLES[name](lang));
  return { path: folder.name(written.find((path) => path.endsWith(".yaml")) ?? written[0]) };
}

function headOf(lang: Lang): string {
  const say = sayer(lang);
  return `# ${say("Edit this in the workbench or in any editor. Paths are relative to this file.", "可在工作台或任何编辑器中修改。路径相对于本文件。")}\nformat: 1\n`;
}

function nameLineOf(project: string | undefined): string {
  const name = project && valueAt(readYaml(project).data, ["name"]);
  return name ? `name: ${JSON.stringify(String(name))}\n` : "";
}

/** `from` is a mast's export or a project. The new input goes beside it. */
export function createDocument(folder: Folder, { kind, from }: Request<"create">, lang: Lang): { path: string } {
  const source = from === undefined ? undefined : folder.path(from);
  const named = JSON.stringify(basename(source ?? ""));
  const head = headOf(lang);
  const text = {
    study: `${head}wind:\n  hubHeightM: 115\nsites: true\n`,
    project: STARTERS.project(lang)["project.yaml"],
    mast: `${head}file: ${named}\n`,
    scada: `${head}file: ${named}\nturbines: {}\n`,
    timing: `${head}${kind === "timing" ? nameLineOf(source) : ""}stepsPerYear: 12\npayoff:\n  kind: windProject\n  project: ${named}\n`,
  }[kind];
  const stem = source ? join(dirname(source), parse(source).name + (kind === "timing" ? "-timing" : "")) : kind;
  const path = folder.unused(stem, ".yaml");
  writeNewFiles(dirname(path), { [basename(path)]: text });
  return { path: folder.name(path) };
}

/** What the names start with, less the start of a date or a count. */
function sharedStem(stems: readonly string[]): string {
  if (stems.length === 1) return stems[0];
  const length = [...stems[0]].findIndex(
    (_, at, all) => !stems.every((stem) => stem.startsWith(all.slice(0, at + 1).join(""))),
  );
  const shared = length < 0 ? stems[0] : [...stems[0]].slice(0, length).join("");
  return shared.replace(/[\s_.(（-]+(20|19)\d*([\s_.年-]+\d*)*$|[\s_.(（-]+\d?$/, "");
}

/** One description for a logger's files, beside the first. They are named one by one, so no later file joins unasked. */
export function createMast(folder: Folder, { kind, files }: InputRequest<"newMast">, lang: Lang): { path: string } {
  const all = [...new Set(files.map((name) => folder.withCompany(name)))];
  const stem = sharedStem(all.map((file) => parse(file).name)) || kind;
  const path = folder.unused(join(dirname(all[0]), stem), ".yaml");
  const names = all.map((file) => JSON.stringify(relative(dirname(path), file).split(sep).join("/")));
  const listed = names.length === 1 ? ` ${names[0]}` : names.map((name) => `\n  - ${name}`).join("");
  const text = `${headOf(lang)}file:${listed}\n${kind === "scada" ? "turbines: {}\n" : ""}`;
  writeNewFiles(dirname(path), { [basename(path)]: text });
  return { path: folder.name(path) };
}
