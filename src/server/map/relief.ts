import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Raster } from "../../base/geometry/raster.ts";
import { BlockCache } from "../../base/geometry/raster.ts";
import { Sampler } from "../../base/geometry/sampler.ts";
import { ignoreWarnings } from "../../base/messages/warnings.ts";
import { stampOf } from "../../formats/files.ts";
import { studySchema } from "../../jobs/assess/schema.ts";
import { hillshade } from "../../land/hillshade.ts";
import { type Field, openDem } from "../../readers/fields.ts";
import { rastersOf } from "../../readers/mosaic.ts";
import { load } from "../../run/load.ts";
import { type Folder, HIDDEN, replaceFile } from "../folder.ts";
import { type Answers, TILE_PIXELS } from "../protocol.ts";
import { confined } from "../reach.ts";
import type { Request } from "../requests.ts";
import { lastOf, resultFile, savedAssessment } from "../saved.ts";
import { gridOf } from "./facts.ts";

const CACHE_BYTES = 2 ** 27;
/** From this level up a tile reads millions of elevations, and is worth keeping on disk. */
const KEPT_LEVEL = 3;

const lastDem = lastOf<Promise<{ dem: Field; rasters: Raster[] } | undefined>>();

/** Shaded relief from the study's own DEM, made when it is first looked at, so that no run pays for it. */
export async function reliefTile(folder: Folder, request: Request<"relief">): Promise<Answers["relief"]> {
  const { path, study, level, across, down } = request;
  const opened = await lastDem(stampOf(folder.path(study)) + stampOf(resultFile(folder, path)), async () => {
    const dem = await openDem(load(studySchema, confined(folder, study, true), {}, ignoreWarnings));
    return dem && { dem, rasters: await rastersOf(dem, new BlockCache(CACHE_BYTES)) };
  });
  if (!opened) return null;
  const fine = gridOf(savedAssessment(folder, path));
  const stamps = opened.dem.files.map((file) => [stampOf(file.path), file.crs.definition, file.noData]);
  const key = createHash("sha256")
    .update(JSON.stringify([fine, stamps]))
    .digest("hex")
    .slice(0, 16);
  const kept = folder.path(join(`${HIDDEN}relief`, `${key}-${level}-${across}-${down}`));
  if (existsSync(kept)) return { shades: readFileSync(kept, "base64") };

  const factor = 2 ** level;
  const grid = {
    ...fine,
    resolutionM: fine.resolutionM * factor,
    columns: Math.ceil(fine.columns / factor),
    rows: Math.ceil(fine.rows / factor),
  };
  const side = TILE_PIXELS + 2;
  const window = { column: across * TILE_PIXELS - 1, row: down * TILE_PIXELS - 1, width: side, height: side };
  const shades = Buffer.from(
    hillshade(new Sampler(opened.rasters, grid, "bilinear").read(window), side, grid.resolutionM),
  );
  try {
    if (level >= KEPT_LEVEL) {
      mkdirSync(dirname(kept), { recursive: true });
      replaceFile(kept, shades);
    }
  } catch {
    // In a folder that cannot be written, the tile is made again next time.
  }
  return { shades: shades.toString("base64") };
}
