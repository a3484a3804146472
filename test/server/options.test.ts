import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { stemFor } from "../../src/server/options.ts";
import { writeRaster, writeShapefile } from "../support/gis.ts";
import { rectangles, served } from "./support.ts";

const { call, write, read, path, around, url } = await served();
const project = (more = "") =>
  `# mine\nformat: 1\nname: Base\ncapacityMw: 100\nfullLoadHours: 2000\ninvestment: {perKw: 5000}\nrevenue: {tariffPerKwh: 0.3}\n${more}`;
const result = (input, kind = "appraisal") =>
  JSON.stringify({ kind, inputs: [{ file: input, sha256: "" }], files: ["result.json"] });
const sourceOf = async (name) => (await call("list", {})).results.find((one) => one.path === name)?.source;

test("a copy bears its own name, keeps its comments, and leaves the base alone", async () => {
  write("copy/base.yaml", project());
  const copy = await call("copy", { path: "copy/base.yaml", name: "方案 2：6.25 MW" });
  expect([copy.path, read("copy/base.yaml")]).toEqual(["copy/方案 2：6.25 MW.yaml", project()]);
  expect(read(copy.path)).toBe(project().replace("Base", "方案 2：6.25 MW"));
  expect((await call("list", {})).documents).toContainEqual(
    expect.objectContaining({ ...copy, name: "方案 2：6.25 MW" }),
  );
  expect((await call("copy", { path: copy.path, name: "base" })).path).toBe("copy/base-2.yaml");
});

test("a mast's copy has its own log of flags", async () => {
  write("log/m.yaml", "format: 1\nfile: a.csv\ncleaning: m-flags.csv\nlon: 1\n");
  write("log/m-flags.csv", "Sensor,Start,Stop\n");
  await call("copy", { path: "log/m.yaml", name: "n" });
  expect([parse(read("log/n.yaml")).cleaning, read("log/n-flags.csv")]).toEqual([
    "n-flags.csv",
    "\uFEFFSensor,Start,Stop\n",
  ]);
});

test.each([
  ["../../up", "up"],
  ["a/b\\c:d*", "a-b-c-d"],
  ["CON", "CON_"],
  [".hidden. ", "hidden"],
  ["???", "option"],
])("the name %j gives the file %j", (name, stem) => expect(stemFor(name)).toBe(stem));

test("a renamed input takes its results and its links along, and a new namesake gets none of them", async () => {
  write("r/p.yaml", project());
  write("r/sub/t.yaml", "format: 1\nstepsPerYear: 12\npayoff:\n  kind: windProject\n  project: ..\\p.yaml # why\n");
  write("r/results/p-finance/result.json", result("p.yaml"));
  expect(await call("ties", { path: "r/p.yaml" })).toEqual({
    users: ["r/sub/t.yaml"],
    results: ["r/results/p-finance"],
  });
  await call("rename", { path: "r/p.yaml", name: "一期" });
  expect(await call("rename", { path: "r/一期.yaml", name: "$& 二期" })).toEqual({ path: "r/& 二期.yaml" });
  write("r/p.yaml", project());
  expect([parse(read("r/& 二期.yaml")).name, read("r/一期.yaml")]).toEqual(["$& 二期", undefined]);
  expect(parse(read("r/sub/t.yaml")).payoff.project).toBe("..\\& 二期.yaml");
  expect(read("r/sub/t.yaml")).toContain("# why");
  expect(await sourceOf("r/results/& 二期-finance")).toBe("r/& 二期.yaml");
});

test("a mast that a study finds by a pattern keeps its file's name", async () => {
  write("w/study.yaml", "format: 1\nregion: {file: a.shp}\nwind: {masts: [mast-*.yaml]}\n");
  write("w/mast-1.yaml", "format: 1\nfile: a.csv\nlon: 1\n");
  expect(await call("rename", { path: "w/mast-1.yaml", name: "北塔" })).toEqual({ path: "w/mast-1.yaml" });
  expect(parse(read("w/mast-1.yaml")).name).toBe("北塔");
});

test("a deleted input comes back with its results, and replaces nothing", async () => {
  write("d/p.yaml", project());
  write("d/results/p-finance/result.json", result("p.yaml"));
  const first = await call("remove", { path: "d/p.yaml" });
  expect([read("d/p.yaml"), await sourceOf("d/results/p-finance")]).toEqual([undefined, undefined]);
  expect(await call("removed", {})).toMatchObject([{ id: first.id, name: "Base", kind: "project" }]);
  await call("restore", { id: first.id });
  expect([read("d/p.yaml"), await sourceOf("d/results/p-finance")]).toEqual([project(), "d/p.yaml"]);

  const { id } = await call("remove", { path: "d/p.yaml" });
  write("d/p.yaml", "format: 1\ncapacityMw: 5\n");
  expect(await call("restore", { id })).toEqual({ path: "d/p-2.yaml" });
  expect([read("d/p.yaml"), read("d/p-2.yaml")]).toEqual(["format: 1\ncapacityMw: 5\n", project()]);
  expect(await sourceOf("d/results/p-2-finance")).toBe("d/p-2.yaml");
  await expect(call("restore", { id })).rejects.toThrow(/no longer/);
  expect(existsSync(path(".windworth-deleted"))).toBe(false);
});

test("projects are compared by their figures and by what differs, and a typed default is no difference", async () => {
  write("c/a.yaml", project("operatingYears: 20\n"));
  write("c/b.yaml", project("financing: {repayment: annuity}\n").replace("Base", "More").replace("2000", "2200"));
  const { tables } = await call("compare", { paths: ["c/a.yaml", "c/b.yaml"] });
  expect(tables[0].headings).toEqual(["Setting", "Base", "More"]);
  expect(tables[0].rows).toEqual([
    ["Full-load hours", "2000 h", "2200 h"],
    ["Financing · Repayment", "Equal principal", "Annuity"],
  ]);
  // 100 MW for 200 h more.
  expect(tables[1].rows.map((row) => row.slice(1))).toContainEqual(["MWh", "200,000", "220,000", "+20,000"]);
});

test("studies' limits are matched by name, and one that has not been run says so", async () => {
  const study = (name, limits) => `format: 1\nname: ${name}\nregion: {file: a.shp}\nexclusions: [${limits}]\n`;
  write("s/a.yaml", study("A", "{name: roads, file: r.shp, bufferM: 50}, {name: '7', file: v.shp, bufferM: 500}"));
  write("s/b.yaml", study("B", "{name: '7', file: v.shp, bufferM: 800}"));
  const { tables, remarks } = await call("compare", { paths: ["s/a.yaml", "s/b.yaml"] });
  expect(tables.map(({ rows }) => rows)).toEqual([
    [
      ["Limits · roads", "Included", "–"],
      ["Limits · 7 · Setback", "500 m", "800 m"],
    ],
  ]);
  expect(remarks).toEqual([
    "A: It has not been run, so it has no figures.",
    "B: It has not been run, so it has no figures.",
  ]);
  await expect(call("compare", { paths: ["s/a.yaml", "c/a.yaml"] })).rejects.toThrow(/different kinds/);
});

test("a filter's values are the layer's own, and the preview obeys the filter", async () => {
  write("land.geojson", rectangles(["林地", 0, 0, 1, 1], ["耕地", 2, 0, 3, 1], ["耕地", 4, 0, 5, 1]));
  const { values } = await call("values", { paths: ["land.geojson"], field: "name", settings: {} });
  expect(values).toEqual([
    { value: "耕地", count: 2 },
    { value: "林地", count: 1 },
  ]);
  const drawn = async (name) =>
    (await call("preview", { path: "land.geojson", settings: { where: { name } } })).outlines.length;
  expect([await drawn(["林地"]), await drawn("耕地"), await drawn(["水域"]), await drawn("")]).toEqual([1, 2, 0, 3]);
});

test("the values of several files are counted together", async () => {
  write("more.geojson", rectangles(["林地", 0, 2, 1, 3], ["林地", 2, 2, 3, 3]));
  const { values } = await call("values", { paths: ["land.geojson", "more.geojson"], field: "name", settings: {} });
  expect(values).toEqual([
    { value: "林地", count: 3 },
    { value: "耕地", count: 2 },
  ]);
});

test("a raster's classes have their shares and the names of its attribute table, and measurements have none", async () => {
  const box = [0, 0, 5000, 4000];
  writeRaster(path("cover.tif"), box, 100, (x, y) => (y > 2000 ? -9999 : x < 1000 ? 52 : 11));
  const columns = { Value: [11, 52], Count: [800, 200], NAME: ["水田", "农村居民点"] };
  writeShapefile(path("cover.tif.vat"), 1, [[[[0, 0]]], [[[0, 0]]]], { columns });
  expect((await call("classes", { paths: ["cover.tif"], settings: {} })).classes).toEqual([
    { value: 11, name: "水田", share: 0.8 },
    { value: 52, name: "农村居民点", share: 0.2 },
  ]);
  writeRaster(path("slope.tif"), box, 100, (x) => x / 300);
  expect(await call("classes", { paths: ["slope.tif"], settings: {} })).toBeNull();
});

test("a world's raster is previewed whole, or around the region", async () => {
  writeRaster(path("world.tif"), [-180.5, -90.5, 179.5, 90.5], 1, (lon) => lon, { crs: "EPSG:4326" });
  const span = async (region) => {
    const { min, max } = (await call("preview", { path: "world.tif", region })).raster;
    return [min, max];
  };
  expect(await span(undefined)).toEqual([-180, 179]);
  // A degree of longitude is 111,319.49 m in Mercator. Half of the region's side is added all round.
  expect(await span([100, 0, 104, 4].map((degrees) => degrees * 111_319.49))).toEqual([98, 106]);
});

test("ticked files make one mast, wherever they lie", async () => {
  const files = ["m/7841_2024-01.txt", "m/7841_2024-02.txt", "m/late/7841_2025-01.txt"];
  for (const file of files) write(file, "");
  const made = await call("newMast", { kind: "mast", files });
  expect([made.path, parse(read(made.path)).file]).toEqual(["m/7841.yaml", files.map((file) => file.slice(2))]);
});

test("a value outside its usual range is marked while other fields are still empty", async () => {
  write("odd.yaml", "format: 1\ncapacityMw: 100\nrevenue: {tariffPerKwh: 0.3}\nfinancing: {loanRate: 25%}\n");
  const { doubts, faults } = await call("open", { path: "odd.yaml" });
  expect([doubts.map(({ key }) => key), faults.length > 0]).toEqual([["financing.loanRate"], true]);
  expect(doubts[0].brief.zh).toMatch(/^此值为 25%，不在常见的/);
});

around.write("secret.yaml", project());
around.write("secret.geojson", rectangles(["secret", 0, 0, 1, 1]));
if (process.platform !== "win32") symlinkSync(around.path("secret.yaml"), path("link.yaml"));

test.each(["../secret.yaml", around.path("secret.yaml"), ...(process.platform === "win32" ? [] : ["link.yaml"])])(
  "no call reaches %s",
  async (outer) => {
    write("inside.yaml", project());
    const asked = [
      ...["copy", "rename", "ties", "remove"].map((name) => [name, { path: outer, name: "x" }]),
      ["compare", { paths: ["inside.yaml", outer] }],
      ["newMast", { kind: "mast", files: ["land.geojson", outer] }],
      ...["values", "classes"].map((name) => [name, { paths: [outer], field: "name", settings: {} }]),
    ];
    for (const [name, request] of asked) await expect(call(name, request), name).rejects.toThrow(/leads outside/);
    expect(readdirSync(around.path(".")).sort()).toEqual(["secret.geojson", "secret.yaml", "work"]);
  },
);

test("only inputs are deleted, a comparison follows no link outside, and nothing is restored to outside", async () => {
  write("data.csv", "a,b\n");
  for (const name of ["data.csv", ".", "d", "d/results/p-2-finance/result.json"])
    await expect(call("remove", { path: name })).rejects.toThrow(/not one of the folder's inputs/);
  write("linked.yaml", project("from: {yield: ../secret.yaml}\n"));
  await expect(call("compare", { paths: ["inside.yaml", "linked.yaml"] })).rejects.toThrow(/leads outside/);
  const id = randomUUID();
  write(`.windworth-deleted/${id}/input/x.yaml`, project());
  write(
    `.windworth-deleted/${id}/deleted.json`,
    JSON.stringify({ path: "../x.yaml", name: null, kind: "project", removedMs: 0, results: [] }),
  );
  await expect(call("restore", { id })).rejects.toThrow(/leads outside/);
  await expect(call("restore", { id: "../.." })).rejects.toThrow(/does not understand/);
});

test("the calls need the token, and refuse another origin", async () => {
  const ask = async (address, headers) =>
    (await fetch(address, { method: "POST", headers, body: '{"path":"inside.yaml"}' })).status;
  expect(await ask(new URL("/call/remove", url))).toBe(401);
  expect(await ask(`${url}call/remove`, { Origin: "null" })).toBe(403);
  expect(read("inside.yaml")).toBe(project());
});
