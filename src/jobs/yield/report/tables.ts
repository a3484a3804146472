import { type Lang, sayer } from "../../../base/messages/text.ts";
import { BY_ROW, type Cell, headingOf, type ReportTable, type Unit } from "../../../render/table.ts";
import type { OutputCycles, YieldFindings, YieldOption } from "../result.ts";
import { directionName, lossName, uncertaintyName, wakeName, yieldUnits } from "./labels.ts";

const MOST_OPTIONS_ABREAST = 5;

export function summaryTable(result: YieldFindings, lang: Lang): ReportTable {
  const [say, units] = [sayer(lang), yieldUnits(lang)];
  const all: [string, number | null, Unit][] = [
    [say("Turbines", "机组台数"), result.turbineCount, { ...units.count, label: say("", "台") }],
    [say("Capacity", "装机容量"), result.capacityMw, units.mw],
    [say("Mean speed at the hubs", "轮毂高度平均风速"), result.meanMs, units.speed],
    [say("Air density", "空气密度"), result.airDensityKgM3, units.density],
    [say("Gross energy", "理论发电量"), result.grossMwh, units.energy],
    [say("Wake loss", "尾流损失"), result.wakeLoss, units.percent],
    [say("Overall factor, without wakes", "综合折减系数（不含尾流）"), result.lossFactor, units.percent],
    [say("Overall factor, with wakes", "综合折减系数（含尾流）"), result.overallFactor, units.percent],
    [say("Net energy (P50)", "年上网电量（P50）"), result.netMwh, units.energy],
    [say("Full-load hours", "年上网小时数"), result.fullLoadHours, units.hours],
    [say("Capacity factor", "容量系数"), result.capacityFactor, units.percent],
    [say("Investment per kWh a year", "单位度电投资"), result.investmentPerKwh, units.investmentPerKwh],
  ];
  const rows = all.filter(([, value]) => value !== null);
  return {
    id: "summary",
    title: say("The farm's energy", "发电量主要成果"),
    columns: [
      { label: say("Item", "项目") },
      { label: say("Value", "数值"), unit: BY_ROW },
      { label: say("Unit", "单位") },
    ],
    rows: rows.map(([label, value, unit]) => [label, value, unit.label]),
    rowUnits: rows.map(([, , unit]) => unit),
  };
}

export interface Step {
  readonly name: string;
  readonly share: number;
  readonly lostMwh: number;
  readonly leftMwh: number;
}

/** From gross to net, one loss at a time. */
export function lossSteps({ grossMwh, wakeLoss, losses }: YieldFindings, lang: Lang): Step[] {
  const all = [
    { name: sayer(lang)("Wakes", "尾流"), share: wakeLoss },
    ...losses.map(({ name, share }) => ({ name: lossName(name, lang), share })),
  ];
  let leftMwh = grossMwh;
  return all.map(({ name, share }) => {
    const lostMwh = leftMwh * share;
    leftMwh -= lostMwh;
    return { name, share, lostMwh, leftMwh };
  });
}

export function lossTable(result: YieldFindings, lang: Lang): ReportTable {
  const [say, units] = [sayer(lang), yieldUnits(lang)];
  const { grossMwh, netMwh, overallFactor } = result;
  return {
    id: "losses",
    title: say("From gross to net", "发电量折减"),
    columns: [
      { label: say("Item", "项目") },
      { label: say("Loss", "折减率"), unit: units.percent },
      { label: say("Lost", "折减电量"), unit: units.energy },
      { label: say("Left", "折减后电量"), unit: units.energy },
    ],
    rows: [
      [say("Gross energy", "理论发电量"), null, null, grossMwh],
      ...lossSteps(result, lang).map(({ name, share, lostMwh, leftMwh }) => [name, share, lostMwh, leftMwh]),
      [say("Total", "合计"), 1 - overallFactor, grossMwh - netMwh, netMwh],
    ],
    notes: [
      say(
        `The losses multiply. Wake model: ${wakeName(result, lang)}.`,
        `各项折减连乘计入。尾流模型：${wakeName(result, lang)}。`,
      ),
    ],
  };
}

export function uncertaintyTable({ uncertainty }: YieldFindings, lang: Lang): ReportTable {
  const [say, units] = [sayer(lang), yieldUnits(lang)];
  const { sensitivity, speed, energy, yearlySpeed, years, oneYear, life } = uncertainty;
  const ofSpeed = (name: string, share: number): Cell[] => [name, share, share * Math.abs(sensitivity)];
  return {
    id: "uncertainty",
    title: say("Uncertainty, as standard deviations", "不确定度（标准差）"),
    columns: [
      { label: say("Source", "来源") },
      { label: say("Of speed", "风速"), unit: units.percent },
      { label: say("Of energy", "发电量"), unit: units.percent },
    ],
    rows: [
      ...speed.map(({ name, share }) => ofSpeed(uncertaintyName(name, lang), share)),
      ...energy.map(({ name, share }) => [uncertaintyName(name, lang), null, share]),
      ofSpeed(say("Variation of one year", "年际变化（单年）"), yearlySpeed),
      ofSpeed(say(`Variation over ${years} years`, `年际变化（${years} 年平均）`), yearlySpeed / Math.sqrt(years)),
      [say("Total for one year", "合成（单年）"), null, oneYear],
      [say(`Total over ${years} years`, `合成（${years} 年平均）`), null, life],
    ],
    notes: [
      say(
        `1% of speed makes ${sensitivity.toFixed(2)}% of energy. The sources are taken as independent, and add in squares.`,
        `风速每变化 1%，发电量变化 ${sensitivity.toFixed(2)}%。各项视为相互独立，按平方和合成。`,
      ),
    ],
  };
}

export function exceedanceTable(result: YieldFindings, lang: Lang): ReportTable {
  const [say, units] = [sayer(lang), yieldUnits(lang)];
  const { netMwh, capacityMw, uncertainty } = result;
  const levels = { P50: { oneYear: netMwh, life: netMwh }, P75: result.p75Mwh, P90: result.p90Mwh, P99: result.p99Mwh };
  return {
    id: "exceedance",
    title: say("Net energy by probability of being exceeded", "不同超越概率下的上网电量"),
    columns: [
      { label: say("Level", "超越概率") },
      { label: say("One year", "单年电量"), unit: units.energy },
      { label: say("One year", "单年小时数"), unit: units.hours },
      { label: say(`${uncertainty.years}-year mean`, `${uncertainty.years} 年平均电量`), unit: units.energy },
      { label: say(`${uncertainty.years}-year mean`, `${uncertainty.years} 年平均小时数`), unit: units.hours },
    ],
    rows: Object.entries(levels).map(([name, { oneYear, life }]) => [
      name,
      oneYear,
      oneYear / capacityMw,
      life,
      life / capacityMw,
    ]),
  };
}

export function sectorTable({ sectors, netMwh }: YieldFindings, lang: Lang): ReportTable {
  const [say, units] = [sayer(lang), yieldUnits(lang)];
  return {
    id: "sectors",
    title: say("Energy by direction", "各风向的发电量"),
    columns: [
      { label: say("From", "风向") },
      { label: say("Frequency", "频率"), unit: units.share },
      { label: say("Mean speed", "平均风速"), unit: units.speed },
      { label: say("Gross", "理论发电量"), unit: units.energy },
      { label: say("Wake loss", "尾流损失"), unit: units.share },
      { label: say("Net", "上网电量"), unit: units.energy },
      { label: say("Share of net", "电量占比"), unit: units.share },
    ],
    rows: sectors.map((sector) => [
      directionName(sector.directionDeg, sectors.length),
      sector.frequency,
      sector.frequency ? sector.meanMs : null,
      sector.grossMwh,
      sector.grossMwh ? 1 - sector.wakedMwh / sector.grossMwh : null,
      sector.netMwh,
      netMwh ? sector.netMwh / netMwh : null,
    ]),
    isForFilesOnly: true,
  };
}

export function outputTables(
  { monthly, hourly, monthHourMw }: OutputCycles,
  capacityMw: number,
  lang: Lang,
): ReportTable[] {
  const [say, units] = [sayer(lang), yieldUnits(lang)];
  return [
    {
      id: "monthly",
      title: say("Output by month", "逐月上网电量"),
      columns: [
        { label: say("Month", "月份") },
        { label: say("Mean output", "平均出力"), unit: units.mw },
        { label: say("Net", "上网电量"), unit: units.energy },
        { label: say("Hours", "上网小时数"), unit: units.hours },
      ],
      rows: monthly.map(({ month, meanMw, netMwh }) => [String(month), meanMw, netMwh, netMwh && netMwh / capacityMw]),
    },
    {
      id: "month-hour",
      title: say("Mean output by hour and month (MW)", "各月逐时平均出力（MW）"),
      columns: [
        { label: say("Hour", "时刻") },
        ...[...monthly.map(({ month }) => say(String(month), `${month}月`)), say("Year", "全年")].map((label) => ({
          label,
          unit: { ...units.ratio, decimals: 1 },
        })),
      ],
      rows: hourly.map(({ hour, meanMw }) => [`${hour}:00`, ...monthHourMw.map((month) => month[hour]), meanMw]),
      isForFilesOnly: true,
    },
  ];
}

export function optionTable(options: readonly YieldOption[], lang: Lang): ReportTable {
  const [say, units] = [sayer(lang), yieldUnits(lang)];
  const all: [string, Unit | undefined, (option: YieldOption) => Cell][] = [
    [say("Option", "方案"), undefined, ({ name }) => name],
    [say("Turbines", "台数"), units.count, ({ turbineCount }) => turbineCount],
    [say("Capacity", "装机容量"), units.mw, ({ capacityMw }) => capacityMw],
    [say("Speed", "平均风速"), units.speed, ({ meanMs }) => meanMs],
    [say("Wake loss", "尾流损失"), units.percent, ({ wakeLoss }) => wakeLoss],
    [say("Net", "上网电量"), units.energy, ({ netMwh }) => netMwh],
    [say("Hours", "上网小时数"), units.hours, ({ fullLoadHours }) => fullLoadHours],
    [say("Life P90", "运营期 P90"), units.hours, ({ p90Mwh, capacityMw }) => p90Mwh.life / capacityMw],
    [say("IEC class", "所需等级"), undefined, ({ iecClass }) => iecClass],
    [say("Investment", "单位千瓦投资"), units.perKw, ({ investmentPerKw }) => investmentPerKw],
    [say("Investment per kWh", "单位度电投资"), units.investmentPerKwh, ({ investmentPerKwh }) => investmentPerKwh],
  ];
  const shown = all.filter(([, , cellOf]) => options.some((option) => cellOf(option) !== null));
  return {
    id: "options",
    title: say("Types and hub heights compared", "机型与轮毂高度比选"),
    columns: shown.map(([label, unit]) => ({ label, unit })),
    rows: options.map((option) => shown.map(([, , cellOf]) => cellOf(option))),
  };
}

/** On a page, a few options stand side by side, as reports have them. */
export function printedOptionTable(options: readonly YieldOption[], lang: Lang): ReportTable {
  const table = optionTable(options, lang);
  if (options.length > MOST_OPTIONS_ABREAST) return table;
  const quantities = table.columns.slice(1);
  return {
    ...table,
    columns: [{ label: sayer(lang)("Item", "项目") }, ...options.map(({ name }) => ({ label: name, unit: BY_ROW }))],
    rows: quantities.map((column, at) => [headingOf(column), ...table.rows.map((cells) => cells[at + 1])]),
    rowUnits: quantities.map(({ unit }) => unit ?? BY_ROW),
  };
}
