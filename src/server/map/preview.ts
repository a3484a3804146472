import { type Box, contains, isEmpty, mappedBox, padded } from "../../base/geometry/box.ts";
import { type Crs, LON_LAT, type PointMap, transformBetween } from "../../base/geometry/crs.ts";
import { gridOver, wholeGrid } from "../../base/geometry/grid.ts";
import { BlockCache, blockAt, extentOf } from "../../base/geometry/raster.ts";
import { Sampler } from "../../base/geometry/sampler.ts";
import { InputError } from "../../base/messages/errors.ts";
import { ignoreWarnings } from "../../base/messages/warnings.ts";
import { parseCrs } from "../../formats/crs/parse.ts";
import { isAsciiGrid } from "../../formats/raster/ascii-grid.ts";
import { holdsOnlyRasters, openRaster } from "../../formats/raster/open.ts";
import type { LocatedRasterFile } from "../../formats/raster/types.ts";
import { decodeValues, storedBlockReader } from "../../formats/raster/values.ts";
import { readBatch } from "../../formats/vector/batch.ts";
import { isTableName, type LocatedVectorFile, openVector } from "../../formats/vector/open.ts";
import { applyFilter } from "../../readers/filter.ts";
import type { Folder } from "../folder.ts";
import type { Extent, Outline, Preview } from "../protocol.ts";
import { confined } from "../reach.ts";
import type { Request } from "../requests.ts";
import { type Layer, readingOf } from "./layer-settings.ts";
import { formOf, thinnedPart } from "./outlines.ts";

const [MOST_SHAPES, MOST_POINTS, RASTER_PIXELS, CACHE_BYTES] = [30_000, 400_000, 600, 2 ** 27];
/** In a raster of so many times its area, the region would be a few pixels. */
const VAST = 50;
const MERCATOR = parseCrs("EPSG:3857", {});

function extentIn(box: Box, crs: Crs): Box {
  const { minX, minY, maxX, maxY } = mappedBox(box, transformBetween(crs, LON_LAT));
  // A world's edge pixels reach past 180°, which would wrap round. Mercator has no poles.
  const [west, east] = maxX - minX > 359 ? [-180, 180] : [minX, maxX];
  const drawn = { minX: west, maxX: east, minY: Math.max(-85, minY), maxY: Math.min(85, maxY) };
  return isEmpty(drawn) ? drawn : mappedBox(drawn, transformBetween(LON_LAT, MERCATOR), 1);
}

const listed = ({ minX, minY, maxX, maxY }: Box): Extent => [minX, minY, maxX, maxY];

function vectorPreview(file: LocatedVectorFile, where: Layer["where"]): Preview {
  const { crs, box, batches } = file;
  const [keep] = applyFilter("", [file], where, ignoreWarnings);
  const featureCount = keep.reduce((count, one) => count + one, 0);
  const toMercator: PointMap = transformBetween(crs, MERCATOR);
  const stride = Math.max(1, Math.ceil(featureCount / MOST_SHAPES));
  const tolerance = Math.max(box.maxX - box.minX, box.maxY - box.minY) / 6000;
  const outlines: Outline[] = [];
  let [points, all] = [0, 0];
  for (const batch of batches) {
    const { kinds, features, firstPart, firstPoint, xy } = readBatch(batch);
    for (const [shape, kind] of kinds.entries()) {
      if (!keep[features[shape]] || all++ % stride || points > MOST_POINTS) continue;
      const [form, parts] = [formOf(kind), [] as number[][]];
      for (let part = firstPart[shape]; part < firstPart[shape + 1]; part++) {
        parts.push(
          thinnedPart(xy, [firstPoint[part], firstPoint[part + 1]], form === "points" ? 0 : tolerance, toMercator),
        );
        points += parts[parts.length - 1].length / 2;
      }
      outlines.push({ form, parts });
    }
  }
  return { extent: listed(extentIn(box, crs)), outlines, share: all ? outlines.length / all : 1, raster: null };
}

function isAmong(value: number, wanted: Layer["values"]): boolean {
  if (wanted === undefined) return true;
  if (typeof wanted === "number" || Array.isArray(wanted))
    return [wanted].flat().some((one) => Math.fround(one) === Math.fround(value));
  return value >= Math.fround(wanted.min ?? -Infinity) && value <= Math.fround(wanted.max ?? Infinity);
}

/** The whole of a raster, or of a vast one the part around the region. */
function partShown(whole: Box, region: Extent | undefined): Box {
  if (!region) return whole;
  const [minX, minY, maxX, maxY] = region;
  const [box, side] = [{ minX, minY, maxX, maxY }, Math.max(maxX - minX, maxY - minY)];
  const isVast = side > 0 && (whole.maxX - whole.minX) * (whole.maxY - whole.minY) > VAST * side ** 2;
  return isVast && contains(whole, box) ? padded(box, side / 2) : whole;
}

async function rasterPreview(file: LocatedRasterFile, wanted: Layer["values"], region?: Extent): Promise<Preview> {
  const box = partShown(extentIn(extentOf(file), file.crs), region);
  const grid = gridOver(box, MERCATOR, Math.max(box.maxX - box.minX, box.maxY - box.minY) / RASTER_PIXELS, [0, 0]);
  const [read, cache] = [await storedBlockReader(file), new BlockCache(CACHE_BYTES)];
  const block = cache.cached(blockAt(file, file.width - 1, file.height - 1) + 1, (index) => {
    const stored = read(index);
    return decodeValues(file, stored, cache.allocate(stored.length));
  });
  const values = new Sampler([{ ...file, block }], grid)
    .read(wholeGrid(grid))
    .map((value) => (isAmong(value, wanted) ? value : NaN));
  const known = values.filter(Number.isFinite).sort();
  const [min, max] = [known[0] ?? 0, known.at(-1) ?? 0];
  const levels = Uint8Array.from(values, (value) =>
    Number.isFinite(value) ? 1 + (254 * (value - min)) / (max - min || 1) : 0,
  );
  const { westM, northM, columns, rows, resolutionM } = grid;
  return {
    extent: [westM, northM - rows * resolutionM, westM + columns * resolutionM, northM],
    outlines: [],
    share: 1,
    raster: { width: columns, height: rows, levels: Buffer.from(levels).toString("base64"), min, max },
  };
}

/** Null for a file that has no place on a map. Its inspection says why. */
export async function previewOf(
  folder: Folder,
  { path, crs, layer, settings, region }: Request<"preview">,
): Promise<Preview | null> {
  const file = confined(folder, path, false);
  try {
    const options = readingOf({ ...settings, crs, layer });
    const isRaster =
      holdsOnlyRasters(file) || /\.(tiff?|asc|hgt)$/i.test(layer ?? "") || (isTableName(file) && isAsciiGrid(file));
    const preview = isRaster
      ? await rasterPreview(await openRaster(file, { ...options, band: options.band ?? 1 }), options.values, region)
      : vectorPreview(await openVector(file, options), options.where);
    return preview.extent.every(Number.isFinite) ? preview : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
