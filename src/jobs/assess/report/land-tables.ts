import type { Lang } from "../../../base/messages/text.ts";
import { sayer } from "../../../base/messages/text.ts";
import { LIMIT_KINDS } from "../../../land/limit-kinds.ts";
import { TERRAIN_NAMES, TERRAINS } from "../../../land/terrain.ts";
import { type Cell, type ReportTable, unitsIn } from "../../../render/table.ts";
import type { Assessment } from "../result.ts";

export function landTable({ land }: Assessment, lang: Lang): ReportTable | undefined {
  const { regionKm2, byTerrainKm2 } = land;
  if (regionKm2 === null) return undefined;
  const [say, units] = [sayer(lang), unitsIn(lang)];
  const row = (label: string, areaKm2: number | null): Cell[] => [label, areaKm2, (areaKm2 ?? 0) / regionKm2];
  return {
    id: "land",
    title: say("Land", "土地"),
    columns: [
      { label: say("Land", "类别") },
      { label: say("Area", "面积"), unit: units.km2 },
      { label: say("Share", "占比"), unit: units.percent },
    ],
    rows: [
      row(say("Region", "评估区域"), regionKm2),
      row(say("Excluded", "限制区"), land.excludedKm2),
      row(say("No data", "无数据"), land.noDataKm2),
      row(say("Developable", "地理可开发"), land.developableKm2),
      ...(byTerrainKm2
        ? TERRAINS.map((terrain) =>
            row(
              say(`  of it ${TERRAIN_NAMES[terrain].en.toLowerCase()}`, `  其中${TERRAIN_NAMES[terrain].zh}`),
              byTerrainKm2[terrain],
            ),
          )
        : []),
    ],
  };
}

export function layerTables({ land, zones }: Assessment, lang: Lang): ReportTable[] {
  if (land.layers.length === 0) return [];
  const [say, units] = [sayer(lang), unitsIn(lang)];
  const layer = { label: say("Layer", "图层") };
  const areas = [
    { label: say("In all", "排除面积"), unit: units.km2 },
    { label: say("Alone", "单独排除"), unit: units.km2 },
  ];
  const title = say("What each layer excludes", "各图层排除的面积");
  const whole: ReportTable = {
    id: "layers",
    title,
    columns: [
      layer,
      { label: say("Kind", "类别") },
      { label: say("Setback", "避让距离"), unit: units.metres },
      { label: say("Features", "要素数"), unit: units.count },
      ...areas,
    ],
    rows: land.layers.map(({ name, kind, bufferM, mountainBufferM, features, excludedKm2, aloneKm2 }) => [
      name,
      kind && LIMIT_KINDS[kind].name[lang],
      mountainBufferM === null ? bufferM : `${bufferM}/${mountainBufferM}`,
      features,
      excludedKm2,
      aloneKm2,
    ]),
    notes: [
      say(
        'Layers overlap. "Alone" is the land that no other layer excludes.',
        "各图层互有重叠。“单独排除”指其他图层均未排除的面积。",
      ),
      ...(land.layers.some(({ mountainBufferM }) => mountainBufferM !== null)
        ? [
            say(
              "Of two setbacks, the second is for a feature that stands in mountain or complex terrain.",
              "避让距离有两个取值的，后者用于位于山地或复杂山地的要素。",
            ),
          ]
        : []),
    ],
  };
  const byZone: ReportTable = {
    id: "layers-by-zone",
    title,
    columns: [{ label: say("Zone", "分区") }, layer, ...areas],
    rows: zones.flatMap((zone) =>
      zone.layers.map(({ name, excludedKm2, aloneKm2 }) => [zone.name, name, excludedKm2, aloneKm2]),
    ),
    isForFilesOnly: true,
  };
  return zones.length ? [whole, byZone] : [whole];
}

export function zoneTable(result: Assessment, lang: Lang): ReportTable | undefined {
  if (result.zones.length === 0) return undefined;
  const [say, { km2, power }] = [sayer(lang), unitsIn(lang)];
  const total = { ...result, ...result.land, name: say("Total", "合计") };
  return {
    id: "zones",
    title: say("Zones", "分区汇总"),
    columns: [
      { label: say("Zone", "分区") },
      ...[
        say("Region", "区域面积"),
        say("Excluded", "限制区"),
        say("No data", "无数据"),
        say("Developable", "地理可开发面积"),
      ].map((label) => ({ label, unit: km2 })),
      ...(result.capacity ? [{ label: say("Geographic", "地理开发容量"), unit: power }] : []),
      ...(result.potential ? [{ label: say("Technical", "技术可开发量"), unit: power }] : []),
    ],
    rows: [...result.zones, total].map((zone) => [
      zone.name,
      zone.regionKm2,
      zone.excludedKm2,
      zone.noDataKm2,
      zone.developableKm2,
      ...(result.capacity ? [zone.capacity?.totalMw ?? null] : []),
      ...(result.potential ? [zone.potential?.totalMw ?? null] : []),
    ]),
  };
}

export function missingKindsNote({ land, atlas }: Assessment, lang: Lang, namesKeys = true): string | undefined {
  if (!land.missingKinds?.length) return undefined;
  const names = land.missingKinds.map((kind) => LIMIT_KINDS[kind].name[lang] + (namesKeys ? ` (${kind})` : ""));
  const offersMasts =
    namesKeys && land.missingKinds.includes("mast") && atlas?.masts.some(({ kind }) => kind === "mast");
  return sayer(lang)(
    `Limits in TN016 for which the study has no layer of that kind: ${names.join(", ")}.${offersMasts ? " To keep the setback of 5.3.1 from the masts of wind.masts, add {file: masts} to exclusions." : ""}`,
    `TN016 所列、而本评估没有对应类别图层的限制性因素：${names.join("、")}。${offersMasts ? "如需按第 5.3.1 条避让 wind.masts 中的测风塔，请在 exclusions 中加入 {file: masts}。" : ""}`,
  );
}
