import { type Text, t, verbatim } from "./text.ts";

/** A key's ending names its unit. The first that fits is taken. */
const UNITS: readonly (readonly [RegExp, Text])[] = [
  [/^mwPerKm2$/, verbatim("MW/km²")],
  [/(^w|W)anPerKm$/, t("10k ¥/km", "万元/km")],
  [/(^p|P)erKwh$/, t("¥/kWh", "元/kWh")],
  [/(^p|P)erKw$/, t("¥/kW", "元/kW")],
  [/Per(Mw|Mwh|Mbtu|Km)$/, verbatim("")],
  [/(^w|W)an$/, t("10k ¥", "万元")],
  [/Km2$/, verbatim("km²")],
  [/Km$/, verbatim("km")],
  [/Mwh$/, verbatim("MWh")],
  [/Mw$/, verbatim("MW")],
  [/Kw$/, verbatim("kW")],
  [/[a-z]Ms$/, verbatim("m/s")],
  [/[a-z]M$/, verbatim("m")],
  [/Rotors$|^along$|^across$/, verbatim("D")],
  [/(^y|Y)ears$/, t("years", "年")],
  [/(^h|H)ours$/, verbatim("h")],
  [/[a-z]C$/, verbatim("°C")],
  [/Deg$|^lon$|^lat$/, verbatim("°")],
  [/Kpa$/, verbatim("kPa")],
  [/^airDensity$/, verbatim("kg/m³")],
];

/** These have the unit of the key that holds them, as steps do. */
const PARTS = /^(plain|hill|mountain|complex|min|max|[\d.]+)$/;

export function unitOfKey(path: readonly (string | number)[]): Text | undefined {
  const name = path.map(String).findLast((part) => !PARTS.test(part)) ?? "";
  return UNITS.find(([ending]) => ending.test(name))?.[1];
}

/** Steps go by wind speed in these parts of a study, and by operating year everywhere else. */
export function isByWind(path: readonly (string | number)[]): boolean {
  return path[0] === "energy" || path.includes("investmentPerKw");
}

export function stepLabel(path: readonly (string | number)[], start: string): Text {
  return isByWind(path) ? t(`From ${start} m/s`, `${start} m/s 起`) : t(`From year ${start}`, `第 ${start} 年起`);
}
