import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { geoJson, LOCAL, line, point, polygon, rectangle, ring, writeShapefile } from "../../support/gis.ts";
import { codes, squareRegion } from "../../support/study.ts";

const { run, layer, raster, path, write } = squareRegion();
const excluded = async (...exclusions) => (await run({ exclusions })).land.excludedKm2;
const expectNear = (got, wanted, share = 0.003) => expect(Math.abs(got / wanted - 1)).toBeLessThan(share);

describe("closed-form areas, on tiles of 2.56 km so that every feature crosses seams", () => {
  test("a disc", async () => expectNear(await excluded({ ...layer([point(13, -7)]), bufferM: 3000 }), Math.PI * 9));

  test("a line's setback is a rectangle with round ends", async () => {
    expectNear(
      await excluded({ ...layer([line([-1500, -2000], [1500, 2000])]), bufferM: 700 }),
      5 * 1.4 + Math.PI * 0.49,
    );
  });

  test("a square with a hole grows outwards with round corners and inwards with sharp ones", async () => {
    const frame = layer([polygon(ring(-3000, -3000, 3000, 3000), ring(-2000, -2000, 2000, 2000))]);
    expect(await excluded(frame)).toBe(36 - 16);
    expectNear(await excluded({ ...frame, bufferM: 500 }), 36 + 4 * 6 * 0.5 + Math.PI * 0.25 - 9, 0.0005);
  });

  test("a circle drawn as a line gives a ring", async () => {
    const circle = Array.from({ length: 721 }, (_, i) => [
      3000 * Math.cos((i * Math.PI) / 360),
      3000 * Math.sin((i * Math.PI) / 360),
    ]);
    expectNear(await excluded({ ...layer([line(...circle)]), bufferM: 400 }), Math.PI * (3.4 ** 2 - 2.6 ** 2));
  });

  test("two discs in one layer overlap by a lens, which is counted once", async () => {
    const lens = 2 * 4 * Math.acos(0.5) - Math.sqrt(12);
    expectNear(await excluded({ ...layer([point(-1000, 0), point(1000, 0)]), bufferM: 2000 }), 2 * Math.PI * 4 - lens);
  });

  test("a feature outside the region excludes the segment that reaches in", async () => {
    expectNear(await excluded({ ...layer([point(6000, 0)]), bufferM: 2000 }), 4 * Math.acos(0.5) - Math.sqrt(3));
  });

  test("a polygon far larger than the region, in degrees", async () => {
    expect(await excluded({ file: write("east.geojson", geoJson([rectangle(108, -80, 179, 80)])) })).toBe(50);
  });

  test("each layer's area, in all and alone", async () => {
    const { land } = await run({
      exclusions: [layer([rectangle(0, 0, 3000, 2000)]), layer([rectangle(2000, 0, 4000, 1000)])],
    });
    expect(land.layers.map(({ excludedKm2, aloneKm2 }) => [excludedKm2, aloneKm2])).toEqual([
      [6, 5],
      [2, 1],
    ]);
    expect(land.excludedKm2).toBe(7);
  });

  test("more layers than a word has bits", async () => {
    const strips = Array.from({ length: 70 }, (_, i) => layer([rectangle(-4000 + 100 * i, 0, -3800 + 100 * i, 1000)]));
    const { land } = await run({ exclusions: strips });
    expect(land.excludedKm2).toBe(7.1);
    expect(land.layers[69]).toMatchObject({ excludedKm2: 0.2, aloneKm2: 0.1 });
  });

  test("a setback is true on the ground even where the grid's scale is not", async () => {
    const result = await run({
      grid: { crs: "EPSG:3857", resolutionM: 20 },
      exclusions: [{ ...layer([point(0, 0)]), bufferM: 3000 }],
    });
    expectNear(result.land.excludedKm2 / result.land.regionKm2, (Math.PI * 9) / 100);
    expect(codes(result)).toContain("grid-distorts-area");
  });

  test("the default grid gives a cell of the graticule its area on the ellipsoid", async () => {
    const e = Math.sqrt(0.00669437999014);
    const q = (degrees) => {
      const sine = Math.sin((degrees * Math.PI) / 180);
      return sine / (1 - (e * sine) ** 2) + Math.atanh(e * sine) / e;
    };
    const file = write("cell.geojson", geoJson([rectangle(110, 40, 114, 42)]));
    const result = await run({ region: { file }, grid: { resolutionM: 250 } }, {}, 1024);
    expectNear(
      result.land.regionKm2,
      ((6378.137 ** 2 * (1 - e * e)) / 2) * ((4 * Math.PI) / 180) * (q(42) - q(40)),
      0.0001,
    );
    expect(codes(result)).not.toContain("grid-distorts-area");
  });
});

describe("untidy geometry is ordinary", () => {
  test("a bow-tie, an open ring, a null and an empty shape", async () => {
    const bowTie = polygon([
      [0, 0],
      [2000, 4000],
      [2000, 0],
      [0, 4000],
      [0, 0],
    ]);
    const open = polygon(ring(-3000, -3000, -1000, -2000).slice(0, 4));
    expectNear(await excluded(layer([bowTie, null, open, polygon()])), 4 + 2);
  });

  test("parts of one feature that overlap add", async () => {
    const parts = [ring(0, 0, 2000, 2000), ring(1000, 1000, 3000, 3000)];
    expect(await excluded(layer([{ type: "MultiPolygon", coordinates: parts.map((part) => [part]) }]))).toBe(7);
    expect(await excluded({ file: writeShapefile(path("parts"), 5, [parts]), crs: LOCAL })).toBe(7);
  });

  test("a Shapefile's hole, island, null shape and deleted record", async () => {
    const lake = [ring(0, 0, 4000, 4000), ring(500, 500, 3500, 3500).reverse(), ring(1000, 1000, 2000, 2000)];
    const file = writeShapefile(path("lake"), 5, [null, lake, [ring(-2000, -2000, 0, 0)]], { deleted: [2] });
    expect(await excluded({ file, crs: LOCAL })).toBe(16 - 9 + 1);
  });
});

describe("kinds and filters", () => {
  test.each([
    ["village", 0.6],
    ["sensitiveArea", 1],
    ["windFarm", 1.5],
  ])("%s keeps %d km clear", async (kind, radiusKm) => {
    expectNear(await excluded({ ...layer([point(3, 7)]), kind }), Math.PI * radiusKm ** 2, 0.01);
  });

  test("a red line keeps 50 m clear, and farmland none", async () => {
    const half = layer([rectangle(5, -6000, 6000, 6000)]);
    expect(await excluded({ ...half, kind: "ecoRedLine" })).toBe(50.4);
    expect(await excluded({ ...half, kind: "basicFarmland" })).toBe(50);
  });

  test("a mast keeps 5 km clear on a plain and 3 km in mountains", async () => {
    const exclusions = [{ ...layer([point(0, 0)]), kind: "mast" }];
    const on = async (ground) => (await run({ exclusions, terrain: { dem: raster(ground) } })).land.excludedKm2;
    expectNear(await on(() => 1500), Math.PI * 25);
    expectNear(await on((x) => x / 10), Math.PI * 9);
    await expect(run({ exclusions })).rejects.toThrow(/terrain\.dem/);
  });

  test("a smaller setback than the standard's is used, with a warning, and absent kinds are listed", async () => {
    const result = await run({ exclusions: [{ ...layer([point(0, 0)]), kind: "village", bufferM: 300 }] });
    expectNear(result.land.excludedKm2, Math.PI * 0.09, 0.02);
    expect(codes(result)).toContain("setback-below-standard");
    expect(result.land.missingKinds).toHaveLength(18);
    expect(result.land.missingKinds).not.toContain("village");
  });

  test("a setback that was left blank is asked for, unless the kind gives one", async () => {
    const isAsked = async (keys) =>
      codes(await run({ exclusions: [{ ...layer([rectangle(0, 0, 500, 500)]), ...keys }] })).includes(
        "setback-not-given",
      );
    const asked = await Promise.all([{ bufferM: null }, { bufferM: null, kind: "village" }, {}].map(isAsked));
    expect(asked).toEqual([true, false, false]);
  });

  test.each(["road", "railway", "powerLine"])("a %s has no default distance, and asks for one", async (kind) => {
    const route = { ...layer([line([-9000, 0], [9000, 0])]), kind };
    const bare = await run({ exclusions: [route] });
    expect(bare.land.excludedKm2).toBe(0);
    expect(codes(bare)).toContain("setback-not-given");
    const given = await run({ exclusions: [{ ...route, bufferM: 200 }] });
    expectNear(given.land.excludedKm2, 10 * 0.4);
    expect(codes(given)).toEqual(["stage-not-reached"]);
  });

  const plots = layer(
    [1, 2, 4].map((height, index) => rectangle(index * 1000, 0, index * 1000 + 1000, height * 1000)),
    [
      { 类型: "林地", year: 2000, code: "0301" },
      { 类型: "耕地 ", year: 2001, code: "301" },
      { 类型: "林地", year: null, code: "0101" },
    ],
  );
  test.each([
    [{ 类型: ["林地"] }, 5],
    [{ 类型: "耕地" }, 2],
    [{ YEAR: { min: 2000, max: 2000 } }, 1],
    [{ year: { max: 2001 } }, 3],
    [{ year: ["2001"] }, 2],
    [{ code: ["0301"] }, 1],
    [{ 类型: ["林地"], year: { min: 1990 } }, 1],
  ])("where %j", async (where, areaKm2) => expect(await excluded({ ...plots, where })).toBe(areaKm2));

  test("an unknown field is refused with the fields that there are", async () => {
    await expect(excluded({ ...plots, where: { kind: ["a"] } })).rejects.toThrow(/"kind".*类型, year, code/);
  });

  test.each([
    [{ ...plots, where: { 类型: ["湿地"] } }, /passes its filter/],
    [layer([line([0, 0], [900, 900])]), /no width/],
    [{ ...layer([point(80_000, 0)]), bufferM: 100 }, /outside the region/],
    [{ file: raster(() => 1), values: [2] }, /No pixel/],
  ])("a layer that excludes nothing says why (%#)", async (settings, reason) => {
    const { warnings } = await run({ exclusions: [{ name: "idle", ...settings }] });
    expect(warnings.find(({ code }) => code === "layer-excludes-nothing").message).toMatch(reason);
  });
});

describe("raster limits", () => {
  const cover = raster((x, y) => (x > 4000 ? -9999 : Math.abs(x) < 1000 && Math.abs(y) < 500 ? 0.1 : -1));

  test("match a list or a range, and no data matches nothing", async () => {
    expect(await excluded({ file: cover, values: [0.1] })).toBe(2);
    expect(await excluded({ file: cover, values: { max: 0.1 } })).toBe(90);
  });

  test("are buffered in a circle from their pixels' edges", async () => {
    expectNear(await excluded({ file: cover, values: [0.1], bufferM: 1500 }), 2 + 6 * 1.5 + Math.PI * 2.25, 0.001);
  });

  test("reach in from outside the region", async () => {
    expect(await excluded({ file: raster((x) => (x > 6000 ? 1 : 0)), values: [1], bufferM: 1400 })).toBe(4);
  });
});

describe("properties", () => {
  const coordinate = fc.integer({ min: -6500, max: 6500 }).map((metres) => metres + 0.37);
  const points = (minLength) => fc.array(fc.tuple(coordinate, coordinate), { minLength, maxLength: 6 });
  // Short edges, which the pen draws as chains.
  const stride = fc.integer({ min: -700, max: 700 });
  const walk = fc
    .tuple(
      points(1),
      fc.array(fc.tuple(stride, fc.oneof(stride, fc.constant(0))), { minLength: 3, maxLength: 25, size: "max" }),
    )
    .map(([[start], steps]) => {
      const xy = [start];
      for (const [east, north] of steps) xy.push([xy.at(-1)[0] + east, xy.at(-1)[1] + north]);
      return xy;
    });
  const geometry = fc.oneof(
    walk.map((xy) => line(...xy)),
    walk.map((xy) => polygon([...xy, xy[0]])),
    points(1).map(([xy]) => point(...xy)),
    points(2).map((xy) => line(...xy)),
    points(3).map((xy) => polygon([...xy, xy[0]])),
  );
  const geometries = fc.array(geometry, { minLength: 1, maxLength: 4 });
  const setback = fc.integer({ min: 0, max: 1500 });
  const grid = { crs: LOCAL, resolutionM: 200 };

  function isWithin({ type, coordinates }, x, y, bufferM) {
    const xy = type === "Point" ? [coordinates, coordinates] : type === "Polygon" ? coordinates[0] : coordinates;
    let isInside = false;
    for (let i = 1; i < xy.length; i++) {
      const [[x0, y0], [x1, y1]] = [xy[i - 1], xy[i]];
      const along = Math.max(
        0,
        Math.min(1, ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2) || 0),
      );
      if (bufferM > 0 && Math.hypot(x0 + along * (x1 - x0) - x, y0 + along * (y1 - y0) - y) <= bufferM) return true;
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) isInside = !isInside;
    }
    return type === "Polygon" && isInside;
  }

  test("the cells excluded are exactly those that a brute-force distance finds", () =>
    fc.assert(
      fc.asyncProperty(geometries, setback, async (shapes, bufferM) => {
        const centres = Array.from({ length: 2500 }, (_, cell) => [
          -4900 + 200 * (cell % 50),
          -4900 + 200 * Math.floor(cell / 50),
        ]);
        const cells = centres.filter(([x, y]) => shapes.some((shape) => isWithin(shape, x, y, bufferM))).length;
        const { land } = await run({ grid, exclusions: [{ ...layer(shapes), bufferM }] }, {}, 16);
        expect(Math.round(land.excludedKm2 / 0.04)).toBe(cells);
      }),
    ));

  test("a wider setback frees no land", () =>
    fc.assert(
      fc.asyncProperty(geometries, setback, setback, async (shapes, narrow, more) => {
        const file = layer(shapes);
        const { land } = await run({
          grid,
          exclusions: [
            { ...file, bufferM: narrow },
            { ...file, bufferM: narrow + more },
          ],
        });
        expect(land.layers[0].aloneKm2).toBe(0);
      }),
    ));
});
