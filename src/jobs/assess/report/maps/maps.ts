import { type Lang, sayer } from "../../../../base/messages/text.ts";
import { svgToPng } from "../../../../formats/png.ts";
import type { Figure } from "../../../../render/document/document.ts";
import type { Assessment } from "../../result.ts";
import { limitsMap, terrainMap, windMap } from "./land.ts";
import { potentialMap } from "./potential.ts";
import { type CellsOf, projectMap, projectsMap } from "./projects.ts";
import type { RegionMap } from "./region.ts";

/** The projects that have a page of their own, and where to find any project's outline. */
export interface MappedProjects {
  readonly pages: number;
  readonly cellsOf: CellsOf;
}

/** Each map starts to render on another thread as soon as it is composed. Ids that start with "map" are files too. */
export function drawMaps(
  map: RegionMap,
  result: Assessment,
  mapped: MappedProjects | undefined,
  lang: Lang,
): Promise<Figure[]> {
  const [say, { land, potential }, projects] = [sayer(lang), result, result.projects ?? []];
  const drawn = async (id: string, caption: string, svg: string): Promise<Figure> => ({
    id,
    caption,
    png: await svgToPng(svg),
  });
  const ofLand = [
    land.byBinKm2 &&
      drawn("map-wind", say("Map of the mean wind speed", "年平均风速分布图"), windMap(map, result, lang)),
    land.byTerrainKm2 && drawn("map-terrain", say("Map of the terrain", "地形分类图"), terrainMap(map, lang)),
    !!land.excludedKm2 &&
      drawn("map-limits", say("Map of the limits", "限制性因素分布图"), limitsMap(map, result, lang)),
    drawn(
      "map",
      potential
        ? say("Map of the technical potential", "技术可开发区域分布图")
        : say("Map of the developable land", "地理可开发区域分布图"),
      potentialMap(map, result, lang),
    ),
  ].flatMap((figure) => figure || []);
  if (!mapped || projects.length === 0) return Promise.all(ofLand);
  return Promise.all([
    ...ofLand,
    drawn("map-projects", say("Map of the projects", "项目分布图"), projectsMap(map, projects, mapped.cellsOf, lang)),
    ...projects
      .slice(0, mapped.pages)
      .map((project) =>
        drawn(
          `project-${project.id}`,
          say(`The land and turbines of project ${project.id}`, `第 ${project.id} 号项目的场址范围及机位示意图`),
          projectMap(map, project, projects, mapped.cellsOf, lang),
        ),
      ),
  ]);
}
