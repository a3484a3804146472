import { type ReactNode, useState } from "react";
import { fixed, percent } from "../../src/base/messages/numbers.ts";
import { folded } from "../../src/base/messages/text.ts";
import type { DataEntry, Key } from "../../src/server/protocol.ts";
import { optionsOf, Tick } from "../parts/controls.tsx";
import { Faults } from "../parts/notices.tsx";
import { names } from "../paths.ts";
import { useBench, useCall } from "../state.ts";
import { valueAt } from "./document.ts";
import { useForm } from "./fields.tsx";

const [MOST_SHOWN, FEW] = [200, 10];
const READING_KEYS = /^(crs|layer|sheet|columns|encoding|geometry|swapXY|variable|band|noData)$/;

type Value = string | number;

export interface Layer {
  readonly entries: readonly DataEntry[];
  readonly settings: Record<string, unknown>;
  readonly fields: readonly string[];
  readonly isRaster: boolean;
}

/** The layer whose group holds the key `at`. Of several files, the first stands for all. */
export function useLayer(at: Key): Layer | undefined {
  const [{ listing }, { file }] = [useBench(), useForm()];
  const group = (valueAt(file.data, at.slice(0, -1)) ?? {}) as Record<string, unknown>;
  // What changes none of its values is left out, so that an edit does not read the files again.
  const settings = Object.fromEntries(Object.entries(group).filter(([key]) => READING_KEYS.test(key)));
  const entries = listing.data.filter(({ path }) => names(file.path, group.file, path));
  const crs = settings.crs?.toString();
  const facts = useCall("inspect", entries[0] && { path: entries[0].path, crs }, entries[0]?.changedMs);
  const layers = facts.answer?.layers ?? [];
  const layer = layers.length > 1 ? layers.find(({ name }) => name === String(settings.layer)) : layers[0];
  if (!layer || layer.form === "table") return undefined;
  const isRaster = layer.form === "raster";
  return { entries, settings, isRaster, fields: isRaster ? [] : layer.fields.map(({ name }) => name) };
}

function requestFor({ entries, settings }: Layer): { paths: string[]; settings: Layer["settings"] } {
  return { paths: entries.map(({ path }) => path), settings };
}

/** The ticked values, which show at once while they are saved. Clearing the last removes the key. */
function useTicked(at: Key): [Value[], (values: Value[]) => Promise<void>] {
  const { file, edit } = useForm();
  const [draft, setDraft] = useState<Value[]>();
  const choose = async (values: Value[]): Promise<void> => {
    setDraft(values);
    await edit({ key: at, value: values.length ? values : null });
    setDraft((last) => (last === values ? undefined : last));
  };
  return [draft ?? ([valueAt(file.data, at) ?? []].flat().filter((one) => one !== "") as Value[]), choose];
}

/** A raster's own classes, under the box in which they may also be typed. */
export function ClassPicker({ at }: { at: Key }): ReactNode {
  const [{ say }, layer, [chosen, choose]] = [useBench(), useLayer(at), useTicked(at)];
  const stamp = layer?.entries.map(({ changedMs }) => changedMs);
  const { answer } = useCall("classes", layer?.isRaster ? requestFor(layer) : undefined, stamp);
  if (!answer || !layer?.isRaster) return null;
  return (
    <div className="picker">
      <div className="ticks">
        {answer.classes.map(({ value, name, share }) => (
          <Tick
            key={value}
            isOn={chosen.includes(value)}
            onChange={(isOn) => choose(isOn ? [...chosen, value] : chosen.filter((one) => one !== value))}
          >
            {value} {name} <i>({share < 0.0005 ? "<0.1%" : percent(share, 1)})</i>
          </Tick>
        ))}
      </div>
      {answer.isSampled && (
        <p className="note">
          {say(
            "Read from a part of the raster. A rare value can be typed.",
            "以上按栅格的一部分统计，少见的取值可直接输入。",
          )}
        </p>
      )}
    </div>
  );
}

/** A field's own values, each with its count. Ticking the first makes the rule, and clearing the last removes it. */
export function ValuePicker({ at, layer, onRemove }: { at: Key; layer: Layer; onRemove(): void }): ReactNode {
  const [{ say, lang }, { edit }, [chosen, choose]] = [useBench(), useForm(), useTicked(at)];
  const [search, setSearch] = useState("");
  const field = String(at.at(-1));
  const stamp = layer.entries.map(({ changedMs }) => changedMs);
  const { answer, faults } = useCall("values", { ...requestFor(layer), field }, stamp);
  const isSame = (a: Value, b: Value): boolean => folded(String(a)) === folded(String(b));
  const present = answer?.values ?? [];
  const absent = answer ? chosen.filter((one) => !present.some(({ value }) => isSame(value, one))) : [];
  const all = [...absent.map((value) => ({ value, count: 0 })), ...present];
  const isChosen = (value: Value): boolean => chosen.some((one) => isSame(one, value));
  const matching = all.filter(({ value }) => folded(String(value)).includes(folded(search)));
  const numbers = present.map(({ value }) => value).filter((value) => typeof value === "number");
  const remove = say(`Remove ${field}`, `删除${field}`);
  return (
    <div className="picker" data-key={at.join(".")}>
      <div className="row">
        <b>{field}</b>
        {numbers.length > 0 && numbers.length === present.length && (
          <button
            type="button"
            className="quiet"
            onClick={() => edit({ key: at, value: { min: Math.min(...numbers) } })}
          >
            {say("A range", "按范围")}
          </button>
        )}
        <button
          type="button"
          className="icon"
          aria-label={remove}
          title={remove}
          onClick={() => (chosen.length ? choose([]) : Promise.resolve()).then(onRemove)}
        >
          ×
        </button>
      </div>
      <Faults faults={faults} lang={lang} />
      {all.length > FEW && (
        <input
          type="search"
          aria-label={say("Find a value", "查找取值")}
          placeholder={say("Find a value", "查找取值")}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      )}
      <div className="ticks">
        {matching
          .filter(({ value }, index) => index < MOST_SHOWN || isChosen(value))
          .map(({ value, count }) => (
            <Tick
              key={value}
              isOn={isChosen(value)}
              onChange={(isOn) => choose(isOn ? [...chosen, value] : chosen.filter((one) => !isSame(one, value)))}
            >
              {value}{" "}
              <i>
                {count
                  ? say(`(${fixed(count, 0)})`, `（${fixed(count, 0)} 个）`)
                  : say("not in this layer", "图层中没有")}
              </i>
            </Tick>
          ))}
      </div>
      {(matching.length > MOST_SHOWN || answer?.isCutShort) && (
        <p className="note">{say("Only the commonest are listed.", "仅列出最常见的取值。")}</p>
      )}
      {answer && chosen.length === 0 && (
        <p className="note">
          {say("Tick the values to keep. With none ticked, all are kept.", "请勾选要保留的取值；都不勾选则全部保留。")}
        </p>
      )}
    </div>
  );
}

export function FieldChooser({
  fields,
  onChoose,
}: {
  fields: readonly string[];
  onChoose(field: string): void;
}): ReactNode {
  const hint = useBench().say("Filter by a field…", "按字段筛选…");
  return (
    <div className="row adder">
      <select aria-label={hint} value="" onChange={({ target }) => onChoose(target.value)}>
        {optionsOf([["", hint], ...fields.map((field) => [field, field] as const)])}
      </select>
    </div>
  );
}
