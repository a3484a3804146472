import { LON_LAT, transformBetween } from "../../../../base/geometry/crs.ts";
import { type Lang, sayer } from "../../../../base/messages/text.ts";
import { range } from "../../../../base/numerics/arrays.ts";
import { NO_TERRAIN, TERRAIN_NAMES, TERRAINS } from "../../../../land/terrain.ts";
import { withUnit } from "../../../../render/cell-text.ts";
import { typeset } from "../../../../render/document/grid.ts";
import { type LegendItem, mastSign, RISING_COLOURS, swatch } from "../../../../render/map/legend.ts";
import { limitColours, MOST_COLOURED_LIMITS } from "../../../../render/map/limit-colours.ts";
import { FLAT_LIGHT, lightsOf, SHADES, shadeOf, shadesOf } from "../../../../render/map/relief.ts";
import { unitsIn } from "../../../../render/table.ts";
import { binLabel } from "../../method/bins.ts";
import type { Assessment } from "../../result.ts";
import type { RegionMap } from "./region.ts";

/** Red, green and blue of each terrain, from the green of low ground to the grey of rock. */
const TERRAIN_COLOURS = [
  [176, 214, 160],
  [240, 228, 160],
  [214, 160, 104],
  [150, 120, 134],
];
const [OTHER_LIMITS, FREE, UNKNOWN] = ["#8a8a8a", "#f3f3ef", "#c9c9c9"];

/** The values that the region has. */
function valuesIn(values: Uint8Array, zones: Int32Array): Set<number> {
  const seen = new Uint8Array(256);
  for (let at = 0; at < values.length; at++) if (zones[at]) seen[values[at]] = 1;
  return new Set(range(256).filter((value) => seen[value]));
}

function unknown(lang: Lang): LegendItem {
  return swatch(sayer(lang)("No data", "无数据"), UNKNOWN);
}

/** The first bin is a class by itself. The others that the region has are grouped evenly, to suit the colours. */
function windClasses(present: readonly number[]): { first: number; last: number }[] {
  const counted = present.filter((bin) => bin > 0);
  const [low, high] = [present.includes(0) ? 1 : Math.min(...counted), Math.max(...counted)];
  const size = Math.ceil((high - low + 1) / (RISING_COLOURS.length - 1));
  const groups = range(counted.length && Math.ceil((high - low + 1) / size)).map((group) => ({
    first: low + group * size,
    last: Math.min(high, low + (group + 1) * size - 1),
  }));
  return present.includes(0) ? [{ first: 0, last: 0 }, ...groups] : groups;
}

export function windMap(map: RegionMap, { bins, hubHeightM, atlas }: Assessment, lang: Lang): string {
  const [{ frame, overview, grid }, say] = [map, sayer(lang)];
  const present = valuesIn(overview.bins, overview.zones);
  const classes = windClasses([...present].filter((bin) => bin < bins.length));
  const colourAt = (place: number): string =>
    RISING_COLOURS[Math.round((classes.length > 1 ? place / (classes.length - 1) : 0.5) * (RISING_COLOURS.length - 1))];
  const colours = range(bins.length + 1).map((bin) => {
    const place = classes.findIndex(({ first, last }) => bin >= first && bin <= last);
    return place < 0 ? UNKNOWN : colourAt(place);
  });
  const toGrid = transformBetween(LON_LAT, grid.crs);
  const stations = (atlas?.masts ?? [])
    .map(({ name, lon, lat }) => {
      const [x, y] = frame.pixelOf(...toGrid(lon, lat));
      return { name, x, y };
    })
    .filter(({ x, y }) => frame.holds(x, y));
  const layers = [
    map.picture(overview.bins, colours),
    map.zoneLabels,
    ...stations.map(({ x, y }) => mastSign(x, y)),
    ...(stations.length > 30 ? [] : frame.labels(stations, 11)),
  ];
  return frame.svg(layers, {
    heading: [
      say(
        `Mean wind at ${hubHeightM} m and standard density (m/s)`,
        `${hubHeightM} m 高度、标准空气密度下的年平均风速（m/s）`,
      ),
    ],
    items: [
      ...classes.map(({ first, last }, place) =>
        swatch(typeset(binLabel({ ...bins[first], toMs: bins[last].toMs })), colourAt(place)),
      ),
      ...(present.has(bins.length) ? [unknown(lang)] : []),
      ...(stations.length ? [{ label: say("Station", "测点"), sign: mastSign }] : []),
    ],
  });
}

/** The light on each pixel of the overview, as a square that is `side` wide. Its edge repeats the overview's. */
function lightOn({ overview: { width, height }, groundM, pixelM }: RegionMap): { lights: Uint8Array; side: number } {
  const side = Math.max(width, height);
  const square = new Float32Array((side + 2) ** 2);
  for (let row = 0; row < height + 2; row++) {
    const [from, to] = [Math.max(0, Math.min(height - 1, row - 1)) * width, row * (side + 2)];
    square.set(groundM.subarray(from, from + width), to + 1);
    square[to] = groundM[from];
    square[to + width + 1] = groundM[from + width - 1];
  }
  return { lights: lightsOf(square, side + 2, pixelM), side };
}

export function terrainMap(map: RegionMap, lang: Lang): string {
  const { width, height, terrain, zones } = map.overview;
  const [{ lights, side }, classes] = [lightOn(map), new Uint8Array(terrain.length)];
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at++) {
      const shade = terrain[at] === NO_TERRAIN ? 0 : shadeOf(lights[row * side + column]);
      classes[at] = SHADES * terrain[at] + shade;
    }
  }
  const [present, shades] = [valuesIn(terrain, zones), TERRAIN_COLOURS.map((colour) => shadesOf(colour, 0.7))];
  return map.frame.svg([map.picture(classes, [...shades.flat(), UNKNOWN]), map.zoneLabels], {
    heading: [sayer(lang)("Terrain, with shaded relief", "地形类别（叠加地貌晕渲）")],
    items: [
      ...TERRAINS.flatMap((name, at) =>
        present.has(at) ? swatch(TERRAIN_NAMES[name][lang], shades[at][shadeOf(FLAT_LIGHT)]) : [],
      ),
      ...(present.has(NO_TERRAIN) ? [unknown(lang)] : []),
    ],
  });
}

/** The layers that exclude most have a colour each. */
export function limitsMap(map: RegionMap, { land }: Assessment, lang: Lang): string {
  const [say, { km2 }] = [sayer(lang), unitsIn(lang)];
  const excluding = land.layers.filter(({ excludedKm2 }) => excludedKm2 > 0);
  const largest = excluding.toSorted((a, b) => b.excludedKm2 - a.excludedKm2).slice(0, MOST_COLOURED_LIMITS);
  const named = excluding.filter((layer) => largest.includes(layer));
  const own = limitColours(named);
  const colours = land.layers.map((layer) => own[named.indexOf(layer)] ?? OTHER_LIMITS);
  const freeKm2 = land.developableKm2 + (land.noDataKm2 ?? 0);
  return map.frame.svg([map.picture(map.overview.limits, [FREE, ...colours]), map.zoneLabels], {
    heading: [say("Limits, with their setbacks", "限制性因素（含避让距离）")],
    items: [
      ...named.map(({ name, excludedKm2 }, at) => ({
        ...swatch(name, own[at]),
        figure: withUnit(excludedKm2, km2),
      })),
      ...(named.length < excluding.length ? [swatch(say("Other layers", "其他图层"), OTHER_LIMITS)] : []),
      { ...swatch(say("Not excluded", "未受限制"), FREE), figure: withUnit(freeKm2, km2) },
    ],
  });
}
