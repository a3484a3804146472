import type { Box } from "../../base/geometry/box.ts";
import { refusal } from "../../base/messages/errors.ts";
import { brief, counted, fixed, percent } from "../../base/messages/numbers.ts";
import { type Lang, sayer, t } from "../../base/messages/text.ts";
import { BETWEEN_LABELS, glossaryOf, labelsOf, stepsOf } from "../../base/schema/labels.ts";
import { isDataFile } from "../../formats/file-kinds.ts";
import { studySchema } from "../../jobs/assess/schema.ts";
import { check } from "../../jobs/check/command.ts";
import type { LayerCheck } from "../../jobs/check/layer-check.ts";
import type { CheckResult } from "../../jobs/check/report/summary.ts";
import { isExport } from "../../jobs/mast/open.ts";
import type { Folder } from "../folder.ts";
import type { FileFacts, View } from "../protocol.ts";
import { confined } from "../reach.ts";
import type { Request } from "../requests.ts";
import { section, viewOf } from "./blocks.ts";

const SHAPES = { points: t("points", "点"), lines: t("lines", "线"), polygons: t("polygons", "面") };

function spanOf({ minX, minY, maxX, maxY }: Box, digits: number, unit = ""): string {
  const span = (low: number, high: number): string => `${brief(low, digits)}${unit} ~ ${brief(high, digits)}${unit}`;
  return `${span(minX, maxX)}, ${span(minY, maxY)}`;
}

function contentOf({ raster, features, geometries, extent, extentDegrees }: LayerCheck, lang: Lang): string {
  const say = sayer(lang);
  if (raster) {
    const size = `${fixed(raster.columns, 0)} × ${fixed(raster.rows, 0)}`;
    const isInDegrees = extent && extentDegrees && Math.abs(extent.maxY - extentDegrees.maxY) < 1;
    const pixel = brief(raster.pixel, 4) + (isInDegrees ? "°" : "");
    return say(`${size} pixels of ${pixel}`, `${size} 像元，像元大小 ${pixel}`);
  }
  const [count, shapes] = [fixed(features ?? 0, 0), geometries.map((one) => SHAPES[one][lang]).join(say(", ", "、"))];
  return shapes
    ? say(`${counted(features ?? 0, "feature")}: ${shapes}`, `${count} 个要素（${shapes}）`)
    : say(counted(features ?? 0, "row"), `${count} 行`);
}

function factsOf(layer: LayerCheck, lang: Lang): [string, string][] {
  const say = sayer(lang);
  const { format, encoding, crs, extent, extentDegrees, raster } = layer;
  const facts = [
    [say("Format", "格式"), [format, encoding?.replace("gb18030", "GBK").toUpperCase()].filter(Boolean).join(", ")],
    [say("Content", "内容"), contentOf(layer, lang)],
    [say("Values", "取值"), raster && raster.min !== null && `${raster.min} ~ ${raster.max}`],
    [say("Coordinates", "坐标系"), extent && (crs ?? say("not stated", "未注明"))],
    [say("Extent", "范围"), extentDegrees ? spanOf(extentDegrees, 6, "°") : extent && spanOf(extent, 8)],
  ];
  return facts.filter((fact): fact is [string, string] => Boolean(fact[1]));
}

export async function fileFacts(folder: Folder, { path, crs }: Request<"inspect">, lang: Lang): Promise<FileFacts> {
  const set = crs === undefined ? [] : [`crs=${JSON.stringify(crs)}`];
  const file = confined(folder, path, false);
  const say = sayer(lang);
  const described = (content: string): FileFacts => ({
    layers: [{ name: path, facts: [[say("Content", "内容"), content]], form: "table", fields: [] }],
    warnings: [],
  });
  if (/\.mbtiles$/i.test(file)) return described(say("Tiles of imagery", "影像瓦片"));
  // Anything else `check` would take for a description, and follow to other files.
  if (!isDataFile(file)) {
    throw refusal(
      { file },
      t("This kind of file is not read as a map or a table.", "此类文件不能作为地图或表格读取。"),
      t(
        "If it is a logger's export or a table of projects, give it that role.",
        "如为测风数据或项目数据表，请为其指定相应的用途。",
      ),
    );
  }
  // `check` would analyse a time series, and what it says of one belongs under Wind.
  if (isExport(file)) {
    return described(
      say(
        "A time series of wind: a mast, SCADA or a long-term reference",
        "风的时间序列，可作测风数据、SCADA 数据或长期参证序列",
      ),
    );
  }
  const { layers, warnings } = await check(file, { lang, set });
  return {
    layers: layers.map((layer) => ({
      name: layer.name,
      facts: factsOf(layer, lang),
      form: layer.raster ? "raster" : (layer.geometries.at(-1) ?? "table"),
      fields: layer.fields,
      lacksCrs: layer.crs === null && warnings.some(({ code }) => code === "crs-missing"),
    })),
    warnings: warnings.filter(({ code }) => code !== "no-coordinates"),
  };
}

/** A layer with no name of its own is called by its role and its file. */
function roleOf({ key, files }: LayerCheck, lang: Lang): string {
  const roles = stepsOf(glossaryOf(studySchema).root, key.split(".")).filter(({ isEntry }) => !isEntry);
  return [labelsOf(roles, lang).at(-1), files[0]].filter(Boolean).join(BETWEEN_LABELS);
}

export function checkView(result: CheckResult, lang: Lang): View {
  const say = sayer(lang);
  const share = (value: number | null): string =>
    value === null ? "" : percent(value, value > 0 && value < 0.1 ? 1 : 0);
  const table = {
    id: "layers",
    title: say("Layers, as the study reads them", "评估所读取的图层"),
    columns: [
      say("Layer", "图层"),
      say("Content", "内容"),
      say("Coordinates", "坐标系"),
      say("Has data for about", "约有数据"),
      say("Excludes about", "约限制"),
    ].map((label) => ({ label })),
    rows: result.layers.map((one) => [
      one.name === one.key ? roleOf(one, lang) : one.name,
      contentOf(one, lang),
      one.crs,
      share(one.coverage),
      share(one.overlap),
    ]),
  };
  const { columns = 0, rows = 0, resolutionM } = result.grid ?? {};
  const size = `${fixed(columns, 0)} × ${fixed(rows, 0)}`;
  const headline = [
    say("The study can be run.", "评估可以运行。"),
    ...(resolutionM
      ? [say(`Its grid has ${size} cells of ${resolutionM} m.`, `网格为 ${size}，边长 ${resolutionM} m。`)]
      : []),
  ];
  return viewOf(result, { headline, sections: section("layers", say("Layers", "图层"), [table], lang) }, lang, [
    studySchema,
  ]);
}
