import { lazy, type ReactNode, Suspense, useState } from "react";
import type { DataEntry, FileFacts } from "../../src/server/protocol.ts";
import { type Editing, valueAt } from "../forms/document.ts";
import { FieldFaults, FormContext } from "../forms/fields.tsx";
import { Fields, Keys } from "../forms/form.tsx";
import { schemaAt, shapeFor } from "../forms/shapes.ts";
import { Facts, Select } from "../parts/controls.tsx";
import { Faults, Warnings } from "../parts/notices.tsx";
import { nameOf } from "../paths.ts";
import { useBench, useCall, useKept } from "../state.ts";
import { CrsQuestion } from "./file-crs.tsx";
import { assignment, ROLES, type Use, usesOf, withdrawal } from "./roles.ts";

const PreviewMap = lazy(() => import("../map/preview.tsx"));

type Layer = FileFacts["layers"][number];

const textAt = (study: Editing | undefined, use: Use | undefined, key: string): string | undefined =>
  use && valueAt(study?.file.data, [...use.at, key])?.toString();

/** How a role reads its file, less what changes nothing in the picture. */
function settingsOf(study: Editing | undefined, use: Use | undefined): Record<string, unknown> {
  const own = Object.entries((use && valueAt(study?.file.data, use.at)) ?? {});
  return Object.fromEntries(
    own.filter(([key]) => /^(where|values|sheet|columns|encoding|geometry|swapXY|variable|band|noData)$/.test(key)),
  );
}

function RoleForm({
  study,
  use,
  layer,
  hasLayers,
  onFocus,
  onRemove,
}: {
  study: Editing;
  use: Use;
  layer: Layer | undefined;
  hasLayers: boolean;
  onFocus(): void;
  onRemove?(): void;
}): ReactNode {
  const { say, lang } = useBench();
  const { at, role } = use;
  const schema = schemaAt(study.schema, study.file.data, at);
  const shape = schema && shapeFor(schema, valueAt(study.file.data, at));
  const choosing =
    role === "limit" && layer?.form === "raster" ? ["values"] : role === "limit" || role === "region" ? ["where"] : [];
  const needsCrs =
    shape?.properties?.crs && (layer?.lacksCrs || valueAt(study.file.data, [...at, "crs"]) !== undefined);
  const main = [...(hasLayers ? ["layer"] : []), ...ROLES[role].main, ...(needsCrs ? ["crs"] : [])];
  return (
    <FormContext value={{ ...study, fields: layer?.fields }}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only notices focus within */}
      <div onFocus={onFocus}>
        <div className="row heading">
          <h3>{ROLES[role].name[lang]}</h3>
          {onRemove && (
            <button type="button" className="quiet" onClick={onRemove}>
              {say("Remove", "删除")}
            </button>
          )}
        </div>
        <FieldFaults faults={study.file.faults.filter(({ key }) => key === at.join("."))} />
        {shape?.properties && (
          <>
            <Fields keys={main.map((key) => [...at, key])} />
            <Fields keys={choosing.map((key) => [...at, key])} isOpen />
            {choosing[0] === "values" && valueAt(study.file.data, [...at, "values"]) === undefined && (
              <p className="field-fault">
                {say("Tick or type the raster's values that exclude land.", "请勾选或输入构成限制的像元值。")}
              </p>
            )}
            <details className="more">
              <summary>{say("More settings", "更多设置")}</summary>
              <Keys at={at} shape={shape} except={[...main, ...choosing]} />
            </details>
          </>
        )}
      </div>
    </FormContext>
  );
}

/** What a file was read as, where it lies, and the settings of its role. */
export function FileDetail({
  entry: { path, changedMs },
  study,
}: {
  entry: DataEntry;
  study: Editing | undefined;
}): ReactNode {
  const { say, lang, listing } = useBench();
  const [picked, pick] = useState<string>();
  const usesFor = (file: string): Use[] => (study ? usesOf(study.file.path, study.file.data, file) : []);
  const uses = usesFor(path);
  const [inHand, setInHand] = useState(0);
  // A file may give several limits, and the picture is of the one being edited.
  const use = uses[inHand] ?? uses[0];
  const crs = textAt(study, use, "crs");
  const [justGiven, setJustGiven] = useKept<string | undefined>("just given", undefined);
  const facts = useCall("inspect", { path, crs }, changedMs);
  const layers = facts.answer?.layers ?? [];
  const layer = layers.find(({ name }) => name === (picked ?? textAt(study, use, "layer"))) ?? layers[0];
  const hasLayers = layers.length > 1;
  const regionFile = listing.data.find((entry) => usesFor(entry.path).some(({ role }) => role === "region"));
  const regionUse = regionFile && usesFor(regionFile.path).find(({ role }) => role === "region");
  const regionAsked = regionFile && {
    path: regionFile.path,
    crs: textAt(study, regionUse, "crs"),
    layer: textAt(study, regionUse, "layer"),
    settings: settingsOf(study, regionUse),
  };
  const region = useCall("preview", regionAsked, regionFile?.changedMs).answer ?? undefined;
  const own = useCall(
    "preview",
    layer && layer.form !== "table"
      ? {
          path,
          crs,
          layer: hasLayers ? layer.name : undefined,
          settings: settingsOf(study, use),
          region: layer.form === "raster" ? region?.extent : undefined,
        }
      : undefined,
    changedMs,
  );
  const isTiles = /\.mbtiles$/i.test(path);
  const isWaiting = facts.isBusy || own.isBusy;
  const takesCrs = study && use && schemaAt(study.schema, study.file.data, [...use.at, "crs"]) && use.at !== use.fileAt;
  return (
    <section className="pane detail" aria-busy={isWaiting}>
      {takesCrs && justGiven === path && layer?.lacksCrs && !facts.isBusy && (
        <CrsQuestion
          path={path}
          hint={facts.answer?.warnings
            .find(({ code }) => code === "crs-missing")
            ?.message.replace(/^.*?(: |：)|(Ask who|请向提供方).*$/g, "")}
          onChoose={(value) => study.edit({ key: [...use.at, "crs"], value }).then(() => setJustGiven(undefined))}
          onClose={() => setJustGiven(undefined)}
        />
      )}
      {own.answer || (isWaiting && region) ? (
        <Suspense fallback={<div className="map-frame" />}>
          <PreviewMap file={own.answer ?? undefined} region={region} />
        </Suspense>
      ) : (
        <div className="map-frame blank">
          {isWaiting
            ? say("Reading…", "正在读取…")
            : !isTiles && say("This file has no place on a map.", "此文件无法在地图上显示。")}
        </div>
      )}
      <div className="about-file">
        <div className="stack">
          <h3 className="heading">{nameOf(path)}</h3>
          {hasLayers && (
            <Select
              label={say("Layer", "图层")}
              value={layer.name}
              choices={layers.map(({ name }) => [name, name])}
              onChange={pick}
            />
          )}
          <Faults faults={facts.faults} lang={lang} />
          <Warnings warnings={facts.answer?.warnings ?? []} />
          <Facts facts={layer?.facts ?? []} />
          {layer && layer.form !== "raster" && layer.fields.length > 0 && (
            <>
              <h4>{say("Fields, with some values", "字段及部分取值")}</h4>
              <Facts facts={layer.fields.map(({ name, samples }) => [name, samples.join("; ")])} />
            </>
          )}
        </div>
        <div key={path}>
          {study &&
            uses.map((use, index) => (
              <RoleForm
                key={use.at.join()}
                onFocus={() => setInHand(index)}
                {...{ study, use, layer, hasLayers }}
                onRemove={
                  uses.length > 1
                    ? () => study.edit(withdrawal(study.file.path, study.file.data, path, use))
                    : undefined
                }
              />
            ))}
          {study && uses.length > 0 && /^(limit|region)$/.test(uses[0].role) && (
            <button
              type="button"
              className="quiet"
              onClick={() => study.edit(...assignment(study.file.path, study.file.data, path, "limit"))}
            >
              {say("Take another limit from this file", "从此文件再添加一项限制性因素")}
            </button>
          )}
          {uses.length === 0 && /\.(mbtiles|tiff?)$/i.test(path) && (
            <p className="note">
              {say(
                "Imagery needs no role. To see it beneath a map, choose it with the Imagery tool on Map or Farm.",
                "影像无需指定用途。在“地图”或“风电场”页用“影像底图”工具选择它，即可衬在地图下方。",
              )}
            </p>
          )}
          {uses.length === 0 && !isTiles && (
            <p className="note">
              {say(
                "Choose this file's role in the list. A study needs a region; elevation, a wind atlas, coefficients and a tariff take it on to megawatts.",
                "请在列表中选择此文件的用途。评估至少需要区域；再给出高程、风速图谱、容量转化系数和电价，即可算出技术可开发量。",
              )}
            </p>
          )}
        </div>
      </div>
    </section>
  );
}
