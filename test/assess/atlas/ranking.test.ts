import { describe, expect, test } from "vitest";
import { assess } from "../../../src/jobs/assess/command.ts";
import { windBins } from "../../../src/jobs/assess/method/bins.ts";
import { energyByBin } from "../../../src/jobs/assess/potential/energy.ts";
import { plantsOf } from "../../../src/jobs/assess/potential/plants.ts";
import { gbk } from "../../support/files.ts";
import { LOCAL } from "../../support/gis.ts";
import { codes } from "../../support/study.ts";
import { cube, valuesAt, windRegion } from "./fixtures.ts";

const { raster, masts, run, open, study, write } = windRegion();
const uniform = (name, speedMs, heightM = 100) => ({ name, file: raster(() => speedMs), heightM });
const inRow = (rows) => masts(rows.map((row, index) => ({ x: -30_500 + 10_000 * index, y: 500, ...row })));
const measured = (...speedsMs) => inRow(speedsMs.map((meanMs) => ({ meanMs })));
const A = uniform("A", 6);

describe("ranking", () => {
  test("errors are the standard's, and RMSE decides where MAE disagrees", async () => {
    const result = await run({ atlases: [A, uniform("B", 6.5)], masts: measured(6, 6, 6, 6, 8.5) });
    expect(result.atlases).toMatchObject([
      { maeMs: 0.5, rmseMs: Math.sqrt(6.25 / 5), biasMs: -0.5, rank: 2 },
      { maeMs: 0.8, rmseMs: 1, biasMs: 0, rank: 1 },
    ]);
    expect(result.chosen).toBe("B");
    expect(codes(result)).toContain("atlas-ranks-disagree");
  });

  test("a mast goes to each atlas's height by its own shear, or else the study's", async () => {
    const rows = inRow([
      { meanMs: 5, heightM: 25, shear: 0.5 },
      { meanMs: 5, heightM: 50 },
    ]);
    const lifted = async (shear) =>
      (await run({ atlases: [A], masts: rows, shear })).masts.map(({ byAtlas }) => byAtlas[0].mastMs);
    expect(await lifted(0.25)).toEqual([10, 5 * 2 ** 0.25]);
    expect(await lifted(raster(() => 0.125))).toEqual([10, 5 * 2 ** 0.125]);
    expect(await lifted("masts")).toEqual([10, 5 * 2 ** 0.5]);
    await expect(lifted(undefined)).rejects.toThrow(/no shear exponent is known for them: M2\./);
  });

  test("a mast outside one atlas is listed, left out of the ranking, and still corrects the other", async () => {
    const part = { name: "part", file: raster((x) => (x < 0 ? 7 : -9999)), heightM: 100 };
    const result = await run({ atlases: [part, A], masts: measured(6, 6, 6, 6, 9) });
    expect(result.atlases).toMatchObject([
      { rmseMs: 1, mastsCovered: 4 },
      { rmseMs: 0, mastsCovered: 5 },
    ]);
    expect(result.warnings.find(({ code }) => code === "mast-outside-atlas").message).toMatch(/part.*M5\.$/);
    expect(result.correction.masts).toBe(5);
  });

  test("the user's choice stands, with a warning, and so does no correction", async () => {
    const layers = await open({ atlases: [A, uniform("B", 7)], masts: measured(6), chosen: "B", correction: "none" });
    expect([layers.wind.name, layers.wind.correction, layers.atlas.correction]).toEqual(["B", undefined, null]);
    expect(codes(layers)).toContain("atlas-not-best");
  });

  test("weights count, and a short record is named", async () => {
    const result = await run({
      atlases: [A],
      masts: inRow([{ meanMs: 7, weight: 0.25, months: 7 }, { meanMs: 6 }, { meanMs: 9, weight: 0 }]),
    });
    expect(result.atlases[0].biasMs).toBeCloseTo(-0.2, 9);
    expect(codes(result)).toContain("masts-short-record");
  });
});

describe("a study's masts", () => {
  test("a Chinese table in GBK reads as an English one does", async () => {
    const english = write("en.csv", "name,lon,lat,heightM,meanMs,shear\n1号塔,108.1,24.1,80,6.2,0.15\n");
    const chinese = write(
      "zh.csv",
      gbk(
        "测风塔汇总\r\n序号,塔号,纬度,经度,测风高度（m）,代表年平均风速（m/s）,风切变指数\r\n1,1号塔,24.1,108.1,80,6.2,0.15\r\n",
      ),
    );
    const [one, other] = await Promise.all([english, chinese].map((file) => run({ atlases: [A], masts: file })));
    expect(other.masts).toEqual(one.masts);
    expect(one.masts[0].byAtlas[0].mastMs).toBeCloseTo(6.2 * 1.25 ** 0.15, 9);
  });

  /** A synthetic record of hours about a mean, as rows of time and speed. */
  const hourly = (count, meanMs) =>
    cube([count], (hour) => {
      const speedMs = meanMs + 2 * Math.sin((2 * Math.PI * hour) / 24);
      return `${new Date(Date.UTC(2023, 0, 1, hour)).toISOString().slice(0, 16)},${speedMs.toFixed(3)}`;
    });
  write("logger.csv", ["time,Speed 100m (m/s)", ...hourly(8760, 6.6)].join("\n"));
  const described = write("mast.yaml", "format: 1\nname: Tower\nfile: logger.csv\nlon: 108.2\nlat: 24\n");

  test("one study runs from a logger's file, a table and two atlases to megawatts", async () => {
    const table = write("more.csv", "name,lon,lat,heightM,meanMs\nOld,107.9,24,100,6.6\n");
    const keys = {
      grid: { crs: LOCAL, resolutionM: 1000 },
      terrain: { dem: raster(() => 10) },
      capacity: { mwPerKm2: { plain: 1 } },
      economics: { minWindMs: 6.4, project: { revenue: { tariffPerKwh: 0.35 } } },
    };
    const atlases = [uniform("low", 5), uniform("near", 6.1)];
    const wind = { atlases, masts: [described, table] };
    const result = await assess(study(wind, keys));
    expect(result.atlas).toEqual(expect.objectContaining({ chosen: "near", masts: (await run(wind, keys)).masts }));
    expect(result.atlas.correction.meanRatio).toBeCloseTo(6.6 / 6.1, 3);
    expect([result.beforeCorrection.potential.totalMw, result.potential.totalMw]).toEqual([0, 80 * 80]);
    expect(result.inputs.some(({ file }) => file.endsWith("logger.csv"))).toBe(true);
  });

  test("a wind farm's turbines weigh less than a mast, and are left out together", async () => {
    const rows = ["T1", "T2"].flatMap((name) => hourly(2160, 5.4).map((row, hour) => `${name},${row},${900 + hour}`));
    write("scada.csv", ["turbine,time,wind speed (m/s),power (kW)", ...rows].join("\n"));
    write("turbines.csv", "turbine,lon,lat,hubHeightM\nT1,107.8,24,100\nT2,107.8,24.1,100\n");
    const farm = write("farm.yaml", "format: 1\nfile: scada.csv\nturbines: {file: turbines.csv}\n");
    const result = await run({ atlases: [A], masts: [described, farm] });
    expect(result.atlases[0].biasMs).toBeCloseTo((-0.6 + 2 * 0.25 * 0.6) / 1.5, 2);
    expect(result.masts.map(({ leaveOneOutMs }) => leaveOneOutMs)).toEqual(
      [5.4, 6.6, 6.6].map((speedMs) => expect.closeTo(speedMs, 2)),
    );
  });

  test.each([
    ["name,lon,lat,meanMs\nM,108,24,6", /height of the speeds is not given/],
    ["name,lon,lat,heightM\nM,108,24,100", /No column holds the mean speed/],
    ["name,lon,lat,heightM,speed (furlongs)\nM,108,24,100,18", /unit "furlongs"/],
    ["name,lon,lat,heightM,meanMs\nM,108,24,100,-999", /row 2, column "meanMs": -999 is outside/],
    ["name,lon,lat,heightM,meanMs\nM,108,24,,6", /row 2, column "heightM"/],
    ["name,lon,lat,heightM,meanMs\nM,24,108,100,6", /swapped/],
    ["name,lon,lat,heightM,meanMs\nM,118,24,100,6", /No mast lies within every atlas, of the 1 given/],
    ["name,x,y,heightM,meanMs\nM,36500000,2650000,100,6", /does not state its coordinate system/],
    ["name,lon,lat,heightM,meanMs,roseN\nM,108,24,100,6,10", /The rose lacks roseNNE/],
    ["名称,经度,纬度,高度,100m平均风速\nM,108,24,80,6", /The heading says 100 m, and the height is given as 80 m/],
    ["name,lon,lat,heightM,meanMs\n", /No mast has/],
  ])("refuses %j", (text, message) =>
    expect(run({ atlases: [A], masts: write("bad.csv", text) })).rejects.toThrow(message),
  );

  test.each([
    [{ atlases: [A], correction: "ratio" }, /no masts by which to correct/],
    [{ atlases: [A], masts: measured(6), correction: "flow" }, /Give terrain\.dem/],
    [{ atlases: [A, A], masts: measured(6) }, /Two atlases are named "A"/],
    [{ atlases: [A, uniform("B", 7)] }, /Give wind\.masts to rank them/],
    [{ atlases: [A], shear: "masts" }, /needs wind\.masts/],
    [{ atlases: [A], shear: "atlas" }, /no second height/],
    [{ atlases: [A], weibullK: "atlas" }, /no Weibull k/],
    [{ atlases: [A], airDensity: "atlas" }, /no air density/],
    [{ atlases: [A], masts: measured(6), weibullK: "masts" }, /Add a column weibullK/],
  ])("refuses settings that cannot be met: %#", (wind, message) => expect(open(wind)).rejects.toThrow(message));
});

describe("shear and k", () => {
  const kAt = ({ study: loaded, wind }, ...centresMs) => {
    const bins = windBins(loaded.value.bins);
    const { weibullK } = energyByBin(loaded, bins, plantsOf(loaded, wind.regional));
    return centresMs.map((speedMs) => weibullK[bins.findIndex(({ centreMs }) => centreMs === speedMs)]);
  };

  test("shear from the masts is their mean, and from the atlas is a map", async () => {
    const rows = inRow([0.1, 0.2, ""].map((shear) => ({ meanMs: 6, shear })));
    expect((await open({ atlases: [A], masts: rows, shear: "masts", hubHeightM: 140 })).wind.lift.shear).toBeCloseTo(
      0.15,
      9,
    );
    const second = { heightM: 50, file: raster((x) => 6 * 0.5 ** (x < 0 ? 0.1 : 0.3)) };
    const { wind } = await open({ atlases: [{ ...A, second }], shear: "atlas", hubHeightM: 140 });
    expect(
      await valuesAt(wind.shear, [
        [-5000, 0],
        [5000, 0],
      ]),
    ).toEqual([expect.closeTo(0.1, 5), expect.closeTo(0.3, 5)]);
  });

  test("k of a bin is that of the masts whose wind at the hub falls in or near it", async () => {
    const rows = cube([10], (index) => ({
      x: 6000 * index - 30_000,
      y: 0,
      meanMs: index < 5 ? 4.25 : 5.75,
      weibullK: index < 5 ? 1.8 : 2.4,
    }));
    // The hub has 1.2 times the wind: 5.1 and 6.9 m/s.
    const layers = await open({ atlases: [A], masts: masts(rows), weibullK: "masts", hubHeightM: 144, shear: 0.5 });
    expect(kAt(layers, 4.3, 5.9, 6.1, 8.1)).toEqual([1.8, 1.8, 2.4, 2.4].map((k) => expect.closeTo(k, 9)));
  });

  test("k from the atlas goes by the corrected wind, within the region", async () => {
    const speedMs = (x) => (x < 0 ? 5 : 6);
    const atlases = [
      { file: raster(speedMs), heightM: 100, weibullK: raster((x) => (Math.abs(x) > 40_000 ? 4 : speedMs(x) / 2.5)) },
    ];
    const layers = await open({ atlases, masts: measured(5.9), weibullK: "atlas" });
    expect(kAt(layers, 5.9, 6.3, 7.1)).toEqual([2, 2, 2.4].map((k) => expect.closeTo(k, 5)));
  });
});
