import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { type Crs, isSameCrs } from "../../base/geometry/crs.ts";
import { folded, type Lang, sayer } from "../../base/messages/text.ts";
import { roundTo, sum } from "../../base/numerics/arrays.ts";
import { valueAt } from "../../base/schema/walk.ts";
import { parseCrs } from "../../formats/crs/parse.ts";
import { toCsv } from "../../formats/csv.ts";
import { readText } from "../../formats/text.ts";
import { parseYamlValue } from "../../formats/yaml.ts";
import { isOwn } from "../../jobs/yield/method/farm.ts";
import type { OpenFarm } from "../../jobs/yield/open.ts";
import { isLocalCrs } from "../../jobs/yield/plane.ts";
import { idKey, type Point } from "../../jobs/yield/points.ts";
import type { Folder } from "../folder.ts";
import { listFolder } from "../listing.ts";
import { rewritten } from "../yaml-edit.ts";

/** A turbine as the file will have it, in the farm's own coordinates. */
export type Row = Omit<Point, "crs" | "where">;

const ENDING = "-edited";

function headingsOf(isInDegrees: boolean, lang: Lang): string[] {
  const say = sayer(lang);
  return [
    say("Id", "编号"),
    isInDegrees ? say("Longitude", "经度") : say("Easting", "东坐标"),
    isInDegrees ? say("Latitude", "纬度") : say("Northing", "北坐标"),
    say("Type", "机型"),
    say("Hub height (m)", "轮毂高度(m)"),
    say("Elevation (m)", "地面高程(m)"),
    say("Role", "角色"),
  ];
}

function tableOf(rows: readonly Row[], crs: Crs, lang: Lang): string {
  const say = sayer(lang);
  const roles = { free: null, fixed: say("fixed", "固定"), neighbour: say("neighbour", "邻近") };
  return toCsv([
    headingsOf(crs.isGeographic, lang),
    ...rows.map(({ id, x, y, type, hubHeightM, groundM, role }) =>
      [id, x, y, type, hubHeightM, groundM, roles[role]].map((cell) => cell ?? null),
    ),
  ]);
}

/** Whether any other input in the folder names the file, as a copy of the farm does. */
export function isNamedElsewhere(folder: Folder, farmFile: string, path: string): boolean {
  const [{ documents, isCutShort }, name] = [listFolder(folder), folded(basename(path))];
  return (
    isCutShort ||
    documents.some((one) => {
      const other = folder.path(one.path);
      return other !== farmFile && mentions(other, path, name);
    })
  );
}

function mentions(document: string, path: string, name: string): boolean {
  const text = folded(readText(document).text);
  // From another folder it takes a path to reach the file, and the bare name is that folder's own.
  return dirname(document) === dirname(path) ? text.includes(name) : ["/", "\\"].some((by) => text.includes(by + name));
}

/** Only a table that the workbench wrote for this farm alone, with no column added since, is ever replaced. */
function tableToWrite(folder: Folder, farmFile: string, { input, fileCrs }: OpenFarm): string {
  const stem = join(dirname(farmFile), parse(farmFile).name + ENDING);
  const { file, where } = input.value.turbines ?? {};
  const path = typeof file === "string" && !where ? join(dirname(farmFile), file) : "";
  const isOurs =
    path.startsWith(stem) &&
    /^(-\d+)?\.csv$/.test(path.slice(stem.length)) &&
    existsSync(path) &&
    (["en", "zh"] as const).some((lang) => readFileSync(path, "utf8").startsWith(tableOf([], fileCrs, lang))) &&
    !isNamedElsewhere(folder, farmFile, path);
  return isOurs ? folder.path(path) : folder.unused(stem, ".csv");
}

/** The plainest words that read back as the same system. */
function crsInWords(crs: Crs, written: readonly unknown[]): string {
  if (isLocalCrs(crs)) return "local";
  const isIt = (words: unknown): words is string => {
    try {
      return typeof words === "string" && isSameCrs(parseCrs(words, {}), crs);
    } catch {
      return false;
    }
  };
  return [...written, `EPSG:${crs.epsg}`, crs.name, crs.webOffset].find(isIt) ?? crs.definition;
}

/** The air's mean density now, where the turbines' elevations gave it and the last of them is about to go. */
function densityToKeep(
  { input, ground, source, positions, model }: OpenFarm,
  rows: readonly Row[],
): number | undefined {
  const hasElevation = ({ groundM }: { groundM?: number }): boolean => groundM !== undefined;
  const hasOtherSource = input.value.wind.airDensity !== undefined || ground || source.groundAt;
  if (hasOtherSource || !positions.some(hasElevation) || rows.some(hasElevation)) return undefined;
  const own = positions.filter(isOwn);
  return roundTo(sum(own.map(model.densityAt)) / own.length, 4);
}

/** The table of `rows`, and the farm's file if it must change to name it. Roles and filters pass into the table. */
export function filesWith(
  folder: Folder,
  { file, farm }: { file: string; farm: OpenFarm },
  rows: readonly Row[],
  forAll: string | undefined,
  lang: Lang,
): [path: string, text: string][] {
  const [table, { text }] = [tableToWrite(folder, file, farm), readText(file)];
  const before = parseYamlValue(text, { file }) as Record<string, unknown>;
  const crs = crsInWords(farm.fileCrs, [valueAt(before, ["turbines", "crs"]), valueAt(before, ["site", "crs"])]);
  const after: typeof before = { ...before, turbines: { file: basename(table), crs, ...(forAll && { type: forAll }) } };
  const airDensity = densityToKeep(farm, rows);
  if (airDensity) after.wind = { ...(before.wind as object), airDensity };
  const ids = new Set(rows.map(({ id }) => idKey(id)));
  if (Array.isArray(before.compare)) {
    after.compare = before.compare.map((option) =>
      Array.isArray(option?.without)
        ? { ...option, without: option.without.filter((id: unknown) => ids.has(idKey(String(id)))) }
        : option,
    );
  }
  const files: [string, string][] = [[table, tableOf(rows, farm.fileCrs, lang)]];
  const isSame = JSON.stringify(before) === JSON.stringify(after);
  return isSame ? files : [...files, [file, rewritten(file, text, before, after)]];
}
