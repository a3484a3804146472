import { spawn } from "node:child_process";
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { inBrowser } from "../server/browser.ts";
import { served } from "../server/support.ts";
import { hasTool, scratch } from "../support/files.ts";

const { path, write } = scratch();
for (const name of ["甲 县/a.csv", "乙 县/b.csv"]) write(name, "x,y\n");
const launcher = spawn(process.execPath, ["dist/launcher.js", path("甲 县"), "--no-open", "--lang", "zh"], {
  env: { ...process.env, APPDATA: path("settings") },
});
afterAll(() => launcher.kill());
const [url] = /http\S+/.exec(String(await once(launcher.stdout, "data")));
const held = await served();

test("a server that the launcher did not start is held to its folder", async () => {
  expect(await held.post("folders")).toBeNull();
  const body = JSON.stringify({ path: path("乙 县") });
  expect((await fetch(`${held.url}folder`, { method: "POST", body })).status).toBe(404);
});

describe.skipIf(!hasTool("chromium", "changing the folder in a browser"))("under the launcher", () => {
  const { click, page, soon } = inBrowser({ url, isOwn: (address) => address.startsWith("http://127.0.0.1:") });

  test("the page changes the folder, says what is wrong with one, and offers the earlier one", async () => {
    await click("文件夹：甲 县");
    await page().getByLabel("其他文件夹").fill(path("丙 县"));
    await click("打开");
    await page().getByText("找不到此文件夹").waitFor();
    await page()
      .getByLabel("其他文件夹")
      .fill(`"${path("乙 县")}"`);
    await click("打开");
    await page().getByLabel("b.csv 的用途").waitFor();
    const answers = () => fetch(url).then(Boolean, () => false);
    await soon(answers).toBe(false);
    await click("文件夹：乙 县");
    await click(realpathSync(path("甲 县")));
    await page().getByLabel("a.csv 的用途").waitFor();
  });
});
