import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { assess, assessInTiles } from "../../src/jobs/assess/command.ts";
import { hillshade } from "../../src/land/hillshade.ts";
import { rectangles, served } from "./support.ts";

const bench = await served();
const { call, write, read, run } = bench;

// 32 km by 16 km in cells of 100 m: two zones, and two limits that overlap.
write("region.geojson", rectangles(["west", 0, 0, 16, 16], ["east", 16, 0, 32, 16]));
write("park.geojson", rectangles(["p", 8, 0, 24, 8]));
write("lake.geojson", rectangles(["l", 16, 4, 32, 8]));
const study = write(
  "study.yaml",
  `format: 1
region: {file: region.geojson, zoneField: name}
grid: {crs: "EPSG:32649", resolutionM: 100}
exclusions: [{file: park.geojson}, {file: lake.geojson}]
`,
);
const out = "results/study-assess";
await assessInTiles(study, { out: bench.path(out), threads: 1 }, 48);

test.each([0, 1, 2, 3, 4])("the tiles of level %i hold each class's exact area", async (level) => {
  const cells = {};
  for (const across of [0, 1]) {
    const { pixels, palette } = await call("tile", { path: out, level, across, down: 0 });
    for (const value of new Uint16Array(new Uint8Array(Buffer.from(pixels, "base64")).buffer)) {
      const [zone, , ...limits] = palette[value - 1] ?? [];
      if (value) cells[`${zone}:${limits}`] = (cells[`${zone}:${limits}`] ?? 0) + 4 ** level;
    }
  }
  // A pixel is judged at its north-west cell, and 4 km is a whole number of pixels up to level 3.
  const lake = level < 4 ? 3200 : 3840;
  expect(cells).toEqual({
    "0:": 19_200,
    "0:0": 6400,
    "1:": 19_200 - lake,
    "1:0": 6400 - lake,
    "1:0,1": lake,
    "1:1": lake,
  });
});

test("the stored cells are the same bytes on any number of threads", async () => {
  await assessInTiles(study, { out: bench.path("threads"), threads: 3 }, 48);
  const [one, three] = [out, "threads"].map((name) => readFileSync(bench.path(`${name}/map-cells.bin`)));
  expect(one.equals(three)).toBe(true);
});

test("a place names its limits, and follows the switches", async () => {
  const at = (eastKm, off = []) =>
    call("place", { path: out, scenario: { levers: {}, off }, eastM: 5e5 + 1000 * eastKm, northM: 2_606_000 });
  expect((await at(20)).reasons).toEqual(["park (no setback)", "lake (no setback)"]);
  expect((await at(20, [0])).reasons).toEqual(["lake (no setback)"]);
  expect([await at(7.99), await at(8.01), await at(-1)].map(({ verdict }) => verdict)).toEqual([
    "Developable",
    "Excluded by",
    "Outside the region",
  ]);
  const { figures } = await call("whatIf", { path: out, scenario: { levers: {}, off: [0] } });
  expect(figures[2]).toMatchObject({ value: "448.00", change: "+96.00" });
});

test("a cancelled run and a failed run leave the earlier result whole, and nothing else", async () => {
  const state = () => [read(`${out}/result.json`), readdirSync(bench.folder, { recursive: true })];
  const [earlier, path] = [state(), "study.yaml"];
  await call("edit", { path, edits: [{ key: ["grid", "resolutionM"], value: 0.5 }] });
  await bench.post("run", { action: "assess", path });
  while (!(await bench.post("jobs"))[0].stage) await call("list", {});
  await expect(run({ action: "check", path })).rejects.toThrow(/Another run/);
  await bench.post("cancel");
  expect([(await bench.ended()).status, state()]).toEqual(["cancelled", earlier]);

  await call("edit", { path, edits: [{ key: ["region", "file"], value: "gone.shp" }] });
  const { status, faults } = await run({ action: "assess", path });
  expect([status, faults[0].full.en, state()]).toEqual([
    "failed",
    expect.stringMatching(/^gone.shp: There is no such/),
    earlier,
  ]);
});

test("the sliders give what a full run with those values gives, and can be saved in the study", async () => {
  const { path: study } = await call("example", { name: "region" });
  const { out: path } = await run({ action: "assess", path: study });
  const scenario = { levers: { tariff: 0.36, cost: 10, hurdle: 7 }, off: [0] };
  const set = [
    "economics.project.revenue.tariffPerKwh=0.36",
    "economics.investmentPerKw={plain: 5940, hill: 6380, mountain: 6820, complex: 7260}",
    "economics.hurdle.min=7%",
    "exclusions.0=null",
  ];
  const { potential } = await assess(bench.path(study), { set });
  const { figures } = await call("whatIf", { path, scenario });
  expect([figures[0].value, figures[0].change === null]).toEqual([potential.totalMw.toFixed(1), false]);
  const { sections } = await call("scenario", { path, scenario });
  const titles = sections[0].blocks.map(({ title }) => title);
  expect(sections[0].blocks.map(({ id }) => id)).toContain("project-irr-post-tax");
  expect(titles).toContain("By zone: What each layer excludes");
  expect([...new Set(titles)]).toEqual(titles);

  await call("adopt", { path, study, scenario });
  expect((await assess(bench.path(study))).potential.totalMw).toBe(potential.totalMw);
  expect((await call("list", {})).results.find((result) => result.path === path)).toMatchObject({
    source: study,
    isStale: true,
  });
  await expect(call("whatIf", { path, scenario })).rejects.toThrow(/changed/);
  expect((await call("whatIf", { path, scenario: { levers: {}, off: [] } })).figures[0].change).toBeNull();
});

test("relief is lit from the north-west", () => {
  const shade = (rise) =>
    hillshade(
      Float32Array.from({ length: 9 }, (_, at) => rise * ((at % 3) + Math.floor(at / 3))),
      3,
      1,
    )[0];
  // Flat ground gets sin 45°, ground that faces the light all of it, and ground that falls away at 45° none.
  expect([0, Math.SQRT1_2, -Math.SQRT1_2, NaN].map(shade)).toEqual([180, 255, 1, 0]);
});
