// biome-ignore-all lint/suspicious/noArrayIndexKey: an item of a list is known only by its place in the file

import { type ReactNode, useId, useState } from "react";
import { isByWind, stepLabel } from "../../src/base/messages/key-units.ts";
import { type Text, t } from "../../src/base/messages/text.ts";
import type { FormSchema, Key } from "../../src/server/protocol.ts";
import { optionsOf } from "../parts/controls.tsx";
import { useBench } from "../state.ts";
import { valueAt } from "./document.ts";
import { BoxField, FieldFaults, type FieldProps, faultsUnder, useForm } from "./fields.tsx";
import { ClassPicker, FieldChooser, useLayer, ValuePicker } from "./filter.tsx";
import { descriptionOf, labelOf } from "./labels.ts";
import { isWithin, useLead } from "./lead.ts";
import { boxOf, innerOf, labelsIn, markOf, modeOf, schemaAt, shapeFor, shapesOf } from "./shapes.ts";

function nameOfShape(shape: FormSchema, at: Key): Text {
  const [mode, keys, mark] = [modeOf(shape), Object.keys(shape.properties ?? {}), markOf(shape)];
  if (mark) return shape.properties?.kind.labels?.[mark] ?? t(mark, mark);
  if (mode === "box") return t("One value", "直接填写");
  if (mode === "items") return t("Several", "多项");
  if (mode === "rows") return isByWind(at) ? t("By wind speed", "按风速分段") : t("By year", "按年份分段");
  if (keys.includes("plain")) return t("By terrain", "按地形");
  if (keys.includes("min")) return t("A range", "范围");
  if (keys.includes("temperatureC")) return t("From temperature", "按气温推算");
  return keys.includes("file") ? t("A file, with options", "文件及其选项") : t("In detail", "详细设置");
}

/** What a key holds once it takes another form. A plain value carries over where it can. */
function startOf(shape: FormSchema, at: Key, old: unknown): unknown {
  const plain = typeof old === "object" ? undefined : old;
  const [mode, keys] = [modeOf(shape), Object.keys(shape.properties ?? {})];
  if (mode === "box") return shape.type === "boolean" ? true : "";
  if (mode === "items") return [typeof plain === "string" && at.at(-1) === "masts" ? plain : {}];
  if (mode === "rows") return { [isByWind(at) ? 0 : 1]: plain ?? "" };
  if (markOf(shape)) return { kind: markOf(shape) };
  if (keys.includes("plain") && plain) return Object.fromEntries(keys.map((key) => [key, plain]));
  return keys.includes("file") && typeof plain === "string"
    ? { file: plain }
    : keys.length > 3
      ? {}
      : { [keys[0]]: null };
}

function Remove({ at, label }: { at: Key; label: string }): ReactNode {
  const [{ say }, { edit }] = [useBench(), useForm()];
  const words = say(`Remove ${label}`, `删除${label}`);
  return (
    <button
      type="button"
      className="icon"
      aria-label={words}
      title={words}
      onClick={() => edit({ key: at, value: null })}
    >
      ×
    </button>
  );
}

interface GroupProps {
  at: Key;
  shape: FormSchema;
  value: unknown;
}

function Rows({ at, shape, value }: GroupProps): ReactNode {
  const [{ say, lang }, { file, edit, fields = [] }, id] = [useBench(), useForm(), useId()];
  const [name, setName] = useState("");
  const [inner, entries] = [innerOf(shape) ?? {}, Object.entries(value ?? {})];
  const labels = labelsIn(shape, lang);
  const hint = shape.steps
    ? isByWind(at)
      ? say("From wind speed…", "起始风速…")
      : say("From year…", "起始年份…")
    : at.at(-1) === "where"
      ? say("Field…", "字段…")
      : say("Name…", "名称…");
  const add = (): void => {
    const [added = name.trim()] = [...labels].find(([, label]) => label === name.trim()) ?? [];
    const isNew = added && !entries.some(([key]) => key === added);
    const fresh = shape.steps ? (entries.at(-1)?.[1] ?? "") : modeOf(shapeFor(inner, undefined)) === "keys" ? {} : "";
    if (isNew) edit({ key: [...at, added], value: fresh });
    setName("");
  };
  return (
    <>
      {entries.map(([key, usual]) => {
        const label = shape.steps ? stepLabel(at, key)[lang] : (labels.get(key) ?? key);
        const tool = <Remove at={[...at, key]} label={label} />;
        return (
          <Field
            key={key}
            at={[...at, key]}
            schema={{ ...inner, default: valueAt(file.data, at) === undefined ? usual : inner.default }}
            label={label}
            tool={tool}
            staysWhenEmpty
          />
        );
      })}
      <div className="row adder">
        <input
          aria-label={hint}
          placeholder={hint}
          value={name}
          list={id}
          onChange={({ target }) => setName(target.value)}
          onKeyDown={({ key }) => key === "Enter" && add()}
        />
        <datalist id={id}>
          {optionsOf(
            (at.at(-1) === "where" ? fields.map((field) => field.name) : [...labels.values()]).map((one) => [one, ""]),
          )}
        </datalist>
        <button type="button" onClick={add} disabled={!name.trim()}>
          {say("Add", "添加")}
        </button>
      </div>
    </>
  );
}

/** A layer's filter is picked from its own fields and values. Where they cannot be read, it is typed. */
function Filter({ at, shape, value }: GroupProps): ReactNode {
  const layer = useLayer(at);
  const [opened, setOpened] = useState<string[]>([]);
  if (!layer?.fields.length) return <Rows at={at} shape={shape} value={value} />;
  const fields = [...new Set([...opened, ...Object.keys(value ?? {})])];
  const close = (field: string): void => setOpened(opened.filter((one) => one !== field));
  return (
    <>
      {fields.map((field) => {
        const [own, rule] = [[...at, field], valueAt(value, [field])];
        return typeof rule === "object" && !Array.isArray(rule) ? (
          <Field
            key={field}
            at={own}
            schema={innerOf(shape) ?? {}}
            label={field}
            tool={<Remove at={own} label={field} />}
          />
        ) : (
          <ValuePicker key={field} at={own} layer={layer} onRemove={() => close(field)} />
        );
      })}
      <FieldChooser
        fields={layer.fields.filter((one) => !fields.includes(one))}
        onChoose={(one) => setOpened([...fields, one])}
      />
    </>
  );
}

function Items({ at, shape, value }: GroupProps): ReactNode {
  const [{ say }, { file, edit }] = [useBench(), useForm()];
  const [inner, items] = [innerOf(shape) ?? {}, Array.isArray(value) ? value : []];
  const fresh = modeOf(shapeFor(inner, undefined)) === "box" ? "" : {};
  return (
    <>
      {items.map((item, index) => {
        const label = `${index + 1}. ${item?.name ?? item?.column ?? item?.file ?? ""}`;
        const tool = <Remove at={[...at, index]} label={label} />;
        return (
          <Field
            key={index}
            at={[...at, index]}
            schema={{ ...inner, default: valueAt(file.data, at) === undefined ? item : inner.default }}
            label={label}
            tool={tool}
            staysWhenEmpty
          />
        );
      })}
      <div className="row adder">
        <button type="button" onClick={() => edit({ key: [...at, items.length], value: fresh })}>
          {say("Add one", "添加一项")}
        </button>
      </div>
    </>
  );
}

/** The keys of a group, plain ones first. */
export function Keys({
  at,
  shape,
  usual,
  except = [],
}: {
  at: Key;
  shape: FormSchema;
  usual?: unknown;
  except?: readonly string[];
}): ReactNode {
  const [{ lang }, { file }] = [useBench(), useForm()];
  const known = Object.entries(shape.properties ?? {});
  const isGroup = ([, schema]: [string, FormSchema]): number => Number(modeOf(shapeFor(schema, undefined)) !== "box");
  const shown = known.filter(
    ([key, { hidden }]) => !hidden && key !== "format" && !except.includes(key) && !(key === "kind" && markOf(shape)),
  );
  const given = valueAt(file.data, at);
  const unknown = Object.keys(typeof given === "object" ? (given ?? {}) : {}).filter((key) => !shape.properties?.[key]);
  return (
    <>
      {unknown.map((key) => (
        <BoxField
          key={key}
          at={[...at, key]}
          schema={{ type: "string" }}
          label={key}
          tool={<Remove at={[...at, key]} label={key} />}
        />
      ))}
      {shown
        .sort((a, b) => isGroup(a) - isGroup(b))
        .map(([key, schema]) => (
          <Field
            key={key}
            at={[...at, key]}
            schema={{ ...schema, default: valueAt(usual, [key]) ?? schema.default }}
            label={labelOf([...at, key], schema, lang)}
          />
        ))}
    </>
  );
}

/** Any key of any input, in whichever of its forms the file has it. */
export function Field({ isOpen, ...props }: FieldProps & { isOpen?: boolean }): ReactNode {
  const [{ lang, say }, { file, edit }] = [useBench(), useForm()];
  const { at, schema, label, tool } = props;
  const given = valueAt(file.data, at);
  const [isUnfolded, setUnfolded] = useState<boolean>();
  const lead = useLead(file.path);
  if (lead !== undefined && isWithin(lead, at.join(".")) && !isUnfolded) setUnfolded(true);
  const [wantsBox, setWantsBox] = useState(false);
  const value = given ?? (wantsBox ? undefined : schema.default);
  const shape = shapeFor(schema, value);
  const forms = shapesOf(schema).filter(
    (one, index, all) => modeOf(one) !== "box" || all.findIndex((other) => modeOf(other) === "box") === index,
  );
  const names = forms.map((one) => nameOfShape(one, at)[lang]);
  const choose = (form: FormSchema): void => {
    const start = startOf(form, at, value);
    setUnfolded(true);
    setWantsBox(modeOf(form) === "box");
    edit({ key: at, value: start === "" && !props.staysWhenEmpty ? null : start });
  };
  const tools = (
    <span className="tools">
      {forms.length > 1 && (
        <select
          className={markOf(shape) ? undefined : "form-choice"}
          aria-label={say(`Form of: ${label}`, `${label}的填写方式`)}
          title={say("Other ways to give this", "其他填写方式")}
          value={names.indexOf(nameOfShape(shape, at)[lang])}
          onChange={({ target }) => choose(forms[Number(target.value)])}
        >
          {optionsOf(names.map((name, index) => [String(index), name]))}
        </select>
      )}
      {tool}
    </span>
  );
  const mode = modeOf(shape);
  if (mode === "box") {
    const isPlain = typeof schema.default !== "object" || (Array.isArray(schema.default) && boxOf(schema).takesList);
    return (
      <>
        <BoxField {...props} schema={isPlain ? schema : { ...schema, default: undefined }} tool={tools} />
        {at.at(-1) === "values" && <ClassPicker at={at} />}
      </>
    );
  }
  const [faults, doubts] = [file.faults, file.doubts ?? []].map((all) =>
    faultsUnder({ path: file.path, faults: all }, at),
  );
  const Entries = at.at(-1) === "where" ? Filter : Rows;
  const isShown =
    isUnfolded ?? (isOpen || faults.length + doubts.length > 0 || (forms.length > 1 && given !== undefined));
  return (
    <div className="group" data-key={at.join(".")}>
      <div className="row">
        <button
          type="button"
          className="fold"
          aria-expanded={isShown}
          title={descriptionOf(schema, lang)}
          onClick={() => setUnfolded(!isShown)}
        >
          {label}
          {faults.length > 0 ? (
            <u>{say("to mend", "有误")}</u>
          ) : (
            given !== undefined && <s title={say("Set in the file", "文件中已设置")} />
          )}
        </button>
        {tools}
        {!tool && given !== undefined && <Remove at={at} label={label} />}
      </div>
      {isShown && (
        // A group that opened for a fault stays open while the fault is mended.
        // biome-ignore lint/a11y/noStaticElementInteractions: it only notices focus within
        <div className="inner" onFocus={() => setUnfolded(true)}>
          <FieldFaults faults={faults.filter(({ key }) => key === at.join("."))} />
          {mode === "keys" && <Keys at={at} shape={shape} usual={given === undefined ? schema.default : undefined} />}
          {mode === "rows" && <Entries at={at} shape={{ ...shape, labels: schema.labels }} value={value} />}
          {mode === "items" && <Items at={at} shape={shape} value={value} />}
        </div>
      )}
    </div>
  );
}

/** Chosen keys from anywhere in the file, side by side. */
export function Fields({ keys, isOpen }: { keys: readonly Key[]; isOpen?: boolean }): ReactNode {
  const [{ lang }, { file, schema: root }] = [useBench(), useForm()];
  return keys.map((at) => {
    const schema = schemaAt(root, file.data, at);
    return (
      schema && <Field key={at.join(".")} at={at} schema={schema} label={labelOf(at, schema, lang)} isOpen={isOpen} />
    );
  });
}
