// Packs the portable zip, unzips it and uses it under Wine. WINDWORTH_WINDOWS_NODE names the folder of a node.exe that Wine can start.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { cli, hasTool, scratch, tool } from "../support/files.ts";

const nodeFolder = process.env.WINDWORTH_WINDOWS_NODE;
if (!nodeFolder && process.env.WINDWORTH_REQUIRE_TOOLS) throw new Error("WINDWORTH_WINDOWS_NODE is required here");
const { path, write } = scratch();
const [home, work] = [path("程序 文件/Windworth"), path("我的 项目")];
const onWindows = (file) => `Z:${file.replaceAll("/", "\\")}`;
// Wine links its Documents to HOME.
const env = {
  ...process.env,
  HOME: path("home"),
  WINEPREFIX: path("wine"),
  WINEPATH: onWindows(home),
  WINEDEBUG: "-all",
  LC_ALL: "C.UTF-8",
};
let calls = 0;

/** Node.js under Wine cannot use a pipe, so the three streams are files. */
function start(script, args, typed = "") {
  const files = [
    write(`streams/${++calls}.in`, typed),
    write(`streams/${calls}.out`, ""),
    write(`streams/${calls}.err`, ""),
  ];
  const stdio = files.map((file, index) => openSync(file, index ? "w" : "r"));
  const child = spawn("wine", ["cmd", "/c", script, ...args], { cwd: work, env, stdio });
  stdio.forEach((descriptor) => void closeSync(descriptor));
  const ended = new Promise((done) => child.on("close", done));
  return { ended, stdout: () => readFileSync(files[1], "utf8"), stderr: () => readFileSync(files[2], "utf8") };
}

async function windworth(...args) {
  const run = start("windworth.cmd", [...args, "--json"]);
  expect(await run.ended, run.stderr()).toBe(0);
  return JSON.parse(run.stdout());
}

const onLinux = (...args) => JSON.parse(cli([...args, "--json"], work).stdout);
const partsOf = (file) => Object.keys(unzipSync(readFileSync(join(work, file))));
const stopWine = () => spawnSync("wineserver", ["-k"], { env }) && spawnSync("wineserver", ["-w"], { env });

async function launched(args, typed, count) {
  const run = start("Workbench.cmd", [...args, "--no-open"], typed);
  const addresses = () => run.stdout().match(/http:\/\/127\.0\.0\.1:\S+/g) ?? [];
  await vi.waitFor(() => expect(addresses(), run.stdout() + run.stderr()).toHaveLength(count), 60_000);
  return { url: addresses().at(-1), said: run.stdout() };
}

describe.skipIf(!nodeFolder || !hasTool("wine", "the Windows zip"))("the Windows zip, under Wine", () => {
  let zip = "";
  beforeAll(async () => {
    execFileSync("npm", ["run", "package:windows", "--", "--node", nodeFolder, "--out", path("zip")], {
      stdio: ["ignore", 2, 2],
    });
    zip = join(path("zip"), readdirSync(path("zip"))[0]);
    for (const [name, bytes] of Object.entries(unzipSync(readFileSync(zip)))) write(`程序 文件/${name}`, bytes);
    for (const folder of [work, env.HOME]) mkdirSync(folder);
    execFileSync("wineboot", ["-i"], { env, stdio: "ignore" });
    execFileSync("wine", ["winecfg", "-v", "win10"], { env, stdio: "ignore" });
    await windworth("demo", "--out", "示例 一");
  }, 900_000);
  afterAll(stopWine);

  test("it is one zip of at most 80 MB, with the licences and short paths", () => {
    expect(readdirSync(path("zip"))).toHaveLength(1);
    expect(statSync(zip).size).toBeLessThanOrEqual(80e6);
    expect(readFileSync(join(home, "licences/node.txt"), "utf8")).toContain("Node.js is licensed for use as follows");
    expect(readFileSync(join(home, "licences/libraries.txt"), "utf8")).toMatch(/^proj4 [\d.]+ \(MIT\)/m);
    expect(Math.max(...readdirSync(home, { recursive: true }).map((name) => name.length))).toBeLessThan(120);
  });

  test("a threaded run replaces the demo's result, and gives the figures that Linux does", async () => {
    const flags = ["assess", "示例 一/study.yaml", "--threads", "3"];
    const { land, potential } = await windworth(...flags, "--out", "示例 一\\result", "--lang", "zh");
    const wanted = onLinux(...flags);
    expect(land).toEqual(wanted.land);
    expect(potential.totalMw).toBeCloseTo(wanted.potential.totalMw, 6);
    expect(readFileSync(join(work, "示例 一/result/potential.html"), "utf8")).toContain("技术可开发量");
    expect(partsOf("示例 一/result/potential.docx")).toContain("word/document.xml");
    expect(readdirSync(join(work, "示例 一/result")).filter((name) => name.startsWith("."))).toEqual([]);
  });

  test.each([
    [["finance", "示例 一/wind-project.yaml"], "indicators", ["finance.docx", "finance.xlsx"]],
    [["yield", "示例 一/farm/farm.yaml"], "netMwh", ["yield.docx", "yield.xlsx"]],
    [["layout", "示例 一/farm/farm.yaml", "--set", "layout.effort=0.02"], "netMwh", ["layout.docx", "layout.xlsx"]],
    [["market", "示例 一/farm/market.yaml"], "totalWan", ["market.xlsx"]],
    [["mast", "示例 一/farm/farm-mast.yaml"], "meanMs", ["mast.xlsx"]],
    [["estimate", "train", "示例 一/wind-project.yaml"], "kind", ["calculator.xlsx"]],
    [["timing", "示例 一/wind-timing.yaml"], "npvNow", ["timing.xlsx"]],
  ])("%j writes its report", async (args, key, reports) => {
    const result = await windworth(...args, "--out", `报告 ${args[0]}`, "--lang", "zh");
    const rounded = (value) =>
      JSON.stringify(value, (_, one) => (typeof one === "number" ? Number(one.toPrecision(8)) : one));
    expect(result[key]).toBeDefined();
    expect(rounded(result[key])).toBe(rounded(onLinux(...args, "--lang", "zh")[key]));
    for (const report of reports) expect(partsOf(`报告 ${args[0]}/${report}`)).toContain("[Content_Types].xml");
  });

  test.each([
    ["a.nc", ["-of", "netCDF", "-co", "FORMAT=NC4"]],
    ["zstd.tif", ["-co", "COMPRESS=ZSTD"]],
    ["lerc.tif", ["-co", "COMPRESS=LERC"]],
  ])("the reader of %s is in the bundle, and takes a path past 260 characters", async (name, options) => {
    const file = join(...Array(5).fill("很长的文件夹名称 ".repeat(6).trim()), name);
    tool("gdal_translate", "-q", ...options, join(work, "示例 一/dem.tif"), write(`我的 项目/${file}`, ""));
    const [{ layers }, wanted] = [await windworth("check", file), onLinux("check", file)];
    expect(layers).toHaveLength(1);
    expect(layers).toEqual(wanted.layers);
  });

  test("bad input ends with status 2", async () => {
    const run = start("windworth.cmd", ["finance", "没有.yaml", "--lang", "zh"]);
    expect(await run.ended).toBe(2);
    expect(run.stderr()).toContain("找不到此文件");
  });

  test("the launcher opens a folder of the user's, changes to a dropped one, and remembers it", async () => {
    const first = await launched([], `"${onWindows(join(work, "示例 一"))}"\r\n`, 2);
    expect(first.said).toMatch(/\\Windworth is at[\s\S]*示例 一/);
    expect(await (await fetch(first.url)).text()).toContain("<title>");
    const listing = await fetch(`${first.url}call/list`, {
      method: "POST",
      body: "{}",
      headers: { "content-type": "application/json" },
    });
    expect(await listing.text()).toContain("wind-project.yaml");
    stopWine();
    expect((await launched([], "", 1)).said).toContain("示例 一");
    stopWine();
    const last = await launched([onWindows(work)], "", 1);
    expect(last.said).toContain(`${onWindows(work)} is at`);
    const asked = async (url, body) =>
      (await (await fetch(url, { method: "POST", body: JSON.stringify(body) })).json()).answer;
    const pasted = onWindows(join(work, "示例 一"));
    const moved = await asked(`${last.url}folder`, { path: pasted });
    expect((await asked(`${moved}folders`, {})).recent.slice(0, 2)).toEqual([pasted, onWindows(work)]);
    expect(existsSync(join(home, "results"))).toBe(false);
  });
});
