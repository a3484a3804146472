import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import stringWidth from "string-width";
import { describe, expect, test } from "vitest";
import { cli, hasTool, tool } from "../support/files.ts";
import { LOCAL, rectangle } from "../support/gis.ts";
import { squareRegion } from "../support/study.ts";

const { folder, path, write, layer, raster, study } = squareRegion();
const file = write(
  "study.json",
  JSON.stringify(
    study({
      name: "<b>&试验",
      grid: { crs: LOCAL, resolutionM: 100 },
      exclusions: [{ name: "=1+1", ...layer([rectangle(-5000, 3000, 0, 5000)]) }],
      terrain: { dem: raster(() => 10) },
      wind: { atlases: [{ file: raster((x) => (x > 0 ? 7 : 4)), heightM: 115 }], airDensity: 1.225 },
      capacity: { province: "广西" },
      economics: { project: { revenue: { tariffPerKwh: 0.4 } } },
    }),
  ),
);
const contents = (name) =>
  Object.fromEntries(readdirSync(path(name)).map((entry) => [entry, readFileSync(join(path(name), entry), "base64")]));

describe("assess", () => {
  test("--json prints one object and writes no file; warnings also go to standard error", () => {
    const before = readdirSync(folder);
    const { stdout, stderr, status } = cli(["assess", file, "--json"], folder);
    const result = JSON.parse(stdout);
    expect([status, result.potential.totalMw, readdirSync(folder)]).toEqual([0, 29, before]);
    expect(stderr).toContain(result.warnings[0].message);
  });

  test("the headline comes first, in the locale's language and units, and the tables align", () => {
    expect(cli(["assess", file]).stdout.split("\n")[0]).toContain("Technical potential: 29.0 MW");
    const { stdout } = cli(["assess", file], folder, { LC_ALL: "zh_CN.UTF-8" });
    expect(stdout.split("\n")[0]).toContain("技术可开发量：2.90 万kW");
    const table = stdout
      .split("\n\n")
      .find((part) => part.startsWith("技术可开发量（"))
      .split("\n")
      .slice(1);
    expect(new Set(table.map((row) => stringWidth(row))).size).toBe(1);
  });

  test.each([
    [["--set", "terrain.dem=nowhere.tif"], /nowhere\.tif: There is no such file/],
    [["--set", "exclusions.0.buferM=5"], /Did you mean "bufferM"/],
    [["--set", "capacity={mwPerKm2: {hill: 1}}"], /capacity\.mwPerKm2\.plain/],
    [["--colour"], /unknown option/],
  ])("bad input exits 2 with no stack, and writes nothing (%j)", (flags, message) => {
    const before = readdirSync(folder);
    const { status, stdout, stderr } = cli(["assess", file, "--json", "--out", path("new/deep"), ...flags]);
    expect([status, stdout, readdirSync(folder)]).toEqual([2, "", before]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toContain("    at ");
  });
});

describe("--out", () => {
  const first = cli(["assess", file, "--out", path("out"), "--lang", "zh"]);

  test("writes the result, a map, and tables that Excel opens as text and numbers", () => {
    expect(first.status).toBe(0);
    const { files, potential } = JSON.parse(readFileSync(path("out/result.json"), "utf8"));
    expect([files.toSorted(), potential.totalMw]).toEqual([readdirSync(path("out")).toSorted(), 29]);
    expect(readFileSync(path("out/map.png"), "latin1").slice(1, 4)).toBe("PNG");
    expect(readFileSync(path("out/layers.csv"), "utf8")).toMatch(/^\uFEFF图层,.*\r\n"'=1\+1",,0,1,10,10\r\n$/);
    expect(readFileSync(path("out/potential.csv"), "utf8")).toContain("合计,2.9,0,0,0,2.9");
  });

  test("its area table can start another study", () => {
    const again = write(
      "again.yaml",
      "format: 1\nland: {areaTable: out/area.csv}\ncapacity: {province: 广西}\neconomics: {minWindMs: 5}\n",
    );
    expect(JSON.parse(cli(["assess", again, "--json"]).stdout).potential.totalMw).toBe(29);
    expect(cli(["assess", again, "--out", path("out")]).stderr).toMatch(
      /area\.csv: The result would replace this input/,
    );
  });

  test.skipIf(!hasTool("gdalinfo", "the class raster checked against GDAL"))(
    "GDAL finds each class in its place",
    () => {
      const at = (name, lon, lat) =>
        Number(tool("gdallocationinfo", "-valonly", "-wgs84", path(`out/${name}`), lon, lat));
      expect([
        at("classes.tif", 107.98, 24.04),
        at("classes.tif", 107.98, 23.98),
        at("classes.tif", 108.02, 24.04),
      ]).toEqual([1, 11, 21]);
      expect([at("wind-bins.tif", 107.98, 24), at("wind-bins.tif", 108.02, 24)]).toEqual([1, 16]);
    },
  );

  test("a later result replaces an earlier one whole, a failed one leaves it, and the user's files stay", () => {
    cli(["assess", file, "--out", path("twice")]);
    write("twice/notes.txt", "mine");
    const before = contents("twice");
    expect(cli(["assess", file, "--out", path("twice"), "--set", "capacity={mwPerKm2: {hill: 1}}"]).status).toBe(2);
    expect(contents("twice")).toEqual(before);
    expect(cli(["assess", file, "--out", path("twice"), "--set", "economics=null"]).status).toBe(0);
    expect(["potential.csv", "capacity.csv", "notes.txt"].map((name) => existsSync(path(`twice/${name}`)))).toEqual([
      false,
      true,
      true,
    ]);
  });

  test("a file of the user's with the name of one of ours is not replaced", () => {
    write("taken/map.png", "mine");
    expect(cli(["assess", file, "--out", path("taken")]).status).toBe(2);
    expect(contents("taken")).toEqual({ "map.png": btoa("mine") });
  });
});

describe("check and init", () => {
  test("check shows what each layer was read as", () => {
    const { layers } = JSON.parse(
      cli(["check", file, "--json", "--set", `terrain.dem=${raster((y) => (y > 0 ? 1 : -9999))}`]).stdout,
    );
    expect(layers.map(({ key, format }) => [key, format])).toEqual([
      ["region", "GeoJSON"],
      ["terrain", "GeoTIFF"],
      ["wind.atlases.0", "GeoTIFF"],
      ["exclusions.0", "GeoJSON"],
    ]);
    expect(layers[1].coverage).toBeCloseTo(0.5, 1);
  });

  test.each(["en", "zh"])("a starter in %s lacks only the user's files, and check names them all at once", (lang) => {
    expect(cli(["init", "--lang", lang, "--out", path(lang)]).status).toBe(0);
    const lines = cli(["check", path(`${lang}/study.yaml`)])
      .stderr.trim()
      .split("\n");
    expect(lines.map((line) => /[\\/]([^\\/]+): (There is no such file|No file matches)/.exec(line)?.[1])).toEqual([
      "boundary.shp",
      "*.tif",
      "wind-100m.tif",
      "villages.shp",
    ]);
  });

  test.each(["en", "zh"])("the timing starters in %s run as they are, and mark what is ours", (lang) => {
    const written = (kind) =>
      JSON.parse(cli(["init", kind, "--json", "--lang", lang, "--out", path(`${kind}-${lang}`)]).stdout).files[0];
    const [wind, paper] = [written("timing"), written("south-china")];
    expect(JSON.parse(cli(["timing", wind, "--json"]).stdout).history.rows).toBe(60);
    expect(JSON.parse(cli(["timing", paper, "--json"]).stdout).dynamicThreshold).toBeCloseTo(38419, 0);
    expect(readFileSync(paper, "utf8")).toMatch(/^licenceYears: 5 +# (OUR ASSUMPTION|我们的假设)$/m);
  });

  test("init never replaces a file", () => {
    write("mine/study.yaml", "my work");
    expect([cli(["init"], path("mine")).status, readFileSync(path("mine/study.yaml"), "utf8")]).toEqual([2, "my work"]);
  });
});
