import { type ReactNode, useEffect, useState } from "react";
import { fixed } from "../../src/base/messages/numbers.ts";
import type { FarmGround, FarmScene } from "../../src/server/farm/protocol.ts";
import type { ResultEntry } from "../../src/server/protocol.ts";
import { call } from "../api.ts";
import { LegendBox } from "../map/legend.tsx";
import { ToolFrame } from "../map/tools/frame.tsx";
import { Select, Tabs, Tick } from "../parts/controls.tsx";
import { Faults } from "../parts/notices.tsx";
import { SaveAsOption } from "../parts/options.tsx";
import { resultOf } from "../paths.ts";
import { useBench, useCall, useKept } from "../state.ts";
import { ProposalCard, TurbineCard } from "./cards.tsx";
import { FarmMap, type FarmMark } from "./farm-map.tsx";
import { groundColour, type Measure, measureText, RAMPS, WIND_COLOUR } from "./layers.ts";
import type { Farm } from "./use-farm.ts";

interface KeyProps {
  scene: FarmScene;
  ground: FarmGround | undefined;
  shown: Record<FarmMark, boolean>;
}

/** The legend's entries below the turbines' colours. */
function Keys({ scene, ground, shown }: KeyProps): ReactNode {
  const { say } = useBench();
  const has = (role: string): boolean => scene.turbines.some((one) => one.role === role);
  const { along, across } = scene.spacing;
  const least = [...new Set([along, across])].map((rotors) => `${rotors} D`).join(" × ");
  const signs = [
    ["troubled", say("Breaks a rule", "不满足布机条件")],
    ["zone", say(`Least spacing, ${least}`, `最小间距 ${least}`)],
    has("fixed") && ["fixed", say("Fixed", "固定机位")],
    has("neighbour") && ["neighbour", say("Another farm's", "邻近风电场机位")],
    ground?.masts.length && ["masts", say("Masts", "测风塔")],
    ground?.site.length && ["site", say("Site", "场址范围")],
  ].filter((sign) => !!sign);
  const wind = shown.wind && ground?.wind;
  return (
    <>
      {signs.map(([sign, name]) => (
        <li key={sign}>
          <span className={`swatch ${sign}`} />
          {name}
        </li>
      ))}
      {shown.limits &&
        ground?.limitNames.map(
          (name, at) =>
            name && (
              <li key={name}>
                <span className="swatch" style={{ background: groundColour(ground, at) }} />
                {name}
              </li>
            ),
        )}
      {wind && (
        <li>
          <span className="swatch" style={{ background: `linear-gradient(90deg, #fff, ${WIND_COLOUR})` }} />
          {say(`Wind at ${wind.heightM} m`, `${wind.heightM} m 风速`)}
          <i>{`${fixed(wind.minMs, 1)}–${fixed(wind.maxMs, 1)} m/s`}</i>
        </li>
      )}
    </>
  );
}

/** The farm's map with its tools. */
export function FarmPane({ path, farm, scene }: { path: string; farm: Farm; scene: FarmScene }): ReactNode {
  const { say, lang, listing } = useBench();
  const [measure, setMeasure] = useKept<Measure>("farm measure", "hours");
  const [shown, setShown] = useKept("farm marks", { wind: true, limits: true, spacing: false });
  const [chosen, setChosen] = useState<string>();
  const [isPlacing, setPlacing] = useState(false);
  const [hasTool, setHasTool] = useState(false);
  const isSound = farm.faults.length === 0;
  const drawn = useCall("farmGround", { path }, scene.opening);
  const [ground, setGround] = useState<FarmGround>();
  if (drawn.answer && drawn.answer !== ground) setGround(drawn.answer);

  const layout = resultOf(listing, path, "layout");
  const [closedMs, setClosedMs] = useKept(`proposal ${path}`, 0);
  const wanted = layout && layout.changedMs !== closedMs && isSound ? { path, result: layout.path } : undefined;
  const offered = useCall("farmProposal", wanted, `${layout?.changedMs} ${scene.revision}`).answer;
  const proposal = offered?.isInUse ? undefined : offered;
  const offeredMs = proposal && layout?.changedMs;
  useEffect(() => {
    // A chosen turbine's card would hide the offer.
    if (offeredMs) setChosen(undefined);
  }, [offeredMs]);

  // The colours keep their meaning throughout a drag.
  const values = (farm.drag ? scene.figures : farm.figures)?.turbines.flatMap((one) => one?.[measure] ?? []) ?? [];
  const range = values.length ? [Math.min(...values), Math.max(...values)] : [0, 0];
  const measures = [
    ["hours", say("Full-load hours", "年上网小时数")],
    ["wakeLoss", say("Wake loss", "尾流损失")],
  ] as const;
  const marks = [
    ground?.wind && (["wind", say("Wind", "风速")] as const),
    ground?.limits && (["limits", say("Limits", "限制区")] as const),
    ["spacing", say("Spacing", "间距")] as const,
  ].filter((mark) => !!mark);
  const at = scene.turbines.findIndex(({ id }) => id === chosen);
  const place = async (point: number[]): Promise<void> =>
    setChosen((await farm.change({ kind: "add", at: point }))?.turbines.at(-1)?.id);
  const adopt = async (target: string, { path: result, changedMs }: ResultEntry): Promise<void> => {
    const change = { kind: "adopt", result } as const;
    if (await (target === path ? farm.change(change) : call("farmEdit", { path: target, change }, lang)))
      setClosedMs(changedMs);
  };
  const legend = {
    title: measures[measure === "hours" ? 0 : 1][1],
    ramp: values.length
      ? { colours: [...RAMPS[measure]], labels: range.map((end) => measureText(measure, end)) }
      : undefined,
    entries: [],
  };
  const hint = isPlacing
    ? say("Click to place a turbine.", "点击地图即可添加机位。")
    : scene.turbines.length
      ? say("Drag a turbine, or click it. Each change is saved.", "可拖动或点击机位，改动即时保存。")
      : say("Place turbines, import them, or optimise.", "请添加或导入机位，或进行优化排布。");
  return (
    <>
      <div className="row toolbar">
        <Tabs
          look="switch"
          label={say("What the turbines show", "机位显示内容")}
          value={measure}
          choices={measures}
          onChange={(one) => setMeasure(one as Measure)}
        />
        {marks.map(([mark, name]) => (
          <Tick key={mark} isOn={shown[mark]} onChange={(isOn) => setShown({ ...shown, [mark]: isOn })}>
            {name}
          </Tick>
        ))}
        <Select
          label={say("Turbine", "机位")}
          value={at < 0 ? "" : (chosen ?? "")}
          choices={[["", "–"], ...scene.turbines.map(({ id }) => [id, id] as const)]}
          onChange={setChosen}
        />
        <button type="button" aria-pressed={isPlacing} disabled={!isSound} onClick={() => setPlacing(!isPlacing)}>
          {say("Place turbines", "添加机位")}
        </button>
        <button type="button" disabled={!scene.canUndo || !isSound} onClick={() => farm.change({ kind: "undo" })}>
          {say("Undo on the map", "撤销机位改动")}
        </button>
      </div>
      <ToolFrame crs={scene.crs} document={path} onTool={setHasTool}>
        <FarmMap
          {...{ farm, scene, ground, shown, measure, range, isPlacing, hasTool }}
          chosen={at < 0 ? undefined : chosen}
          proposal={proposal?.points}
          onChoose={setChosen}
          onPlace={place}
        />
        <LegendBox legend={legend}>
          <Keys {...{ scene, ground, shown }} />
        </LegendBox>
        <div className="cards">
          <Faults faults={farm.refused} lang={lang} onClose={farm.forgetRefusal} />
          {isSound && <Faults faults={drawn.faults} lang={lang} />}
          {(at < 0 || isPlacing) && !proposal && <p className="hint">{hint}</p>}
          {scene.notes.map((note) => (
            <p key={note} className="notice warning">
              {note}
            </p>
          ))}
          {at >= 0 && isSound && <TurbineCard {...{ farm, scene, at }} onClose={() => setChosen(undefined)} />}
          {proposal && layout && at < 0 && (
            <ProposalCard
              proposal={proposal}
              netMwh={farm.figures?.netMwh}
              isStale={layout.isStale}
              onClose={() => setClosedMs(layout.changedMs)}
            >
              <SaveAsOption source={path} choice="farm" className="primary" apply={(target) => adopt(target, layout)}>
                {say("Use this layout", "采用此方案")}
              </SaveAsOption>
            </ProposalCard>
          )}
        </div>
      </ToolFrame>
    </>
  );
}
