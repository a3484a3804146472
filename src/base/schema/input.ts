import type { z } from "zod";
import { InputError, type Where } from "../messages/errors.ts";
import { t } from "../messages/text.ts";
import { type Override, withOverride } from "./overrides.ts";
import { explain, lostKeys } from "./problems.ts";
import { isMapping, valueAt } from "./walk.ts";

/** A value that the user did not give. */
export interface Assumption {
  key: string;
  value: unknown;
}

/** An input as it was read, before any check. */
export interface InputSource {
  readonly data: unknown;
  readonly file?: string;
  readonly lineOf?: (path: readonly PropertyKey[]) => number | undefined;
  readonly mayRunOn?: (path: readonly PropertyKey[]) => boolean;
}

/** A checked input that remembers what the user wrote, and where. */
export interface Input<Value> {
  readonly value: Value;
  /** The same input with one more override. */
  changed(override: Override): Input<Value>;
  /** Where a dotted key stands, for a message. */
  where(key: string): Where;
  /** A key whose parts hold dots, such as the step at 5.6, is given as a list. */
  isGiven(key: string | readonly string[]): boolean;
  /** Whether the key was written with nothing after it. */
  isBlank(key: string): boolean;
  /** The values under these keys that came from defaults. */
  assumptions(...keys: string[]): Assumption[];
}

/** `key:` with nothing after it is YAML's null, and means that the key was left out. */
function withoutBlanks(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(withoutBlanks);
  if (!isMapping(data)) return data;
  const filled = Object.entries(data).filter(([, value]) => value !== null && value !== undefined);
  return Object.fromEntries(filled.map(([key, value]) => [key, withoutBlanks(value)]));
}

function startsWith(path: readonly PropertyKey[], prefix: readonly PropertyKey[]): boolean {
  return prefix.every((key, index) => String(key) === String(path[index]));
}

/** Steps and lists of plain values are one assumption each. */
function isGroup(value: unknown): value is object {
  if (Array.isArray(value)) return value.some(isMapping) || value.length === 0;
  return isMapping(value) && Object.keys(value).every((key) => Number.isNaN(Number(key)));
}

export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  source: InputSource,
  overrides: readonly Override[] = [],
): Input<z.output<Schema>> {
  const written = withoutBlanks(source.data);
  const data = withoutBlanks(overrides.reduce((before, override) => withOverride(schema, before, override), written));
  const overrideOf = (path: readonly PropertyKey[]): Override | undefined =>
    overrides.findLast((override) => startsWith(path, override.path));
  const whereIs = (path: readonly PropertyKey[]): Where => {
    const key = path.join(".");
    if (overrideOf(path)) return { file: source.file, place: `--set ${key}` };
    const line = source.lineOf?.(path);
    return { file: source.file, place: line && key ? t(`line ${line}, ${key}`, `第 ${line} 行，${key}`) : key };
  };
  const isGiven = (path: readonly PropertyKey[]): boolean =>
    valueAt(data, path) !== undefined &&
    (valueAt(written, path) !== undefined ||
      overrides.some((override) => startsWith(path, override.path) || startsWith(override.path, path)));

  const parsed = schema.safeParse(data);
  const lost = lostKeys(schema, data, (path) => !overrideOf(path) && source.mayRunOn?.(path) === true);
  if (!parsed.success || lost.length) {
    const found = lost.length ? lost : explain(schema, data, parsed.error?.issues ?? []);
    // A file of another format has other keys, and listing them would hide the cause.
    const format = found.filter(({ path }) => path[0] === "format" && valueAt(data, path) !== undefined);
    throw new InputError((format.length ? format : found).map(({ path, ...rest }) => ({ ...whereIs(path), ...rest })));
  }

  const defaultsUnder = (path: string[], value: unknown): Assumption[] => {
    if (isGroup(value)) return Object.entries(value).flatMap(([key, inner]) => defaultsUnder([...path, key], inner));
    return value === undefined || isGiven(path) ? [] : [{ key: path.join("."), value }];
  };
  const split = (key: string): string[] => (key ? key.split(".") : []);
  return {
    value: parsed.data,
    changed: (override) => parseInput(schema, source, [...overrides, override]),
    where: (key) => whereIs(split(key)),
    isGiven: (key) => isGiven(typeof key === "string" ? split(key) : key),
    isBlank: (key) => valueAt(source.data, split(key)) === null && !overrideOf(split(key)),
    assumptions: (...keys) => keys.flatMap((key) => defaultsUnder(split(key), valueAt(parsed.data, split(key)))),
  };
}
