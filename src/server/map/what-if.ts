import { join, resolve } from "node:path";
import { refusal } from "../../base/messages/errors.ts";
import { type Lang, sayer, t } from "../../base/messages/text.ts";
import { ignoreWarnings } from "../../base/messages/warnings.ts";
import { stampOf } from "../../formats/files.ts";
import { slotOf } from "../../jobs/assess/method/tally.ts";
import { freeCodes } from "../../jobs/assess/pass/tile-picture.ts";
import { cautionsOf } from "../../jobs/assess/report/cautions.ts";
import { classAreas } from "../../jobs/assess/report/map.ts";
import type { Assessment } from "../../jobs/assess/result.ts";
import { type Study, studySchema } from "../../jobs/assess/schema.ts";
import type { OpenResult } from "../../jobs/assess/what-if/command.ts";
import { readTally, TALLY_FILE } from "../../jobs/assess/what-if/saved.ts";
import { TERRAINS } from "../../land/terrain.ts";
import { figure, withUnit } from "../../render/cell-text.ts";
import { type Unit, unitsIn } from "../../render/table.ts";
import { load } from "../../run/load.ts";
import { type Folder, outside } from "../folder.ts";
import type { EditedDocument, Lever, MapAnswer, View } from "../protocol.ts";
import { checkReach, confined } from "../reach.ts";
import type { Request } from "../requests.ts";
import { lastOf, resultFile, savedAssessment } from "../saved.ts";
import { shownFigure } from "../views/blocks.ts";
import { changesOf, leversOf } from "./levers.ts";

interface Opened extends OpenResult {
  readonly study: Study;
  readonly overrides: readonly string[];
}

const lastOpened = lastOf<Promise<Opened>>();

function opened(folder: Folder, name: string): Promise<Opened> {
  const file = resultFile(folder, name, TALLY_FILE);
  return lastOpened(stampOf(file), async () => {
    // A result that was copied here may rest on files elsewhere.
    const { source, inputs, overrides } = readTally(file);
    const far = inputs.find((input) => !folder.holds(resolve(source.folder, input.file)));
    if (far || !folder.holds(source.folder)) throw outside({ file, place: far?.file });
    const given = source.file === null ? source.data : confined(folder, join(source.folder, source.file), true);
    const study = load(studySchema, given, { set: overrides, baseDir: source.folder }, ignoreWarnings).value;
    checkReach(folder, join(source.folder, source.file ?? TALLY_FILE), study);
    const { openResult } = await import("../../jobs/assess/what-if/command.ts");
    return { ...(await openResult(folder.path(name))), study, overrides };
  });
}

/** The saved result, or its what-if. The first needs no input file, so a map is shown whatever has changed since. */
export async function resultUnder(
  folder: Folder,
  { path, scenario }: Request<"whatIf">,
  lang: Lang,
  skipsCurves = true,
): Promise<Assessment> {
  const saved = savedAssessment(folder, path);
  if (scenario.off.length + Object.keys(scenario.levers).length === 0) return saved;
  const { whatIf, study, layerNames } = await opened(folder, path);
  const set = changesOf(study, saved, scenario.levers).map(
    ({ key, value }) => `${key.join(".")}=${JSON.stringify(value)}`,
  );
  return (await whatIf({ set, without: scenario.off.map((layer) => layerNames[layer] ?? ""), lang, skipsCurves }))
    .result;
}

export async function leversFor(folder: Folder, name: string, lang: Lang): Promise<Lever[]> {
  const { study, whatIf } = await opened(folder, name);
  // This refuses if an input has changed, and makes the first move of a slider as quick as the rest.
  await whatIf({ lang, skipsCurves: true });
  return leversOf(study, savedAssessment(folder, name), lang);
}

/** A study with no zones is zone 0. */
export function termsOf(result: Assessment, zone: number): Pick<Assessment, "potential" | "economics" | "capacity"> {
  const own = result.zones[zone] ?? result;
  return { potential: own.potential, capacity: own.capacity, economics: own.economics ?? result.economics };
}

export function codesOf(result: Assessment, zone: number): Uint8Array {
  const { potential } = termsOf(result, zone);
  const known = { hasTerrain: result.land.byTerrainKm2 !== null, hasWind: result.land.byBinKm2 !== null };
  return freeCodes(result.bins.length, known, (terrain, bin) => potential?.clears[TERRAINS[terrain]][bin] ?? false);
}

function irrOf(result: Assessment, zone: number): (number | null)[] {
  const bySlot: (number | null)[] = [];
  for (const [index, terrain] of TERRAINS.entries()) {
    for (const [bin, irr] of termsOf(result, zone).economics?.projectIrrPostTax[terrain].entries() ?? [])
      bySlot[slotOf(index, bin, result.bins.length)] = irr;
  }
  return bySlot;
}

export async function mapAnswer(folder: Folder, request: Request<"whatIf">, lang: Lang): Promise<MapAnswer> {
  const [saved, result] = [savedAssessment(folder, request.path), await resultUnder(folder, request, lang)];
  const [say, { power, km2 }] = [sayer(lang), unitsIn(lang)];
  const total = (label: string, unit: Unit, of: (one: Assessment) => number | undefined) => {
    const gain = (of(result) ?? 0) - (of(saved) ?? 0);
    const change = /[1-9]/.test(figure(gain, unit)) ? (gain > 0 ? "+" : "") + figure(gain, unit) : null;
    return { ...shownFigure(label, of(result), unit), change };
  };
  const zones = Array.from({ length: Math.max(1, result.zones.length) }, (_, zone) => zone);
  return {
    figures: [
      total(say("Technical potential", "技术可开发量"), power, (one) => one.potential?.totalMw),
      total(say("Geographic capacity", "地理开发容量"), power, (one) => one.capacity?.totalMw),
      total(say("Developable area", "地理可开发面积"), km2, (one) => one.land.developableKm2),
    ],
    codes: zones.map((zone) => [...codesOf(result, zone)]),
    irr: zones.map((zone) => irrOf(result, zone)),
    legend: classAreas(result).map(({ code, name, colour, areaKm2 }) => ({
      code,
      name: name[lang],
      colour,
      area: withUnit(areaKm2, km2),
    })),
    cautions: cautionsOf(result, lang),
    warnings: result.warnings,
  };
}

export async function scenarioView(folder: Folder, request: Request<"scenario">, lang: Lang): Promise<View> {
  return (await import("../views/assessment.ts")).assessmentView(await resultUnder(folder, request, lang, false), lang);
}

/** Writes a scenario into the study, so that the next run and its reports are of that scenario. */
export async function adopt(folder: Folder, request: Request<"adopt">, lang: Lang): Promise<EditedDocument> {
  const { path, scenario } = request;
  // This refuses if the study has changed, when the layers' numbers could mean other layers.
  await resultUnder(folder, request, lang);
  const { study, overrides } = await opened(folder, path);
  if (overrides.length) {
    throw refusal(
      { file: path },
      t("This result was made with overrides that its study lacks.", "此结果使用了评估文件中没有的覆盖值。"),
      t("Run the study here first.", "请先在此重新运行评估。"),
    );
  }
  const removals = scenario.off.toSorted((a, b) => b - a).map((layer) => ({ key: ["exclusions", layer], value: null }));
  const edits = [...changesOf(study, savedAssessment(folder, path), scenario.levers), ...removals];
  return (await import("../documents.ts")).editDocument(folder, { path: request.study, edits });
}
