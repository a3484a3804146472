import { boxOfPoints, centreOf, intersects, isEmpty, latticeOver, mappedBox } from "../../../base/geometry/box.ts";
import { LON_LAT, type PointMap, transformBetween } from "../../../base/geometry/crs.ts";
import { applying, inverted } from "../../../base/geometry/raster.ts";
import { parseCrs } from "../../../formats/crs/parse.ts";
import { stampOf } from "../../../formats/files.ts";
import { openImagery } from "../../../formats/imagery/open.ts";
import type { Imagery } from "../../../formats/imagery/types.ts";
import type { Folder } from "../../folder.ts";
import { confined } from "../../reach.ts";
import { lastOf } from "../../saved.ts";
import type { ImageryView, ToolAnswers } from "../tool-protocol.ts";
import type { ToolRequest } from "../tool-requests.ts";
import { boxOf, extentOfBox, planeOf, zoneAt } from "./plane.ts";

const LATTICE_STEPS = 32;
const NOTHING: ImageryView = { width: 0, height: 0, pieces: [], lattice: [], isTooFar: false };

const lastOpened = lastOf<Promise<Imagery>>();

function opened(folder: Folder, { path, fileCrs }: ToolRequest<"imageryFacts">): Promise<Imagery> {
  const file = confined(folder, path, false);
  const stamps = ["", ".ovr", ".aux.xml"].map((ending) => stampOf(file + ending));
  return lastOpened(`${stamps} ${fileCrs}`, () => openImagery(file, fileCrs ? parseCrs(fileCrs, {}) : undefined));
}

export async function imageryFacts(
  folder: Folder,
  request: ToolRequest<"imageryFacts">,
): Promise<ToolAnswers["imageryFacts"]> {
  const { crs, box, isWebMap } = await opened(folder, request);
  if (!crs) return { extent: null, mayBeOffset: false };
  return {
    extent: extentOfBox(mappedBox(box, transformBetween(crs, planeOf(request.crs).crs))),
    // Nothing in a file tells whether it has the offset.
    mayBeOffset: isWebMap && !crs.webOffset && zoneAt(transformBetween(crs, LON_LAT)(...centreOf(box))) !== undefined,
  };
}

/** The part of the file that a view needs, and where each place of the view lies in it. The page does the warping. */
export async function imageryView(folder: Folder, request: ToolRequest<"imagery">): Promise<ImageryView> {
  const [imagery, plane] = [await opened(folder, request), planeOf(request.crs)];
  if (!imagery.crs) return NOTHING;
  // A web map with the offset draws each place where its GCJ-02 position would be in WGS 84.
  const [toOffset, fromLonLat] = [
    transformBetween(plane.crs, parseCrs("GCJ-02", {})),
    transformBetween(LON_LAT, imagery.crs),
  ];
  const toFile: PointMap = request.isOffset
    ? (x, y) => fromLonLat(...toOffset(x, y))
    : transformBetween(plane.crs, imagery.crs);
  const [west, south, east, north] = request.extent;
  const points = latticeOver(boxOf([west, north, east, south]), LATTICE_STEPS).map(([x, y]) => toFile(x, y));
  const box = boxOfPoints(points.filter(([x]) => Number.isFinite(x)).flat());
  if (isEmpty(box) || !intersects(box, imagery.box)) return NOTHING;
  const step = Math.sqrt(((box.maxX - box.minX) * (box.maxY - box.minY)) / (request.width * request.height));
  const cutting = await imagery.cut(box, step);
  if (!cutting) return { ...NOTHING, isTooFar: true };
  const toPixels = applying(inverted(cutting.affine));
  return {
    width: cutting.width,
    height: cutting.height,
    pieces: cutting.pieces.map(({ bytes, ...place }) => ({
      ...place,
      bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64"),
    })),
    lattice: points.flatMap(([x, y]) => toPixels(x, y)),
    isTooFar: false,
  };
}
