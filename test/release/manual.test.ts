import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { cli, scratch } from "../support/files.ts";

const { folder, path } = scratch();
const PAGES = [
  "README.md",
  "README.zh-CN.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** The `windworth` lines of a page's shell blocks, as lists of arguments. `serve` never ends, and has tests of its own. */
function commandsOf(page) {
  const blocks = readFileSync(page, "utf8").match(/```sh\n.*?```/gs) ?? [];
  return blocks
    .flatMap((block) => block.split("\n"))
    .filter((line) => /^windworth (?!serve)/.test(line))
    .map((line) =>
      line
        .replace(/\s+#.*/, "")
        .match(/"[^"]*"|\S+/g)
        .slice(1)
        .map((word) => word.replaceAll('"', "")),
    );
}

test.each([
  ["README.md", "README.zh-CN.md"],
  ["docs/guide.md", "docs/guide.zh-CN.md"],
])("%s and %s show the same commands", (english, chinese) => {
  expect(commandsOf(english).length).toBeGreaterThan(3);
  expect(commandsOf(chinese)).toEqual(commandsOf(english));
});

// In one folder and in order, as a reader would type them.
const commands = new Map(["docs/guide.md", "README.md"].flatMap(commandsOf).map((args) => [args.join(" "), args]));
const printed = new Map();
test.each([...commands])("windworth %s", (line, args) => {
  const { status, stdout, stderr } = cli(args, folder);
  expect(status, stderr).toBe(0);
  printed.set(line, stdout);
});

test("that demo ran the raster path, the four readings of Guangxi and both timing cases, and can be run again", () => {
  expect(printed.get("demo --out demo")).toMatch(
    /As printed +20,218\.4[\s\S]*own rule +20,060\.6[\s\S]*confirms\snothing[\s\S]*load reaches 38,419 MW[\s\S]*until the market price/,
  );
  renameSync(path("demo"), path("windworth-demo"));
  rmSync(path("windworth-demo/result/map.png"));
  const { synthetic } = JSON.parse(cli(["demo", "--json", "--lang", "zh"], folder).stdout);
  expect(Object.values(synthetic.land.byTerrainKm2).every((areaKm2) => areaKm2 > 0)).toBe(true);
  expect(synthetic.land.layers.every(({ aloneKm2 }) => aloneKm2 > 0)).toBe(true);
  expect(existsSync(path("windworth-demo/result/map.png"))).toBe(true);
});

test.each(PAGES)("every link of %s leads somewhere", (page) => {
  const anchorsOf = (file) =>
    readFileSync(file, "utf8")
      .match(/^#+ .*/gm)
      .map((heading) =>
        heading
          .replace(/^#+ /, "")
          .toLowerCase()
          .replace(/[^\p{L}\d -]/gu, "")
          .replaceAll(" ", "-"),
      );
  const broken = [...readFileSync(page, "utf8").matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, target, anchor]) => {
      const file = target ? join(dirname(page), target) : page;
      return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
