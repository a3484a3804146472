// What the server answers. The page imports these types, so this file imports next to nothing.
import type { Text } from "../base/messages/text.ts";
import type { Warning } from "../base/messages/warnings.ts";
import type { FarmFigures, FarmGround, FarmScene, FarmView, Proposal } from "./farm/protocol.ts";
import type { InputAnswers } from "./input-protocol.ts";
import type { ToolAnswers } from "./map/tool-protocol.ts";
import type { Extent, Figure, Outline, ShownChart, View } from "./protocol-parts.ts";

export type * from "./protocol-parts.ts";

export type Key = readonly (string | number)[];
export interface Fault {
  /** The dotted key that it is about, if any. */
  key: string | null;
  /** The cause and the remedy, for beside a field. */
  brief: Text;
  /** The same with its file and place. */
  full: Text;
  /** The input that the key is in. */
  file?: string;
}

export type DocumentKind = "study" | "project" | "mast" | "scada" | "timing" | "farm" | "market";

/** Paths are relative to the folder, with forward slashes. */
export interface DataEntry {
  path: string;
  bytes: number;
  changedMs: number;
  /** The endings of the files that go with it, such as .dbf. */
  sidecars: string[];
}

export interface DocumentEntry {
  path: string;
  kind: DocumentKind;
  /** Its own name, if it has one. */
  name?: string;
  changedMs: number;
}

export interface ResultEntry {
  path: string;
  kind: string;
  /** The file that it was made from, where that is still here. */
  source: string | null;
  /** Whether an input has changed since. */
  isStale: boolean;
  changedMs: number;
  files: { name: string; bytes: number }[];
}

export interface Listing {
  name: string;
  version: string;
  data: DataEntry[];
  documents: DocumentEntry[];
  results: ResultEntry[];
  /** Links that lead out of the folder, and are never followed. */
  outward: string[];
  isCutShort: boolean;
  mostUploadBytes: number;
}

export interface OpenDocument {
  path: string;
  kind: DocumentKind;
  text: string;
  /** Changes with the text. */
  version: string;
  /** Null where the text is not YAML. */
  data: Record<string, unknown> | null;
  faults: Fault[];
  /** Values outside their usual ranges. */
  doubts?: Fault[];
}

export interface EditedDocument extends OpenDocument {
  /** As the edit found it, so that it can be undone. */
  before: Pick<OpenDocument, "text" | "version">;
}

/** The part of JSON Schema that the inputs use. */
export interface FormSchema {
  type?: string | string[];
  title?: string;
  titleZh?: string;
  /** The labels of its words, or of its usual entries. */
  labels?: Record<string, Text>;
  description?: string;
  descriptionZh?: string;
  properties?: Record<string, FormSchema>;
  additionalProperties?: FormSchema | boolean;
  required?: string[];
  items?: FormSchema | boolean;
  prefixItems?: FormSchema[];
  anyOf?: FormSchema[];
  oneOf?: FormSchema[];
  enum?: string[];
  const?: string;
  default?: unknown;
  minimum?: number;
  maximum?: number;
  fraction?: boolean;
  steps?: boolean;
  hidden?: boolean;
}

export interface ProjectView extends View {
  solved: { key: string; value: number } | null;
  /** The keys whose figures come from linked files, and the chief of those figures by their file. */
  linked: string[];
  origins: { title: string; facts: [string, string][] }[];
  indicators: { name: string; label: string; unit: string }[];
}

export interface FactorField {
  name: string;
  label: string;
  levels: { value: string; label: string }[] | null;
  isRate: boolean;
}

export interface Flag {
  sensor: string;
  start: string | null;
  end: string | null;
  action: "reject" | "keep";
  reason: string;
  records: number | null;
  /** Its row in the user's own log, if it is theirs. */
  row: number | null;
}

export interface MastView extends View {
  series: ShownChart | null;
  sensors: string[];
  flags: Flag[];
  flagCount: number;
}

export interface FileFacts {
  layers: {
    name: string;
    facts: [string, string][];
    form: "points" | "lines" | "polygons" | "raster" | "table";
    fields: { name: string; samples: (string | number)[] }[];
    lacksCrs?: boolean;
  }[];
  warnings: Warning[];
}

/** A file in Web Mercator metres. */
export interface Preview {
  extent: Extent;
  outlines: Outline[];
  /** The share of the shapes that is drawn. */
  share: number;
  /** In base 64, a byte a pixel: 0 for no data, and 1 to 255 from `min` to `max`. */
  raster: { width: number; height: number; levels: string; min: number; max: number } | null;
}

export const TILE_PIXELS = 256;

export interface MapTile {
  /** In base 64, two bytes a pixel: 0 outside the region, or one more than its place in `palette`. */
  pixels: string;
  /** Each is a zone, a slot (terrain and bin), and then the limits that exclude it. */
  palette: number[][];
}

export interface Lever {
  name: "tariff" | "cost" | "hurdle";
  label: string;
  unit: string;
  /** All in the unit that is shown. */
  base: number;
  min: number;
  max: number;
  step: number;
  note: string | null;
}

export interface MapFacts {
  /** Null where land came from a table, or the result holds no cells. */
  grid: { crs: string; resolutionM: number; westM: number; northM: number; columns: number; rows: number } | null;
  bins: { label: string; centreMs: number | null }[];
  hasTerrain: boolean;
  hasWind: boolean;
  hasSites: boolean;
  /** Whether projects were looked for. */
  hasProjects: boolean;
  /** The first and the last bin that hold any land. */
  windBins: [number, number];
  hubHeightM: number;
  limits: { name: string; note: string; colour: string }[];
}

export interface MapAnswer {
  figures: (Figure & { change: string | null })[];
  /** For each zone and slot: the map code of free land, and its post-tax project IRR. */
  codes: number[][];
  irr: (number | null)[][];
  legend: { code: number; name: string; colour: string; area: string }[];
  /** What puts the totals themselves in doubt. */
  cautions: string[];
  warnings: Warning[];
}

export interface Place {
  verdict: string;
  reasons: string[];
  facts: [string, string][];
  code: number;
}

export interface MapSite {
  id: number;
  label: string;
  facts: string[];
  hasProject: boolean;
  point: number[];
  extent: Extent;
  outlines: Outline[];
}

export interface MapProject extends MapSite {
  details: [string, string][];
  /** Whether the run wrote its files. */
  hasFarm: boolean;
  /** Both are x, y, x, y… */
  turbines: number[];
  line: number[] | null;
}

export interface ProjectLayer {
  projects: MapProject[];
  count: number;
}

/** In the grid's metres. */
export interface Overlays {
  zones: Outline[];
  masts: Outline[];
}

export interface SiteLayer {
  sites: MapSite[];
  siteCount: number;
  /** x, y, x, y… */
  turbines: number[];
}

export interface Job {
  id: number;
  action: string;
  source: string;
  out: string | null;
  status: "running" | "done" | "failed" | "cancelled";
  stage: Text | null;
  share: number | null;
  faults: Fault[];
  /** What a check found. */
  view: View | null;
}

export interface SeriesChoices {
  sheets: string[];
  /** The headings of its columns, or the labels of its rows. */
  names: string[];
}

export interface Answers extends InputAnswers, ToolAnswers {
  list: Listing;
  schema: FormSchema;
  open: OpenDocument;
  edit: EditedDocument;
  save: OpenDocument;
  create: { path: string };
  example: { path: string };
  inspect: FileFacts;
  preview: Preview | null;
  result: View;
  project: ProjectView;
  columns: string[];
  factors: FactorField[];
  predict: View;
  timing: View;
  mast: MastView;
  overrule: null;
  map: MapFacts;
  levers: Lever[];
  whatIf: MapAnswer;
  scenario: View;
  adopt: EditedDocument;
  tile: MapTile;
  relief: { shades: string } | null;
  place: Place;
  overlays: Overlays;
  sites: SiteLayer;
  openSite: { path: string };
  projects: ProjectLayer;
  copyProject: { path: string };
  farm: FarmView;
  farmScene: FarmScene;
  farmGround: FarmGround;
  farmTry: FarmFigures | null;
  farmEdit: FarmScene;
  farmProposal: Proposal;
  market: View;
  series: SeriesChoices;
  newFarm: { path: string };
  newMarket: { path: string };
  follow: string | null;
}
