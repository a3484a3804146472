import { beforeAll, describe, expect, test } from "vitest";
import { fixed } from "../../src/base/messages/numbers.ts";
import { assess } from "../../src/jobs/assess/command.ts";
import { finance } from "../../src/jobs/chapter/command.ts";
import { syntheticRegionFiles } from "../../src/jobs/examples/synthetic-region.ts";
import { hasTool } from "../support/files.ts";
import { inBrowser } from "./browser.ts";
import { served } from "./support.ts";

const bench = await served();
const MARKUP = `<img src=x onerror="console.error('ran')">`;

describe.skipIf(!hasTool("chromium", "the workbench's journey in a browser"))("from raw files to the reports", () => {
  const browser = inBrowser(bench);
  const { click, soon, tab, field, figure, start, drop, wordText } = browser;
  let page = null;
  beforeAll(() => {
    page = browser.page();
  });
  const example = async (name) => {
    for (const button of ["Start", "Examples"]) await click(button);
    await page.getByRole("button", { name }).click();
  };

  test("files are dropped, shown as they were read, and given roles", async () => {
    await page.getByText("Or try an example").waitFor();
    const files = Object.fromEntries(
      Object.entries(syntheticRegionFiles()).filter(([name]) => !name.endsWith(".yaml")),
    );
    await drop(files);
    const give = async (file, role) => {
      await page.locator(".files[aria-busy=false]").waitFor();
      await page.getByLabel(`Role of ${file}`).selectOption(role);
    };
    await soon(() => page.locator(".files li").count()).toBe(Object.keys(files).length);
    await give("towns.geojson", "region");
    await give("dem.tif", "dem");
    await give("wind-100m.tif", "atlas");
    await page.locator('[data-key="wind.atlases.0.heightM"] [role=alert]').waitFor();
    await page.getByText("GeoTIFF", { exact: true }).waitFor();
    await field("wind.atlases.0.heightM").fill("100");
    await give("villages.csv", "limit");
    await field("exclusions.0.kind").selectOption("village");
    await page.getByText("setback 600 m").waitFor();
    await field("exclusions.0.name").fill(MARKUP);
    await page.locator(".map canvas").first().waitFor();

    await drop({ "villages.csv": "lost" });
    await click("Keep the ones here");
    expect(bench.read("villages.csv")).toBe(files["villages.csv"]);
  });

  test("the form saves the study, shows faults beside their fields, and meets an edit made elsewhere", async () => {
    await field("wind.shear").fill("14");
    await page.locator('[data-key="wind.shear"] [role=alert]').waitFor();
    bench.write("study.yaml", `${bench.read("study.yaml")}name: From Notepad # mine\n`);
    const typed = {
      "wind.shear": "0.14",
      "grid.resolutionM": "200",
      "capacity.province": "广西",
      "economics.project.revenue.tariffPerKwh": "0.33",
    };
    for (const [key, text] of Object.entries(typed)) await field(key).fill(text);
    await soon(() => field("name").inputValue()).toBe("From Notepad");
    await soon(() => bench.read("study.yaml")).toMatch(/# mine[\s\S]*tariffPerKwh: 0.33/);
    await click("Check");
    await soon(() => page.getByRole("dialog").locator("td:first-child").allTextContents()).toEqual([
      "Region · towns.geojson",
      "Terrain · dem.tif",
      "Atlases · wind-100m.tif",
      MARKUP,
    ]);
    await click("Close");
  });

  test("the map gives the command's totals, answers a click and a slider, and outlives a reload", async () => {
    const total = async (set) => fixed((await assess(bench.path("study.yaml"), { set })).potential.totalMw, 1);
    await start("Run");
    await soon(figure).toBe(await total([]));
    const picture = () => page.locator(".cells[aria-busy=false] canvas").evaluate((canvas) => canvas.toDataURL());
    await page.locator(".limits").getByText(MARKUP).waitFor();
    await page.locator(".map").press("Enter");
    await page.locator(".place").getByText("Wind at 115 m").waitFor();
    const before = await picture();
    await page.getByRole("slider", { name: "Tariff" }).fill("0.4");
    const dearer = await total(["economics.project.revenue.tariffPerKwh=0.4"]);
    await soon(figure).toBe(dearer);
    await soon(picture).not.toBe(before);
    await page.reload();
    await soon(figure).toBe(dearer);
    await click("Reset");
    for (const name of ["Wind", "Terrain", "IRR", "Limits", "Tables", "Curves"]) await tab(name);
    await page.locator(".chart canvas").first().waitFor();
    await tab("Potential");
  });

  test("a site opens as a project, whose indicators follow the typing", async () => {
    await page.locator("details.sites summary").click();
    await page.locator("details.sites button").first().click();
    await click("Open as a project");
    await field("financing.loanRate").pressSequentially("3.25");
    await soon(() => bench.read("site-1.yaml")).toContain("loanRate: 3.25%");
    const equityIrr = fixed(100 * (await finance(bench.path("site-1.yaml"))).indicators.equityIrr, 2);
    await soon(() => figure(1)).toBe(equityIrr);
    await tab("Sensitivity");
    await page.locator(".chart canvas").waitFor();
    await tab("Bid solver");
    const base = bench.read("site-1.yaml");
    for (const button of ["Put it in the project", "Save as new"]) await click(button);
    await soon(() => figure(1)).toBe("8.00");
    expect(bench.read("site-1.yaml")).toBe(base);
    await page.getByLabel("Project", { exact: true }).selectOption("site-1.yaml");
    await soon(() => figure(1)).toBe(equityIrr);
    for (const button of ["Put it in the project", "Replace the original"]) await click(button);
    await soon(() => figure(1)).toBe("8.00");
    await click("Undo");
    await soon(() => figure(1)).toBe(equityIrr);
  });

  test("its timing is shown, and both Word reports download", async () => {
    await click("Timing");
    await page.getByLabel("New case").selectOption("site-1.yaml");
    for (const name of ["Tree and thresholds", "Policy curves"]) {
      await tab(name);
      await page.locator(".chart canvas").first().waitFor();
    }
    await click("Reports");
    for (const part of ["With the estimate", "With the timing"]) await page.getByLabel(part).check();
    await start("Write the chapter");
    expect(await wordText("results/site-1-finance")).toMatch(/estimate[\s\S]*wait/i);
    expect(await wordText("results/study-assess")).toMatch(/From Notepad[\s\S]*&lt;img src=x/);
  });

  test("a mast's flag is overruled, and a regression is fitted and used, in Chinese too", async () => {
    await example(/^A mast/);
    await click("Keep");
    await page.getByText("Kept by you").waitFor();
    await example(/^An estimate/);
    await start("Fit");
    await tab("Diagnosis");
    for (const button of ["中文", "用它测算"]) await click(button);
    await page.getByLabel("测算对象").selectOption("example-projects/test-projects.csv");
    await page.getByRole("tab", { name: "测算结果" }).waitFor();
  });
});
