import { fixed, percent } from "../../../../base/messages/numbers.ts";
import { type Part, section, subsection } from "../../../../render/document/document.ts";
import type { Sentence } from "../../../../render/document/voice.ts";
import type { Source } from "../../report/document/source.ts";
import { LEFT_REASONS, PROJECT_FILES, type ProjectRose } from "../result.ts";
import { gridPart, phasesPart } from "./grid-and-phases.ts";
import { LEFT_NAMES } from "./tables.ts";

export function projectsFinding({ result: { projects, projectSearch }, voice }: Source): Sentence {
  if (!projects || !projectSearch) return undefined;
  const { say, amount, counted, span, joined } = voice;
  const { capacityMw, leftShare, closest, minMw } = projectSearch;
  if (projects.length === 0) {
    const least = amount(minMw, "power");
    return joined([
      say(`No land makes a project of at least ${least}.`, `没有土地能组成 ${least} 及以上的项目。`),
      closest &&
        say(
          `The closest is ${amount(closest.areaKm2, "km2")}, with ${amount(closest.capacityMw, "power")} by its coefficients.`,
          `最接近的一片土地面积为 ${amount(closest.areaKm2, "km2")}，按容量转化系数计的容量为 ${amount(closest.capacityMw, "power")}。`,
        ),
    ]);
  }
  const [mw, share] = [amount(capacityMw, "power"), percent(1 - leftShare, 1)];
  const sizes = span(
    projects.map((project) => project.capacityMw),
    "power",
  );
  return say(
    `The viable land makes ${counted(projects.length, "project")} of ${sizes}, with ${mw} in all, or ${share} of the technical potential.`,
    `技术可开发土地可划分为 ${fixed(projects.length, 0)} 个项目，单个项目容量 ${sizes}，合计 ${mw}，占技术可开发量的 ${share}。`,
  );
}

function firstProject({ result: { projects }, voice: { say, amount, series, counted } }: Source): Sentence {
  const project = projects?.[0];
  if (!project) return undefined;
  const { capacityMw, turbineCount, ratedKw, fullLoadHours, connectionKm, projectIrrPostTax: irr } = project;
  const [mw, rated] = [amount(capacityMw, "power"), `${ratedKw / 1000} MW`];
  const facts = [
    say(`${mw} in ${counted(turbineCount, "turbine")} of ${rated}`, `容量 ${mw}（${turbineCount} 台 ${rated} 机组）`),
    fullLoadHours !== null &&
      say(`${fixed(fullLoadHours, 0)} full-load hours`, `年发电小时数 ${amount(fullLoadHours, "hours")}`),
    connectionKm !== null && say(`a line of ${fixed(connectionKm, 1)} km`, `送出线路 ${fixed(connectionKm, 1)} km`),
    irr !== null && say("a post-tax project IRR of ", "税后全投资 IRR ") + amount(irr, "percent"),
  ].filter((fact) => fact !== false);
  return say(`Project 1 ranks first, with ${series(facts)}.`, `排名第一的 1 号项目${facts.join("，")}。`);
}

export function missesFinding({ result: { projects }, voice: { say } }: Source): Sentence {
  const count = projects?.filter(({ clearsHurdle }) => clearsHurdle === false).length ?? 0;
  return (
    count > 0 &&
    say(
      `With their own lines, staff and turbines, the hurdle is missed by ${count} of them.`,
      `计入各自的送出线路、定员和机型后，其中 ${count} 个项目不满足判定条件。`,
    )
  );
}

function leftFinding({ result: { projectSearch: search }, voice: { say, amount } }: Source): Sentence {
  if (!search?.leftMw) return undefined;
  const [reason] = LEFT_REASONS.toSorted((a, b) => search.leftByReasonMw[b] - search.leftByReasonMw[a]);
  const [mw, share, { en, zh }] = [amount(search.leftMw, "power"), percent(search.leftShare, 1), LEFT_NAMES[reason]];
  return say(
    `${mw}, or ${share} of the technical potential, is in no project. The chief cause is ${en.toLowerCase()}.`,
    `另有 ${mw}（占技术可开发量的 ${share}）未纳入项目，主要原因是${zh}。`,
  );
}

function roseFinding({ result: { projects }, voice: { say, series } }: Source): Sentence {
  const origins: Record<ProjectRose["from"], string> = {
    mast: say("taken from the nearest mast", "取自最近的测风塔"),
    series: say("taken from the atlas's time series", "取自图谱的时间序列"),
    study: say("as given in the study", "采用评估给定的频率"),
    assumed: say("assumed equal from all sides, for lack of data", "因缺少资料而按各风向等频率假定"),
  };
  const used = [...new Set(projects?.map(({ rose }) => origins[rose.from]))];
  return used.length > 0 && say(`The wind's directions are ${series(used)}.`, `风向频率${used.join("，或")}。`);
}

export function projectsSection(source: Source): Part {
  const { say, showing, paragraph } = source.voice;
  const { projects, projectSearch: search } = source.result;
  if (!projects || !search) return undefined;
  const forming = [
    paragraph([
      say(
        `Viable patches within ${search.gapM} m of each other were merged, and large groups were split into compact projects${search.withinZones ? ", each within one zone" : ""}. A project's capacity is its area times the capacity coefficient, in whole turbines of one type. They stand on its windiest land, clear of each other, on slopes of at most ${search.maxSlopeDeg}°.`,
        `将相距不超过 ${search.gapM} m 的技术可开发地块合并，规模过大的再拆分为相对集中的项目${search.withinZones ? "，项目不跨分区" : ""}。项目容量为面积乘以容量转化系数，并按单一机型的整数台取整；机位在满足间距、坡度不超过 ${search.maxSlopeDeg}° 的前提下，优先布置在风况最好处。`,
      ),
      roseFinding(source),
    ]),
    showing(
      [projectsFinding(source), missesFinding(source), firstProject(source)],
      source.showFigures(/^map-projects$/),
      source.showTables(/^best-projects$/),
    ),
    source.presenting([leftFinding(source)], source.showTables(/^projects-left-over$/)),
    paragraph([
      projects.length > 0 &&
        say(
          `The positions are indicative, and are no substitute for micro-siting. ${PROJECT_FILES.workbook} and the GIS files beside this report list every project and turbine.`,
          `机位仅为示意，不能代替微观选址。全部项目和机位见随附的 ${PROJECT_FILES.workbook} 和 GIS 文件。`,
        ),
    ]),
  ];
  if (projects.length === 0) return section(say("Projects", "项目划分"), forming);
  return section(
    say("Projects, grid and phasing", "项目划分、电网接入与开发时序"),
    subsection(say("The projects", "项目划分"), forming),
    gridPart(source, projects),
    phasesPart(source, projects),
  );
}
