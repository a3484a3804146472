import { z } from "zod";
import { ignoreWarnings } from "../../base/messages/warnings.ts";
import { isMapping } from "../../base/schema/walk.ts";
import { parseCrs } from "../../formats/crs/parse.ts";
import type { VectorOptions } from "../../formats/vector/types.ts";
import { range, rasterShape, vectorShape } from "../../readers/layer-schema.ts";

const layerSchema = z.object({
  ...vectorShape,
  ...rasterShape,
  values: z.union([z.array(z.number()), range, z.number()]).optional(),
});
export type Layer = z.output<typeof layerSchema>;

/** A layer's settings, less those that are half typed: the form says what is wrong with them. */
function layerOf({ where, ...settings }: Record<string, unknown>): Layer {
  const isValid = (part: object): boolean => layerSchema.safeParse(part).success;
  const rules = Object.entries(isMapping(where) ? where : {}).filter(
    ([field, rule]) => rule !== "" && isValid({ where: { [field]: rule } }),
  );
  const all = Object.entries({ ...settings, where: Object.fromEntries(rules) });
  return layerSchema.parse(Object.fromEntries(all.filter(([key, value]) => isValid({ [key]: value }))));
}

export function readingOf(settings: Record<string, unknown>): Omit<Layer, "crs"> & VectorOptions {
  const layer = layerOf(settings);
  const crs = layer.crs === undefined ? undefined : parseCrs(layer.crs, {});
  return { ...layer, crs, isFiltered: true, warn: ignoreWarnings };
}
