import { expect, test } from "vitest";
import { farmYield } from "../../src/jobs/yield/command.ts";
import { LOCAL, writeRaster } from "../support/gis.ts";
import { codes, column, csv, farms, oneCase, range, sectors } from "./support.ts";

const { file, path, type, input, run } = farms();
const even = (frequency = 0.25, scale = 8) => file(sectors(4, () => [frequency, scale, 2]));
const wind = { climate: even() };
const TWO = csv("id,x,y", "F1,0,0", "F2,900,0");
writeRaster(path("dem.tif"), [-3000, -3000, 3000, 3000], 50, (x) => 1500 + Math.max(0, x - 500) / 2);
const onDem = { terrain: { dem: path("dem.tif") }, turbines: { crs: LOCAL } };

test.each([
  [0.8, 2, "90° (A = 0.8 m/s, k = 2)"],
  [18, 2, "90° (A = 18 m/s, k = 2)"],
  [8, 12, "90° (A = 8 m/s, k = 12)"],
  [3.5, 1.2, undefined],
])("one sector with A = %d and k = %d among usual ones", async (scale, k, named) => {
  const climate = file(
    csv("direction,frequency,A,k", "0,0.25,8,2", `90,0.25,${scale},${k}`, "180,0.25,8,2", "270,0.25,8,2"),
  );
  const warning = (await run(TWO, { climate })).warnings.find(({ code }) => code === "sector-unusual");
  expect(warning?.message).toEqual(named && expect.stringContaining(named));
});

test("a clean farm gets no warning", async () => {
  expect((await run(TWO, wind)).warnings).toEqual([]);
});

test.each([
  ["two on one spot", csv("id,x,y", "F1,0,0", "F2,800,0", "F3,800,0"), wind, {}, /one spot: F2 = F3/],
  ["degrees called local", csv("x,y", "110.1,25.1", "110.2,25.1", "110.3,25.1"), wind, {}, /degrees/],
  ["an id twice", csv("id,x,y", "F1,0,0", "f1,800,0"), wind, {}, /more than once: f1/],
  ["an unknown type", csv("id,x,y,type", "F1,0,0,ramps"), wind, {}, /F1.*"ramps".*Did you mean "ramp"/],
  ["a type named constructor", csv("id,x,y,type", "F1,0,0,constructor"), wind, {}, /"constructor" is not under types/],
  ["no type among several", TWO, wind, { types: { a: type(), b: type() } }, /F1.*no type/],
  ["no hub height", TWO, wind, { types: { a: type({ hubHeightM: undefined }) } }, /types\.a\.hubHeightM/],
  ["a rotor in the ground", TWO, wind, { types: { a: type({ hubHeightM: 40 }) } }, /cannot stand/],
  ["a hub that is no number", csv("x,y,hub height", "0,0,high"), wind, {}, /"high"/],
  ["an unknown neighbour", TWO, wind, { turbines: { neighbours: ["F9"] } }, /no turbine "F9"/],
  ["only neighbours", TWO, wind, { turbines: { neighbours: ["F1", "F2"] } }, /no turbines of its own/],
  ["too many turbines", range(5001).map((at) => [500 * at, 0]), wind, {}, /limit of 5,000/],
  ["frequencies that do not add up", TWO, { climate: even(0.2) }, {}, /add up to 0\.8/],
  [
    "a table's frequencies",
    TWO,
    { table: file(csv("direction,speed,frequency", "0,8,60", "90,8,60")) },
    {},
    /add up to 120/,
  ],
  [
    "a table with no weights",
    TWO,
    { table: file(csv("direction,speed", "0,8")) },
    {},
    /neither a frequency nor a time/,
  ],
  [
    "sector numbers for directions",
    TWO,
    { climate: file(csv("sector,frequency,A,k", "1,0.5,8,2", "2,0.5,8,2")) },
    {},
    /evenly/,
  ],
  ["A in tenths", TWO, { climate: even(0.25, 80) }, {}, /row 2.*80 is outside/],
  [
    "a turbine with no climate",
    TWO,
    {
      climate: file(
        csv("id,direction,frequency,A,k", ...["F1", "F7"].flatMap((id) => [`${id},0,0.5,8,2`, `${id},180,0.5,8,2`])),
      ),
    },
    {},
    /no climate.*F2.*F7/,
  ],
  ["a climate at another height", TWO, { ...wind, heightM: 70 }, {}, /70 m.*100 m.*wind\.shear/],
  [
    "a height in the climate's table",
    TWO,
    { climate: file(csv("direction,frequency,A,k,height", "0,1,8,2,80")) },
    {},
    /80 m.*100 m/,
  ],
  ["another hub compared with no shear", TWO, wind, { compare: [{ hubHeightM: 120 }] }, /100 m.*120 m/],
  ["two sources", TWO, { ...wind, table: "a.csv" }, {}, /Both climate and table/],
  ["no source", TWO, {}, {}, /no source/],
  ["a turbine off the DEM", csv("id,x,y", "F1,0,0", "F2,4000,0"), wind, onDem, /outside the DEM.*: F2\./],
  ["a real layer on a local farm", TWO, wind, { terrain: { dem: path("dem.tif"), crs: "EPSG:4490" } }, /local metres/],
  ["a loss as a bare per cent", TWO, wind, { losses: { ice: 3 } }, /0\.03 or 3%/],
])("%s is refused", async (_, table, given, more, pattern) => {
  await expect(run(table, given, more)).rejects.toThrow(pattern);
});

test("a refusal comes in Chinese too", async () => {
  await expect(farmYield(input(TWO, { climate: even(0.2) }), { lang: "zh" })).rejects.toThrow(/频率之和为 0\.8/);
});

test.each([
  [
    "close-spacing",
    [
      [0, 0],
      [150, 0],
    ],
    wind,
    {},
    /1–2 \(1\.50 D\)\.$/,
  ],
  [
    "high-wake-loss",
    [
      [0, 0],
      [400, 0],
    ],
    { table: file(oneCase(270, 8)) },
    {},
    /over the usual limit of 8%/,
  ],
  [
    "high-turbine-wake-loss",
    [
      [0, 0],
      [400, 0],
    ],
    { table: file(oneCase(270, 8)) },
    {},
    /: 2 \(/,
  ],
  [
    "turbine-far-off",
    [
      [0, 0],
      [900, 0],
      [90_000, 0],
    ],
    wind,
    {},
    /3 \(89\.1 km\)/,
  ],
  ["axes-look-swapped", [[2_788_000, 37_449_000]], wind, {}, /swapXY/],
  ["no-air-density", TWO, { ...wind, airDensity: undefined }, {}, /sea level/],
  ["density-misfits-altitude", TWO, wind, onDem, /about 1\.03/],
  ["elevation-differs", csv("x,y,elevation", "0,0,900"), wind, onDem, /1 \(-600 m\)/],
  ["steep-ground", TWO, wind, onDem, /: F2 \(27°\)/],
  [
    "no-thrust",
    TWO,
    wind,
    { types: { a: type({ curve: file(csv("speed,power", "3,0", "13,2000", "25,2000")) }) } },
    /stand-in/,
  ],
  ["generic-curve", TWO, wind, { types: { a: type({ curve: undefined, ratedKw: 2000 }) } }, /generic/],
  ["rotor-misfits-curve", TWO, wind, { types: { a: type({ rotorDiameterM: 50 }) } }, /not the radius/],
  ["wake-k-unused", TWO, wind, { wake: { model: "niayifar", k: 0.05 } }, /not used/],
  ["loss-counted-twice", TWO, wind, { losses: { 尾流: 0.06 } }, /尾流/],
  ["unusual-value", TWO, wind, { losses: { availability: 0.97 } }, /what is lost/],
  ["unusual-value", TWO, wind, { types: { a: type({ investmentPerKw: 5.2 }) } }, /5200 yuan\/kW/],
  ["unusual-value", TWO, { climate: even(0.25, 28) }, {}, /km\/h/],
])("%s is warned of", async (code, table, given, more, pattern) => {
  const { warnings } = await run(table, given, more);
  expect(warnings.find((warning) => warning.code === code)?.message).toMatch(pattern);
});

test("a stand-in for thrust gives about the wakes of Ct = 0.8 at a speed below rated", async () => {
  const types = { a: type({ curve: undefined, ratedKw: 2000 }) };
  const result = await run(
    [
      [0, 0],
      [500, 0],
    ],
    { table: file(oneCase(270, 7)) },
    { types, wake: { k: 0.1 } },
  );
  expect(result.turbines[1].wakedMeanMs).toBeCloseTo(7 * (1 - (1 - Math.sqrt(0.2)) / 4), 2);
});

test("turbines on excluded land or outside the site are named, and those on the line are not", async () => {
  writeRaster(path("cover.tif"), [-3000, -3000, 3000, 3000], 100, (x, y) => Number(x < -2000 && y > 0));
  const more = {
    turbines: { crs: LOCAL },
    site: { file: file(csv("x,y", "-2900,-2000", "2000,-2000", "2000,2000", "-2900,2000")), crs: LOCAL },
    exclusions: [
      { name: "村庄", file: file(csv("x,y", "0,0")), crs: LOCAL, kind: "village" },
      { name: "forest", file: path("cover.tif"), values: [1], bufferM: 200 },
    ],
  };
  const result = await run(
    [
      [0, 595],
      [0, -600],
      [-1810, 1000],
      [-1790, 1500],
      [2000, 0],
      [2005, 900],
    ],
    wind,
    more,
  );
  expect(column(result, "excludedBy")).toEqual(["村庄", null, "forest", null, null, null]);
  expect(column(result, "isOutsideSite")).toEqual([false, false, false, false, false, true]);
  expect(codes(result)).toEqual(expect.arrayContaining(["on-excluded-land", "outside-site"]));
});

test("a row of totals or means is no turbine", async () => {
  const result = await run(csv("序号,机位编号,x,y", "1,F1,0,0", "2,F2,900,0", "平均,,450,0", ",合计,900,0"), wind);
  expect(column(result, "id")).toEqual(["F1", "F2"]);
});

test.each(["70m高度风况", "测风高度：70 米", "Wind climate at 70 m", "Height (m): 70", "海拔 850 m 处 70m 风速"])(
  "a climate under the title %s is not taken for the hub's",
  async (title) => {
    const climate = file(`${title}\n${sectors(4, () => [0.25, 8, 2])}`);
    await expect(run(TWO, { climate })).rejects.toThrow(/height of 70 m, and a hub is at 100 m/);
  },
);

test.each(["海拔高度 850 m", "Mean at 10 m/s", "Site at 850 m a.s.l."])(
  "%s is no height of the wind",
  async (title) => {
    const climate = file(`${title}\n${sectors(4, () => [0.25, 8, 2])}`);
    expect((await run(TWO, { climate })).warnings).toEqual([]);
  },
);

test("a series takes its height from its title", async () => {
  const rows = range(20).map((hour) => [`2025-03-13 ${hour}:00`, 5 + (hour % 7), 0]);
  const table = file(csv("70m高度逐时数据", "时间,风速,风向", ...rows));
  await expect(run(TWO, { table })).rejects.toThrow(/height of 70 m/);
});

test("a day of zeros in a series is named, and a calm night is not", async () => {
  const withCalm = (hours) => {
    const stamp = (hour) => new Date(Date.UTC(2025, 2, 13, hour)).toISOString().slice(0, 16);
    const rows = range(96).map((hour) => [stamp(hour), hour < hours ? 0 : 5 + (hour % 7), 0]);
    return run(TWO, { table: file(csv("time,speed,direction", ...rows)) });
  };
  expect(codes(await withCalm(24))).toContain("series-stands-still");
  expect(codes(await withCalm(10))).not.toContain("series-stands-still");
});

test("a key with no value in braces is named", async () => {
  const text = JSON.stringify(input(TWO, wind)).replace(/}$/, ", wake: {k: }}");
  expect(codes(await farmYield(file(text, "yaml")))).toEqual(["typed-doubt"]);
});
