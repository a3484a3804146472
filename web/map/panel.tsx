import { type ReactNode, useId } from "react";
import { fixed } from "../../src/base/messages/numbers.ts";
import type { Lever, MapFacts } from "../../src/server/protocol.ts";
import type { Scenario } from "../../src/server/requests.ts";
import { Tick } from "../parts/controls.tsx";
import { useBench } from "../state.ts";

export interface ScenarioProps {
  scenario: Scenario;
  onChange(scenario: Scenario): void;
}

export function Slider({ lever, scenario, onChange }: ScenarioProps & { lever: Lever }): ReactNode {
  const id = useId();
  const { name, label, unit, base, min, max, step, note } = lever;
  const { [name]: value = base, ...others } = scenario.levers;
  const decimals = Math.max(-Math.floor(Math.log10(step)), (String(value).split(".")[1] ?? "").length);
  const shown = `${base === 0 && value > 0 ? "+" : ""}${fixed(value, Math.min(decimals, 4))}`;
  const move = (to: number): void =>
    onChange({ ...scenario, levers: Math.abs(to - base) < step / 2 ? others : { ...others, [name]: to } });
  return (
    <div className="slider">
      <label htmlFor={id}>
        {label} {note && <i>{note}</i>}
      </label>
      <output htmlFor={id} className={value === base ? undefined : "moved"}>
        {shown} <i>{unit}</i>
      </output>
      <input
        id={id}
        type="range"
        min={min}
        max={max}
        step={step}
        value={value}
        aria-valuetext={`${shown} ${unit}`}
        onChange={({ target }) => move(target.valueAsNumber)}
      />
    </div>
  );
}

interface LimitsProps extends ScenarioProps {
  limits: MapFacts["limits"];
  isLocked: boolean;
  alone: number | undefined;
  onAlone(limit: number | undefined): void;
}

export function LimitSwitches({ limits, scenario, onChange, isLocked, alone, onAlone }: LimitsProps): ReactNode {
  const { say } = useBench();
  return (
    <ul className="limits">
      {limits.map(({ name, note, colour }, limit) => (
        <li key={name} className="row">
          <Tick
            isOn={!scenario.off.includes(limit)}
            disabled={isLocked}
            onChange={(isOn) =>
              onChange({
                ...scenario,
                off: isOn ? scenario.off.filter((one) => one !== limit) : [...scenario.off, limit],
              })
            }
          >
            {name} <i>{note}</i>
          </Tick>
          <button
            type="button"
            className="icon"
            aria-pressed={alone === limit}
            aria-label={say(`Show only ${name}`, `单独显示${name}`)}
            title={say("Show only this", "单独显示")}
            onClick={() => onAlone(alone === limit ? undefined : limit)}
          >
            <span className="swatch" style={{ background: colour }} />
          </button>
        </li>
      ))}
    </ul>
  );
}
