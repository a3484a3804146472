import { brief } from "../../../base/messages/numbers.ts";
import { type Lang, sayer } from "../../../base/messages/text.ts";
import { BY_ROW, type Cell, type ReportTable, type Unit } from "../../../render/table.ts";
import { yieldUnits } from "../../yield/report/labels.ts";
import type { FarmLayout, LayoutCount, LayoutFindings } from "../result.ts";

export function startName({ start }: LayoutFindings, lang: Lang): string {
  const say = sayer(lang);
  return start.source === "given" ? say("Given layout", "原有方案") : say("Plain layout", "常规方案");
}

export function spacingName({ spacingRotors: { along, across, prevailingDeg } }: LayoutFindings, lang: Lang): string {
  if (prevailingDeg === null) return `${along} D`;
  const from = `${brief(prevailingDeg, 4)}°`;
  return sayer(lang)(
    `${along} D along the wind from ${from} and ${across} D across it`,
    `沿主导风向（${from}）${along} D、垂直方向 ${across} D`,
  );
}

export function choiceText({ layout, turbineCount }: FarmLayout, lang: Lang): string {
  const say = sayer(lang);
  return layout.chosenBy === "npv"
    ? say(
        `The result is for ${turbineCount} turbines, which give the highest post-tax NPV.`,
        `成果采用 ${turbineCount} 台的方案，其税后净现值最高。`,
      )
    : say(
        `The result is for ${turbineCount} turbines, which give the most energy.`,
        `成果采用 ${turbineCount} 台的方案，其上网电量最高。`,
      );
}

export function gainTable(result: FarmLayout, lang: Lang): ReportTable {
  const [say, units, { layout }] = [sayer(lang), yieldUnits(lang), result];
  const rows: [string, "grossMwh" | "wakeLoss" | "netMwh" | "fullLoadHours", Unit][] = [
    [say("Gross energy", "理论发电量"), "grossMwh", units.energy],
    [say("Wake loss", "尾流损失"), "wakeLoss", units.percent],
    [say("Net energy", "上网电量"), "netMwh", units.energy],
    [say("Full-load hours", "年上网小时数"), "fullLoadHours", units.hours],
  ];
  return {
    id: "layout",
    title: say("The gain over the start", "排布优化前后对比"),
    columns: [
      { label: say("Figure", "指标") },
      { label: say("Unit", "单位") },
      ...[startName(layout, lang), say("Result", "优化方案"), say("Change", "变化")].map((label) => ({
        label,
        unit: BY_ROW,
      })),
    ],
    rows: [
      ...rows.map(([label, key, unit]) => [
        label,
        unit.label,
        layout.start[key],
        result[key],
        result[key] - layout.start[key],
      ]),
      [say("Gain in net energy", "上网电量增幅"), "%", null, null, layout.gain],
    ],
    rowUnits: [...rows.map(([, , unit]) => unit), units.percent],
    notes:
      layout.start.source === "plain"
        ? [
            say(
              "The plain layout takes the windiest free places in turn, at the spacing that suits it best.",
              "常规方案：按风速由高到低依次布机，并取发电量最高的间距。",
            ),
          ]
        : [],
  };
}

export function landTable({ land, maxSlopeDeg }: LayoutFindings, lang: Lang): ReportTable {
  const [say, units] = [sayer(lang), yieldUnits(lang)];
  const bars: [string, number][] = [
    [say("Excluded", "限制区"), land.excludedKm2],
    [say(`Steeper than ${maxSlopeDeg}°`, `坡度大于 ${maxSlopeDeg}°`), land.steepKm2],
    [say("No wind or elevation data", "缺少风况或高程数据"), land.noDataKm2],
  ];
  const rows: [string, number][] = [
    [say("Site", "场址"), land.siteKm2],
    ...bars.filter(([, km2]) => km2 > 0),
    [say("Free for turbines", "可布机"), land.freeKm2],
  ];
  return {
    id: "layout-land",
    title: say("The site's land", "场址土地构成"),
    columns: [
      { label: say("Land", "土地") },
      { label: say("Area", "面积"), unit: units.km2 },
      { label: say("Share", "占比"), unit: units.share },
    ],
    rows: rows.map(([label, km2]) => [label, km2, land.siteKm2 ? km2 / land.siteKm2 : null]),
  };
}

/** The energy by count where there are several, and the returns where there is a project. */
export function countTables(result: FarmLayout, lang: Lang): ReportTable[] {
  const [say, units, { counts }] = [sayer(lang), yieldUnits(lang), result.layout];
  const table = (
    id: string,
    title: string,
    own: [string, Unit, (count: LayoutCount) => Cell | undefined][],
  ): ReportTable => ({
    id,
    title,
    columns: [{ label: say("Turbines", "台数"), unit: units.count }, ...own.map(([label, unit]) => ({ label, unit }))],
    rows: counts.map((one) => [one.count, ...own.map(([, , cellOf]) => cellOf(one) ?? null)]),
  });
  const energy = table("counts", say("Energy by count", "各台数方案的发电量"), [
    [say("Capacity", "装机容量"), units.mw, (one) => one.capacityMw],
    [say("Net energy", "上网电量"), units.energy, (one) => one.netMwh],
    [say("Wake loss", "尾流损失"), units.percent, (one) => one.wakeLoss],
    [say("Hours", "上网小时数"), units.hours, (one) => one.fullLoadHours],
    [say("Added per turbine", "每增一台的电量"), units.energy, (one) => one.addedMwhPerTurbine],
  ]);
  const returns = table("counts-returns", say("Returns by count", "各台数方案的收益"), [
    [say("Investment", "总投资"), { ...units.wan, decimals: 0 }, (one) => one.returns?.totalInvestmentWan],
    [say("Post-tax IRR", "税后全投资 IRR"), units.percent, (one) => one.returns?.projectIrrPostTax],
    [say("Equity IRR", "资本金 IRR"), units.percent, (one) => one.returns?.equityIrr],
    [say("Post-tax NPV", "税后净现值"), { ...units.wan, decimals: 0 }, (one) => one.returns?.npvPostTaxWan],
    [say("LCOE", "度电成本"), units.perKwh, (one) => one.returns?.lcoePerKwh],
  ]);
  return [...(counts.length > 1 ? [energy] : []), ...(counts[0].returns ? [returns] : [])];
}
