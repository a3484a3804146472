import { type Lang, sayer } from "../../../base/messages/text.ts";
import type { Cell, ReportTable, Unit } from "../../../render/table.ts";
import type { TurbineYield, YieldFindings } from "../result.ts";
import { yieldUnits } from "./labels.ts";

export interface TurbineColumn {
  readonly label: string;
  readonly unit?: Unit;
  /** Its name in a GIS file, of ten letters at most. */
  readonly field: string;
  cellOf(turbine: TurbineYield): Cell;
}

export function turbineColumns({ turbines }: YieldFindings, lang: Lang) {
  const [say, units] = [sayer(lang), yieldUnits(lang)];
  const isDegrees = turbines.every(
    ({ x, y, lon, lat }) => Math.abs(x - (lon ?? NaN)) < 0.1 && Math.abs(y - (lat ?? NaN)) < 0.1,
  );
  const [angle, place] = [
    { label: "°", factor: 1, decimals: 6 },
    { label: "m", factor: 1, decimals: 1 },
  ];
  const column = (
    key: Exclude<keyof TurbineYield, "isOutsideSite">,
    field: string,
    en: string,
    zh: string,
    unit?: Unit,
  ): TurbineColumn => ({
    label: say(en, zh),
    unit,
    field,
    cellOf: (turbine) => turbine[key],
  });
  return {
    id: column("id", "id", "Id", "编号"),
    x: isDegrees ? column("x", "x", "Longitude", "经度", angle) : column("x", "x", "East", "东坐标", place),
    y: isDegrees ? column("y", "y", "Latitude", "纬度", angle) : column("y", "y", "North", "北坐标", place),
    ground: column("groundM", "ground_m", "Ground", "高程", units.metres),
    type: column("type", "type", "Type", "机型"),
    hub: column("hubHeightM", "hub_m", "Hub height", "轮毂高度", {
      ...units.metres,
      decimals: turbines.every((one) => Number.isInteger(one.hubHeightM)) ? 0 : 1,
    }),
    rated: column("ratedKw", "rated_kw", "Rated", "单机容量", units.kw),
    mean: column("meanMs", "mean_ms", "Speed", "平均风速", units.speed),
    wakedMean: column("wakedMeanMs", "waked_ms", "Waked speed", "尾流后风速", units.speed),
    scale: column("weibullAMs", "weibull_a", "Weibull A", "威布尔 A", units.speed),
    shape: column("weibullK", "weibull_k", "Weibull k", "威布尔 k", units.ratio),
    powerDensity: column("powerDensityWM2", "power_wm2", "Power density", "风功率密度", units.powerDensity),
    density: column("airDensityKgM3", "density", "Density", "空气密度", units.density),
    gross: column("grossMwh", "gross_mwh", "Gross", "理论发电量", units.energy),
    wakeLoss: column("wakeLoss", "wake_loss", "Wake loss", "尾流损失", units.percent),
    waked: column("wakedMwh", "waked_mwh", "After wakes", "尾流后发电量", units.energy),
    net: column("netMwh", "net_mwh", "Net", "上网电量", units.energy),
    hours: column("fullLoadHours", "hours", "Hours", "上网小时数", units.hours),
    nearest: column("nearestId", "nearest", "Nearest", "最近机位"),
    nearestM: column("nearestM", "nearest_m", "Apart", "间距", units.metres),
    nearestRotors: column("nearestRotors", "nearest_d", "Apart", "间距", units.rotors),
    slope: column("slopeDeg", "slope_deg", "Slope", "坡度", units.degrees),
    fiftyYear: column("fiftyYearMs", "v50_ms", "50-year wind", "50 年一遇最大风速", units.gale),
    ambient: column("ambientTurbulence", "ti_ambient", "Ambient turbulence", "环境湍流强度", units.intensity),
    effective: column("effectiveTurbulence", "ti_wakes", "With wakes", "有效湍流强度", units.intensity),
    iecClass: column("iecClass", "iec_class", "IEC class", "所需 IEC 等级"),
    lon: {
      ...column("lon", "lon", "Longitude", "经度", angle),
      cellOf: ({ lon }: TurbineYield) => (isDegrees ? null : lon),
    },
    lat: {
      ...column("lat", "lat", "Latitude", "纬度", angle),
      cellOf: ({ lat }: TurbineYield) => (isDegrees ? null : lat),
    },
    role: {
      label: say("Role", "角色"),
      field: "role",
      cellOf: ({ role }: TurbineYield) => (role === "fixed" ? say("fixed", "固定") : null),
    } as TurbineColumn,
    excludedBy: column("excludedBy", "excluded", "On excluded land", "所在限制区"),
  };
}

export type TurbineColumnName = keyof ReturnType<typeof turbineColumns>;

/** A row for each turbine, under those of the columns that hold anything; by default all. */
export function turbineTable(
  result: YieldFindings,
  lang: Lang,
  id: string,
  title: string,
  names?: readonly TurbineColumnName[],
): ReportTable {
  const all = turbineColumns(result, lang);
  const shown = (names?.map((name) => all[name]) ?? Object.values(all)).filter(({ cellOf }) =>
    result.turbines.some((turbine) => cellOf(turbine) !== null),
  );
  return {
    id,
    title,
    columns: shown.map(({ label, unit }) => ({ label, unit })),
    rows: result.turbines.map((turbine) => shown.map(({ cellOf }) => cellOf(turbine))),
  };
}

/** A table of turbines with a last row for the farm: sums of energy, and means of the rest. */
function withTotals(table: ReportTable, result: YieldFindings, lang: Lang): ReportTable {
  const { id, mean, wakedMean, density, gross, wakeLoss, net, hours } = turbineColumns(result, lang);
  const totals: [TurbineColumn, Cell][] = [
    [id, sayer(lang)("Total", "合计")],
    [mean, result.meanMs],
    [wakedMean, result.wakedMeanMs],
    [density, result.airDensityKgM3],
    [gross, result.grossMwh],
    [wakeLoss, result.wakeLoss],
    [net, result.netMwh],
    [hours, result.fullLoadHours],
  ];
  const last = table.columns.map(({ label }) => totals.find(([column]) => column.label === label)?.[1] ?? null);
  return { ...table, rows: [...table.rows, last] };
}

/** The turbines in two tables that each fit across a page. */
export function printedTurbineTables(result: YieldFindings, lang: Lang): ReportTable[] {
  const say = sayer(lang);
  const [energy, conditions] = [
    turbineTable(result, lang, "turbines", say("Energy by turbine", "各机位发电量"), [
      "id",
      "x",
      "y",
      "ground",
      "mean",
      "wakedMean",
      "density",
      "gross",
      "wakeLoss",
      "net",
      "hours",
      "nearestM",
      "nearestRotors",
    ]),
    turbineTable(result, lang, "conditions", say("Conditions by turbine", "各机位风况与所需等级"), [
      "id",
      "type",
      "hub",
      "scale",
      "shape",
      "powerDensity",
      "slope",
      "fiftyYear",
      "ambient",
      "effective",
      "iecClass",
      "excludedBy",
    ]),
  ];
  return [withTotals(energy, result, lang), conditions];
}

export function typeTable({ types }: YieldFindings, lang: Lang): ReportTable {
  const [say, units] = [sayer(lang), yieldUnits(lang)];
  const curves = ({ curve, thrust }: (typeof types)[number]): string => {
    if (curve === "generic") return say("Generic", "通用曲线");
    return thrust === "given"
      ? say("As given", "给定曲线")
      : say("Power given, thrust derived", "给定功率，推力系数为推算值");
  };
  return {
    id: "types",
    title: say("Turbine types", "机型参数"),
    columns: [
      { label: say("Type", "机型") },
      { label: say("Turbines", "台数"), unit: units.count },
      { label: say("Rated", "单机容量"), unit: units.kw },
      { label: say("Rotor", "叶轮直径"), unit: units.metres },
      { label: say("Hub height (m)", "轮毂高度（m）") },
      { label: say("IEC class", "IEC 等级") },
      { label: say("Curves", "功率与推力曲线") },
    ],
    rows: types.map((type) => [
      type.name,
      type.count,
      type.ratedKw,
      type.rotorDiameterM,
      type.hubHeightsM.join(", "),
      type.iecClass,
      curves(type),
    ]),
    isForFilesOnly: true,
  };
}

export function mastTables({ masts, crossPredictions }: YieldFindings, lang: Lang): ReportTable[] {
  const [say, units] = [sayer(lang), yieldUnits(lang)];
  const tables: ReportTable[] = [
    {
      id: "masts",
      title: say("The masts' representative year at hub height", "各测风塔轮毂高度的代表年风况"),
      columns: [
        { label: say("Mast", "测风塔") },
        { label: say("Ground", "高程"), unit: units.metres },
        { label: say("Measured at", "实测高度"), unit: units.metres },
        { label: say("Carried to", "推算高度"), unit: units.metres },
        { label: say("Shear", "风切变指数"), unit: units.intensity },
        { label: say("Speed", "平均风速"), unit: units.speed },
        { label: say("Density", "空气密度"), unit: units.density },
        { label: say("50-year wind", "50 年一遇最大风速"), unit: units.gale },
        { label: say("Long term", "长期订正") },
      ],
      rows: masts.map((mast) => [
        mast.name,
        mast.groundM,
        mast.measuredHeightM,
        mast.heightM,
        mast.shear,
        mast.meanMs,
        mast.airDensityKgM3,
        mast.fiftyYearMs,
        mast.isLongTerm ? say("yes", "已订正") : say("no", "未订正"),
      ]),
    },
    {
      id: "cross-predictions",
      title: say("How well each mast predicts the others", "测风塔互推检验"),
      columns: [
        { label: say("From", "参考塔") },
        { label: say("To", "目标塔") },
        { label: say("Distance", "距离"), unit: units.metres },
        { label: say("Its own", "目标塔风速"), unit: units.speed },
        { label: say("Predicted", "推算风速"), unit: units.speed },
        { label: say("Error", "误差"), unit: units.share },
      ],
      rows: crossPredictions.map(({ from, to, distanceM, meanMs, predictedMs, error }) => [
        from,
        to,
        distanceM,
        meanMs,
        predictedMs,
        error,
      ]),
    },
  ];
  return tables.filter(({ rows }) => rows.length);
}
