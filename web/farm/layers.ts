import Feature from "ol/Feature.js";
import Point from "ol/geom/Point.js";
import Polygon from "ol/geom/Polygon.js";
import ImageLayer from "ol/layer/Image.js";
import type VectorLayer from "ol/layer/Vector.js";
import ImageStatic from "ol/source/ImageStatic.js";
import CircleStyle from "ol/style/Circle.js";
import Fill from "ol/style/Fill.js";
import RegularShape from "ol/style/RegularShape.js";
import Stroke from "ol/style/Stroke.js";
import Style from "ol/style/Style.js";
import Text from "ol/style/Text.js";
import { fixed, percent } from "../../src/base/messages/numbers.ts";
import type { Cells, FarmGround, FarmTurbine, Spacing, TurbineFigures } from "../../src/server/farm/protocol.ts";
import { bytesOf } from "../api.ts";
import { featureOf, layerOf } from "../map/base.ts";
import { pixelOf, RAMP } from "../map/colours.ts";
import { SHADES } from "../map/result-map.tsx";

export type Measure = "hours" | "wakeLoss";

export const COLOURS = { ink: "#1f2933", site: "#5f3dc4", trouble: "#d6130a", proposal: "#e8892b", steep: "#6b4f2a" };
export const RAMPS: Record<Measure, readonly string[]> = {
  hours: RAMP.filter((_, at) => at % 16 === 0),
  wakeLoss: ["#ffffb2", "#fed976", "#feb24c", "#fd8d3c", "#f03b20", "#bd0026", "#67001f"],
};
/** It is laid on ever more thickly as the wind rises, and stays pale enough for the turbines to stand out. */
export const WIND_COLOUR = "#3577b5";
/** Limits are pale but opaque, so that the wind beneath never changes their colour. */
const LIMIT_STRENGTH = 0.55;
const ELLIPSE_CORNERS = 48;

export function measureText(measure: Measure, value: number): string {
  return measure === "hours" ? `${fixed(value, 0)} h` : percent(value, 1);
}

function picture(ground: FarmGround, { side, values }: Cells, pixels: ArrayLike<number>, zIndex: number, opacity = 1) {
  const image = new ImageData(side, side);
  const [cells, target] = [bytesOf(values), new Uint32Array(image.data.buffer)];
  for (let at = 0; at < cells.length; at++) target[at] = pixels[cells[at]];
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  const source = new ImageStatic({ url: canvas.toDataURL(), imageExtent: ground.extent });
  return [new ImageLayer({ source, zIndex, opacity })];
}

/** The last of the limits is steep ground. */
export function groundColour({ limitColours }: FarmGround, limit: number): string {
  const full = limitColours[limit] ?? COLOURS.steep;
  const paled = (hex: string): string =>
    Math.round(255 - LIMIT_STRENGTH * (255 - Number.parseInt(hex, 16))).toString(16);
  return full.replace(/\w\w/g, paled);
}

export function groundLayers(ground: FarmGround): Record<"wind" | "relief" | "limits", ImageLayer<ImageStatic>[]> {
  const { wind, shades, limits, limitNames } = ground;
  const blues = Array.from({ length: 256 }, (_, level) => ((level << 24) | (pixelOf(WIND_COLOUR) & 0xffffff)) >>> 0);
  const marks = [0, ...limitNames.map((_, limit) => pixelOf(groundColour(ground, limit)))];
  return {
    wind: wind ? picture(ground, wind, blues, 0.4, 0.75) : [],
    relief: shades ? picture(ground, shades, SHADES, 0.6, 0.7) : [],
    limits: limits ? picture(ground, limits, marks, 0.5) : [],
  };
}

export function siteLayer({ site }: FarmGround): VectorLayer {
  return layerOf(site.map(featureOf), new Style({ stroke: new Stroke({ color: COLOURS.site, width: 1.8 }) }), 2);
}

export function proposalLayer(points: readonly number[][]): VectorLayer {
  const stroke = new Stroke({ color: COLOURS.ink, width: 1 });
  const image = new RegularShape({ points: 4, radius: 7, fill: new Fill({ color: COLOURS.proposal }), stroke });
  return layerOf(
    points.map((point) => new Feature(new Point(point))),
    new Style({ image }),
    5,
  );
}

export const ZONE_STYLE = new Style({
  fill: new Fill({ color: `${COLOURS.trouble}12` }),
  stroke: new Stroke({ color: `${COLOURS.trouble}90`, width: 1, lineDash: [4, 3] }),
});

/** Where a tower with a rotor of `rotorM` would stand too near this one. */
export function zoneAround({ point, rotorDiameterM }: FarmTurbine, spacing: Spacing, rotorM: number): Feature {
  const [sine, cosine] = [Math.sin, Math.cos].map((of) => of((spacing.bearingDeg * Math.PI) / 180));
  const largerM = Math.max(rotorDiameterM, rotorM);
  const ring = Array.from({ length: ELLIPSE_CORNERS + 1 }, (_, corner) => {
    const turn = (2 * Math.PI * corner) / ELLIPSE_CORNERS;
    const [alongM, acrossM] = [spacing.along * largerM * Math.cos(turn), spacing.across * largerM * Math.sin(turn)];
    return [point[0] + alongM * sine + acrossM * cosine, point[1] + alongM * cosine - acrossM * sine];
  });
  return new Feature(new Polygon([ring]));
}

export interface Look {
  readonly measure: Measure;
  /** The ends of the colours. */
  readonly range: readonly number[];
  readonly isChosen: boolean;
  readonly font: string;
}

const [ink, halo] = [new Fill({ color: COLOURS.ink }), new Stroke({ color: "#fff", width: 3 })];
const ring = (radius: number, color: string): Style =>
  new Style({ image: new CircleStyle({ radius, stroke: new Stroke({ color, width: 2.5 }), declutterMode: "none" }) });
const [TROUBLED, CHOSEN] = [ring(11, COLOURS.trouble), ring(15, "#1f66ad")];

/** A free turbine is a disc, a fixed one a square, and a neighbour a cross. */
export function turbineFeature({ id, point, role }: FarmTurbine, figures: TurbineFigures | null, look: Look): Feature {
  const [{ measure, range, isChosen, font }, colours] = [look, RAMPS[look.measure]];
  const share = figures ? (figures[measure] - range[0]) / (range[1] - range[0] || 1) : 0;
  const color = figures
    ? colours[Math.max(0, Math.min(colours.length - 1, Math.floor(share * colours.length)))]
    : "#fff";
  const stroke = new Stroke({ color: COLOURS.ink, width: role === "neighbour" ? 2.5 : 1.2 });
  const shared = { fill: new Fill({ color }), stroke, declutterMode: "none" as const, angle: Math.PI / 4, points: 4 };
  const image =
    role === "free"
      ? new CircleStyle({ ...shared, radius: 7 })
      : new RegularShape({ ...shared, radius: 9, radius2: role === "neighbour" ? 0 : undefined });
  const words = figures ? `${id}\n${measureText(measure, figures[measure])}` : id;
  const text = new Text({ text: words, font, offsetY: 15, textBaseline: "top", fill: ink, stroke: halo });
  const feature = new Feature({ geometry: new Point(point) });
  feature.setStyle([
    ...(isChosen ? [CHOSEN] : []),
    ...(figures?.troubles.length ? [TROUBLED] : []),
    new Style({ image }),
    new Style({ text, zIndex: Number(isChosen) }),
  ]);
  return feature;
}
