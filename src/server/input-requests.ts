// What the page may ask about the inputs themselves: their options, their comparison and their layers' values.
import { z } from "zod";

const path = z.string().min(1).max(4096);
const name = z.string().trim().min(1).max(200);
/** A layer's files, and its settings as its input writes them. */
const layer = z.object({ paths: z.array(path).min(1).max(5000), settings: z.record(z.string(), z.unknown()) });

export const INPUT_REQUESTS = {
  copy: z.object({ path, name }),
  rename: z.object({ path, name }),
  ties: z.object({ path }),
  remove: z.object({ path }),
  removed: z.object({}),
  restore: z.object({ id: z.uuid() }),
  compare: z.object({ paths: z.array(path).min(2).max(6) }),
  newMast: z.object({ kind: z.enum(["mast", "scada"]), files: z.array(path).min(1).max(5000) }),
  values: layer.extend({ field: name }),
  classes: layer,
};

export const INPUT_LANES = {
  files: ["copy", "rename", "ties", "remove", "removed", "restore", "newMast"],
  reading: ["values", "classes"],
  methods: ["compare"],
} satisfies Record<string, (keyof typeof INPUT_REQUESTS)[]>;

export type InputRequest<Name extends keyof typeof INPUT_REQUESTS> = z.output<(typeof INPUT_REQUESTS)[Name]>;
