import type { LimitKindName } from "../../land/limit-kinds.ts";

/** A reader takes blue for water and green for forest, so those are kept for them. Villages cover most, so they are pale. */
const KIND_COLOURS: Partial<Record<LimitKindName, string>> = {
  village: "#d9c2b6",
  water: "#6db7e3",
  forest: "#117733",
  grassland: "#a6cf72",
  ecoRedLine: "#d7301f",
  basicFarmland: "#ddcc77",
};
const OTHERS = "#cc6677 #332288 #ee9933 #44aa99 #882255 #999933 #8c6d46 #b3a2e0 #aa4499 #222222 #f4b6c2".split(" ");

/** So many limits are sure of a colour each. */
export const MOST_COLOURED_LIMITS = OTHERS.length;

export function limitColours(limits: readonly { readonly kind?: LimitKindName | null }[]): string[] {
  let used = 0;
  return limits.map(
    ({ kind }, at) =>
      (kind && limits.findIndex((one) => one.kind === kind) === at && KIND_COLOURS[kind]) ||
      OTHERS[used++ % OTHERS.length],
  );
}
