import { existsSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { finance } from "../../src/jobs/chapter/command.ts";
import { financialChapter } from "../../src/jobs/chapter/report/chapter.ts";
import { estimatePredict } from "../../src/jobs/estimate/command.ts";
import { timing } from "../../src/jobs/timing/command.ts";
import { proseOf, readWord } from "../support/documents.ts";
import { scratch } from "../support/files.ts";
import { PHASED, PLAIN } from "../support/projects.ts";
import { openWorkbook } from "../support/spreadsheet.ts";

const { path, write } = scratch();
const project = write("project.json", JSON.stringify(PLAIN));
const save = (name, result) => write(`${name}/result.json`, JSON.stringify(result));

async function textOf(options, included = {}) {
  const { blocks } = await financialChapter(await finance(PLAIN, options), included, "en");
  const text = blocks.flatMap((block) => block.text ?? block.items ?? []).join("\n");
  expect(text).not.toMatch(/NaN|null|Infinity|\[object|false/);
  return text;
}

beforeAll(async () => {
  save("estimate", await estimatePredict(project, { lang: "zh" }));
  save("timing", await timing(project, { lang: "zh", set: ["stepsPerYear=1"] }));
});

describe("the financial chapter", () => {
  test("holds the statements, the estimate and the timing, and records where they came from", async () => {
    const options = { out: path("out"), lang: "zh", estimate: path("estimate"), timing: path("timing/result.json") };
    const { inputs, warnings } = await finance(project, options);
    expect([inputs.map(({ file }) => file), warnings]).toEqual([
      ["project.json", "estimate/result.json", "timing/result.json"],
      [],
    ]);
    const word = readWord(path("out/finance.docx"));
    expect(word.styled(/^Heading1/)).toEqual(
      expect.arrayContaining(["收益率快速测算", "投资时机分析", "财务评价报表"]),
    );
    // 100 MW × 2000 h × 0.4 yuan/kWh without VAT, for 20 years.
    expect(
      word
        .tables()
        .flat()
        .map((row) => row.slice(0, 5).join("|")),
    ).toContain("1|销售收入|160,000.00|0.00|8,000.00");
    const prose = proseOf(path("out/finance.html"));
    expect(prose).toContain("建设投资（含税）50,000.00 万元，单位千瓦投资 5,000 元/kW");
    expect(prose).toContain("该结论依据的是暂定值（电价年波动率 10%、核准有效期 2 年）");
    const { worksheets } = await openWorkbook(path("out/finance.xlsx"));
    expect(worksheets.map(({ name }) => name)).toEqual(expect.arrayContaining(["快速测算", "投资时机"]));
  });

  test.each([
    [{}, /it meets the test.*with no short-term loan.*used up by a fall of/s, /regression|real option/],
    [
      { set: ["revenue.tariffPerKwh=0.001", "depreciation.residualShare=0"] },
      /does not exist.*not recovered.*cannot sustain itself/s,
      /is financially viable/,
    ],
    [
      { set: ["financing.equityShare=1"], solve: "revenue.tariffPerKwh", for: "projectIrrPostTax=6%" },
      /was solved.*stands at the limit.*no long-term loan.*level with the benchmark of 6%/s,
      /meets the test|fails the test|It bears/,
    ],
  ])("gives the verdict that the figures bear: %j", async (options, said, unsaid) => {
    const text = await textOf(options);
    expect(text).toMatch(said);
    expect(text).not.toMatch(unsaid);
  });

  test.each([
    ["estimate", "estimate", ["fullLoadHours=2100"], /other figures: fullLoadHours is 2000 there and 2100 here/],
    ["estimate", "estimate", ["tax.incomeTaxRate=15%"], /other figures: equityIrr is/],
    ["timing", "timing", ["costs={other: {perKw: 20}}"], /other figures: costs.staff is .* there and none here/],
    ["timing", "timing", ["tax.incomeTaxRate=15%"], /tax.incomeTaxRate is 0.25 there and 0.15 here/],
    ["estimate", "timing", [], /of kind "timing", not "prediction". Run "windworth estimate predict/],
    ["timing", "nowhere", [], /nowhere, --timing: There is no result here/],
    ["timing", "project.json", [], /not a whole result/],
  ])("refuses --%s %s with %j, and writes nothing", async (flag, folder, set, message) => {
    await expect(finance(project, { out: path("refused"), [flag]: path(folder), set })).rejects.toThrow(message);
    expect(existsSync(path("refused"))).toBe(false);
  });

  test("refuses a cut result, a comparison, no --out, and an --out that would replace what it includes", async () => {
    const whole = readFileSync(path("timing/result.json"), "utf8");
    const cut = write("cut/result.json", whole.slice(0, 900));
    await expect(finance(project, { out: path("refused"), timing: cut })).rejects.toThrow(/not a whole result/);
    await expect(finance([project, project], { out: path("refused"), timing: cut })).rejects.toThrow(
      /Run that project alone/,
    );
    await expect(finance(project, { timing: cut })).rejects.toThrow(/Give --out too/);
    await expect(finance(project, { out: path("timing"), timing: path("timing") })).rejects.toThrow(
      /would replace this input/,
    );
    expect(readFileSync(path("timing/result.json"), "utf8")).toBe(whole);
  });

  test("warns of a timing from another price or in another language, and takes its project's estimate from several", async () => {
    const options = {
      timing: await timing(project, { lang: "zh", set: ["stepsPerYear=1", "tree.start=0.3"] }),
      estimate: await estimatePredict([{ ...PLAIN, fullLoadHours: 3000 }, PLAIN]),
    };
    const { warnings } = await finance(project, { ...options, out: path("warned") });
    expect(warnings.map(({ code }) => code)).toEqual(["included-other-language", "timing-other-npv"]);
    const prose = proseOf(path("warned/finance.html"));
    expect(prose).toContain(`estimates the equity IRR at ${(100 * options.estimate.predictions[1].value).toFixed(2)}%`);
    expect(prose).toContain("has price terms of its own");
  });
});

describe("the chapter's words", () => {
  const wordsOf = async (project, lang, options = {}) => {
    const { blocks } = await financialChapter(await finance(project, { ...options, lang }), {}, lang);
    const inTable = (table) => [
      table.title,
      ...table.columns.map(({ label }) => label),
      ...table.rows.map((row) => row.join("|")),
    ];
    return blocks.flatMap((block) => block.text ?? block.items ?? (block.table ? inTable(block.table) : [])).join("\n");
  };

  test.each(["en", "zh"])("hold no key, flag or enum value in %s", async (lang) => {
    const risk = {
      factors: ["financing.equityShare", "costs.repair.rate.6", "marketPrice"],
      twoWay: { rows: { factor: "financing.loanRate" }, columns: { factor: "mechanismPrice" } },
    };
    const project = { ...PHASED, risk, storage: { ...PHASED.storage, costPerKwh: 0.8 } };
    const words = await wordsOf(project, lang, { solve: "investment.perKw", for: "equityIrr=8%" });
    expect(words.match(/\b(?!kWh?\b)[a-z]+(?:[A-Z]|\.[a-z])\w+|--\w+|维修费/g)).toBeNull();
    expect(words).toContain(
      lang === "zh" ? "长期借款利率（%） \\ 机制电价（元/kWh）" : "(%) \\ Mechanism price (yuan/kWh)",
    );
  });

  test("break down the investment, list the defaults that mattered, and conclude on the refund", async () => {
    const breakdown = [
      { name: "设备及安装工程", wan: 40_000 },
      { name: "建筑工程", wan: 10_000 },
    ];
    const words = await wordsOf({ ...PLAIN, investment: { breakdown } }, "zh");
    expect(words).toMatch(/1\|建设投资（含税）\|50000\|5000\|.*\n1\.1\|设备及安装工程\|40000\|4000\|/);
    const defaults = words.split("所用的默认值")[1];
    expect(defaults).toContain("长期借款利率|4.3%");
    expect(defaults).not.toMatch(/短期借款利率|亏损结转|首年运行比例|建设投资（/);
    expect(words.split("财务评价结论")[1]).toContain("已于 2025-11-01 终止，本评价未计");
  });

  test("explain a levelised cost above the price only in a viable project", async () => {
    const cheap = { ...PLAIN, revenue: { tariffPerKwh: 0.27 }, financing: { loanRate: 0.02 } };
    const judged = (min) => wordsOf({ ...cheap, risk: { hurdle: { indicator: "projectIrrPostTax", min } } }, "en");
    expect(await judged(0.03)).toMatch(/does not contradict.*return of 6%.*against 3%/);
    expect(await judged(0.06)).not.toContain("does not contradict");
  });
});
