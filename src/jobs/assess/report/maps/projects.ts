import { boxOfPoints, padded } from "../../../../base/geometry/box.ts";
import type { Place } from "../../../../base/geometry/crs.ts";
import type { Grid } from "../../../../base/geometry/grid.ts";
import type { Path } from "../../../../base/geometry/shapes.ts";
import { type Lang, sayer } from "../../../../base/messages/text.ts";
import { range } from "../../../../base/numerics/arrays.ts";
import { MapFrame, type MapMark } from "../../../../render/map/frame.ts";
import { type LegendItem, stroked, swatch } from "../../../../render/map/legend.ts";
import { reliefLayer } from "../../../../render/map/relief.ts";
import { INK, svgText } from "../../../../render/svg.ts";
import { MapCode } from "../../method/map-classes.ts";
import type { PlannedProject } from "../../projects/result.ts";
import type { RegionMap } from "./region.ts";

export const MOST_NUMBERED = 50;
/** Light enough for turbines and lines to show on them. */
const LAND_COLOURS = ["#f5b05c", "#6cc3a0", "#e79ac2", "#b3a2e0", "#d9cf56", "#f08f7a", "#a6cf72"];
const [VIABLE, REST, OWN, OWN_OPACITY] = ["#c3dcf0", "#eeeeea", "#1f66ad", 0.45];
const LINE = 'fill="none" stroke="#c2255c" stroke-width="2.2" stroke-dasharray="8 5"';
const BADGE_RADIUS = 15;
/** It leaves room on a project's page for two headings, a paragraph and the table. */
const PAGE_MAP_HEIGHT = 580;

/** A project's outline in cell space. Each answer lasts until the next. */
export type CellsOf = (id: number) => Path;

/** Where its line starts: the turbine in its middle. */
function middleOf({ turbines, lon, lat }: PlannedProject): Place {
  return turbines.find((one) => one.lon === lon && one.lat === lat) ?? turbines[0];
}

function pixelAt(frame: MapFrame, { eastM, northM }: Place): [number, number] {
  return frame.pixelOf(eastM, northM);
}

/** An outline as a path, without the corners that lie within a pixel of the last. */
function landPath({ xy, firstPoint, parts }: Path, grid: Grid, frame: MapFrame): string {
  const scale = grid.resolutionM / frame.metresPerPixel;
  const [left, top] = frame.pixelOf(grid.westM + grid.resolutionM / 2, grid.northM - grid.resolutionM / 2);
  const rings = range(parts).map((part) => {
    const corners: string[] = [];
    for (let point = firstPoint[part], lastX = NaN, lastY = NaN; point < firstPoint[part + 1]; point++) {
      const [x, y] = [left + scale * xy[2 * point], top + scale * xy[2 * point + 1]];
      if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1) continue;
      corners.push(`${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}`);
      [lastX, lastY] = [x, y];
    }
    return corners.length > 2 ? `M${corners.join("L")}z` : "";
  });
  return rings.join("");
}

function dots(points: readonly (readonly number[])[], colour: string, pixels: number): string {
  const path = points.map((point) => `M${point}h0`).join("");
  return `<path d="${path}" stroke="${colour}" stroke-width="${pixels}" stroke-linecap="${pixels > 3 ? "round" : "square"}"/>`;
}

function turbineSign(x: number, y: number): string {
  return `<circle cx="${x}" cy="${y}" r="5.5" fill="${INK}" stroke="#fff" stroke-width="1.5"/>`;
}

function badge(x: number, y: number, id: number): string {
  const disc = `<circle cx="${x}" cy="${y}" r="${BADGE_RADIUS}" fill="#fff" stroke="${INK}" stroke-width="1.5"/>`;
  return disc + svgText(x, y + 7, 19, String(id), `fill="${INK}" text-anchor="middle"`);
}

function connectionSign(x: number, y: number): string {
  return `<rect x="${x - 6}" y="${y - 6}" width="12" height="12" fill="#c2255c" stroke="#fff" stroke-width="1.5"/>`;
}

/** The leading projects' numbers, each on its middle or at the end of a pointer from it, and none over another or a zone's name. */
export function projectNumbers(projects: readonly PlannedProject[], { frame, labelled }: RegionMap): string {
  const placed: number[][] = [];
  const [pointers, badges]: string[][] = [[], []];
  const gap = 2 * BADGE_RADIUS + 2;
  for (const project of projects.slice(0, MOST_NUMBERED)) {
    const [x, y] = pixelAt(frame, middleOf(project));
    // A sunflower's spiral, which tries the nearest places first.
    const spot = range(400)
      .map((turn) => [x + 11 * Math.sqrt(turn) * Math.cos(2.4 * turn), y + 11 * Math.sqrt(turn) * Math.sin(2.4 * turn)])
      .find(
        ([toX, toY], turn) =>
          (turn === 0 || turn > 3) &&
          frame.holds(toX - BADGE_RADIUS, toY - BADGE_RADIUS) &&
          frame.holds(toX + BADGE_RADIUS, toY + BADGE_RADIUS) &&
          labelled.every(({ x, y, half }) => Math.abs(x - toX) > half + BADGE_RADIUS || Math.abs(y - toY) > gap - 6) &&
          placed.every(([oneX, oneY]) => Math.hypot(oneX - toX, oneY - toY) >= gap),
      )
      ?.map(Math.round);
    if (!spot) continue;
    placed.push(spot);
    pointers.push(`M${x} ${y}L${spot}`);
    badges.push(badge(spot[0], spot[1], project.id));
  }
  return `<path d="${pointers.join("")}" stroke="${INK}" stroke-width="1.5"/>${badges.join("")}`;
}

export function numberItem(count: number, lang: Lang): LegendItem {
  const say = sayer(lang);
  const label =
    count > MOST_NUMBERED
      ? say(`Project number (the best ${MOST_NUMBERED})`, `项目编号（前 ${MOST_NUMBERED} 名）`)
      : say("Project number", "项目编号");
  return { label, sign: (x, y) => badge(x, y, 1) };
}

/** The lines of the projects that have room on the grid, and the named points that they lead to. */
function gridLayer(
  projects: readonly PlannedProject[],
  frame: MapFrame,
  lang: Lang,
): { svg: string; ends: MapMark[]; items: LegendItem[] } {
  const say = sayer(lang);
  const lines = projects.flatMap((project) => {
    if (!project.connectionAt || project.hasGridRoom === false) return [];
    const [x, y] = pixelAt(frame, project.connectionAt);
    return { from: pixelAt(frame, middleOf(project)), name: project.connectionTo ?? "", x, y };
  });
  const ends = lines.filter(({ x, y }) => frame.holds(x, y));
  return {
    svg:
      `<path d="${lines.map(({ from, x, y }) => `M${from}L${x} ${y}`).join("")}" ${LINE}/>` +
      ends.map(({ x, y }) => connectionSign(x, y)).join(""),
    ends: ends.filter(({ name }, at) => name && ends.findIndex((one) => one.name === name) === at),
    items: [
      ...(lines.length ? [stroked(say("Line to the grid", "送出线路"), LINE)] : []),
      ...(ends.length ? [{ label: say("Connection", "接入点"), sign: connectionSign }] : []),
    ],
  };
}

/** Each project takes the colour whose nearest use is farthest away, so that neighbours differ. */
function coloursOf(projects: readonly PlannedProject[]): string[] {
  const uses = LAND_COLOURS.map((): Place[] => []);
  return projects.map(middleOf).map((middle) => {
    const gapsM = uses.map((places) =>
      Math.min(...places.map(({ eastM, northM }) => Math.hypot(eastM - middle.eastM, northM - middle.northM))),
    );
    const best = gapsM.indexOf(Math.max(...gapsM));
    uses[best].push(middle);
    return LAND_COLOURS[best];
  });
}

/** Every project's turbines, and the land, number and line of the leading ones. */
export function projectsMap(map: RegionMap, projects: readonly PlannedProject[], cellsOf: CellsOf, lang: Lang): string {
  const [{ frame, grid, overview }, say] = [map, sayer(lang)];
  const leading = projects.slice(0, MOST_NUMBERED);
  const [colours, lines] = [coloursOf(leading), gridLayer(leading, frame, lang)];
  const turbines = projects.flatMap((project) => project.turbines.map((turbine) => pixelAt(frame, turbine)));
  const dotPixels = Math.max(turbines.length > 3000 ? 1.5 : 3, Math.min(8, 400 / frame.metresPerPixel));
  const layers = [
    map.picture(
      overview.codes,
      range(2 * MapCode.viable).map((code) => (code > MapCode.viable ? VIABLE : REST)),
    ),
    ...leading.map(({ id }, at) => `<path d="${landPath(cellsOf(id), grid, frame)}" fill="${colours[at]}"/>`),
    dots(turbines, INK, dotPixels),
    lines.svg,
    map.zoneLabels,
    ...frame.labels(lines.ends, 8, 200),
    projectNumbers(projects, map),
  ];
  const stripes = (x: number, y: number): string =>
    range(4)
      .map((at) => `<rect x="${x - 14 + 7 * at}" y="${y - 12}" width="7" height="24" fill="${LAND_COLOURS[at]}"/>`)
      .join("");
  return frame.svg(layers, {
    heading: [say("Projects, numbered by rank", "项目分布（按排名编号）")],
    items: [
      numberItem(projects.length, lang),
      { label: say("Numbered projects' land", "已编号项目的场址范围"), sign: stripes },
      swatch(say("Other viable land", "其他技术可开发土地"), VIABLE),
      { label: say("Turbine", "机位"), sign: (x, y) => dots([[x, y]], INK, Math.max(4, dotPixels)) },
      ...lines.items,
    ],
  });
}

/** One project's land and turbines, on the relief. Its connection is shown where that leaves the project large enough. */
export function projectMap(
  map: RegionMap,
  project: PlannedProject,
  projects: readonly PlannedProject[],
  cellsOf: CellsOf,
  lang: Lang,
): string {
  const [{ grid }, say, outline] = [map, sayer(lang), cellsOf(project.id)];
  const cells = boxOfPoints(outline.xy, 0, outline.points);
  const corners = [cells.minX, cells.minY, cells.maxX, cells.maxY].map((cell, at) =>
    at % 2 ? grid.northM - (cell + 0.5) * grid.resolutionM : grid.westM + (cell + 0.5) * grid.resolutionM,
  );
  const sideM = Math.max(cells.maxX - cells.minX, cells.maxY - cells.minY) * grid.resolutionM;
  const { connectionAt: end, connectionKm, hasGridRoom } = project;
  const near = end && hasGridRoom !== false && 1000 * (connectionKm ?? 0) < sideM ? [end.eastM, end.northM] : [];
  const box = padded(boxOfPoints([...corners, ...near]), Math.max(400, 0.06 * sideM));
  const frame = new MapFrame(box, grid.crs, { least: PAGE_MAP_HEIGHT, most: PAGE_MAP_HEIGHT });
  const land = `<path d="${landPath(outline, grid, frame)}" fill="${OWN}" fill-opacity="${OWN_OPACITY}"/>`;
  const marks = project.turbines.map((turbine) => {
    const [x, y] = pixelAt(frame, turbine);
    return { name: `T${turbine.id}`, x, y };
  });
  const others = projects
    .flatMap((one) => (one === project ? [] : one.turbines))
    .map((turbine) => pixelAt(frame, turbine))
    .filter(([x, y]) => frame.holds(x, y));
  const line = gridLayer([project], frame, lang);
  const layers = [
    reliefLayer(frame, (eastM, northM) => map.groundAt(eastM, northM), map.pixelM),
    land,
    dots(others, "#7b8794", 6),
    line.svg,
    ...marks.map(({ x, y }) => turbineSign(x, y)),
    ...frame.labels([...line.ends, ...marks], 6, 200),
  ];
  return frame.svg(layers, {
    heading: [say(`Project ${project.id}, on shaded relief`, `${project.id} 号项目（底图为地貌晕渲）`)],
    items: [
      swatch(say("Its land", "场址范围"), OWN, OWN_OPACITY),
      { label: say("Turbine", "机位"), sign: turbineSign },
      ...(others.length
        ? [
            {
              label: say("Other projects", "其他项目机位"),
              sign: (x: number, y: number) => dots([[x, y]], "#7b8794", 6),
            },
          ]
        : []),
      ...line.items,
    ],
  });
}
