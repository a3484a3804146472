import { z } from "zod";
import { INPUT_REQUESTS } from "./input-requests.ts";
import { TOOL_REQUESTS } from "./map/tool-requests.ts";

const path = z.string().min(1).max(4096);
const words = z.string().max(4096);
const whole = z
  .int()
  .min(0)
  .max(2 ** 22);
const kind = z.enum(["study", "project", "mast", "scada", "timing"]);
const key = z.array(z.union([words, whole])).min(1);
const tile = { level: z.int().min(0).max(14), across: whole, down: whole };

/** The sliders that were moved, in the units that they show, and the limits that are switched off. */
const scenario = z.object({
  levers: z.partialRecord(z.enum(["tariff", "cost", "hurdle"]), z.number()),
  off: z.array(whole),
});

const studies = { study: z.array(words).optional(), sweep: z.array(words).optional(), by: words.optional() };
const goal = { solve: words.optional(), for: words.optional() };
const prediction = { model: path.optional(), values: z.record(words, words).optional() };

const logRow = z.object({
  sensor: words,
  start: words.nullable(),
  end: words.nullable(),
  action: z.enum(["keep", "reject"]),
  reason: words,
});

const point = z.array(z.number().min(-1e9).max(1e9)).length(2);
const size = z.number().optional();

/** Places are on the farm's plane, but `write` takes the coordinates of the positions' file. */
const turbineChange = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("add"), at: point }),
  z.object({ kind: z.literal("move"), id: words, to: point }),
  z.object({ kind: z.literal("write"), id: words, to: point }),
  z.object({ kind: z.literal("remove"), id: words }),
  z.object({ kind: z.literal("role"), id: words, role: z.enum(["free", "fixed", "neighbour"]) }),
  z.object({ kind: z.literal("type"), id: words, type: words }),
  z.object({ kind: z.literal("adopt"), result: path }),
  z.object({ kind: z.literal("undo") }),
]);

const newFarm = z.object({
  name: words.optional(),
  turbines: path.optional(),
  site: path.optional(),
  crs: words.optional(),
  type: z.object({ name: words, curve: path.optional(), ratedKw: size, rotorDiameterM: size, hubHeightM: size }),
  wind: z.object({
    source: z.enum(["masts", "climate", "table", "grid", "atlas"]),
    file: path,
    heightM: size,
    shear: size,
  }),
  dem: path.optional(),
  /** Whose limits and ground it takes. */
  study: path.optional(),
});

/** What the page may ask. */
export const REQUESTS = {
  ...INPUT_REQUESTS,
  ...TOOL_REQUESTS,
  list: z.object({}),
  schema: z.object({ kind: z.enum([...kind.options, "farm", "market"]) }),
  open: z.object({ path }),
  /** An edit holds a value, or what was typed, which is read as YAML. Null removes the key, and `isAdded` adds to its list. */
  edit: z.object({
    path,
    edits: z.array(
      z.object({ key, value: z.unknown().optional(), typed: words.optional(), isAdded: z.boolean().optional() }),
    ),
  }),
  save: z.object({ path, text: z.string(), version: words }),
  create: z.object({ kind, from: path.optional() }),
  example: z.object({ name: z.enum(["region", "guangxi", "mast", "project", "projects", "timing", "farm", "market"]) }),
  inspect: z.object({ path, crs: words.optional() }),
  preview: z.object({
    path,
    crs: words.optional(),
    layer: words.optional(),
    settings: z.record(words, z.unknown()).optional(),
    region: z.tuple([z.number(), z.number(), z.number(), z.number()]).optional(),
  }),
  result: z.object({ path }),
  project: z.object({ path, ...goal }),
  columns: z.object({ path, sheet: words.optional() }),
  factors: z.object({ model: path.optional() }),
  predict: z.object({ path: path.optional(), ...prediction }),
  timing: z.object({ path, ...studies }),
  mast: z.object({ path, window: z.object({ fromMs: z.number(), toMs: z.number() }).optional() }),
  overrule: z.object({ path, add: logRow.optional(), remove: whole.optional() }),
  map: z.object({ path }),
  levers: z.object({ path }),
  whatIf: z.object({ path, scenario }),
  scenario: z.object({ path, scenario }),
  adopt: z.object({ path, study: path, scenario }),
  tile: z.object({ path, ...tile }),
  relief: z.object({ path, study: path, ...tile }),
  place: z.object({ path, scenario, eastM: z.number(), northM: z.number() }),
  overlays: z.object({ path, study: path.nullable() }),
  sites: z.object({ path }),
  openSite: z.object({ path, site: whole }),
  projects: z.object({ path }),
  copyProject: z.object({ path, project: whole }),
  farm: z.object({ path }),
  farmScene: z.object({ path }),
  farmGround: z.object({ path }),
  farmTry: z.object({ path, id: words, to: point }),
  farmEdit: z.object({ path, change: turbineChange }),
  farmProposal: z.object({ path, result: path }),
  market: z.object({ path }),
  series: z.object({ path, sheet: words.optional(), dateColumn: words.optional(), timeColumn: words.optional() }),
  newFarm,
  newMarket: z.object({ prices: path, capacityMw: size, from: path.optional() }),
  follow: z.object({ path, to: z.enum(["farm", "market", "project", "timing"]) }),
};

export type CallName = keyof typeof REQUESTS;
export type Request<Name extends CallName> = z.output<(typeof REQUESTS)[Name]>;
export type Scenario = z.output<typeof scenario>;

export const OTHER_FOLDER = z.object({ path });

/** Long work that writes a result. */
export const RUN = z.discriminatedUnion("action", [
  z.object({ action: z.enum(["check", "assess", "atlas", "mast", "train", "yield", "layout", "market"]), path }),
  z.object({
    action: z.literal("finance"),
    path,
    estimate: z.object({ model: path.optional() }).optional(),
    timing: path.optional(),
  }),
  z.object({ action: z.literal("timing"), path, ...studies }),
  z.object({ action: z.literal("predict"), path, ...prediction }),
  z.object({
    action: z.literal("fit"),
    path,
    response: words.optional(),
    ignore: z.array(words).optional(),
    categorical: z.array(words).optional(),
    select: z.boolean().optional(),
    holdout: words.optional(),
    test: path.optional(),
    sheet: words.optional(),
  }),
]);

export type RunRequest = z.output<typeof RUN>;
