// What the server tells the Farm screen. Places are in metres of the farm's plane, unless they say otherwise.
import type { Extent, Figure, Outline, View } from "../protocol-parts.ts";

export type TurbineRole = "free" | "fixed" | "neighbour";

export interface FarmTurbine {
  id: string;
  point: number[];
  /** In the coordinates of the positions' file. */
  written: number[];
  type: string;
  rotorDiameterM: number;
  role: TurbineRole;
}

export interface TurbineFigures {
  hours: number;
  wakeLoss: number;
  facts: [string, string][];
  /** Each rule that its place breaks. */
  troubles: string[];
}

export interface FarmFigures {
  figures: Figure[];
  netMwh: number;
  /** In the order of the turbines, with null for a neighbour. */
  turbines: (TurbineFigures | null)[];
}

/** No tower may stand within this ellipse around another. Its half axes are in the larger of the two rotors. */
export interface Spacing {
  along: number;
  across: number;
  /** Of the long axis, clockwise from the plane's north. */
  bearingDeg: number;
}

export interface FarmScene {
  /** Changes with any file that the farm reads. */
  revision: string;
  /** Changes whenever the ground, the limits and the wind are read again. */
  opening: string;
  /** The plane, for proj4; null for local metres. */
  crs: string | null;
  isInDegrees: boolean;
  /** Around the turbines and the site. */
  extent: Extent;
  turbines: FarmTurbine[];
  /** Null with no turbine. */
  figures: FarmFigures | null;
  spacing: Spacing;
  types: string[];
  canUndo: boolean;
  /** What the user must know before moving a turbine. */
  notes: string[];
}

/** A square picture in base 64, a byte a cell, by rows from the north. */
export interface Cells {
  side: number;
  values: string;
}

export interface FarmGround {
  extent: Extent;
  shades: Cells | null;
  /** 0 for free land, or one more than the place of its limit in `limitNames`. */
  limits: Cells | null;
  /** The last is steep ground, and is empty with no DEM. */
  limitNames: string[];
  /** Of all but the last. */
  limitColours: string[];
  /** 0 for no wind, and 1 to 255 from `minMs` to `maxMs`. Null where it is the same everywhere. */
  wind: (Cells & { minMs: number; maxMs: number; heightM: number }) | null;
  site: Outline[];
  masts: Outline[];
}

/** The farm as `yield` computes it from the files. */
export interface FarmView extends View {
  live: FarmFigures | null;
}

/** An optimised layout beside the present one. */
export interface Proposal {
  points: number[][];
  figures: Figure[];
  netMwh: number;
  /** Whether the turbines already stand there. */
  isInUse: boolean;
}
