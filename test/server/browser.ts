import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { tool } from "../support/files.ts";

const PATIENCE_MS = 60_000;

/** Chromium on a test's own server. Any console error, or any request to another address, fails the test. */
export function inBrowser(bench) {
  let [browser, page] = [];
  const trouble = [];
  const { isOwn = (address) => address.startsWith(bench.url) } = bench;
  beforeAll(async () => {
    const executablePath = tool(process.platform === "win32" ? "where" : "which", "chromium").trim();
    browser = await chromium.launch({ executablePath });
    page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("request", (request) => {
      if (!isOwn(request.url()) && !/^(data|blob):/.test(request.url())) trouble.push(request.url());
    });
    await page.goto(bench.url);
  }, 120_000);
  afterEach(() => expect(trouble.splice(0)).toEqual([]));
  afterAll(() => browser?.close());

  const click = (name) => page.getByRole("button", { name, exact: true }).first().click();
  return {
    page: () => page,
    click,
    soon: (read) => expect.poll(read, { timeout: PATIENCE_MS }),
    tab: (name) => page.getByRole("tab", { name, exact: true }).click(),
    field: (key) => page.locator(`[data-key="${key}"] :is(input, select)`).first(),
    figure: (at = 0) => page.locator(".figures b").nth(at).textContent(),
    async start(name) {
      await Promise.all([page.waitForResponse(/\/run\?/), click(name)]);
      expect((await bench.ended()).faults).toEqual([]);
    },
    async drop(files) {
      const all = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]);
      const dataTransfer = await page.evaluateHandle((each) => {
        const made = new DataTransfer();
        for (const [name, base64] of each)
          made.items.add(new File([Uint8Array.from(atob(base64), (one) => one.charCodeAt(0))], name));
        return made;
      }, all);
      await page.dispatchEvent("main", "drop", { dataTransfer });
    },
    async wordText(result) {
      const link = page.getByRole("region", { name: result }).getByRole("link", { name: /Word/ });
      const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
      return strFromU8(unzipSync(readFileSync(await download.path()))["word/document.xml"]).replace(/<[^>]*>/g, "");
    },
  };
}
