import { boundingExtent, buffer, getArea } from "ol/extent.js";
import PointerInteraction from "ol/interaction/Pointer.js";
import type MapBrowserEvent from "ol/MapBrowserEvent.js";
import Projection from "ol/proj/Projection.js";
import View from "ol/View.js";
import { type ReactNode, useCallback, useEffect, useMemo, useRef } from "react";
import type { FarmGround, FarmScene } from "../../src/server/farm/protocol.ts";
import { layerOf, useLayers, useMap } from "../map/base.ts";
import { MapHost } from "../map/host.tsx";
import { mastLayer } from "../map/marks.ts";
import { ShowAll } from "../map/result-map.tsx";
import { useBench } from "../state.ts";
import {
  groundLayers,
  type Measure,
  proposalLayer,
  siteLayer,
  turbineFeature,
  ZONE_STYLE,
  zoneAround,
} from "./layers.ts";
import type { Farm } from "./use-farm.ts";

export type FarmMark = "wind" | "limits" | "spacing";

const [REACH_PIXELS, LEAST_DRAG_PIXELS] = [13, 3];
const [MARGIN_M, HEAP_TURBINES] = [150, 8];
/** The whole farm is fitted clear of the cards and of the legend. */
const CLEAR_PIXELS = [24, 280, 40, 205];

const makeView = (): View =>
  new View({
    projection: new Projection({ code: "plane", units: "m", getPointResolution: (resolution) => resolution }),
    enableRotation: false,
    minResolution: 0.1,
    maxResolution: 2000,
  });

interface FarmMapProps {
  farm: Farm;
  scene: FarmScene;
  ground: FarmGround | undefined;
  proposal: readonly number[][] | undefined;
  shown: Readonly<Record<FarmMark, boolean>>;
  measure: Measure;
  range: readonly number[];
  chosen: string | undefined;
  isPlacing: boolean;
  /** Whether a tool, such as the ruler, has the pointer. */
  hasTool: boolean;
  onChoose(id: string | undefined): void;
  onPlace(point: number[]): void;
}

/** The farm on its own plane, in which a metre is a metre and a rotor's circle is round. */
export function FarmMap(props: FarmMapProps): ReactNode {
  const { farm, scene, ground, proposal, shown, measure, range, chosen, isPlacing, hasTool } = props;
  const { say } = useBench();
  const host = useRef<HTMLDivElement>(null);
  const map = useMap(host, makeView);
  const newest = useRef(props);
  newest.current = props;

  const pictures = useMemo(() => ground && groundLayers(ground), [ground]);
  const [zones, turbines] = useMemo(() => [layerOf([], ZONE_STYLE, 3), layerOf([], [], 6, true)], []);
  useLayers(
    map,
    useMemo(
      () =>
        pictures ? [pictures.relief, shown.wind ? pictures.wind : [], shown.limits ? pictures.limits : []].flat() : [],
      [pictures, shown.wind, shown.limits],
    ),
  );
  useLayers(
    map,
    useMemo(() => (ground ? [siteLayer(ground), mastLayer(ground.masts)] : []), [ground]),
  );
  useLayers(
    map,
    useMemo(() => (proposal ? [proposalLayer(proposal)] : []), [proposal]),
  );
  useLayers(
    map,
    useMemo(() => [zones, turbines], [zones, turbines]),
  );

  const { drag, figures } = farm;
  const dragged = scene.turbines.find(({ id }) => id === drag?.id);
  useEffect(() => {
    const others = dragged || isPlacing || shown.spacing ? scene.turbines.filter((one) => one !== dragged) : [];
    zones.getSource()?.clear(true);
    zones.getSource()?.addFeatures(others.map((one) => zoneAround(one, scene.spacing, dragged?.rotorDiameterM ?? 0)));
  }, [zones, scene, dragged, isPlacing, shown.spacing]);
  const [low, high] = range;
  useEffect(() => {
    const font = `500 11px ${getComputedStyle(document.body).fontFamily}`;
    const features = scene.turbines.map((turbine, at) =>
      turbineFeature(
        turbine.id === drag?.id ? { ...turbine, point: drag.to } : turbine,
        figures?.turbines[at] ?? null,
        {
          measure,
          range: [low, high],
          isChosen: turbine.id === chosen,
          font,
        },
      ),
    );
    turbines.getSource()?.clear(true);
    turbines.getSource()?.addFeatures(features);
  }, [turbines, scene, drag, figures, measure, low, high, chosen]);

  const frame = useCallback(
    (extent: number[]) => {
      map?.updateSize();
      map?.getView().fit(buffer(extent, MARGIN_M), { padding: CLEAR_PIXELS, minResolution: 2 });
    },
    [map],
  );
  // On a site far larger than their own ground, the turbines would be a heap.
  const around = boundingExtent(scene.turbines.flatMap(({ point, role }) => (role === "neighbour" ? [] : [point])));
  const isHeap =
    scene.turbines.length >= HEAP_TURBINES && getArea(scene.extent) > 4 * getArea(around) && getArea(around) > 0;
  const [westM, southM, eastM, northM] = isHeap ? around : scene.extent;
  // Other turbines, or another plane, may lie wholly out of view.
  useEffect(() => {
    const [left, bottom, right, top] = map?.getView().getCenter() ? map.getView().calculateExtent() : [];
    if (!(left <= eastM && right >= westM && bottom <= northM && top >= southM)) frame([westM, southM, eastM, northM]);
  }, [map, frame, westM, southM, eastM, northM]);
  // A canvas has no elements, so tests and benchmarks find a turbine by the centre and the scale.
  useEffect(() => {
    const note = (): void =>
      host.current?.setAttribute("data-view", [map?.getView().getCenter(), map?.getView().getResolution()].join());
    map?.on("moveend", note);
    return () => map?.un("moveend", note);
  }, [map]);

  useEffect(() => {
    if (!map || hasTool) return;
    const turbineAt = ({ coordinate: [x, y] }: MapBrowserEvent) => {
      const awayM = ({ point }: { point: number[] }): number => Math.hypot(point[0] - x, point[1] - y);
      const reachM = REACH_PIXELS * (map.getView().getResolution() ?? 0);
      const { farm, scene } = newest.current;
      return farm.faults.length
        ? undefined
        : scene.turbines.filter((one) => awayM(one) <= reachM).sort((a, b) => awayM(a) - awayM(b))[0];
    };
    let held: { id: string; pixel: number[]; offsetM: number[]; to?: number[] } | undefined;
    const pointer = new PointerInteraction({
      handleDownEvent(event) {
        const turbine = turbineAt(event);
        if (!turbine) return false;
        newest.current.onChoose(turbine.id);
        host.current?.focus({ preventScroll: true });
        // What is built, or another farm's, is not moved by a slip of the hand.
        if (turbine.role !== "free") return false;
        held = { id: turbine.id, pixel: event.pixel, offsetM: turbine.point.map((m, at) => m - event.coordinate[at]) };
        return true;
      },
      handleDragEvent({ pixel, coordinate }) {
        if (!held || (!held.to && Math.hypot(pixel[0] - held.pixel[0], pixel[1] - held.pixel[1]) < LEAST_DRAG_PIXELS))
          return;
        held.to = held.offsetM.map((offsetM, at) => offsetM + coordinate[at]);
        newest.current.farm.setDrag({ id: held.id, to: held.to });
      },
      handleUpEvent() {
        if (held?.to) newest.current.farm.change({ kind: "move", id: held.id, to: held.to });
        held = undefined;
        return false;
      },
      handleMoveEvent(event) {
        const turbine = turbineAt(event);
        const idle = newest.current.isPlacing ? "crosshair" : "";
        host.current?.style.setProperty("cursor", turbine ? (turbine.role === "free" ? "grab" : "pointer") : idle);
      },
    });
    const click = (event: MapBrowserEvent): void => {
      if (turbineAt(event)) return;
      host.current?.focus({ preventScroll: true });
      if (newest.current.isPlacing) newest.current.onPlace(event.coordinate);
      else newest.current.onChoose(undefined);
    };
    const giveUp = ({ key }: KeyboardEvent): void => {
      if (key !== "Escape" || !held) return;
      held = undefined;
      newest.current.farm.setDrag(undefined);
    };
    map.addInteraction(pointer);
    map.on("click", click);
    window.addEventListener("keydown", giveUp);
    return () => {
      map.removeInteraction(pointer);
      map.un("click", click);
      window.removeEventListener("keydown", giveUp);
      host.current?.style.removeProperty("cursor");
    };
  }, [map, hasTool]);

  return (
    <>
      <MapHost
        host={host}
        label={say(
          "The farm's map. Arrow keys pan, + and - zoom, Delete removes the chosen turbine, and while placing, Enter puts one at the centre.",
          "风电场地图。方向键平移，+ 和 - 缩放，Delete 删除所选机位；添加机位时，回车在中心点添加。",
        )}
        onKeyDown={({ key, ctrlKey, metaKey, target }) => {
          if (target !== host.current || hasTool) return;
          if (key === "Enter" && isPlacing) props.onPlace(map?.getView().getCenter() ?? [0, 0]);
          if (key === "Delete" && chosen !== undefined) farm.change({ kind: "remove", id: chosen });
          if (key === "z" && (ctrlKey || metaKey) && scene.canUndo) farm.change({ kind: "undo" });
        }}
      />
      <ShowAll onClick={() => frame(scene.extent)} />
    </>
  );
}
