import { refusal } from "../../base/messages/errors.ts";
import { counted, parsePlainNumber } from "../../base/messages/numbers.ts";
import type { Hooks } from "../../base/messages/progress.ts";
import { folded, listed, t } from "../../base/messages/text.ts";
import { unitFor } from "../../formats/logger/channels.ts";
import { meaningOf, type Unit } from "../../formats/logger/headings.ts";
import type { Field } from "../../formats/logger/records.ts";
import { type ScadaRole, scadaColumns } from "../../formats/logger/scada-columns.ts";
import type { SeriesSheet } from "../../formats/logger/sheet.ts";
import { statedUnits, warnOfStatedUnits } from "../../formats/logger/stated-units.ts";
import type { Loaded } from "../../run/load.ts";
import { filesOf, type Part, type Reading, readExports } from "./exports.ts";
import { stemOf } from "./mast-data.ts";
import type { Series } from "./method/averages.ts";
import type { Timeline } from "./method/timeline.ts";
import { Placing, reportTallies, type Tally } from "./placing.ts";
import { spanOf } from "./quality.ts";
import type { ColumnUse, RecordResult } from "./result.ts";
import type { Scada } from "./schema.ts";
import { readTurbineTable, type TurbineSite, turbineKey } from "./turbine-table.ts";

const KW_PER_UNIT: Readonly<Record<string, number>> = { w: 0.001, kw: 1, 千瓦: 1, mw: 1000, 兆瓦: 1000, 万kw: 10_000 };

const POWER_IN_NOTE = /(?:功率|power)[^\d\n,，;；]{0,12}?(万kw|[km]?w\b|[千兆]瓦)/i;

export interface TurbineData extends TurbineSite {
  readonly name: string;
  readonly heightM: number;
  readonly records: number;
  readonly series: Partial<Record<ScadaRole, Series>> & { speed: Series };
}

export interface ScadaData {
  readonly record: Omit<RecordResult, "cleaning">;
  readonly timeline: Timeline;
  readonly turbines: TurbineData[];
}

interface Plan {
  readonly roles: ScadaRole[];
  readonly columns: ColumnUse[];
}

function statusKey(words: string): string {
  return String(parsePlainNumber(words) ?? folded(words));
}

/** 1 for a state that is not normal. */
function statusCode(normal: readonly string[]): Field["code"] {
  const [keys, known] = [new Set(normal.map(statusKey)), new Map([["", NaN]])];
  return (words) => {
    if (!known.has(words)) known.set(words, Number(!keys.has(statusKey(words))));
    return known.get(words) ?? NaN;
  };
}

function unitOfRole(
  sheet: SeriesSheet,
  role: ScadaRole,
  column: number,
  { value: scada, warn }: Loaded<Scada>,
): { unit?: Unit; isAssumed: boolean } {
  const heading = sheet.headings[column];
  const own = meaningOf(heading, sheet.below[column]);
  if (role === "speed" || role === "temperature") {
    const [told, stated] = [role === "speed" ? scada.unit : undefined, statedUnits(sheet, role)];
    const isApart = own.unit === undefined && stated.length === 1;
    const meaning = { ...own, quantity: role, ...(isApart && { unit: stated[0], isUnitApart: true }) };
    if (!told) warnOfStatedUnits(sheet, [meaning], warn);
    const written = told ?? meaning.unit;
    return { unit: unitFor(sheet, column, role, written, "unit"), isAssumed: !written };
  }
  const name = own.unit ?? /(?<=[_/ ])[km]?w$/i.exec(heading)?.[0] ?? POWER_IN_NOTE.exec(sheet.notes.join("\n"))?.[1];
  const factor = KW_PER_UNIT[folded(name ?? "")];
  return role === "power"
    ? { unit: { name: factor && name ? name : "kW", factor: factor ?? 1, offset: 0 }, isAssumed: !factor }
    : { isAssumed: false };
}

function chooser(input: Loaded<Scada>): Reading<Plan>["choose"] {
  const { value: scada, warn } = input;
  return (sheet) => {
    const { turbine, ...found } = scadaColumns(sheet, scada.columns);
    if (found.status !== undefined && !scada.normalStatus) {
      const { status } = found;
      const [heading, seen] = [
        sheet.headings[status],
        listed([...new Set(sheet.firstRows.map((cells) => cells[status]).filter(Boolean))], 10),
      ];
      warn(
        "status-not-used",
        t(
          `The column "${heading}" was not used. List its normal states as normalStatus. It starts with: ${seen}.`,
          `未使用“${heading}”列。请用 normalStatus 列出其中的正常状态。该列开头的取值有：${seen}。`,
        ),
      );
      delete found.status;
    } else if (scada.normalStatus && found.status === undefined) {
      throw refusal(
        { file: sheet.file },
        t("normalStatus is given, but no column is a status.", "给出了 normalStatus，但没有找到状态列。"),
        t("Name it as columns.status.", "请用 columns.status 指定该列。"),
      );
    }
    const used = (Object.entries(found) as [ScadaRole, number][]).map(([role, column]) => ({
      role,
      column,
      ...unitOfRole(sheet, role, column, input),
    }));
    const columns = sheet.headings.flatMap((heading, at): ColumnUse[] => {
      const use = used.find(({ column }) => column === at);
      const quantity = use?.role ?? (at === turbine ? "turbine" : sheet.timeColumns.includes(at) ? "time" : null);
      return heading
        ? [
            {
              column: heading,
              quantity,
              statistic: null,
              heightM: null,
              unit: use?.unit?.name ?? null,
              isUnitAssumed: use?.isAssumed ?? false,
            },
          ]
        : [];
    });
    const fields = used.map(({ role, column, unit }) => ({
      column,
      unit,
      code: role === "status" ? statusCode(scada.normalStatus ?? []) : undefined,
    }));
    return { plan: { roles: used.map(({ role }) => role), columns }, fields, groupColumn: turbine };
  };
}

export async function readScada(input: Loaded<Scada>, hooks: Hooks = {}): Promise<ScadaData> {
  const { value: scada, warn } = input;
  const sites = readTurbineTable(input);
  const noHeight = (names: string): Error =>
    refusal(
      input.where("turbines.hubHeightM"),
      t(`No hub height is given for ${names}.`, `没有给出轮毂高度：${names}。`),
      t(
        "Give it, as in --set turbines.hubHeightM=90, or add a hubHeightM column to turbines.file.",
        "请给出，如 --set turbines.hubHeightM=90；或在 turbines.file 中增加“轮毂高度”列。",
      ),
    );
  const files = await filesOf(input, scada.file);
  const name = scada.name ?? stemOf(input.where("").file ?? files[0]);
  if (!scada.turbines.hubHeightM && sites.size === 0) throw noHeight(name);
  const reading = {
    files,
    sheet: scada.sheet,
    time: scada.time,
    key: "time",
    missing: scada.missing,
    choose: chooser(input),
  };
  const { sources, parts, timeline, utcOffsetHours } = await readExports(input, reading, hooks);
  const { columns } = parts[0].plan;
  const byTurbine = new Map<string, { name: string; parts: Part<Plan>[] }>();
  // Each part is let go once it is placed, so that the farm is never held twice.
  for (const part of parts.splice(0)) {
    const isNamed = part.plan.columns.some(({ quantity }) => quantity === "turbine");
    const own = isNamed ? part.group : stemOf(part.file);
    if (!own)
      warn(
        "rows-left-out",
        t(
          `${name}: the run left out ${counted(part.records.count, "row")} with no turbine named.`,
          `${name}：有 ${part.records.count} 行没有机组编号，未被采用。`,
        ),
      );
    else if (!byTurbine.get(turbineKey(own))?.parts.push(part))
      byTurbine.set(turbineKey(own), { name: own, parts: [part] });
  }
  if (byTurbine.size === 0) {
    throw refusal(
      { file: files[0] },
      t("No row names its turbine.", "各行都没有机组编号。"),
      t("Fill in that column, or name another as columns.turbine.", "请填写该列，或用 columns.turbine 另行指定。"),
    );
  }
  const heightless = [...byTurbine].filter(([key]) => !(sites.get(key)?.heightM ?? scada.turbines.hubHeightM));
  if (heightless.length)
    throw noHeight(
      listed(
        heightless.map(([, turbine]) => turbine.name),
        8,
      ),
    );
  const tallies: Tally[] = [];
  const turbines = [...byTurbine].map(([key, turbine]): TurbineData => {
    const [placing, roles, site] = [new Placing(timeline), new Set<ScadaRole>(), sites.get(key)];
    for (const { timesMs, records, plan } of turbine.parts.splice(0)) {
      placing.at(timesMs);
      for (const [field, role] of plan.roles.entries()) {
        placing.put(role, records.values(field));
        roles.add(role);
      }
    }
    const tally = placing.tally();
    tallies.push(tally);
    return {
      name: turbine.name,
      position: site?.position,
      heightM: site?.heightM ?? scada.turbines.hubHeightM ?? NaN,
      ratedKw: site?.ratedKw ?? scada.turbines.ratedKw,
      elevationM: site?.elevationM ?? scada.elevationM,
      records: tally.records,
      series: Object.fromEntries([...roles].map((role) => [role, placing.get(role)])) as TurbineData["series"],
    };
  });
  const counts = reportTallies(
    tallies,
    files[0],
    name,
    t("Name the turbines' column as columns.turbine.", "请用 columns.turbine 指定机组编号列。"),
    warn,
  );
  const record = {
    name,
    sources,
    columns,
    ...spanOf(timeline),
    utcOffsetHours: utcOffsetHours ?? null,
    ...counts,
    expectedRecords: timeline.count * turbines.length,
  };
  return { record, timeline, turbines: turbines.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true })) };
}
