import { fixed } from "../../../../base/messages/numbers.ts";
import { range } from "../../../../base/numerics/arrays.ts";
import { figure } from "../../../../render/cell-text.ts";
import { onNewPage, type Part, section, subsection, tableBlock } from "../../../../render/document/document.ts";
import { type Sentence, textTable, type Voice } from "../../../../render/document/voice.ts";
import { headingOf, type ReportTable } from "../../../../render/table.ts";
import { hurdleInWords } from "../../../finance/report/indicator-labels.ts";
import type { Source } from "../../report/document/source.ts";
import { PROJECT_PAGES } from "../../report/schema.ts";
import { cellOf } from "../../sites/report/columns.ts";
import type { PlannedProject } from "../result.ts";
import { projectAttributes } from "./columns.ts";

/** The page's heading and paragraph give these. */
const IN_WORDS = ["id", "zone", "terrain", "areaKm2", "lon", "lat", "connectionTo", "clearsHurdle", "hasGridRoom"];

/** Its figures, two to a row, under the names that they have in the lists. */
function figuresTable(project: PlannedProject, { say, lang, units }: Voice, hasStorage: boolean): ReportTable {
  const { id, capacityMw, fullLoadHours, investmentPerKw, spacing } = project;
  const listed = projectAttributes([project], lang)
    .filter(({ key }) => !IN_WORDS.includes(key))
    .map((attribute) => ({
      ...attribute,
      label: attribute.key === "windMs" ? say("Wind at its turbines", "机位平均风速") : attribute.label,
      value: cellOf(project, attribute, lang),
    }));
  const more = [
    {
      label: say("Yearly energy", "年上网电量"),
      unit: { ...units.energy, decimals: 0 },
      value: fullLoadHours && fullLoadHours * capacityMw,
    },
    {
      label: say("Investment", "项目投资"),
      unit: { ...units.wan, decimals: 0 },
      value: investmentPerKw && (investmentPerKw * capacityMw) / 10,
    },
    {
      label: say("Least spacing", "最小机位间距"),
      unit: units.metres,
      value:
        spacing.prevailingDeg === null ? spacing.alongM : `${fixed(spacing.alongM, 0)} × ${fixed(spacing.acrossM, 0)}`,
    },
    { label: say("Prevailing wind (°)", "主导风向 (°)"), unit: units.count, value: spacing.prevailingDeg },
  ];
  const pairs = [...listed, ...more].flatMap(({ label, unit, value }) =>
    value === null
      ? []
      : [[headingOf({ label, unit }), typeof value === "number" && unit ? figure(value, unit) : value]],
  );
  const [half, labels] = [Math.ceil(pairs.length / 2), [say("Item", "指标"), say("Value", "数值")]];
  const table = textTable(
    `project-${id}`,
    say(`Key data of project ${id}`, `第 ${id} 号项目的主要技术经济指标`),
    [...labels, ...labels],
    range(half).map((row) => [...pairs[row], ...(pairs[half + row] ?? ["", ""])]),
  );
  const note = say(
    "The investment is without storage, whose cost the returns bear.",
    "投资和单位千瓦造价不含储能，收益指标已计入储能。",
  );
  return { ...table, notes: hasStorage ? [note] : [] };
}

function place(source: Source, { lon, lat, zones, areaKm2, byTerrainKm2 }: PlannedProject): Sentence {
  const { say, amount, series, quoted } = source.voice;
  const [east, north] = [lon, lat].map((degrees) => `${fixed(Math.abs(degrees), 4)}°`);
  const at = say(
    `${east}${lon < 0 ? "W" : "E"}, ${north}${lat < 0 ? "S" : "N"}`,
    `${lon < 0 ? "西" : "东"}经 ${east}、${lat < 0 ? "南" : "北"}纬 ${north}`,
  );
  const names = series(
    zones.toSorted((a, b) => b.areaKm2 - a.areaKm2).map(({ name }) => quoted(name)),
    3,
  );
  const only = source.terrainsWithLand().find((terrain) => byTerrainKm2[terrain] > 0.9995 * areaKm2);
  const parts = only ? source.terrain(only) : source.byTerrain(byTerrainKm2, "km2");
  const area = amount(areaKm2, "km2");
  return say(
    `The project lies about ${at}${names && `, in ${names}`}. Its land covers ${area}, ${only ? "in" : "with"} ${parts}.`,
    `项目${names && `位于${names}，`}中心约在${at}，场址范围 ${area}，${only ? "地形为" : "其中"}${parts}。`,
  );
}

function verdict({ result: { potential }, voice: { say, lang } }: Source, project: PlannedProject): Sentence {
  const hurdle = potential?.hurdle;
  if (!hurdle || project.clearsHurdle === null) return undefined;
  const rule = hurdleInWords(hurdle, lang);
  return project.clearsHurdle
    ? say(`It meets the hurdle: ${rule}.`, `项目满足判定条件（${rule}）。`)
    : say(`It misses the hurdle: ${rule}.`, `项目不满足判定条件（${rule}）。`);
}

function connection({ connectionKm, connectionTo, hasGridRoom }: PlannedProject, { say, quoted }: Voice): Sentence {
  if (connectionKm === null) return undefined;
  const [km, name] = [`${fixed(connectionKm, 1)} km`, connectionTo && quoted(connectionTo)];
  return hasGridRoom === false
    ? say(
        `The grid has no room for it; the nearest connection${name ? `, ${name},` : ""} is ${km} away.`,
        `电网没有可供其接入的容量，最近的接入点${name ?? ""}距其 ${km}。`,
      )
    : say(`It joins ${name ?? "the grid"} by a line of ${km}.`, `拟经 ${km} 线路接入${name ?? "电网"}。`);
}

/** A page for each of the best projects. */
export function projectPages(source: Source): Part {
  const { result, study, voice } = source;
  const { say, amount, showing } = voice;
  const leading = result.projects?.slice(0, study.report?.projectPages ?? PROJECT_PAGES) ?? [];
  const hasStorage = [result, ...result.zones].some(({ economics }) => economics?.storage);
  const pages = leading.map((project) => {
    const mw = amount(project.capacityMw, "power");
    return subsection(
      say(`Project ${project.id} (${mw})`, `第 ${project.id} 号项目（${mw}）`),
      showing(
        [place(source, project), verdict(source, project), connection(project, voice)],
        source.showFigures(new RegExp(`^project-${project.id}$`)),
        tableBlock(figuresTable(project, voice, hasStorage)),
      ),
    );
  });
  return onNewPage(section(say("The leading projects", "重点项目"), pages[0], pages.slice(1).map(onNewPage)));
}
