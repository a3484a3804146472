import { brief } from "../../../base/messages/numbers.ts";
import { type Lang, sayer } from "../../../base/messages/text.ts";
import { range } from "../../../base/numerics/arrays.ts";
import { svgToPng } from "../../../formats/png.ts";
import type { Figure } from "../../../render/document/document.ts";
import type { MapFrame } from "../../../render/map/frame.ts";
import { roundAbove } from "../../../render/map/graticule.ts";
import { type LegendItem, mastSign, stroked, swatch } from "../../../render/map/legend.ts";
import { reliefLayer } from "../../../render/map/relief.ts";
import { INK } from "../../../render/svg.ts";
import { isOwn } from "../method/farm.ts";
import { wakeField } from "../method/wake-field.ts";
import type { SectorYield, YieldFindings } from "../result.ts";
import type { YieldRun } from "../run.ts";
import { directionName } from "./labels.ts";
import { farmFrame } from "./map-frame.ts";

/** Viridis for more energy, and yellow to red for more loss. Both read under any colour blindness. */
const MORE = ["#440154", "#443983", "#31688e", "#21918c", "#35b779", "#90d743", "#fde725"];
const WORSE = ["#ffffb2", "#fed976", "#feb24c", "#fd8d3c", "#f03b20", "#bd0026", "#67001f"];
/** The wake picture's classes start at these losses of speed, in per cent. */
const DEFICITS = [1, 2, 5, 10, 20, 30, 50];
const SLOWER = ["#ffffff", "#e3eef8", "#c6dbef", "#9ecae1", "#6baed6", "#3182bd", "#08519c", "#08264f"];
const [LIMIT_COLOUR, LIMIT_OPACITY, SITE_COLOUR] = ["#c2255c", 0.28, "#5f3dc4"];
const PICTURE_MS = 8;

export function prevailingSector({ sectors }: YieldFindings): SectorYield {
  return sectors.reduce((best, sector) => (sector.grossMwh > best.grossMwh ? sector : best));
}

export function disc(x: number, y: number, radius: number, colour: string): string {
  return `<circle cx="${x}" cy="${y}" r="${radius}" fill="${colour}" stroke="${INK}" stroke-width="${Math.min(1.5, radius / 5)}"/>`;
}

function neighbourSign(x: number, y: number): string {
  return `<path d="M${x - 6} ${y - 6}l12 12m0 -12l-12 12" stroke="${INK}" stroke-width="2.5"/>`;
}

async function limitLayer({ farm }: YieldRun, frame: MapFrame): Promise<string | undefined> {
  const cellPixels = 2;
  const limits = await farm.limits?.redrawn(frame.box, cellPixels * frame.metresPerPixel);
  if (!limits) return undefined;
  const { columns, count, placeOf } = frame.cells(cellPixels);
  const runs: string[] = [];
  for (let cell = 0, first = -1; cell <= count; cell++) {
    const isExcluded = cell < count && limits.at(...placeOf(cell)) !== undefined;
    if (first >= 0 && (!isExcluded || cell % columns === 0)) {
      runs.push(`M${first % columns} ${Math.floor(first / columns)}h${cell - first}v1h${first - cell}Z`);
      first = -1;
    }
    if (isExcluded && first < 0) first = cell;
  }
  return runs.length
    ? `<path transform="scale(${cellPixels})" d="${runs.join("")}" fill="${LIMIT_COLOUR}" fill-opacity="${LIMIT_OPACITY}"/>`
    : undefined;
}

/** The relief, the limits, the site, the neighbours and the masts, with their part of the legend. */
export async function baseOf(
  run: YieldRun,
  frame: MapFrame,
  lang: Lang,
): Promise<{ layers: string[]; items: LegendItem[] }> {
  const [{ farm, positions }, say] = [run, sayer(lang)];
  const outline = `fill="none" stroke="${SITE_COLOUR}" stroke-width="2.5" stroke-dasharray="10 5"`;
  const rings = farm.site?.boundary.polygons.flat().map(
    (ring) =>
      `M${range(ring.length / 2)
        .map((at) => frame.pixelOf(ring[2 * at], ring[2 * at + 1]).join(" "))
        .join("L")}`,
  );
  const masts = (farm.source.masts ?? []).filter(({ isPlaced }) => isPlaced);
  const signs = (places: readonly { eastM: number; northM: number }[], sign: LegendItem["sign"]): string =>
    places.map(({ eastM, northM }) => sign(...frame.pixelOf(eastM, northM))).join("");
  const parts: [string | undefined, LegendItem][] = [
    [await limitLayer(run, frame), swatch(say("Excluded land", "限制区"), LIMIT_COLOUR, LIMIT_OPACITY)],
    [rings && `<path d="${rings.join("")}" ${outline}/>`, stroked(say("Site", "场址范围"), outline)],
    [
      signs(
        positions.filter((one) => !isOwn(one)),
        neighbourSign,
      ),
      { label: say("Neighbour", "邻近风电场机组"), sign: neighbourSign },
    ],
    [signs(masts, mastSign), { label: say("Mast", "测风塔"), sign: mastSign }],
  ];
  const shown = parts.filter(([layer]) => layer);
  const surface = farm.ground;
  const ground = surface
    ? reliefLayer(frame, (eastM, northM) => surface.at(eastM, northM), surface.patch.cellM)
    : `<rect width="${frame.width}" height="${frame.height}" fill="#f3f5f7"/>`;
  return { layers: [ground, ...shown.map(([layer]) => layer ?? "")], items: shown.map(([, item]) => item) };
}

/** At most as many round classes as there are colours, which they spread over. */
function classesOf(
  values: readonly number[],
  leastStep: number,
  colours: readonly string[],
): { colourOf(value: number): string; items: LegendItem[] } {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const step = roundAbove(Math.max(leastStep, (high - low) / (colours.length - 1)));
  const first = Math.floor(low / step);
  const count = Math.floor(high / step) - first + 1;
  const colourAt = (place: number): string =>
    colours[Math.round((count > 1 ? place / (count - 1) : 0.5) * (colours.length - 1))];
  const items = range(count).map(
    (place): LegendItem => ({
      label: `${brief((first + place) * step)} – ${brief((first + place + 1) * step)}`,
      sign: (x, y) => disc(x, y, 10, colourAt(place)),
    }),
  );
  return { colourOf: (value) => colourAt(Math.floor(value / step) - first), items };
}

function wakePicture(run: YieldRun, frame: MapFrame, lang: Lang): { svg: string; caption: string } {
  const [{ farm, positions, result }, say] = [run, sayer(lang)];
  const { directionDeg: fromDeg } = prevailingSector(result);
  const heightM = result.turbines.map(({ hubHeightM }) => hubHeightM).sort((a, b) => a - b)[
    result.turbines.length >> 1
  ];
  const { columns, count, placeOf } = frame.cells(positions.length > 500 ? 4 : 2);
  const shares = wakeField(farm.model, positions, { fromDeg, speedMs: PICTURE_MS, heightM }, count, placeOf);
  const classes = Uint8Array.from(shares, (share) => DEFICITS.findLastIndex((edge) => 100 * (1 - share) >= edge) + 1);
  const turn = fromDeg + farm.plane.northDeg;
  const rotors = positions.map(({ eastM, northM, type }) => {
    const half = Math.max(2, type.rotorDiameterM / 2 / frame.metresPerPixel);
    return `<path transform="translate(${frame.pixelOf(eastM, northM).join(" ")}) rotate(${turn})" d="M${-half} 0H${half}" stroke="#d9480f" stroke-width="3.5"/>`;
  });
  const from = directionName(fromDeg, result.sectors.length);
  const items: LegendItem[] = [
    ...DEFICITS.map((edge, at) =>
      swatch(DEFICITS[at + 1] ? `${edge} – ${DEFICITS[at + 1]}` : `≥ ${edge}`, SLOWER[at + 1]),
    ),
    {
      label: say("Rotor", "叶轮"),
      sign: (x, y) => `<path d="M${x - 12} ${y}h24" stroke="#d9480f" stroke-width="3.5"/>`,
    },
    {
      label: say(`From ${from}, ${PICTURE_MS} m/s`, `风向 ${from}，${PICTURE_MS} m/s`),
      sign: (x, y) =>
        `<path transform="translate(${x} ${y}) rotate(${turn})" d="M0 -13V13m-7 -9l7 9l7 -9" fill="none" stroke="${INK}" stroke-width="2.5"/>`,
    },
  ];
  return {
    svg: frame.svg([frame.picture(classes, columns, SLOWER), ...rotors], {
      heading: [say("Speed lost (%)", "风速亏损（%）")],
      items,
    }),
    caption: say(
      `Wakes at ${heightM} m in an even wind of ${PICTURE_MS} m/s from ${from}`,
      `${from} 风向、${PICTURE_MS} m/s 均匀来流下 ${heightM} m 高度的尾流分布`,
    ),
  };
}

/** The turbines by their hours and by their wake loss, and the wakes in the prevailing wind. */
export async function yieldMaps(run: YieldRun, lang: Lang): Promise<Figure[]> {
  const [{ farm, positions, result }, say, frame] = [run, sayer(lang), farmFrame(run)];
  const base = await baseOf(run, frame, lang);
  const markOf = (
    name: string,
    { eastM, northM }: { eastM: number; northM: number },
  ): { name: string; x: number; y: number } => {
    const [x, y] = frame.pixelOf(eastM, northM);
    return { name, x, y };
  };
  const marks = positions.filter(isOwn).map((position) => markOf(position.id, position));
  const masts = (farm.source.masts ?? []).flatMap((placed) =>
    placed.isPlaced ? markOf(placed.mast.name, placed) : [],
  );
  const gapsM = result.turbines.map(({ nearestM }) => nearestM ?? Infinity).sort((a, b) => a - b);
  const radius = Math.max(2.5, Math.min(11, (0.42 * gapsM[gapsM.length >> 1]) / frame.metresPerPixel));
  const labels = frame.labels([...marks, ...masts], radius);
  const coloured = (values: number[], leastStep: number, colours: string[], heading: string): string => {
    const { colourOf, items } = classesOf(values, leastStep, colours);
    const discs = marks.map(({ x, y }, at) => disc(x, y, radius, colourOf(values[at])));
    return frame.svg([...base.layers, ...discs, ...labels], { heading: [heading], items: [...items, ...base.items] });
  };
  const maps = [
    {
      id: "map-yield",
      caption: say("The turbines by their net full-load hours", "机位布置及各机位年上网小时数"),
      svg: coloured(
        result.turbines.map(({ fullLoadHours }) => fullLoadHours),
        10,
        MORE,
        say("Full-load hours (h)", "年上网小时数（h）"),
      ),
    },
    {
      id: "map-wake-loss",
      caption: say("The turbines by their wake loss", "各机位尾流损失"),
      svg: coloured(
        result.turbines.map(({ wakeLoss }) => Math.max(0, 100 * wakeLoss)),
        0.5,
        WORSE,
        say("Wake loss (%)", "尾流损失（%）"),
      ),
    },
    { id: "wakes", ...wakePicture(run, frame, lang) },
  ];
  return Promise.all(maps.map(async ({ id, caption, svg }) => ({ id, caption, png: await svgToPng(svg) })));
}
