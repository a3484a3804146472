import { readdirSync, readFileSync } from "node:fs";
import { Resvg } from "@resvg/resvg-js";
import { beforeAll, describe, expect, test } from "vitest";
import { pngSize } from "../../src/formats/png.ts";
import { readWord } from "../support/documents.ts";
import { point, rectangle } from "../support/gis.ts";
import { squareRegion } from "../support/study.ts";

const { layer, raster, run, path } = squareRegion();

/** The colour at a place in metres. The 10 km square and its margins of 200 m fill a frame 800 pixels high. */
function coloursOf(file) {
  const png = readFileSync(path(`out/${file}`));
  const { width, height } = pngSize(png);
  const image = `<image width="${width}" height="${height}" href="data:image/png;base64,${png.toString("base64")}"/>`;
  const { pixels } = new Resvg(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${image}</svg>`,
    {
      font: { loadSystemFonts: false },
    },
  ).render();
  return (eastM, northM) => {
    const at = 4 * (Math.round(412 - northM / 13) * width + Math.round(580 + eastM / 13));
    return `#${pixels.subarray(at, at + 3).toString("hex")}`;
  };
}

describe("the planning report of a synthetic region with projects", () => {
  // The east is windy and viable. The north is 500 m high, and a lake and a reserve overlap in the south-west.
  const keys = {
    grid: { resolutionM: 100, crs: layer([]).crs },
    exclusions: [
      { name: "湖", ...layer([rectangle(-4000, -4000, -2000, -2000)]), kind: "water", bufferM: 0 },
      { name: "保护区", ...layer([rectangle(-3000, -4000, -1000, -2000)]) },
    ],
    terrain: { dem: raster((_, y) => (y > 2000 ? 500 : 10)), by: "elevation" },
    wind: { atlases: [{ file: raster((x) => (x < 0 ? 4.3 : 7.1)), heightM: 115 }], airDensity: 1.225 },
    capacity: { mwPerKm2: { plain: 2, mountain: 2 } },
    economics: { project: { revenue: { tariffPerKwh: 0.35 } } },
    projects: {
      minMw: 20,
      maxMw: 40,
      quotaMwPerYear: 40,
      connection: {
        ...layer([point(-4500, 4500)], [{ N: "<甲>站", S: 70 }]),
        nameField: "N",
        spareField: "S",
        spareUnit: "MW",
        costWanPerKm: 80,
      },
    },
    report: { organisation: "=设计院", date: "2027/3/5", projectPages: 2 },
  };
  let [result, word] = [];
  beforeAll(async () => {
    result = await run(keys, { out: path("out"), lang: "zh" }, 48);
    word = readWord(path("out/potential.docx"));
  }, 120_000);

  test("maps the wind, the terrain and the limits where they lie", () => {
    const [wind, terrain, limits] = ["wind", "terrain", "limits"].map((name) => coloursOf(`map-${name}.png`));
    expect([wind(-200, 4000), wind(200, -4000), wind(5500, 4000)]).toEqual(["#440154", "#fde725", "#ffffff"]);
    expect([terrain(-4000, 1600), terrain(4000, 2400)]).toEqual(["#b0d6a0", "#d6a068"]);
    expect([-3900, -2500, -1100, -900].map((eastM) => limits(eastM, -3000))).toEqual([
      "#6db7e3",
      "#6db7e3",
      "#cc6677",
      "#f3f3ef",
    ]);
  });

  test("maps each project's turbines, and its land in a colour of its own", () => {
    const colourAt = coloursOf("map-projects.png");
    const most = (colours) => colours.toSorted()[colours.length >> 1];
    const at = (shiftM) =>
      result.projects.map(({ turbines }) =>
        most(turbines.map(({ eastM, northM }) => colourAt(eastM - Math.sign(eastM - 2500) * shiftM, northM))),
      );
    expect(new Set(at(0))).toEqual(new Set(["#1f2933"]));
    expect(new Set([...at(120), colourAt(-4000, -1000)]).size).toBe(result.projects.length + 1);
  });

  test("shows every map, and keeps a project's for its page", () => {
    const captions = word.styled(/^Caption/).flatMap((caption) => /^图 \d+ +(.*图)$/.exec(caption)?.[1] ?? []);
    expect(captions).toEqual([
      ..."年平均风速分布图 限制性因素分布图 地形分类图 技术可开发区域分布图 项目分布图".split(" "),
      ...[1, 2].map((id) => `第 ${id} 号项目的场址范围及机位示意图`),
    ]);
    expect(readdirSync(path("out")).filter((name) => /^project-\d/.test(name))).toEqual([]);
    expect(word.styled(/^Heading1/)).not.toContain("其他成果");
    const starts = word.all("w:pageBreakBefore").map((mark) => word.textOf(mark.parentNode.parentNode));
    expect(starts).toEqual(["重点项目", expect.stringMatching(/^第 2 号项目（/), "计算警告"]);
  });

  test("has the organisation and the date on its cover, and not in the result", () => {
    expect(word.styled(/^Issue/)).toEqual(["=设计院", "2027 年 3 月 5 日"]);
    expect(readFileSync(path("out/potential.html"), "utf8")).toContain('<p class="issue">=设计院</p>');
    expect(JSON.stringify(result)).not.toMatch(/设计院|2027-/);
  });

  test("gives each leading project's data, its line and its phase", () => {
    const [first] = result.projects;
    const tableWith = (heading) => word.tables().find(([headings]) => headings.join().includes(heading));
    const data = Object.fromEntries(
      tableWith("指标,数值").flatMap(([a, b, c, d]) => [
        [a, b],
        [c, d],
      ]),
    );
    const figure = (label) => Number(data[label].replaceAll(",", ""));
    expect(figure("容量 (万kW)")).toBeCloseTo(first.capacityMw / 10, 2);
    expect(figure("年上网电量 (万kWh)")).toBeCloseTo((first.capacityMw * first.fullLoadHours) / 10, 0);
    expect(figure("项目投资 (万元)")).toBeCloseTo((first.capacityMw * 1000 * first.investmentPerKw) / 10_000, 0);
    const prose = word.styled(/^BodyText/).join();
    expect(prose).toContain(`拟经 ${first.connectionKm.toFixed(1)} km 线路接入“<甲>站”`);
    // Three projects of about 33 MW: the station takes two, and a year's quota one.
    expect(prose).toMatch(/另有 1 个项目（[\d.]+ 万kW）没有可接入容量.*2 回送出线路.*可接入的项目分 2 年开发/);
    expect(tableWith("累计容量").map((row) => row.at(-1))).toEqual(["项目编号", "1", "2"]);
  });

  test("has no key or flag in it, and names TN016 with each of that standard's appendices", () => {
    const text = word.all("w:p").map(word.textOf).join("\n");
    const body = text.slice(text.indexOf("本报告依据"), text.lastIndexOf("计算警告"));
    expect(body.length).toBeGreaterThan(3000);
    expect(body.replace(/\S+\.(xlsx|geojson|tif)|kWh?|kV|km|kg/g, "").match(/[a-z]{3,}|--\w/g)).toBeNull();
    expect(body.match(/(?<!TN016 |本报告)附录 [A-E]|(?<!转化|折减)系数/g)).toBeNull();
  });
});
