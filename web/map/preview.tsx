import { containsExtent, extend, getArea } from "ol/extent.js";
import ImageLayer from "ol/layer/Image.js";
import VectorImageLayer from "ol/layer/VectorImage.js";
import ImageStatic from "ol/source/ImageStatic.js";
import VectorSource from "ol/source/Vector.js";
import CircleStyle from "ol/style/Circle.js";
import Fill from "ol/style/Fill.js";
import Stroke from "ol/style/Stroke.js";
import Style from "ol/style/Style.js";
import View from "ol/View.js";
import { type ReactNode, useEffect, useMemo, useRef } from "react";
import { brief, percent } from "../../src/base/messages/numbers.ts";
import type { Preview } from "../../src/server/protocol.ts";
import { bytesOf } from "../api.ts";
import { useBench } from "../state.ts";
import { featureOf, layerOf, useLayers, useMap, zoomTo } from "./base.ts";
import { pixelOf, RAMP } from "./colours.ts";
import { MapHost } from "./host.tsx";
import { LegendBox } from "./legend.tsx";

const [OWN, BORDER] = ["#d9740f", "#1f2933"];
const OWN_STYLE = new Style({
  fill: new Fill({ color: `${OWN}40` }),
  stroke: new Stroke({ color: OWN, width: 1 }),
  image: new CircleStyle({ radius: 3, fill: new Fill({ color: OWN }) }),
});
/** Its white casing shows it over a dark raster. */
const BORDER_STYLE = [new Stroke({ color: "#fff", width: 3.5 }), new Stroke({ color: BORDER, width: 1.5 })].map(
  (stroke) => new Style({ stroke }),
);
const mercator = (): View => new View({ center: [0, 0], zoom: 2, enableRotation: false });

function pictureOf({ width, height, levels }: NonNullable<Preview["raster"]>): string {
  const [image, colours] = [new ImageData(width, height), [0, ...RAMP.map(pixelOf)]];
  new Uint32Array(image.data.buffer).set(Uint32Array.from(bytesOf(levels), (level) => colours[level]));
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

function layerFor({ raster, extent, outlines }: Preview): ImageLayer<ImageStatic> | VectorImageLayer {
  return raster
    ? new ImageLayer({ source: new ImageStatic({ url: pictureOf(raster), imageExtent: extent, interpolate: false }) })
    : new VectorImageLayer({ source: new VectorSource({ features: outlines.map(featureOf) }), style: OWN_STYLE });
}

/** A file where it was read to lie, with the region's border, so that a wrong coordinate system is plain to see. */
export default function PreviewMap({
  file,
  region,
}: {
  file: Preview | undefined;
  region: Preview | undefined;
}): ReactNode {
  const { say } = useBench();
  const host = useRef<HTMLDivElement>(null);
  const map = useMap(host, mercator);
  useLayers(
    map,
    useMemo(() => (file ? [layerFor(file)] : []), [file]),
  );
  useLayers(
    map,
    useMemo(() => (region ? [layerOf(region.outlines.map(featureOf), BORDER_STYLE, 2)] : []), [region]),
  );
  useEffect(() => {
    const [own, border] = [file?.extent, region?.extent];
    // In a file that is far larger, the region would be a dot.
    const isVast = own && border && containsExtent(own, border) && getArea(own) > 400 * getArea(border);
    const extent = isVast ? border : own && border ? extend([...own], border) : (own ?? border);
    if (map && extent) zoomTo(map, extent);
  }, [map, file, region]);
  const shown =
    file && file.share < 1 ? say(` (${percent(file.share, 0)} drawn)`, `（仅绘出 ${percent(file.share, 0)}）`) : "";
  const isFlat = file?.raster && file.raster.min === file.raster.max;
  const legend = {
    title: say("Legend", "图例"),
    ramp:
      file?.raster && !isFlat
        ? {
            colours: RAMP.filter((_, at) => at % 8 === 0),
            labels: [file.raster.min, file.raster.max].map((end) => brief(end, 4)),
          }
        : undefined,
    entries: [
      ...(isFlat ? [{ name: say("This file", "此文件"), colour: RAMP[0] }] : []),
      ...(file && !file.raster ? [{ name: say("This file", "此文件") + shown, colour: OWN }] : []),
      ...(region ? [{ name: say("The region's border", "评估区域边界"), colour: BORDER }] : []),
    ],
  };
  return (
    <div className="map-frame">
      <MapHost host={host} label={say("The file on a map", "文件在地图上的位置")} />
      <LegendBox legend={legend} />
    </div>
  );
}
