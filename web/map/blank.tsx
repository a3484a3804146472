import Projection from "ol/proj/Projection.js";
import View from "ol/View.js";
import { type ReactNode, useEffect, useRef } from "react";
import { Faults } from "../parts/notices.tsx";
import { useBench, useCall } from "../state.ts";
import { useMap, zoomTo } from "./base.ts";
import { MapHost } from "./host.tsx";
import { LegendBox } from "./legend.tsx";
import { ToolFrame } from "./tools/frame.tsx";

function makeView(): View {
  const projection = new Projection({ code: "ground", units: "m", getPointResolution: (resolution) => resolution });
  return new View({ projection, enableRotation: false, maxResolution: 20_000, minResolution: 0.1 });
}

function Canvas({ extent }: { extent: number[] }): ReactNode {
  const { say } = useBench();
  const host = useRef<HTMLDivElement>(null);
  const map = useMap(host, makeView);
  useEffect(() => map && zoomTo(map, extent), [map, extent]);
  return (
    <MapHost host={host} label={say("Map. Arrow keys pan, and + and - zoom.", "地图。方向键平移，+ 和 - 缩放。")} />
  );
}

/** A map before there is a result, on which to draw the region over a DEM, an atlas or imagery. */
export function BlankMap({ study }: { study: string | undefined }): ReactNode {
  const { say, lang } = useBench();
  const { answer, faults, isBusy } = useCall("ground", { document: study });
  const ground = isBusy ? undefined : answer;
  return (
    <section className="pane bare-map">
      <div className="row toolbar">
        <b>{say("No result yet", "尚无结果")}</b>
        <span className="muted">
          {say(
            "Draw the region or a limit with the pencil, or run the study to see its map, its totals and its sites.",
            "可用“绘制”工具勾画评估区域或限制区；运行评估后，即可查看地图、总量和场址。",
          )}
        </span>
      </div>
      <Faults faults={faults} lang={lang} />
      {ground && (
        <ToolFrame crs={ground.crs} document={study} backdrop={ground.backdrop ?? undefined} isBare>
          <Canvas extent={ground.extent} />
          <LegendBox legend={{ title: say("Legend", "图例"), entries: [] }} />
        </ToolFrame>
      )}
    </section>
  );
}
