import { stampOf } from "../../formats/files.ts";
import { slotOf } from "../../jobs/assess/method/tally.ts";
import { COARSE_STEP } from "../../jobs/assess/pass/cell-runs.ts";
import { CELL_FILE, CellFile } from "../../jobs/assess/report/cell-file.ts";
import type { CoverClass } from "../../land/cover.ts";
import type { Folder } from "../folder.ts";
import { type MapTile, TILE_PIXELS } from "../protocol.ts";
import type { Request } from "../requests.ts";
import { lastOf, resultFile, savedAssessment } from "../saved.ts";

const lastFile = lastOf<CellFile>();

export function cellsOf(folder: Folder, name: string): CellFile {
  const file = resultFile(folder, name, CELL_FILE);
  return lastFile(stampOf(file), () => new CellFile(file));
}

/** A pixel at `level` stands for every 2^level-th cell. The page colours it, so a what-if needs no new tile. */
export function mapTile(folder: Folder, { path, level, across, down }: Request<"tile">): MapTile {
  const binCount = savedAssessment(folder, path).bins.length;
  const isCoarse = 2 ** level >= COARSE_STEP;
  const [cells, stride] = [TILE_PIXELS * 2 ** level, 2 ** level / (isCoarse ? COARSE_STEP : 1)];
  const [left, top] = [across * TILE_PIXELS, down * TILE_PIXELS];
  const [pixels, palette] = [new Uint16Array(TILE_PIXELS ** 2), [] as number[][]];
  // Each stored tile numbers its classes afresh, so they are matched by what they hold.
  const [byContent, byClass] = [new Map<string, number[]>(), new Map<CoverClass, number[]>()];
  const window = { column: across * cells, row: down * cells, width: cells, height: cells };
  cellsOf(folder, path).visit(window, isCoarse, (column, row, length, cover, terrain, bin) => {
    const y = row / stride - top;
    if (row % stride || y < 0 || y >= TILE_PIXELS) return;
    const first = Math.max(0, Math.ceil(column / stride) - left);
    const end = Math.min(TILE_PIXELS, Math.ceil((column + length) / stride) - left);
    if (first >= end) return;
    let entries = byClass.get(cover);
    if (!entries) {
      const content = `${cover.zone}:${cover.layers}`;
      entries = byContent.get(content) ?? [];
      byContent.set(content, entries);
      byClass.set(cover, entries);
    }
    const slot = slotOf(terrain, bin, binCount);
    entries[slot] ??= palette.push([cover.zone, slot, ...cover.layers]);
    pixels.fill(entries[slot], y * TILE_PIXELS + first, y * TILE_PIXELS + end);
  });
  return { pixels: palette.length ? Buffer.from(pixels.buffer).toString("base64") : "", palette };
}
