// What the server answers about the inputs themselves.
import type { Warning } from "../base/messages/warnings.ts";

/** An input that was deleted, and can be brought back. */
export interface Removed {
  id: string;
  path: string;
  name: string | null;
  kind: string;
  removedMs: number;
}

export interface FieldValues {
  /** Commonest first, each with the features that have it. */
  values: { value: string | number; count: number }[];
  isCutShort: boolean;
}

export interface RasterClasses {
  /** In rising order, each with its share of the pixels that have a value. */
  classes: { value: number; name: string | null; share: number }[];
  /** Whether only a part was read, so that a rare class may be missing. */
  isSampled: boolean;
}

export interface Comparison {
  remarks: string[];
  tables: { id: string; title: string; headings: string[]; isNumeric: boolean[]; rows: string[][]; notes: string[] }[];
  warnings: Warning[];
}

export interface InputAnswers {
  copy: { path: string };
  rename: { path: string };
  /** The inputs that name one, and the results that were made from it. */
  ties: { users: string[]; results: string[] };
  remove: Removed;
  removed: Removed[];
  restore: { path: string };
  compare: Comparison;
  newMast: { path: string };
  values: FieldValues;
  classes: RasterClasses | null;
}
