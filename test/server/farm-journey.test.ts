import { describe, expect, test } from "vitest";
import { fixed } from "../../src/base/messages/numbers.ts";
import { toCsv } from "../../src/formats/csv.ts";
import { finance } from "../../src/jobs/chapter/command.ts";
import { syntheticMarket } from "../../src/jobs/examples/market.ts";
import { market } from "../../src/jobs/market/command.ts";
import { farmYield } from "../../src/jobs/yield/command.ts";
import { hasTool } from "../support/files.ts";
import { rawKeysIn } from "../support/raw-keys.ts";
import { inBrowser } from "./browser.ts";
import { rectangles, served } from "./support.ts";

const bench = await served({ lang: "zh" });
const MARKUP = "<img src=x>";
const FILES = {
  "机位.csv": `编号,东坐标,北坐标,高程\nF1,500500,2600500,900\nF2,500500,2601500,910\n${MARKUP},501500,2602500,905\n`,
  "场址.geojson": rectangles(["site", 0, 0, 3, 3]),
  "风况.csv": "风向,频率,A,k\n0,0.1,6,2\n90,0.1,6,2\n180,0.1,6,2\n270,0.7,8,2\n",
  "电价.csv": toCsv([
    ["时间", "实时电价(元/MWh)", "日前电价(元/MWh)", "本场出力(MW)", "全省风电(MW)"],
    ...syntheticMarket(14, 60),
  ]),
};

describe.skipIf(!hasTool("chromium", "the farm's journey in a browser"))("from a farm's files to its reports", () => {
  const { page, click, soon, tab, field, figure, start, drop, wordText } = inBrowser(bench);
  const box = (label) => page().getByLabel(label, { exact: true });
  const card = () => page().getByRole("complementary", { name: "所选机位" });
  const isPlain = async () => expect(rawKeysIn(await page().locator("main").innerText())).toEqual([]);
  const pixelOf = async (eastM, northM) => {
    const map = page().locator(".farm .map[data-view]");
    const [view, { x, y, width, height }] = [await map.getAttribute("data-view"), await map.boundingBox()];
    const [middleEastM, middleNorthM, metres] = view.split(",").map(Number);
    return [x + width / 2 + (eastM - middleEastM) / metres, y + height / 2 - (northM - middleNorthM) / metres];
  };
  const netOnDisk = async (name = "farm.yaml") => fixed((await farmYield(bench.path(name))).netMwh / 10, 1);

  test("dropped files become a farm", async () => {
    await click("风电场");
    await drop(FILES);
    for (const [label, choice] of [
      ["机位文件", "机位.csv"],
      ["场址边界", "场址.geojson"],
      ["来源", "climate"],
      ["风况文件", "风况.csv"],
    ])
      await box(label).selectOption(choice);
    const typed = { 名称: "西岭", 坐标系: "EPSG:32649", 单机容量: "5000", 叶轮直径: "190", 轮毂高度: "110" };
    for (const [label, text] of Object.entries(typed)) await box(label).fill(text);
    await click("创建风电场");
    await page().locator(".farm .map[data-view]").waitFor();
    expect(await figure()).toBe(await netOnDisk());
  });

  test("a dragged turbine's figures follow it, and are saved apart from the imported file", async () => {
    const before = await figure();
    await page().mouse.move(...(await pixelOf(500_500, 2_601_500)));
    await page().mouse.down();
    await page().mouse.move(...(await pixelOf(500_800, 2_600_500)), { steps: 3 });
    await card().getByText("与 F1 的间距小于 2 D").waitFor();
    await page().mouse.move(...(await pixelOf(503_200, 2_600_500)));
    await card().getByText("在场址范围之外").waitFor();
    expect(bench.read("farm-edited.csv")).toBeUndefined();
    await page().mouse.move(...(await pixelOf(501_500, 2_600_500)));
    await page().mouse.up();
    await soon(async () => Math.abs((await box("东坐标").inputValue()) - 501_500)).toBeLessThan(20);
    await soon(figure).toBe(await netOnDisk());
    expect([(await figure()) === before, bench.read("机位.csv")]).toEqual([false, FILES["机位.csv"]]);
    await isPlain();
  });

  test("a turbine is placed, deleted, and brought back", async () => {
    await click("添加机位");
    await page().mouse.click(...(await pixelOf(500_500, 2_602_000)));
    await soon(() => figure(4)).toBe("20.00");
    await page().keyboard.press("Delete");
    await soon(() => figure(4)).toBe("15.00");
    await click("撤销机位改动");
    await soon(() => figure(4)).toBe("20.00");
    await tab("成果图表");
    await page().getByRole("cell", { name: MARKUP }).first().waitFor();
    await tab("折减与 P90");
    await page().locator(".chart canvas").waitFor();
  });

  test("an optimised layout is offered, and becomes a new option", async () => {
    const before = bench.read("farm-edited.csv");
    await click("优化机位…");
    await field("layout.effort").fill("0.02");
    await start("开始优化");
    await click("采用此方案");
    await click("另存");
    const { netMwh } = JSON.parse(bench.read("results/farm-layout/result.json"));
    await soon(() => box("风电场").inputValue()).not.toBe("farm.yaml");
    const adopted = await netOnDisk(await box("风电场").inputValue());
    await soon(figure).toBe(adopted);
    expect([(10 * adopted.replace(",", "")) / netMwh, bench.read("farm-edited.csv")]).toEqual([
      expect.closeTo(1, 3),
      before,
    ]);
    await box("风电场").selectOption("farm.yaml");
    await start("生成报告");
  });

  test("a price file gives the market, and both give the finance", async () => {
    await click("现货电价");
    await box("电价文件").selectOption("电价.csv");
    await click("读取电价");
    await box("电价列").selectOption("实时电价(元/MWh)");
    await box("出力列").selectOption("本场出力(MW)");
    await tab("数据读取情况");
    await page()
      .getByRole("cell", { name: /“本场出力/ })
      .waitFor();
    expect(await figure(1)).toBe(fixed((await market(bench.path("farm-market.yaml"))).capturePricePerKwh, 4));
    await isPlain();
    await click("财务评价");
    await field("investment.perKw").fill("4800");
    await page().getByRole("region", { name: "关联数据" }).getByText("farm-market.yaml").waitFor();
    const { indicators } = await finance(bench.path("farm-project.yaml"));
    await soon(figure).toBe(fixed(100 * indicators.projectIrrPostTax, 2));
    await isPlain();
    await start("生成报告");
  });

  test("both Word reports hold the edited farm", async () => {
    await click("报告");
    const { netMwh, fullLoadHours } = await farmYield(bench.path("farm.yaml"));
    expect(await wordText("results/farm-yield")).toContain(fixed(netMwh / 10, 1));
    expect(await wordText("results/farm-project-finance")).toContain(fixed(fullLoadHours, 0));
  });

  test("imported positions take the place of the edited ones, whose file stays", async () => {
    const edited = bench.read("farm-edited.csv");
    for (const button of ["风电场", "导入机位…"]) await click(button);
    const dialog = page().getByRole("dialog");
    await dialog.getByLabel("机位文件").selectOption("机位.csv");
    await dialog.getByLabel("坐标系").fill("EPSG:32649");
    await click("导入");
    await soon(() => figure(4)).toBe("15.00");
    expect(bench.read("farm-edited.csv")).toBe(edited);
  });
});
