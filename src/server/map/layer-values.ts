// What a layer holds, from which its filter is picked.

import { blockAt } from "../../base/geometry/raster.ts";
import { InputError } from "../../base/messages/errors.ts";
import { sum } from "../../base/numerics/arrays.ts";
import { classNames } from "../../formats/raster/class-names.ts";
import { readRaster } from "../../formats/raster/open.ts";
import type { RasterFile } from "../../formats/raster/types.ts";
import { decodeValues, storedBlockReader } from "../../formats/raster/values.ts";
import { readVector } from "../../formats/vector/open.ts";
import { columnOf } from "../../readers/filter.ts";
import type { Folder } from "../folder.ts";
import type { FieldValues, RasterClasses } from "../input-protocol.ts";
import type { InputRequest } from "../input-requests.ts";
import { confined } from "../reach.ts";
import { readingOf } from "./layer-settings.ts";

const [MOST_VALUES, MOST_CLASSES, MOST_PIXELS] = [5000, 256, 2 ** 26];

export async function valuesOf(
  folder: Folder,
  { paths, field, settings }: InputRequest<"values">,
): Promise<FieldValues> {
  const counts = new Map<string | number, number>();
  for (const path of paths) {
    const file = await readVector(confined(folder, path, false), readingOf(settings));
    for (const [feature, value] of columnOf(file, field).entries())
      if (value !== null && value !== "" && !file.deleted?.has(feature))
        counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  const values = [...counts].map(([value, count]) => ({ value, count })).sort((a, b) => b.count - a.count);
  return { values: values.slice(0, MOST_VALUES), isCutShort: values.length > MOST_VALUES };
}

/** Counts the pixels of one block in `stride`. False as soon as the values prove to be measurements. */
async function countClasses(file: RasterFile, stride: number, counts: Map<number, number>): Promise<boolean> {
  const [{ width, height, blockWidth, blockHeight }, read] = [file, await storedBlockReader(file)];
  for (let top = 0; top < height; top += blockHeight) {
    for (let left = 0; left < width; left += blockWidth) {
      // Along diagonals, so that no column of blocks is passed over.
      if ((top / blockHeight + left / blockWidth) % stride) continue;
      const stored = read(blockAt(file, left, top));
      const values = decodeValues(file, stored, new Float64Array(stored.length));
      for (let row = 0; row < Math.min(blockHeight, height - top); row++) {
        const end = row * blockWidth + Math.min(blockWidth, width - left);
        for (let from = row * blockWidth, to = from; from < end; from = to) {
          const value = values[from];
          while (++to < end && values[to] === value);
          if (Number.isNaN(value)) continue;
          counts.set(value, (counts.get(value) ?? 0) + to - from);
          if (!Number.isInteger(value) || counts.size > MOST_CLASSES) return false;
        }
      }
    }
  }
  return true;
}

/** Null for measurements, and for a file that cannot be read: its inspection says why. */
export async function classesOf(
  folder: Folder,
  { paths, settings }: InputRequest<"classes">,
): Promise<RasterClasses | null> {
  const [files, counts] = [paths.map((path) => confined(folder, path, false)), new Map<number, number>()];
  let isSampled = false;
  try {
    const options = readingOf(settings);
    for (const path of files) {
      const file = await readRaster(path, { ...options, band: options.band ?? 1 });
      const stride = Math.ceil((file.width * file.height * files.length) / MOST_PIXELS);
      isSampled ||= stride > 1;
      if (!(await countClasses(file, stride, counts))) return null;
    }
    const [names, all] = [classNames(files[0]), sum([...counts.values()])];
    const values = [...new Set([...counts.keys(), ...(isSampled ? names.keys() : [])])].sort((a, b) => a - b);
    const classes = values.map((value) => ({
      value,
      name: names.get(value) ?? null,
      share: (counts.get(value) ?? 0) / all,
    }));
    return { classes, isSampled };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
