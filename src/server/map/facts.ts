import { existsSync } from "node:fs";
import type { Grid } from "../../base/geometry/grid.ts";
import { fixed } from "../../base/messages/numbers.ts";
import { type Lang, sayer } from "../../base/messages/text.ts";
import { parseCrs } from "../../formats/crs/parse.ts";
import { binLabel } from "../../jobs/assess/method/bins.ts";
import { CELL_FILE } from "../../jobs/assess/report/cell-file.ts";
import type { Assessment, GridResult, LayerResult } from "../../jobs/assess/result.ts";
import { LIMIT_KINDS } from "../../land/limit-kinds.ts";
import { limitColours } from "../../render/map/limit-colours.ts";
import type { Folder } from "../folder.ts";
import type { MapFacts } from "../protocol.ts";
import { resultFile, savedAssessment } from "../saved.ts";

export function gridOf({ grid }: Assessment): Grid {
  return { ...(grid as GridResult), crs: parseCrs(grid?.crs ?? "", { place: "grid.crs" }) };
}

/** Its kind and its setback. */
export function limitNote({ kind, bufferM, mountainBufferM }: LayerResult, lang: Lang): string {
  const say = sayer(lang);
  const metres = [bufferM, mountainBufferM ?? []].flat().map((setback) => fixed(setback, 0));
  const setback = bufferM
    ? say(`setback ${metres.join("/")}\u00a0m`, `避让 ${metres.join("/")}\u00a0m`)
    : say("no setback", "无避让距离");
  return [kind && LIMIT_KINDS[kind].name[lang], setback].filter(Boolean).join(say(", ", "，"));
}

export function mapFacts(folder: Folder, name: string, lang: Lang): MapFacts {
  const { grid, bins, land, hubHeightM, sites, projects } = savedAssessment(folder, name);
  return {
    grid: existsSync(resultFile(folder, name, CELL_FILE)) ? grid : null,
    bins: bins.map((bin) => ({ label: binLabel(bin), centreMs: bin.centreMs })),
    hasTerrain: land.byTerrainKm2 !== null,
    hasWind: land.byBinKm2 !== null,
    hasProjects: Boolean(projects),
    hasSites: Boolean(sites),
    windBins: [
      Math.max(0, land.byBinKm2?.findIndex(Boolean) ?? 0),
      Math.max(0, land.byBinKm2?.findLastIndex(Boolean) ?? 0),
    ],
    hubHeightM,
    limits: limitColours(land.layers).map((colour, at) => ({
      name: land.layers[at].name,
      note: limitNote(land.layers[at], lang),
      colour,
    })),
  };
}
