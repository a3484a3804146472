import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { z } from "zod";
import { parseInput } from "../../src/base/schema/input.ts";
import { withOverride } from "../../src/base/schema/overrides.ts";
import { valueAt } from "../../src/base/schema/walk.ts";
import { assess } from "../../src/jobs/assess/command.ts";
import { flowSchema } from "../../src/jobs/assess/flow/schema.ts";
import { finance } from "../../src/jobs/chapter/command.ts";
import { modelSchema } from "../../src/jobs/estimate/schema.ts";
import { farmFiles } from "../../src/jobs/examples/farm.ts";
import { marketFiles } from "../../src/jobs/examples/market.ts";
import { syntheticRegionFiles } from "../../src/jobs/examples/synthetic-region.ts";
import { timing } from "../../src/jobs/timing/command.ts";
import { farmYield } from "../../src/jobs/yield/command.ts";
import { formSchema } from "../../src/server/documents.ts";
import { Folder } from "../../src/server/folder.ts";
import { SCHEMAS } from "../../src/server/schemas.ts";
import { labelledFaults } from "../../src/server/wording.ts";
import { schemaAt } from "../../web/forms/shapes.ts";
import { readWord } from "../support/documents.ts";
import { scratch } from "../support/files.ts";
import { rawKeysIn } from "../support/raw-keys.ts";

const files = scratch();
const KINDS = Object.keys(SCHEMAS);
const shapes = (node) => [node, ...[...(node.anyOf ?? node.oneOf ?? []), node.items ?? []].flat().flatMap(shapes)];

/** Each key of a JSON Schema, with a path that reaches it. */
function keysIn(node, path = []) {
  const inner = [
    ...(node.anyOf ?? node.oneOf ?? []).map((one) => keysIn(one, path)),
    node.items ? keysIn(node.items, [...path, 0]) : [],
    node.additionalProperties ? keysIn(node.additionalProperties, [...path, "甲"]) : [],
  ];
  const own = Object.entries(node.properties ?? {}).filter(([, field]) => !field.hidden);
  return [
    ...inner.flat(),
    ...own.flatMap(([key, field]) => [[[...path, key], field], ...keysIn(field, [...path, key])]),
  ];
}

/** Those that can be set in an empty file: below a default that is one figure, a form must be chosen first. */
function settableIn(root) {
  return keysIn(root).filter(([path]) => typeof schemaAt(root, {}, path.slice(0, -1))?.default !== "number");
}

test.each(Object.entries({ ...SCHEMAS, model: modelSchema, flow: flowSchema }))(
  "every key and word of a %s has a label in both languages",
  (_, schema) => {
    const keys = keysIn(z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }));
    const lacking = keys.flatMap(([path, field]) => [
      ...(field.title && /\p{sc=Han}/u.test(field.titleZh) ? [] : [path.join(".")]),
      ...shapes(field)
        .flatMap((shape) => shape.enum ?? (typeof shape.const === "string" ? shape.const : []))
        .filter((word) => !field.labels?.[word]?.en || !field.labels[word].zh)
        .map((word) => `${path.join(".")}: ${word}`),
    ]);
    expect(keys.length).toBeGreaterThan(5);
    expect(lacking).toEqual([]);
  },
);

test.each(KINDS)("the form of a %s explains its fields without keys", (kind) => {
  const raw = keysIn(formSchema(kind)).flatMap(([, { description = "", descriptionZh = "" }]) => [
    ...(rawKeysIn(description, "en").length ? [description] : []),
    ...(rawKeysIn(descriptionZh).length ? [descriptionZh] : []),
  ]);
  expect([...new Set(raw)]).toEqual([]);
});

test.each(KINDS)("a wrong value anywhere in a %s is told without keys, and has a field", (kind) => {
  const [root, problems] = [formSchema(kind), new Map()];
  const folder = new Folder(files.path("."));
  files.write("bad.json", JSON.stringify(Object.fromEntries(Object.keys(root.properties).map((key) => [key, null]))));
  for (const [path] of settableIn(root).filter(([path]) => !path.includes("project"))) {
    try {
      parseInput(SCHEMAS[kind], { data: { format: 1 } }, [{ path, value: "错" }]);
    } catch (error) {
      for (const problem of error.problems) problems.set(JSON.stringify(problem), problem);
    }
  }
  const faults = labelledFaults(folder, "bad.json", [...problems.values()]);
  expect(faults.length).toBeGreaterThan(20);
  expect(
    faults.flatMap(({ full }) =>
      ["zh", "en"].flatMap((lang) => (rawKeysIn(full[lang], lang).length ? full[lang] : [])),
    ),
  ).toEqual([]);
  expect(faults.filter(({ key, full }) => key === null && full.en.includes("错"))).toEqual([]);
});

test.each(KINDS)("in a %s, a grey default is still not missing once its neighbour is filled in", (kind) => {
  const [root, schema] = [formSchema(kind), SCHEMAS[kind]];
  const missing = (issues, base = []) =>
    issues.flatMap((issue) => [
      [...base, ...issue.path],
      ...(issue.errors ?? []).flatMap((inner) => missing(inner, [...base, ...issue.path])),
    ]);
  const refused = settableIn(root).flatMap(([path]) => {
    const data = withOverride(schema, { format: 1 }, { path, value: schemaAt(root, {}, path)?.default ?? 1 });
    return missing(schema.safeParse(data).error?.issues ?? [])
      .filter(
        (key) =>
          valueAt(data, key) === undefined &&
          ["number", "string", "boolean"].includes(typeof schemaAt(root, data, key)?.default),
      )
      .map((key) => `${key.join(".")} after ${path.join(".")}`);
  });
  expect(refused).toEqual([]);
});

describe.each(["zh", "en"])("the Word reports in %s hold no key", (lang) => {
  const write = (name, all, main, changes) => {
    for (const [file, content] of Object.entries(all)) files.write(`${name}/${file}`, content);
    const set = Object.entries(changes).map(([key, value]) => `${key}=${value}`);
    return [files.path(`${name}/${main}`), { set, lang, out: files.path(`${name}-${lang}`) }];
  };
  const expectPlain = ({ warnings, land }, { out }, key) => {
    // The example names its layers in both languages.
    const withoutNames = (text) => (land?.layers ?? []).reduce((rest, { name }) => rest.replaceAll(name, ""), text);
    const word = readWord(`${out}/${readdirSync(out).find((name) => name.endsWith(".docx"))}`);
    const raw = word
      .all("w:p")
      .map(word.textOf)
      .filter((text) => rawKeysIn(withoutNames(text), lang).length);
    // The result keeps the key that the report must not show.
    expect(warnings.map(({ message }) => message).join()).toContain(key);
    expect(raw).toEqual([]);
  };

  test("potential", async () => {
    const changes = {
      "grid.resolutionM": 500,
      "economics.project.financing.loanRate": "25%",
      "energy.lossFactor": 0.3,
    };
    const [file, options] = write("region", syntheticRegionFiles(lang), "study.yaml", changes);
    expectPlain(await assess(file, options), options, "energy.lossFactor");
  }, 120_000);

  test("finance", async () => {
    const project = {
      format: 1,
      capacityMw: 100,
      fullLoadHours: 2400,
      investment: { perKw: 5200 },
      revenue: { tariffPerKwh: 0.3 },
    };
    const changes = {
      "financing.loanRate": "25%",
      "costs.repair.rate.6": "12%",
      "risk.uncertainty.hours": "10%",
      "risk.runs": 100,
    };
    const [file, options] = write("project", { "project.yaml": stringify(project) }, "project.yaml", changes);
    expectPlain(await finance(file, options), options, "financing.loanRate");
    const compared = { ...options, out: `${options.out}-compared` };
    expectPlain(await finance([file, file], compared), compared, "financing.loanRate");
  }, 120_000);

  test("finance, which gives a linked file's warning once though its timing met it too", async () => {
    const market = marketFiles(lang);
    const all = {
      ...market,
      "market.yaml": stringify({
        ...parse(market["market.yaml"]),
        storage: null,
        mechanism: null,
        contracts: [{ pricePerKwh: 3, share: 0.01 }],
      }),
      "project.yaml": "format: 1\nfullLoadHours: 2400\ninvestment: {perKw: 5200}\nfrom: {market: market.yaml}\n",
    };
    const [file, options] = write("linked", all, "project.yaml", {});
    const included = await timing(file, { lang, set: ["stepsPerYear=1"] });
    expectPlain(await finance(file, { ...options, timing: included }), options, "contracts.0.pricePerKwh");
    const items = readWord(`${options.out}/finance.docx`).styled(/ListParagraph/);
    const linked = items.filter((item) => item.includes("market.yaml: ")).map((item) => item.split("market.yaml: ")[1]);
    expect(linked.length).toBeGreaterThan(0);
    expect(linked).toEqual([...new Set(linked)]);
  });

  test("yield", async () => {
    const all = farmFiles(lang);
    const changes = { "wake.model": "niayifar", "wake.k": 0.4, "losses.availability": "60%" };
    const [file, options] = write("farm", all, "farm.yaml", changes);
    expectPlain(await farmYield(file, options), options, "losses.availability");
    const compared = { ...options, out: `${options.out}-compared` };
    const other = files.write("farm/other.yaml", stringify({ ...parse(all["farm.yaml"]), name: "B" }));
    expectPlain(await farmYield([file, other], compared), compared, "losses.availability");
  }, 120_000);
});
