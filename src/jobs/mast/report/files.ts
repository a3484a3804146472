import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { refusal } from "../../../base/messages/errors.ts";
import { type Lang, sayer, t } from "../../../base/messages/text.ts";
import { type OutputFolder, RESULT_FILE } from "../../../formats/output-folder.ts";
import { chartToPng } from "../../../render/chart.ts";
import { basisTables, provenanceTables } from "../../../render/provenance-tables.ts";
import { writeTables } from "../../../render/table.ts";
import { addSheet, newWorkbook, putProse, putTables, STYLES, workbookBytes } from "../../../render/workbook.ts";
import { cleaningFile } from "../log.ts";
import type { MastRun } from "../mast.ts";
import type { MeasurementRun } from "../open.ts";
import type { MastResult, ScadaResult } from "../result.ts";
import { mastSchema, scadaSchema } from "../schema.ts";
import type { Chart } from "./chart-style.ts";
import { mastCharts } from "./mast-charts.ts";
import { recordLine } from "./record-tables.ts";
import { powerChart, turbineFlagsChart, turbineMeansChart } from "./series-charts.ts";
import { writeCleanedSeries, writeRepresentativeSeries } from "./series-files.ts";
import { measurementTables } from "./summary.ts";

const LOG_FILE = "cleaning.csv";
/** Pixels: a picture's width on its sheet, a row's height, and the most of a printed page's height. */
const [PICTURE_WIDTH, ROW_HEIGHT, PAGE_HEIGHT] = [640, 20, 980];

export function isMast(run: MeasurementRun): run is MeasurementRun & MastRun {
  return run.findings.kind === "mast";
}

function chartsOf(run: MeasurementRun, lang: Lang): Chart[] {
  const charts = isMast(run)
    ? mastCharts(run, lang)
    : [
        turbineMeansChart(run.findings, lang),
        powerChart(run.findings, run.series, lang),
        turbineFlagsChart(run.findings, run.series, lang),
      ];
  return charts.filter((one) => !!one);
}

function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** A log that was edited where it lay is the user's work, which a new result must not replace. */
function checkLogIsUnedited({ path }: OutputFolder): void {
  const [log, earlier] = [join(path, LOG_FILE), join(path, RESULT_FILE)];
  if (!existsSync(log) || !existsSync(earlier) || readFileSync(earlier, "utf8").includes(sha256(readFileSync(log))))
    return;
  throw refusal(
    { file: log },
    t(
      "This cleaning log has been edited, and the result would replace it.",
      "此数据处理记录表已被修改，新的结果将覆盖它。",
    ),
    t(
      "Move it out of this folder, and name it as cleaning in the YAML file or with --set.",
      "请将它移出此文件夹，并在 YAML 文件中或用 --set 将其指定为 cleaning。",
    ),
  );
}

async function workbookOf(
  result: MastResult | ScadaResult,
  pictures: readonly (Chart & { png: Uint8Array })[],
  lang: Lang,
): Promise<Uint8Array> {
  const [say, workbook, { summary, data, climate }] = [sayer(lang), newWorkbook(), measurementTables(result, lang)];
  const first = addSheet(workbook, say("Summary", "成果"), "portrait");
  putTables(first, summary, 3);
  putProse(first, 1, Math.max(...summary.map(({ columns }) => columns.length)), recordLine(result, lang), STYLES.note);
  putTables(addSheet(workbook, say("Data", "数据检验"), "portrait"), data, 1);
  if (climate?.length) putTables(addSheet(workbook, say("Climate", "风况统计"), "portrait"), climate, 1);
  const sheet = addSheet(workbook, say("Pictures", "图"), "portrait");
  let [row, pageTop] = [0, 0];
  for (const { png, width, height } of pictures) {
    const scale = Math.min(
      PICTURE_WIDTH / width,
      (width > 1000 ? PAGE_HEIGHT : PAGE_HEIGHT / 2 - 2 * ROW_HEIGHT) / height,
    );
    const rows = Math.ceil((height * scale) / ROW_HEIGHT) + 1;
    if (row > pageTop && (row + rows - pageTop) * ROW_HEIGHT > PAGE_HEIGHT) {
      sheet.getRow(row).addPageBreak();
      pageTop = row;
    }
    sheet.pictures.push({ png, row: row + 1, width: width * scale, height: height * scale });
    row += rows;
  }
  putTables(
    addSheet(workbook, say("Basis", "计算依据"), "portrait"),
    basisTables(result, result.kind === "mast" ? [mastSchema] : [scadaSchema], lang),
    1,
  );
  return workbookBytes(workbook);
}

/** Gives the checksum of the cleaning log, by which a later run knows whether it was edited. */
export async function writeMeasurements(
  folder: OutputFolder,
  result: MastResult | ScadaResult,
  run: MeasurementRun,
  lang: Lang,
): Promise<string> {
  checkLogIsUnedited(folder);
  const log = cleaningFile(result.cleaning, lang);
  folder.write(LOG_FILE, log);
  if (isMast(run)) {
    writeCleanedSeries(folder, run.series, lang);
    writeRepresentativeSeries(folder, run.findings, run.series, lang);
  }
  const pictures = [];
  for (const one of chartsOf(run, lang))
    pictures.push({ ...one, png: await chartToPng(one.option, one.width, one.height) });
  for (const { id, png } of pictures) folder.write(`${id}.png`, png);
  folder.write(`${result.kind}.xlsx`, await workbookOf(result, pictures, lang));
  writeTables(folder, [...Object.values(measurementTables(result, lang)).flat(), ...provenanceTables(result, lang)]);
  return sha256(log);
}
