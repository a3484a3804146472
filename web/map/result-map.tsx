import Projection from "ol/proj/Projection.js";
import View from "ol/View.js";
import { type ReactNode, useCallback, useEffect, useMemo, useRef } from "react";
import type { Extent, Overlays, ProjectLayer, SiteLayer } from "../../src/server/protocol.ts";
import { bytesOf, call } from "../api.ts";
import { useBench } from "../state.ts";
import { useLayers, useMap, zoomTo } from "./base.ts";
import { colourOf, pixelOf, type Styling } from "./colours.ts";
import { MapHost } from "./host.tsx";
import { mastLayer, pinLayer, siteLayers, turbineLayer, zoneLayers } from "./marks.ts";
import { projectLayers } from "./projects.tsx";
import { type MapGrid, TileLayer } from "./tile-layer.ts";

export type Mark = "relief" | "zones" | "masts" | "sites" | "turbines" | "projects";

/** Shade is laid over the colours as black or white of varying strength. Flat ground, at 180, leaves them as they are. */
export const SHADES = Uint32Array.from({ length: 256 }, (_, light) => {
  if (light === 0) return 0;
  return light < 180
    ? (Math.round((180 - light) * 0.62) << 24) >>> 0
    : ((Math.round((light - 180) * 0.7) << 24) | 0xffffff) >>> 0;
});

/** The whole region is fitted clear of most of the legend. */
const LEGEND_PIXELS = 200;

export function ShowAll({ onClick }: { onClick(): void }): ReactNode {
  const words = useBench().say("Show all", "全图");
  return (
    <button type="button" className="whole" title={words} aria-label={words} onClick={onClick}>
      <svg viewBox="0 0 12 12" width="12" height="12" aria-hidden="true">
        <path d="M1 4V1h3M8 1h3v3M11 8v3H8M4 11H1V8" fill="none" stroke="currentColor" strokeWidth="1.4" />
      </svg>
    </button>
  );
}

export interface ResultMapProps {
  path: string;
  study: string | null;
  grid: MapGrid;
  styling: Styling;
  overlays: Overlays | undefined;
  sites: SiteLayer | undefined;
  projects?: ProjectLayer;
  shown: Readonly<Record<Mark, boolean>>;
  pin: readonly number[] | undefined;
  /** A new array moves the map there. */
  focus: Extent | undefined;
  onPick(point: number[]): void;
  /** The cells in view are drawn. */
  onDrawn(): void;
}

/** The grid is drawn in its own metres, so no cell is resampled. It is keyed by the result, and so never changes it. */
export function ResultMap({
  path,
  study,
  grid,
  styling,
  overlays,
  sites,
  projects,
  shown,
  pin,
  focus,
  onPick,
  onDrawn,
}: ResultMapProps): ReactNode {
  const { say } = useBench();
  const host = useRef<HTMLDivElement>(null);
  const whole = useMemo((): Extent => {
    const { westM, northM, columns, rows, resolutionM } = grid;
    return [westM, northM - rows * resolutionM, westM + columns * resolutionM, northM];
  }, [grid]);
  const makeView = useCallback(() => {
    const projection = new Projection({ code: "grid", units: "m", getPointResolution: (resolution) => resolution });
    const maxResolution = Math.max(grid.columns, grid.rows) * (grid.resolutionM / 200);
    return new View({
      projection,
      enableRotation: false,
      extent: whole,
      constrainOnlyCenter: true,
      maxResolution,
      minResolution: grid.resolutionM / 32,
    });
  }, [grid, whole]);
  const map = useMap(host, makeView);
  const newest = useRef(styling);

  const cells = useMemo(() => {
    const load: ConstructorParameters<typeof TileLayer>[0]["load"] = async (place) => {
      const { pixels, palette } = await call("tile", { path, ...place });
      const colours = (): Uint32Array => {
        const all = new Uint32Array(palette.length + 1);
        for (let at = 0; at < palette.length; at++) all[at + 1] = pixelOf(colourOf(newest.current, palette[at]));
        return all;
      };
      return palette.length ? { values: new Uint16Array(bytesOf(pixels).buffer), pixels: colours } : null;
    };
    return new TileLayer({ grid, className: "cells", mostLoading: 3, isSmooth: false, load, onWhole: onDrawn });
  }, [path, grid, onDrawn]);
  const relief = useMemo(() => {
    const load: ConstructorParameters<typeof TileLayer>[0]["load"] = async (place) => {
      const tile = study === null ? null : await call("relief", { path, study, ...place });
      return tile && { values: bytesOf(tile.shades), pixels: () => SHADES };
    };
    const tiles = new TileLayer({ grid, className: "relief", mostLoading: 1, isSmooth: true, within: cells, load });
    tiles.layer.setZIndex(1);
    return tiles;
  }, [path, study, grid, cells]);
  useEffect(() => {
    newest.current = styling;
    cells.recolour();
  }, [cells, styling]);

  useLayers(
    map,
    useMemo(() => [cells.layer], [cells]),
  );
  useLayers(
    map,
    useMemo(() => (shown.relief ? [relief.layer] : []), [relief, shown.relief]),
  );
  useLayers(
    map,
    useMemo(() => (shown.zones && overlays ? zoneLayers(overlays.zones) : []), [overlays, shown.zones]),
  );
  useLayers(
    map,
    useMemo(() => (shown.masts && overlays ? [mastLayer(overlays.masts)] : []), [overlays, shown.masts]),
  );
  useLayers(
    map,
    useMemo(() => (shown.sites && sites ? siteLayers(sites.sites) : []), [sites, shown.sites]),
  );
  useLayers(
    map,
    useMemo(() => (shown.turbines && sites ? [turbineLayer(sites.turbines)] : []), [sites, shown.turbines]),
  );
  useLayers(
    map,
    useMemo(() => (shown.projects && projects ? projectLayers(projects) : []), [projects, shown.projects]),
  );
  useLayers(
    map,
    useMemo(() => (pin ? [pinLayer(pin)] : []), [pin]),
  );
  useEffect(
    () => map && zoomTo(map, focus ?? whole, focus ? 170 : 24, focus ? 170 : LEGEND_PIXELS),
    [map, focus, whole],
  );
  useEffect(() => {
    const pick = ({ coordinate }: { coordinate: number[] }): void => onPick(coordinate);
    map?.on("singleclick", pick);
    return () => map?.un("singleclick", pick);
  }, [map, onPick]);

  return (
    <>
      <MapHost
        host={host}
        label={say(
          "Map. Arrow keys pan, + and - zoom, and Enter asks about the centre.",
          "地图。方向键平移，+ 和 - 缩放，回车查询中心点。",
        )}
        onKeyDown={({ key, target }) =>
          key === "Enter" && target === host.current && onPick(map?.getView().getCenter() ?? [0, 0])
        }
      />
      <ShowAll onClick={() => map && zoomTo(map, whole, 24, LEGEND_PIXELS)} />
    </>
  );
}
