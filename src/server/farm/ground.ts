import { centreOf } from "../../base/geometry/box.ts";
import { InputError } from "../../base/messages/errors.ts";
import { type Lang, sayer } from "../../base/messages/text.ts";
import { sum } from "../../base/numerics/arrays.ts";
import { momentOf } from "../../jobs/yield/method/climate.ts";
import { isOwn } from "../../jobs/yield/method/farm.ts";
import type { OpenFarm } from "../../jobs/yield/open.ts";
import { hillshade } from "../../land/hillshade.ts";
import { limitColours } from "../../render/map/limit-colours.ts";
import type { Folder } from "../folder.ts";
import { thinnedPart } from "../map/outlines.ts";
import type { Extent, Outline } from "../protocol.ts";
import { steepestDeg } from "./figures.ts";
import { heldFarm } from "./held.ts";
import type { Cells, FarmGround } from "./protocol.ts";

/** Cells along a side. A dragged turbine is judged on the limits themselves, and never on their picture. */
const SIDES = { limits: 1200, shades: 600, wind: 150 };
const EVEN_MS = 0.02;

/** The value at the middle of each cell of a square, with `border` more cells on every side. */
function sampled(
  [westM, , eastM, northM]: Extent,
  side: number,
  at: (eastM: number, northM: number) => number,
  border = 0,
): Float32Array {
  const [cellM, across] = [(eastM - westM) / side, side + 2 * border];
  const values = new Float32Array(across ** 2);
  for (let row = 0, cell = 0; row < across; row++) {
    for (let column = 0; column < across; column++)
      values[cell++] = at(westM + (column + 0.5 - border) * cellM, northM - (row + 0.5 - border) * cellM);
  }
  return values;
}

function cellsOf(side: number, values: ArrayLike<number>): Cells {
  return { side, values: Buffer.from(new Uint8Array(values).buffer).toString("base64") };
}

async function limitsOf(
  farm: OpenFarm,
  extent: Extent,
  lang: Lang,
): Promise<Pick<FarmGround, "limits" | "limitNames" | "limitColours">> {
  const [{ ground, box }, steepest, cellM] = [farm, steepestDeg(farm), (extent[2] - extent[0]) / SIDES.limits];
  if (!ground && !farm.limits) return { limits: null, limitNames: [], limitColours: [] };
  const limits = await farm.limits?.redrawn(box, cellM);
  const layers = limits?.layers ?? [];
  const half = SIDES.limits / 2;
  const slopesDeg = ground && sampled(extent, half, (eastM, northM) => ground.slopeDegAt(eastM, northM));
  const marks = sampled(extent, SIDES.limits, (eastM, northM) => {
    const limit = limits?.at(eastM, northM);
    return limit ? layers.indexOf(limit) + 1 : 0;
  });
  for (let cell = 0; slopesDeg && cell < marks.length; cell++) {
    const coarse = (Math.floor(cell / SIDES.limits) >> 1) * half + ((cell % SIDES.limits) >> 1);
    if (!marks[cell] && slopesDeg[coarse] > steepest) marks[cell] = layers.length + 1;
  }
  const steep = ground ? sayer(lang)(`Steeper than ${steepest}°`, `坡度大于 ${steepest}°`) : "";
  return {
    limits: cellsOf(SIDES.limits, marks),
    limitNames: [...layers.map(({ name }) => name), steep],
    limitColours: limitColours(layers),
  };
}

function windOf({ model: { wind }, positions, types, input }: OpenFarm, extent: Extent): FarmGround["wind"] {
  const { hubHeightM: heightM } =
    positions.find(isOwn) ?? types.get(input.value.layout?.type ?? "") ?? [...types.values()][0];
  if (wind.kind !== "sectors" || Number.isNaN(heightM)) return null;
  const meansMs = sampled(extent, SIDES.wind, (eastM, northM) => {
    const climate = wind.climateAt(eastM, northM, heightM);
    return climate ? sum(climate.map((sector) => sector.frequency * momentOf(sector))) : NaN;
  });
  const known = meansMs.filter(Number.isFinite).sort();
  const [minMs, maxMs] = [known[0], known[known.length - 1]];
  if (!(maxMs - minMs > EVEN_MS)) return null;
  const levels = meansMs.map((meanMs) => 1 + (254 * (meanMs - minMs)) / (maxMs - minMs) || 0);
  return { ...cellsOf(SIDES.wind, levels), minMs, maxMs, heightM };
}

/** The relief, the limits and the wind around a farm, as pictures, with its site and its masts. */
export async function farmGround(folder: Folder, name: string, lang: Lang): Promise<FarmGround> {
  const { farm, isWindById } = await heldFarm(folder, name);
  const { box, ground, site, source } = farm;
  const [[eastM, northM], halfM] = [centreOf(box), Math.max(box.maxX - box.minX, box.maxY - box.minY) / 2];
  const extent: Extent = [eastM - halfM, northM - halfM, eastM + halfM, northM + halfM];
  const groundsM = ground && sampled(extent, SIDES.shades, (east, north) => ground.at(east, north), 1);
  let wind: FarmGround["wind"] = null;
  try {
    // Between turbines that each have their own wind, a picture would only be a guess.
    if (!isWindById || farm.input.value.wind.atlas) wind = windOf(farm, extent);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return {
    extent,
    shades: groundsM ? cellsOf(SIDES.shades, hillshade(groundsM, SIDES.shades + 2, (2 * halfM) / SIDES.shades)) : null,
    ...(await limitsOf(farm, extent, lang)),
    wind,
    site: (site?.boundary.polygons ?? []).map(
      (rings): Outline => ({
        form: "polygons",
        parts: rings.map((ring) => thinnedPart(ring, [0, ring.length / 2], halfM / 5000, (x, y) => [x, y])),
      }),
    ),
    masts: (source.masts ?? []).flatMap((one): Outline[] =>
      one.isPlaced ? [{ form: "points", name: one.mast.name, parts: [[one.eastM, one.northM]] }] : [],
    ),
  };
}
