import { type Lang, sayer } from "../../src/base/messages/text.ts";
import { MAP_PALETTE, MapCode } from "../../src/jobs/assess/method/map-classes.ts";
import { TERRAIN_NAMES, TERRAINS } from "../../src/land/terrain.ts";
import type { MapAnswer, MapFacts } from "../../src/server/protocol.ts";

export type Theme = "potential" | "wind" | "terrain" | "irr" | "limits";

/** Viridis, whose lightness rises evenly, so that it reads the same with any colour blindness. */
const VIRIDIS = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#fde725"];
const IRR_COLOURS = ["#a85408", "#e8892b", "#fdd9a0", "#c3e0f2", "#6fb0dc", "#1f66ad", "#0a2f66"];
const IRR_EDGES = [0.02, 0.04, 0.06, 0.08, 0.1, 0.12];
const TERRAIN_COLOURS = ["#f4edc4", "#d9bd7a", "#a67c45", "#5f4128"];
const [FREE, EXCLUDED, NO_DATA] = [
  "#ffffff",
  MAP_PALETTE.get(MapCode.excluded) ?? "",
  MAP_PALETTE.get(MapCode.noData) ?? "",
];

function channels(colour: string): number[] {
  return [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
}

/** The colour at `share` of the way along a ramp. */
function along(ramp: readonly string[], share: number): string {
  const place = Math.min(ramp.length - 1.0001, Math.max(0, share * (ramp.length - 1)));
  const [low, high] = [ramp[Math.floor(place)], ramp[Math.floor(place) + 1]].map(channels);
  return `#${low
    .map((value, at) =>
      Math.round(value + (high[at] - value) * (place % 1))
        .toString(16)
        .padStart(2, "0"),
    )
    .join("")}`;
}

/** As a canvas holds an opaque pixel. */
export function pixelOf(colour: string): number {
  const rgb = Number.parseInt(colour.slice(1), 16);
  return ((255 << 24) | ((rgb & 255) << 16) | (rgb & 0xff00) | (rgb >> 16)) >>> 0;
}

export const RAMP = Array.from({ length: 255 }, (_, level) => along(VIRIDIS, level / 254));

export interface Styling {
  readonly theme: Theme;
  readonly facts: MapFacts;
  readonly answer: MapAnswer;
  readonly off: readonly number[];
  /** One limit to show by itself. */
  readonly alone: number | undefined;
}

/** The ramp spans the bins that have land, so that a calm region is not all one colour. */
function windColour({ windBins: [first, last] }: MapFacts, bin: number): string {
  return RAMP[Math.round((254 * (bin - first)) / (last - first || 1))] ?? RAMP[0];
}

/** The colour of an entry of a tile's palette. */
export function colourOf({ theme, facts, answer, off, alone }: Styling, entry: readonly number[]): string {
  const [zone, slot, all] = [entry[0], entry[1], entry.slice(2)];
  const terrain = Math.floor(slot / (facts.bins.length + 1));
  const bin = slot % (facts.bins.length + 1);
  const limit = all.find((one) => !off.includes(one));
  if (alone !== undefined) return all.includes(alone) ? facts.limits[alone].colour : FREE;
  if (theme === "limits") return limit === undefined ? FREE : facts.limits[limit].colour;
  if (theme === "terrain") return TERRAIN_COLOURS[terrain] ?? NO_DATA;
  if (theme === "wind") return bin < facts.bins.length ? windColour(facts, bin) : NO_DATA;
  if (limit !== undefined) return EXCLUDED;
  const code = answer.codes[zone]?.[slot];
  if (theme === "potential" || code === MapCode.noData) return MAP_PALETTE.get(code) ?? NO_DATA;
  const irr = answer.irr[zone]?.[slot] ?? -1;
  return IRR_COLOURS[IRR_EDGES.filter((edge) => irr >= edge).length];
}

export interface Legend {
  readonly title: string;
  readonly entries: readonly { name: string; colour: string; area?: string }[];
  readonly ramp?: { readonly colours: readonly string[]; readonly labels: readonly string[] };
}

export function legendOf({ theme, facts, answer, off, alone }: Styling, lang: Lang): Legend {
  const say = sayer(lang);
  const gaps = answer.legend
    .filter(({ code }) => code === MapCode.noData)
    .map(({ name, colour }) => ({ name, colour }));
  if (theme === "limits" || alone !== undefined) {
    const limits = facts.limits
      .map(({ name, colour }) => ({ name, colour }))
      .filter((_, limit) => (alone === undefined ? !off.includes(limit) : limit === alone));
    return {
      title: say("Limits, with their setbacks", "限制性因素（含避让距离）"),
      entries: [...limits, { name: say("Other land", "其他土地"), colour: FREE }],
    };
  }
  if (theme === "terrain") {
    const entries = TERRAINS.map((name, index) => ({
      name: TERRAIN_NAMES[name][lang],
      colour: TERRAIN_COLOURS[index],
    }));
    return { title: say("Terrain", "地形"), entries: [...entries, ...gaps] };
  }
  if (theme === "wind") {
    const [first, last] = facts.windBins;
    const bins = facts.bins.slice(first, last + 1);
    return {
      title: say(
        `Wind at ${facts.hubHeightM} m and standard density (m/s)`,
        `${facts.hubHeightM} m 风速（标准空气密度，m/s）`,
      ),
      entries: gaps,
      ramp: {
        colours: bins.map((_, index) => windColour(facts, first + index)),
        labels: [bins[0], bins[bins.length - 1]].map(({ label }) => label),
      },
    };
  }
  if (theme === "potential") return { title: say("Land", "土地分类"), entries: answer.legend };
  const edges = IRR_EDGES.map((edge) => Math.round(edge * 100));
  const names = [
    say(`Under ${edges[0]}%, or none`, `低于 ${edges[0]}% 或不存在`),
    ...edges.map((edge, at) => (edges[at + 1] ? `${edge}–${edges[at + 1]}%` : `≥ ${edge}%`)),
  ];
  const classes = names.map((name, at) => ({ name, colour: IRR_COLOURS[at] })).reverse();
  return {
    title: say("Project IRR, post-tax", "税后全投资 IRR"),
    entries: [...classes, { name: say("Excluded", "限制区"), colour: EXCLUDED }, ...gaps],
  };
}
