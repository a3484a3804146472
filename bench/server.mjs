// Times the workbench in Chromium, on a synthetic study. See docs/performance.md.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Option, program } from "commander";
import { chromium } from "playwright-core";
import { SIZES_KM2, writeStudy } from "./assess/study.mjs";
import { dragTimes, writeFarm } from "./server-farm.mjs";

const flags = program
  .addOption(new Option("--size <size>", "of the synthetic study").choices(Object.keys(SIZES_KM2)).default("province"))
  .option("--folder <folder>", "a folder with a study.yaml, in place of a synthetic one")
  .option("--farm", "times only the farm")
  .option("--browser <path>", "Chromium or Chrome", "/usr/bin/chromium")
  .parse()
  .opts();
const folder = flags.folder ?? mkdtempSync(join(tmpdir(), "windworth-bench-"));
const out = join(folder, "results", "study-assess");
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const rows = {};
const note = (name, ms) => {
  rows[name] = { ms: Math.round(ms) };
};

async function timed(name, work) {
  const startMs = performance.now();
  await work();
  note(name, performance.now() - startMs);
}

/** From a change of the slider to the frame after the one that shows its total, in the page's own clock. */
function moveSlider(page, value) {
  return page.getByRole("slider", { name: "Tariff" }).evaluate(async (slider, to) => {
    const frame = () => new Promise(requestAnimationFrame);
    const form = slider.closest(".form");
    const answered = new Promise((resolve) => {
      const watch = new MutationObserver(
        () => form.getAttribute("aria-busy") === "false" && resolve(watch.disconnect()),
      );
      watch.observe(form, { attributeFilter: ["aria-busy"] });
    });
    const startMs = performance.now();
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(slider, String(to));
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await answered;
    await frame();
    return performance.now() - startMs;
  }, value);
}

async function sliderMs(page, first) {
  const times = [];
  for (let step = 0; step < 15; step++) times.push(await moveSlider(page, (first + step) / 1000));
  return median(times);
}

async function measure(page, url) {
  const shown = (selector) => page.waitForFunction((one) => document.querySelector(one), selector);
  await timed("baseline: a page of plain text from the same server", () => page.goto(`${url}licences.txt`));
  await timed("first page, with the folder's files", () =>
    page.goto(url, { waitUntil: "commit" }).then(() => shown(".files li")),
  );
  await timed("a saved result's map and totals", async () => {
    await page.getByRole("button", { name: "Map", exact: true }).dispatchEvent("click");
    await shown(".cells[aria-busy=false]");
  });
  await timed("then the sliders, once every input's checksum is checked", () => shown(".slider"));
  await timed("then the relief (its first view reads the whole DEM)", () => shown(".relief[aria-busy=false]"));
  note("a slider's answer, median of 15", await sliderMs(page, 301));
  await page.getByRole("button", { name: "Run again" }).click();
  await shown("progress[value]");
  note("the same during a run", await sliderMs(page, 321));
  await timed("cancelling that run", async () => {
    await page.getByRole("button", { name: "Cancel" }).click();
    await shown("[data-status=cancelled], [data-status=done]");
  });
}

/** Serves a folder for as long as `work` takes. */
async function serving(home, work) {
  const server = spawn(process.execPath, ["dist/cli.js", "serve", home, "--no-open", "--json", "--lang", "en"]);
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(300_000);
  try {
    let url;
    await timed("from the command to its address", async () => {
      ({ url } = JSON.parse(await new Promise((resolve) => server.stdout.once("data", resolve))));
    });
    await work(page, url);
  } finally {
    await page.close();
    await new Promise((resolve) => server.once("exit", resolve).kill());
  }
}

const farmFolder = mkdtempSync(join(tmpdir(), "windworth-bench-"));
const browser = await chromium.launch({ executablePath: flags.browser });
try {
  if (!flags.farm) {
    const study = flags.folder ? join(folder, "study.yaml") : writeStudy(folder, flags.size, 1);
    if (!existsSync(out)) execFileSync(process.execPath, ["dist/cli.js", "assess", study, "--out", out]);
    await serving(folder, measure);
  }
  writeFarm(farmFolder);
  await timed("baseline: the yield command on the farm of 50 turbines", () =>
    execFileSync(process.execPath, ["dist/cli.js", "yield", join(farmFolder, "farm.yaml")]),
  );
  await serving(farmFolder, async (page, url) => {
    const { openMs, movesMs, dropsMs } = await dragTimes(page, url);
    note("that farm's map and figures", openMs);
    note(`a dragged turbine's figures, median of ${movesMs.length}`, median(movesMs));
    note("the slowest of them", Math.max(...movesMs));
    note(`a dropped turbine saved, median of ${dropsMs.length}`, median(dropsMs));
  });
  console.table(rows);
} finally {
  await browser.close();
  for (const made of flags.folder ? [farmFolder] : [farmFolder, folder]) rmSync(made, { recursive: true, force: true });
}
