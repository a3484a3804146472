import { type Lang, sayer } from "../../base/messages/text.ts";
import { mastErrorsOption, scatterOption } from "../../jobs/assess/atlas/report/charts.ts";
import { atlasHeadline } from "../../jobs/assess/atlas/report/summary.ts";
import { atlasTables } from "../../jobs/assess/atlas/report/tables.ts";
import type { AtlasFindings, AtlasResult } from "../../jobs/assess/atlas/result.ts";
import { correctionEffectTable } from "../../jobs/assess/report/correction.ts";
import { missingKindsNote } from "../../jobs/assess/report/land-tables.ts";
import { assessmentTables, headline } from "../../jobs/assess/report/summary.ts";
import type { Assessment } from "../../jobs/assess/result.ts";
import { studySchema } from "../../jobs/assess/schema.ts";
import { curveCharts } from "../../jobs/assess/sites/report/charts.ts";
import type { Block, View } from "../protocol.ts";
import { type ReportChart, section, viewOf } from "./blocks.ts";

function atlasCharts(findings: AtlasFindings, lang: Lang): ReportChart[] {
  return [
    { id: "atlas-scatter", option: scatterOption(findings, lang), width: 1000, height: 1050 },
    { id: "mast-errors", option: mastErrorsOption(findings, lang), width: 1400, height: 750 },
  ];
}

const isOfProjects = ({ id }: { id: string }): boolean => /project(?!-types|-irr)/.test(id);
const isOfSites = (table: { id: string }): boolean => /site|turbines|layout/.test(table.id) && !isOfProjects(table);

export function assessmentView(result: Assessment, lang: Lang): View {
  const say = sayer(lang);
  const effect = [correctionEffectTable(result, lang) ?? []].flat();
  const ofAtlas = result.atlas ? atlasTables(result.atlas, lang) : [];
  const tables = assessmentTables(result, lang).filter(
    ({ id }) => ![...effect, ...ofAtlas].some((table) => table.id === id),
  );
  const sections = [
    ...section(
      "tables",
      say("Tables", "成果表"),
      tables.filter((table) => !isOfSites(table) && !isOfProjects(table)),
      lang,
    ),
    ...section("curves", say("Curves", "曲线"), curveCharts(result, lang), lang),
    ...section("projects", say("Projects", "可开发项目"), tables.filter(isOfProjects), lang),
    ...section("sites", say("Sites and layout", "场址与机位"), tables.filter(isOfSites), lang),
    ...section(
      "atlas",
      say("Atlases", "图谱比选"),
      [...ofAtlas, ...(result.atlas ? atlasCharts(result.atlas, lang) : [])],
      lang,
    ),
    ...section("correction", say("Before and after", "订正前后"), effect, lang),
  ];
  const lines = [...headline(result, lang), missingKindsNote(result, lang, false) || []].flat();
  return viewOf(result, { headline: lines, sections }, lang, [studySchema]);
}

/** `name` is the result's folder, whose maps the page fetches. */
export function atlasView(result: AtlasResult & { files: string[] }, name: string, lang: Lang): View {
  const say = sayer(lang);
  const [tables, charts] = [atlasTables(result, lang), atlasCharts(result, lang)];
  const maps = [
    ["atlas-map.png", say("Mean wind speed", "年平均风速")],
    ["correction-map.png", say("What the correction changed", "订正引起的风速变化")],
  ]
    .filter(([file]) => result.files.includes(file))
    .map(([file, title]): Block => ({ type: "picture", id: file, title, source: `${name}/${file}` }));
  const sections = [
    ...section("ranking", say("Ranking and correction", "比选与订正"), [...tables.slice(0, -2), ...charts], lang),
    ...section("maps", say("Maps", "订正图"), maps, lang),
    ...section("masts", say("Masts", "测点"), tables.slice(-2), lang),
  ];
  return viewOf(result, { headline: [atlasHeadline(result, lang)], sections }, lang, [studySchema]);
}
