import { type Lang, sayer } from "../../base/messages/text.ts";
import { stampOf } from "../../formats/files.ts";
import type { State } from "../../jobs/mast/method/sensors.ts";
import { type MeasurementRun, measurementAssumptions, runMeasurements } from "../../jobs/mast/open.ts";
import { STATE_NAMES } from "../../jobs/mast/quality.ts";
import * as climate from "../../jobs/mast/report/climate-charts.ts";
import { isMast } from "../../jobs/mast/report/files.ts";
import { hubCharts } from "../../jobs/mast/report/mast-charts.ts";
import { recordLine } from "../../jobs/mast/report/record-tables.ts";
import { powerChart, seriesChart, turbineFlagsChart, turbineMeansChart } from "../../jobs/mast/report/series-charts.ts";
import { measurementTables } from "../../jobs/mast/report/summary.ts";
import { mastSchema, scadaSchema } from "../../jobs/mast/schema.ts";
import { checksums } from "../../run/load.ts";
import { provenance, running } from "../../run/running.ts";
import type { Folder } from "../folder.ts";
import { ownRows, stampMs } from "../own-log.ts";
import type { Flag, MastView, View } from "../protocol.ts";
import { confined } from "../reach.ts";
import type { Request } from "../requests.ts";
import { section, shownChart, viewOf } from "./blocks.ts";

const MOST_FLAGS = 300;

interface Analysis {
  readonly run: MeasurementRun;
  readonly view: View;
}

/** Zooming the series must not read a year of data again. */
let kept: (Analysis & { stamp: string }) | undefined;

function analyse(file: string, lang: Lang): Promise<Analysis> {
  return running({ lang }, async (log) => {
    const run = await runMeasurements(file, {}, log.warn);
    const [say, tables] = [sayer(lang), measurementTables(run.findings, lang)];
    const { roseChart, weibullChart, shearChart, dailyChart, monthlyChart, turbulenceChart, longTermChart } = climate;
    const charts = isMast(run)
      ? [
          ...[roseChart, weibullChart, shearChart, dailyChart, monthlyChart, turbulenceChart].map((make) =>
            make(run.findings, lang),
          ),
          longTermChart(run.findings, run.series, lang),
          ...hubCharts(run.findings, lang),
        ]
      : [turbineMeansChart(run.findings, lang), powerChart(run.findings, run.series, lang)];
    const sections = [
      ...section("summary", say("Summary", "成果"), tables.summary, lang),
      ...section("climate", say("Charts", "风况图表"), [...charts, ...(tables.climate ?? [])], lang),
      ...section("data", say("Data checks", "数据检验"), tables.data, lang),
    ];
    const record = provenance(log, {}, await checksums(run.input), measurementAssumptions(run));
    return {
      run,
      view: viewOf(record, { headline: [recordLine(run.findings, lang)], sections }, lang, [mastSchema, scadaSchema]),
    };
  });
}

/** The user's own rows, and then the rules' periods, longest first. */
function flagsOf({ input, findings }: MeasurementRun, window: Request<"mast">["window"], lang: Lang): Flag[] {
  const own = ownRows(input).map((row, index) => ({ ...row, row: index, records: null }));
  const isShown = ({ start, end }: Flag): boolean =>
    !window || ((!start || stampMs(start) < window.toMs) && (!end || stampMs(end) > window.fromMs));
  const ofRules = findings.cleaning
    .filter(
      ({ start, end, reason }) => !own.some((row) => row.start === start && row.end === end && row.reason === reason),
    )
    .map((period) => ({ ...period, row: null }))
    .sort((a, b) => b.records - a.records);
  return [...own, ...ofRules].filter(isShown).map((flag) => ({
    ...flag,
    reason: Object.hasOwn(STATE_NAMES, flag.reason) ? STATE_NAMES[flag.reason as State][lang] : flag.reason,
  }));
}

export async function mastView(folder: Folder, { path, window }: Request<"mast">, lang: Lang): Promise<MastView> {
  const file = confined(folder, path, true);
  const stampFor = ({ run }: Analysis): string => [lang, file, ...[...run.input.files].map(stampOf)].join();
  // A pattern may match a new file at any time, so only a zoom trusts what is kept.
  if (!kept || !window || kept.stamp !== stampFor(kept)) {
    const analysis = await analyse(file, lang);
    kept = { ...analysis, stamp: stampFor(analysis) };
  }
  const { run, view } = kept;
  const flags = flagsOf(run, window, lang);
  const series = isMast(run)
    ? seriesChart(run.findings, run.series, lang, window)
    : turbineFlagsChart(run.findings, run.series, lang, window);
  return {
    ...view,
    series: series ? shownChart(series) : null,
    sensors: (isMast(run) ? run.series.sensors : run.series.turbines).map(({ name }) => name),
    flags: flags.slice(0, MOST_FLAGS),
    flagCount: flags.length,
  };
}
