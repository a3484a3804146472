import { capitalised, type Lang, sayer } from "../../../../base/messages/text.ts";
import { TERRAIN_NAMES, type Terrain } from "../../../../land/terrain.ts";
import { type Cell, type Column, type Unit, unitsIn } from "../../../../render/table.ts";
import { HURDLES, type HurdleName } from "../../../finance/method/hurdle.ts";
import { unitOfIndicator } from "../../../finance/report/indicator-labels.ts";
import type { PlacedTurbine, Site } from "../../result.ts";

/** A figure of a site or a turbine, as the tables and the GIS files show it. */
export interface Attribute<Item> extends Column {
  /** The result's key, which GeoJSON keeps. */
  readonly key: keyof Item & string;
  /** A Shapefile's field, of at most 10 bytes. It holds the figure in `unit`. */
  readonly short: string;
}

export function plainUnit(label: string, decimals: number): Unit {
  return { label, decimals, factor: 1 };
}

export function cellOf<Item>(item: Item, { key }: Attribute<Item>, lang: Lang): Cell {
  const value = item[key] as Cell | boolean;
  if (typeof value === "boolean") return value ? sayer(lang)("yes", "是") : sayer(lang)("no", "否");
  return key === "terrain" && value ? TERRAIN_NAMES[value as Terrain][lang] : value;
}

/** Leaves out what no item has. With no items all stay, so that an empty layer has its fields. */
export function present<Item>(items: readonly Item[], attributes: Attribute<Item>[]): Attribute<Item>[] {
  return attributes.filter(({ key }) => items.length === 0 || items.some((item) => item[key] !== null));
}

type Shared = Pick<Site & PlacedTurbine, "zone" | "terrain" | "windMs" | "fullLoadHours" | "lon" | "lat">;

function sharedAttributes(lang: Lang): { [Key in keyof Shared]: Attribute<Shared> } {
  const [say, degrees] = [sayer(lang), plainUnit("°", 6)];
  return {
    zone: { key: "zone", label: say("Zone", "分区"), short: say("zone", "分区") },
    terrain: { key: "terrain", label: say("Terrain", "地形"), short: say("terrain", "地形") },
    windMs: { key: "windMs", label: say("Wind", "风速"), short: say("wind_ms", "风速"), unit: plainUnit("m/s", 2) },
    fullLoadHours: {
      key: "fullLoadHours",
      label: say("Hours", "小时数"),
      short: say("hours", "小时数"),
      unit: unitsIn(lang).hours,
    },
    lon: { key: "lon", label: say("Longitude", "经度"), short: say("lon", "经度"), unit: degrees },
    lat: { key: "lat", label: say("Latitude", "纬度"), short: say("lat", "纬度"), unit: degrees },
  };
}

export function siteAttributes(sites: readonly Site[], lang: Lang): Attribute<Site>[] {
  const [say, units, shared] = [sayer(lang), unitsIn(lang), sharedAttributes(lang)];
  const own = (key: keyof Site, label: string, short: string, unit?: Unit): Attribute<Site> => ({
    key,
    label,
    short,
    unit,
  });
  const judged = (key: HurdleName, short: string): Attribute<Site> =>
    own(key, capitalised(HURDLES[key].name[lang]), short, unitOfIndicator(key, lang));
  return present(sites, [
    own("rank", say("Rank", "排名"), say("rank", "排名"), units.count),
    own("id", say("Site", "场址编号"), say("site", "编号"), units.count),
    shared.zone,
    own("areaKm2", say("Area", "面积"), say("area_km2", "面积km2"), units.km2),
    shared.terrain,
    shared.windMs,
    shared.fullLoadHours,
    own("capacityMw", say("Capacity", "容量"), say("cap_mw", "万千瓦"), units.power),
    own("investmentPerKw", say("Investment", "单位千瓦造价"), say("yuan_kw", "造价"), units.perKw),
    judged("projectIrrPostTax", say("irr_pct", "税后IRR")),
    judged("projectIrrPreTax", say("preirr_pct", "税前IRR")),
    judged("equityIrr", say("eqirr_pct", "资本IRR")),
    judged("lcoePerKwh", say("lcoe", "LCOE")),
    judged("paybackPostTaxYears", say("payback_y", "回收期")),
    own("connectionKm", say("To grid", "接入距离"), say("grid_km", "接入km"), plainUnit("km", 1)),
    own("connectionTo", say("Connects to", "接入点"), say("grid_name", "接入点")),
    own("connectionCostWan", say("Connection cost", "送出投资"), say("grid_wan", "送出费"), units.wan),
    own("turbines", say("Turbines that would fit", "试排机位上限"), say("turbines", "机位数"), units.count),
    own("layoutMw", say("Most that would fit", "试排容量上限"), say("layout_mw", "试排量"), units.power),
    shared.lon,
    shared.lat,
  ]);
}

export function turbineAttributes(turbines: readonly PlacedTurbine[], lang: Lang): Attribute<PlacedTurbine>[] {
  const [say, { count }, shared, metres] = [sayer(lang), unitsIn(lang), sharedAttributes(lang), plainUnit("m", 1)];
  return present<PlacedTurbine>(turbines, [
    { key: "id", label: say("Turbine", "机位编号"), short: say("turbine", "编号"), unit: count },
    { key: "site", label: say("Site", "场址编号"), short: say("site", "场址"), unit: count },
    shared.zone,
    shared.lon,
    shared.lat,
    { key: "eastM", label: say("Grid east", "网格东坐标"), short: say("east_m", "东坐标"), unit: metres },
    { key: "northM", label: say("Grid north", "网格北坐标"), short: say("north_m", "北坐标"), unit: metres },
    shared.terrain,
    shared.windMs,
    { key: "model", label: say("Model", "机型"), short: say("model", "机型") },
    {
      key: "ratedKw",
      label: say("Rated power", "单机容量"),
      short: say("rated_kw", "容量kW"),
      unit: plainUnit("kW", 0),
    },
    shared.fullLoadHours,
  ]);
}
