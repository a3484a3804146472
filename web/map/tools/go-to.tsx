import type OlMap from "ol/Map.js";
import { type ReactNode, useMemo, useState } from "react";
import type { Located, Reading } from "../../../src/server/map/tool-protocol.ts";
import type { Fault } from "../../../src/server/protocol.ts";
import { call, faultsIn } from "../../api.ts";
import { type Choices, Select, TextBox } from "../../parts/controls.tsx";
import { Faults } from "../../parts/notices.tsx";
import { useBench, useKept } from "../../state.ts";
import { useLayers } from "../base.ts";
import { pinLayer } from "../marks.ts";

/** Going to a place zooms in at least this far. */
const NEAR_M_PER_PIXEL = 30;

export function GoToPanel({ map, crs }: { map: OlMap; crs: string | null }): ReactNode {
  const { say, lang } = useBench();
  const [typed, setTyped] = useState("");
  const [system, setSystem] = useKept("typed system", "CGCS2000");
  const [other, setOther] = useKept("typed projection", "");
  const [found, setFound] = useState<{ located?: Located; chosen?: Reading; isBeyond?: boolean; faults?: Fault[] }>({});
  const { located, chosen, isBeyond, faults = [] } = found;
  useLayers(
    map,
    useMemo(() => (chosen ? [pinLayer(chosen.point)] : []), [chosen]),
  );
  const view = map.getView();
  const go = (among: Located, reading: Reading): void => {
    // A result's map cannot leave its grid.
    const [x, y] = view.getConstrainedCenter(reading.point) ?? reading.point;
    const isOff = Math.hypot(reading.point[0] - x, reading.point[1] - y) > 1;
    setFound({ located: among, chosen: reading, isBeyond: isOff });
    if (isOff) return;
    view.setResolution(Math.min(view.getResolution() ?? Infinity, NEAR_M_PER_PIXEL));
    view.setCenter(reading.point);
  };
  const find = async (): Promise<void> => {
    const [x = 0, y = 0] = view.getCenter() ?? [];
    const answer = await call("locate", { crs, centre: [x, y], typed, system: system || other }, lang);
    if (answer.isPlain) go(answer, answer.readings[0]);
    else setFound({ located: answer });
  };
  /** What was found belongs to what was typed then. */
  const afresh = (set: (value: string) => void) => (value: string) => {
    setFound({});
    set(value);
  };
  const systems: Choices = [
    ["CGCS2000", "CGCS2000 / WGS 84"],
    ["Xian80", say("Xi'an 1980", "西安80")],
    ["Beijing54", say("Beijing 1954", "北京54")],
    ["GCJ-02", say("Amap, Tencent (GCJ-02)", "高德、腾讯（GCJ-02）")],
    ["BD-09", say("Baidu (BD-09)", "百度（BD-09）")],
    ["", say("Another…", "其他…")],
  ];
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        find().catch((error) => setFound({ faults: faultsIn(error) }));
      }}
    >
      {crs !== null && (
        <Select label={say("System", "坐标系")} value={system} choices={systems} onChange={afresh(setSystem)} />
      )}
      {crs !== null && !system && (
        <TextBox
          label={say("Its name", "名称")}
          placeholder={say("CGCS2000 CM 108", "CGCS2000 中央经线108")}
          value={other}
          onChange={afresh(setOther)}
        />
      )}
      <div className="row">
        <input
          className="coordinate"
          // biome-ignore lint/a11y/noAutofocus: the tool was opened in order to type here
          autoFocus
          aria-label={say("Coordinates", "坐标")}
          spellCheck={false}
          value={typed}
          onChange={({ target }) => afresh(setTyped)(target.value)}
        />
        <button type="submit" className="primary" disabled={!typed.trim()}>
          {say("Go", "定位")}
        </button>
      </div>
      {!located && faults.length === 0 && (
        <p className="note examples-typed">
          {say("For example", "例如")}
          {crs === null ? "\nE 1200 N 3400" : "\n108.358, 23.168\n108°21′30″E 23°10′05″N\nX 2563000 Y 36536700"}
        </p>
      )}
      <Faults faults={faults} lang={lang} />
      {located && !located.isPlain && (
        <p>{say("That does not settle the place. Which is meant?", "仅凭输入内容无法确定位置，请选择：")}</p>
      )}
      {located && (
        <ul className="readings">
          {located.readings.map((reading) => (
            <li key={reading.label}>
              <button type="button" aria-current={reading === chosen} onClick={() => go(located, reading)}>
                {reading.label} <i>{reading.note}</i>
              </button>
            </li>
          ))}
        </ul>
      )}
      {isBeyond && (
        <p className="notice warning">{say("That place lies outside this map.", "该位置在本图范围之外。")}</p>
      )}
      {located && crs !== null && /^(Xian80|Beijing54)$/.test(system) && (
        <p className="note">
          {say(
            "With no local parameters, this datum may be placed 100 m off or more.",
            "因没有当地转换参数，此坐标系的定位可能偏差 100 m 以上。",
          )}
        </p>
      )}
    </form>
  );
}
