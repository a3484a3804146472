import { describe, expect, test } from "vitest";
import { farmYield } from "../../src/jobs/yield/command.ts";
import { served } from "./support.ts";

const bench = await served();
const { call, write, read } = bench;

// A steady 10 m/s from the west on a curve of 200 kW per m/s, so that each figure has a closed form.
write("curve.csv", "Wind speed (m/s),Power (kW),Ct\n0,0,0.75\n25,5000,0.75\n");
write("wind.csv", "direction,speed,frequency\n270,10,1\n");
const IMPORTED = "id,x,y,elevation,owner\nA01,0,0,120,us\nA02,0,1000,130,us\n";
const farmText = (file, more = "") => `format: 1
# The user's own note.
turbines: {file: ${file}, crs: local}
types: {W: {curve: curve.csv, rotorDiameterM: 100, hubHeightM: 100}}
wind: {table: wind.csv, airDensity: 1.225}
wake: {model: jensen, k: 0.05}
losses: {}
${more}`;
const farmNamed = (stem, more = "") => {
  write(`${stem}.csv`, IMPORTED);
  write(`${stem}.yaml`, farmText(`${stem}.csv`, more));
  const path = `${stem}.yaml`;
  return { path, edit: (change) => call("farmEdit", { path, change }) };
};
const move = (id, ...to) => ({ kind: "move", id, to });
const idsOf = ({ turbines }) => turbines.map(({ id }) => id);
/** Jensen's deficit, (1 − √(1 − Ct))·(D ÷ (D + 2kx))², which on a straight curve is also the loss of power. */
const lossBehind = (metres) => 0.5 * (100 / (100 + 0.1 * metres)) ** 2;

describe("a dragged turbine", () => {
  test("gives its wake loss and the rules that it breaks, and saves nothing", async () => {
    write("lake.csv", "x,y\n400,-100\n600,-100\n600,100\n400,100\n");
    const { path } = farmNamed("tried", "exclusions: [{name: Lake, file: lake.csv, geometry: polygons}]\n");
    const tried = async (...to) => (await call("farmTry", { path, id: "A02", to })).turbines;
    expect((await tried(1000, 0)).map(({ wakeLoss }) => wakeLoss)).toEqual([0, expect.closeTo(lossBehind(1000), 6)]);
    expect((await tried(1000, 0))[1].troubles).toEqual([]);
    expect((await tried(500, 0))[1].troubles).toEqual(["Within a limit or its setback: Lake"]);
    expect((await tried(0, 199)).map(({ troubles }) => troubles)).toEqual([
      ["Nearer than 2 D to A02"],
      ["Nearer than 2 D to A01"],
    ]);
    expect(await call("farmTry", { path, id: "A02", to: [50_000, 0] })).toBeNull();
    expect([read("tried.csv"), read("tried-edited.csv")]).toEqual([IMPORTED, undefined]);
  });

  test("keeps an ellipse along the prevailing wind", async () => {
    const { path } = farmNamed("ellipse", "layout: {spacingRotors: {along: 6, across: 3}}\n");
    const isTooNear = async (...to) => (await call("farmTry", { path, id: "A02", to })).turbines[1].troubles.length > 0;
    expect([
      await isTooNear(590, 0),
      await isTooNear(610, 0),
      await isTooNear(0, 290),
      await isTooNear(0, 310),
    ]).toEqual([true, false, true, false]);
  });

  test("keeps the wind that its id was given, as it will once it is saved", async () => {
    write("own.csv", "id,direction,frequency,A,k\nA01,90,0.5,6,2\nA01,270,0.5,6,2\nA02,90,0.5,9,2\nA02,270,0.5,9,2\n");
    const { path, edit } = farmNamed("own-wind");
    write(path, read(path).replace("table: wind.csv", "climate: own.csv"));
    const tried = await call("farmTry", { path, id: "A02", to: [300, 300] });
    const saved = await edit(move("A02", 300, 300));
    expect([saved.figures.netMwh, saved.notes.length]).toEqual([expect.closeTo(tried.netMwh, 3), 1]);
    await expect(edit({ kind: "add", at: [900, 900] })).rejects.toThrow(/no climate for these turbines: A03/);
    expect(idsOf(await call("farmScene", { path }))).toEqual(["A01", "A02"]);
  });
});

describe("edited positions", () => {
  test("keep the air of their altitude when the last surveyed turbine moves", async () => {
    const { path, edit } = farmNamed("high");
    write("high.csv", "id,x,y,elevation\nA01,0,0,1900\nA02,0,1000,1900\n");
    write(path, read(path).replace(", airDensity: 1.225", ""));
    const { netMwh } = await farmYield(bench.path(path));
    await edit(move("A01", 0, 100));
    expect(read(path)).not.toContain("airDensity");
    await edit(move("A02", 0, 1100));
    const after = await farmYield(bench.path(path));
    // The standard atmosphere has 1.007 kg/m³ at 2,000 m.
    expect([after.airDensityKgM3, after.netMwh / netMwh]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 4)]);
  });

  test("go to a table of their own, which the commands read, and can be undone", async () => {
    const { path, edit } = farmNamed("plain");
    await edit(move("A02", 1000, 0));
    const scene = await edit({ kind: "add", at: [0, 2000] });
    expect([read("plain.csv"), read(path)]).toEqual([IMPORTED, farmText("plain-edited.csv")]);
    // A moved turbine loses its surveyed elevation.
    expect(read("plain-edited.csv").split("\r\n").slice(1, -1)).toEqual([
      "A01,0,0,,,120,",
      "A02,1000,0,,,,",
      "A03,0,2000,,,,",
    ]);
    const netMwh = 2 * 8760 * (3 - lossBehind(1000));
    expect([scene.figures.netMwh, (await call("farm", { path })).live.netMwh]).toEqual(
      [1, 2].map(() => expect.closeTo(netMwh, 1)),
    );
    expect(idsOf(await edit({ kind: "undo" }))).toEqual(["A01", "A02"]);
    expect((await edit({ kind: "undo" })).canUndo).toBe(false);
    expect([read(path), read("plain-edited.csv")]).toEqual([farmText("plain.csv"), undefined]);
  });

  test("never replace a file of the user's that has the same name, or one that a copy of the farm names", async () => {
    write("mine-edited.csv", IMPORTED);
    write("mine.yaml", farmText("mine-edited.csv"));
    const edit = (change, path = "mine.yaml") => call("farmEdit", { path, change });
    await edit(move("A02", 0, 900));
    expect([read("mine-edited.csv"), read("mine.yaml")]).toEqual([IMPORTED, farmText("mine-edited-2.csv")]);
    write("copy.yaml", read("mine.yaml"));
    await edit(move("A02", 0, 800));
    expect((await call("farmScene", { path: "copy.yaml" })).turbines[1].point).toEqual([0, 900]);
    await edit(move("A02", 0, 700), "copy.yaml");
    expect((await call("farmScene", { path: "mine.yaml" })).turbines[1].point).toEqual([0, 800]);
  });

  test("start from the file as it is now, and are not undone over an edit made elsewhere", async () => {
    const { path, edit } = farmNamed("shared");
    await edit(move("A02", 0, 900));
    write("shared-edited.csv", `${read("shared-edited.csv")}B7,0,-900,,,,\r\n`);
    expect((await call("farmScene", { path })).canUndo).toBe(false);
    expect(idsOf(await edit({ kind: "remove", id: "A01" }))).toEqual(["A02", "B7"]);
  });

  test("carry the roles, and take a deleted turbine out of the options", async () => {
    const { path, edit } = farmNamed("roles", "compare: [{without: [A01]}]\n");
    write(path, read(path).replace("crs: local", "crs: local, fixed: [A01]"));
    expect((await edit({ kind: "add", at: [900, 0] })).turbines.map(({ role }) => role)).toEqual([
      "fixed",
      "free",
      "free",
    ]);
    await edit({ kind: "remove", id: "A01" });
    const { figures } = await edit({ kind: "role", id: "A02", role: "neighbour" });
    expect([figures.turbines[0], figures.netMwh]).toEqual([null, expect.closeTo(2 * 8760, 1)]);
    expect((await call("farm", { path })).live.netMwh).toBeCloseTo(2 * 8760, 1);
  });

  test("that the farm refuses leave every file as it was", async () => {
    const { path, edit } = farmNamed("refused");
    await expect(edit(move("A02", 1, 1))).rejects.toThrow(/one spot/);
    await expect(edit(move("constructor", 1, 1))).rejects.toThrow(/no longer has/);
    expect([read(path), read("refused-edited.csv")]).toEqual([farmText("refused.csv"), undefined]);
    await edit({ kind: "remove", id: "A02" });
    await expect(edit({ kind: "remove", id: "A01" })).rejects.toThrow(/no turbine of its own/);
  });

  test.each([
    ["degrees", "EPSG:4490", "编号,经度,纬度\n1#,110.5,25.2\n2#,110.51,25.2\n"],
    ["a web map's degrees", "GCJ-02", "编号,经度,纬度\n1#,110.5,25.2\n2#,110.51,25.2\n"],
    ["a surveyor's X and Y", "CGCS2000 zone 37", "编号,X,Y\n1#,2788000,37449000\n2#,2788000,37450000\n"],
  ])("in %s stay where they were put, even far from the others", async (name, crs, table) => {
    write(`${name}.csv`, table);
    const path = `${name}.yaml`;
    write(path, farmText(`"${name}.csv"`).replace("local", crs));
    const before = await call("farmScene", { path });
    const [eastM, northM] = before.turbines[0].point;
    const after = await call("farmEdit", { path, change: { kind: "add", at: [eastM, northM + 4000] } });
    const [first, , third] = after.turbines;
    expect([third.id, first.written]).toEqual(["3#", before.turbines[0].written]);
    expect(third.point.map((metres, axis) => Math.abs(metres - first.point[axis] - 4000 * axis) < 0.5)).toEqual([
      true,
      true,
    ]);
  });
});
