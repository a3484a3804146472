import { basename } from "node:path";
import { refusal } from "../base/messages/errors.ts";
import { t } from "../base/messages/text.ts";
import { locateAll } from "../formats/files.ts";
import { holdsOnlyRasters } from "../formats/raster/open.ts";
import { LIMIT_KINDS, type LimitKindName } from "../land/limit-kinds.ts";
import type { Loaded } from "../run/load.ts";
import { asItsKind } from "./drawn-as.ts";
import type { Exclusion, LandKeys } from "./land-schema.ts";
import { type LayerId, openRasters, openVectors, type VectorSource } from "./layer.ts";
import type { Mosaic } from "./mosaic.ts";
import { warnOfLimitUnit } from "./quantities.ts";

export interface Limit extends LayerId {
  readonly kind: LimitKindName | undefined;
  readonly bufferM: number;
  /** In place of `bufferM`, for the features that stand in mountains. */
  readonly mountainBufferM: number | undefined;
  readonly vectors: readonly VectorSource[];
  readonly mosaic: Mosaic | undefined;
}

/** Each layer's name: its own, or else its layer's or its file's, numbered if that is taken. */
export function limitIds(study: Loaded<LandKeys>): LayerId[] {
  const { exclusions } = study.value;
  const given = exclusions.map(({ name }) => name);
  const stems = exclusions.map(
    ({ file, layer }) => layer ?? basename([file].flat()[0].replaceAll("\\", "/")).replace(/\.[^.]*$/, ""),
  );
  return exclusions.map(({ name }, index) => {
    const key = `exclusions.${index}`;
    if (name !== undefined && given.indexOf(name) < index) {
      throw refusal(
        study.where(`${key}.name`),
        t(`Two layers are named "${name}".`, `有两个图层都名为“${name}”。`),
        t("Give each its own name, so that the tables tell them apart.", "请分别命名，以便在表中区分。"),
      );
    }
    const isTaken =
      given.includes(stems[index]) ||
      stems.some((stem, other) => stem === stems[index] && other !== index && !given[other]);
    return { key, name: name ?? (isTaken ? `${stems[index]} ${index + 1}` : stems[index]) };
  });
}

function warnOfNoDistance(study: Loaded<unknown>, { name, key }: LayerId, kind: LimitKindName): void {
  const { en, zh } = LIMIT_KINDS[kind].name;
  study.warn(
    "setback-not-given",
    t(
      `"${name}" has no setback, so turbines may stand right beside it. TN016 gives no distance for ${en.toLowerCase()}: it refers to NB/T 10639, and local rules may ask for more. Give ${key}.bufferM, or 0 if the layer already includes the distance.`,
      `“${name}”没有避让距离，机位可紧邻其布置。TN016 未规定${zh}的避让距离，应按 NB/T 10639 和当地规定确定。请给出 ${key}.bufferM；如图层已含避让范围，请填 0。`,
    ),
  );
}

export function setbacks(
  study: Loaded<LandKeys>,
  { name, key }: LayerId,
  { kind, bufferM, values }: Exclusion,
): Pick<Limit, "bufferM" | "mountainBufferM"> {
  const { setbackM = 0, mountainSetbackM } = kind ? LIMIT_KINDS[kind] : {};
  if (bufferM === undefined) {
    if (kind && LIMIT_KINDS[kind].shape === "line") warnOfNoDistance(study, { name, key }, kind);
    else if (setbackM === 0 && study.isBlank(`${key}.bufferM`)) {
      study.warn(
        "setback-not-given",
        t(
          `${key}.bufferM is blank, so "${name}" has no setback. Fill it in, with 0 if none is meant.`,
          `${key}.bufferM 为空，“${name}”因此没有避让距离。请填写；如确无避让距离，请填 0。`,
        ),
      );
    }
    if (mountainSetbackM === undefined || (study.value.terrain && !values))
      return { bufferM: setbackM, mountainBufferM: mountainSetbackM };
    throw refusal(
      study.where(key),
      t(
        `A mast's setback is ${setbackM} m or ${mountainSetbackM} m by the terrain at its position, which is not known.`,
        `测风塔的避让距离按所在地形取 ${setbackM} m 或 ${mountainSetbackM} m，而其地形未知。`,
      ),
      t(
        "Give terrain.dem and the masts as points, or give this layer a bufferM.",
        "请给出 terrain.dem 并以点表示测风塔，或为该图层指定 bufferM。",
      ),
    );
  }
  if (bufferM < setbackM) {
    const required = mountainSetbackM ? `${setbackM}/${mountainSetbackM}` : setbackM;
    study.warn(
      "setback-below-standard",
      t(
        `"${name}" has a setback of ${bufferM} m, smaller than the ${required} m that TN016 5.3.1 gives for ${kind && LIMIT_KINDS[kind].name.en.toLowerCase()}.`,
        `“${name}”的避让距离为 ${bufferM} m，小于 TN016 第 5.3.1 条对${kind && LIMIT_KINDS[kind].name.zh}规定的 ${required} m。`,
      ),
    );
  }
  return { bufferM, mountainBufferM: undefined };
}

export async function openLimit(study: Loaded<LandKeys>, id: LayerId, settings: Exclusion): Promise<Limit> {
  const { values, kind } = settings;
  const stray = (values ? (["geometry", "swapXY"] as const) : (["variable"] as const)).find(
    (key) => settings[key] !== undefined,
  );
  if (stray) {
    throw refusal(
      study.where(`${id.key}.${stray}`),
      values
        ? t(`${stray} is for vectors, and values is for rasters.`, `${stray} 用于矢量图层，而 values 用于栅格图层。`)
        : t(`${stray} is for rasters, which also need values.`, `${stray} 用于栅格图层，栅格图层还须给出 values。`),
      t(`Remove ${stray}, or correct values.`, `请删去 ${stray}，或改正 values。`),
    );
  }
  const [path] = await locateAll([settings.file].flat()[0], study.folder);
  if (values === undefined && holdsOnlyRasters(path)) {
    throw refusal(
      study.where(id.key),
      t(
        `${basename(path)} is a raster, and the layer does not say which of its values exclude.`,
        `${basename(path)} 是栅格，而该图层没有说明哪些像元值构成限制。`,
      ),
      t("Give values: [1, 2] or values: {min: …, max: …}.", "请给出 values: [1, 2] 或 values: {min: …, max: …}。"),
    );
  }
  const vectors = values ? [] : await openVectors(study, id, settings);
  const mosaic = values && { files: await openRasters(study, id, settings), values };
  for (const file of mosaic?.files ?? []) warnOfLimitUnit(file, id.key, study.warn);
  return {
    ...id,
    kind,
    ...setbacks(study, id, settings),
    vectors: settings.geometry ? vectors : vectors.map((source) => asItsKind(source, id, kind, study.warn)),
    mosaic,
  };
}
