import ExcelJS from "exceljs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSpss } from "../../src/formats/spss.ts";
import { estimateFit } from "../../src/jobs/estimate/command.ts";
import { labelWithUnit, QUANTITY_KEYS, recognise } from "../../src/jobs/estimate/method/quantities.ts";
import { plainDecimal } from "../../src/jobs/estimate/plain-numbers.ts";
import { gbk, scratch } from "../support/files.ts";
import { codesOf, csv, HEADER, ROWS, sav } from "./tables.ts";

const { write, path } = scratch();
const fitted = (content, options, name = "table.csv") => estimateFit(write(name, content), options);
const slopes = ({ coefficients }) => coefficients.map(({ b }) => b);
const clean = slopes(await fitted(csv(HEADER, ROWS)));
const withCell = (row, column, cell) => csv(HEADER, ROWS.with(row, ROWS[row].with(column, cell)));
const withColumn = (heading, cell) =>
  csv(
    `${HEADER},${heading}`,
    ROWS.map((row, k) => [...row, cell(row, k)]),
  );
const tidy = (value) => Number(value.toPrecision(12));
const inChinese = (level) => (level === "annuity" ? "等额还本付息" : "等额还本利息照付");
const encoded = new Map();
const inGbk = (text) =>
  encoded.get(text) ?? encoded.set(text, /^[ -~]*$/.test(text) ? Buffer.from(text) : gbk(text)).get(text);

describe("headings", () => {
  test.each([
    ["装机容量（万千瓦）", "capacityMw", 10],
    ["Capacity_MW", "capacityMw", 1],
    ["单位千瓦静态投资(元/千瓦)", "investmentPerKw", 1],
    ["静态投资/万元", "investmentWan", 1],
    ["静态总投资（亿元）", "investmentWan", 10_000],
    ["年经营成本 (元/kW·年)", "operatingCostPerKw", 1],
    ["Opex (yuan/kW/yr)", "operatingCostPerKw", 1],
    ["长期贷款利率（％）", "loanRate", 0.01],
    ["短期贷款利率", "shortTermLoanRate", 1],
    ["年上网小时数（小时）", "fullLoadHours", 1],
    ["年等效满负荷小时数/h", "fullLoadHours", 1],
    ["上网电价（含税，元/度）", "tariffPerKwh", 1],
    ["平均含税电价(元/MWh)", "tariffPerKwh", 0.001],
    ["资本金财务内部收益率（税后）", "equityIrr", 1],
    ["Equity IRR [%]", "equityIrr", 0.01],
    ["建设期（月）", "buildingYears", 1 / 12],
    ["还款期（年）", "loanYears", 1],
  ])("%s", (heading, key, scale) => expect(recognise(heading)).toMatchObject({ key, scale }));

  test("a qualifier or unit that changes the meaning is not guessed at", () => {
    const headings = [
      "上网电价（不含税）",
      "动态投资",
      "investment (USD/kW)",
      "全投资内部收益率",
      "IRR",
      "储能容量",
      "total",
    ];
    expect(headings.map(recognise)).toEqual(headings.map(() => undefined));
  });

  test("the product reads its own keys and labels", () => {
    for (const key of QUANTITY_KEYS) {
      for (const heading of [key, ...Object.values(labelWithUnit(key))])
        expect(recognise(heading), heading).toMatchObject({ key, scale: 1 });
    }
  });
});

describe("the same projects in another form give the same fit", () => {
  test("GBK, with a title, trade units, per cent, names, serial numbers, remarks and a total", async () => {
    const header =
      "序号,项目名称,装机容量（万kW）,静态投资（元/kW）,长贷利率（%）,年经营成本,上网小时数,平均含税电价,还款方式,资本金内部收益率,备注";
    const rows = ROWS.map(([mw, perKw, rate, cost, hours, tariff, repayment, irr], k) => [
      k + 1,
      `风电场${k % 4}`,
      mw / 10,
      `"${perKw.toLocaleString("en")}"`,
      tidy(100 * rate),
      cost,
      hours,
      tariff,
      inChinese(repayment),
      `${tidy(100 * irr)}%`,
      k ? "" : "待核",
    ]);
    const result = await fitted(gbk(`样本汇总表\r\n\r\n${csv(header, [...rows, ["合计", "", 1000]])}\r\n`));
    expect(slopes(result)).toEqual(clean);
    expect(result.projects[1]).toMatchObject({ row: 5, name: "风电场1" });
    expect(codesOf(result)).toEqual(expect.arrayContaining(["unit-converted", "summary-rows"]));
  });

  test("semicolons and decimal commas", async () => {
    expect(slopes(await fitted(csv(HEADER, ROWS).replaceAll(",", ";").replaceAll(".", ",")))).toEqual(clean);
  });

  test("Excel, with a row of units, percentage cells and a second sheet to test on", async () => {
    const workbook = new ExcelJS.Workbook();
    for (const [name, rows] of [
      ["样本", ROWS],
      ["测试", ROWS.slice(0, 5)],
    ]) {
      const sheet = workbook.addWorksheet(name);
      sheet.addRows([
        ["Capacity", "Investment", "Loan rate", "Operating cost", "Hours", "Tariff", "Repayment", "Equity IRR"],
        ["MW", "元/kW", "%", "元/kW", "h", "元/MWh", "", "%"],
        ...rows.map((row) => row.with(5, tidy(1000 * row[5]))),
      ]);
      for (const column of [3, 8]) sheet.getColumn(column).numFmt = "0.0%";
    }
    await workbook.xlsx.writeFile(path("book.xlsx"));
    const result = await estimateFit(path("book.xlsx"), { sheet: "样本", testSheet: "测试" });
    expect(slopes(result)).toEqual(clean);
    expect(result.validation).toMatchObject({ method: "table", count: 5 });
  });

  test.each([
    ["UTF-8, compressed", {}],
    ["GBK, uncompressed", { encoding: "GBK", encode: inGbk, compression: 0 }],
    ["undeclared GBK, big-endian", { encoding: "", encode: inGbk, isBig: true }],
    ["zsav", { compression: 2 }],
  ])("SPSS: %s", async (_, options) => {
    const variables = [
      { name: "项目名称", width: 30 },
      { name: "VAR00001", label: "装机容量（万kW）" },
      { name: "静态投资", missing: [-9] },
      { name: "loanRate", format: 31 },
      { name: "年经营成本", range: [9000, 9999] },
      ...["上网小时数", "平均含税电价"].map((name) => ({ name })),
      { name: "还款方式", labels: { 1: "等额本金", 2: "等额本息" } },
      { name: "y", label: "资本金内部收益率" },
    ];
    const rows = ROWS.map((row) => [
      "某某县某某风电场",
      ...row
        .with(0, row[0] / 10)
        .with(2, tidy(100 * row[2]))
        .with(6, row[6] === "annuity" ? 2 : 1),
    ]);
    const gaps = [rows[0].with(2, -9), rows[0].with(4, 9500), rows[0].with(8, null)];
    const result = await fitted(sav(variables, [...rows, ...gaps], options), {}, "table.sav");
    expect(slopes(result)).toEqual(clean);
    expect([result.projects[0].name, result.rows.droppedRows]).toEqual(["某某县某某风电场", [41, 42, 43]]);
  });
});

test("the quick reading of decimals agrees with Number, and declines all else", () => {
  const agrees = fc.property(fc.stringMatching(/^-?\d{1,6}(\.\d{0,9})?$/), (cell) =>
    Object.is(plainDecimal(cell), Number(cell)),
  );
  fc.assert(agrees, { numRuns: 500 });
  for (const cell of ["", "-", ".", "1.2.3", "1e3", "5%", "1-2", "0.1234567890123456"])
    expect(plainDecimal(cell)).toBeNaN();
});

describe("SPSS", () => {
  const variables = [
    { name: "long", width: 600 },
    { name: "day", format: 20 },
    { name: "score", labels: { 1: "low" } },
  ];
  const file = sav(variables, [
    ["风".repeat(190), 13_630_723_200, 1],
    ["", null, 2.5],
  ]);

  test("long text, dates, and numbers of which only some have labels", () => {
    const columns = readSpss(write("a.sav", file)).variables.map(({ cells }) => cells);
    expect(columns).toEqual([
      ["风".repeat(190), ""],
      ["2014-09-22", ""],
      ["1", "2.5"],
    ]);
  });

  test("a file that is cut short anywhere is refused", () => {
    for (let length = 0; length < file.length; length += 53) {
      expect(() => readSpss(write("cut.sav", file.subarray(0, length))), `${length}`).toThrow(/truncated|not an SPSS/);
    }
  });
});

describe("bad input", () => {
  test.each([
    ["stray text", withCell(4, 1, "待定"), /row 6, column "investmentPerKw": "待定" is not a number/],
    ["a unit in a cell", withColumn("windMs", (_, k) => (k === 2 ? "7 m/s" : k)), /row 4, column "windMs"/],
    ["4.3 among fractions", withCell(2, 2, 4.3), /row 4, column "loanRate": 4.3 is outside 0% to 30%/],
    ["万元 among yuan/kW", withCell(2, 1, 52000), /row 4.*another unit.*万元/],
    [
      "fractions under a heading in per cent",
      csv(HEADER.replace("loanRate", "loanRate (%)"), ROWS),
      /not clear whether/,
    ],
    ["8.5 among percentages", withColumn("curtailed", (_, k) => (k ? `${k}%` : 8.5)), /row 2.*not clear whether 8.5/],
    ["a constant", withColumn("life", () => 20), /"life" is constant.*--ignore "life"/],
    ["one level", withColumn("terrain", () => "plain"), /"terrain" is constant/],
    [
      "a sum of two columns",
      withColumn("both", (row) => row[3] + 0.1 * row[1]),
      /"both" is collinear with "investmentPerKw", "operatingCostPerKw":/,
    ],
    ["a heading twice", withColumn("loanRate", (_, k) => k / 1000), /2 columns could be "loanRate"/],
    ["too few rows", csv(HEADER, ROWS.slice(0, 8)), /Too few rows: 8.*at least 9/],
    ["no rows", HEADER, /Too few rows/],
    ["a column of gaps", withColumn("slope", (_, k) => (k < 3 ? k : "")), /37 of 40 are dropped for gaps in slope/],
    [
      "no response",
      csv(HEADER.replace("equityIrr", "equityIr"), ROWS),
      /no column "equityIrr".*Did you mean "equityIr"/,
    ],
    ["nothing", "", /empty/],
  ])("%s is refused", (_, content, message) => expect(fitted(content)).rejects.toThrow(message));

  test("rows with gaps are dropped and counted", async () => {
    const result = await fitted(
      csv(HEADER, [ROWS[0].with(1, ""), ...ROWS, ROWS[1].with(6, "—"), ROWS[2].with(7, "#N/A")]),
    );
    expect(slopes(result)).toEqual(clean);
    expect(result.rows).toMatchObject({ read: 43, fitted: 40, dropped: 3, droppedRows: [2, 43, 44] });
    expect(codesOf(result)).toContain("rows-dropped");
  });

  test.each([
    ["owner's label", (_, k) => `Farm ${k}`],
    ["approved", (_, k) => `2024-0${1 + (k % 3)}-01`],
  ])("a column of names or dates (%s) is no factor", async (heading, cell) => {
    const result = await fitted(withColumn(heading, cell));
    expect([slopes(result), codesOf(result)]).toEqual([clean, expect.arrayContaining(["column-unused"])]);
  });

  test("a whole column in another unit is warned of, and is then no known quantity", async () => {
    const result = await fitted(
      csv(
        HEADER,
        ROWS.map((row) => row.with(2, tidy(100 * row[2]))),
      ),
    );
    expect(codesOf(result)).toContain("unit-suspect");
    expect(result.savedModel.factors[2].quantity).toBeUndefined();
    expect(100 * slopes(result)[3]).toBeCloseTo(clean[3], 9);
  });

  test("a misspelt level is warned of, and codes can be made dummies", async () => {
    expect((await fitted(withCell(0, 6, "anuity"))).warnings).toContainEqual({
      code: "rare-level",
      message: expect.stringContaining("anuity"),
    });
    const { coefficients } = await fitted(
      withColumn("zone", (_, k) => [10, 2, 9, 2][k % 4]),
      { categorical: ["zone"] },
    );
    expect(coefficients.slice(-2).map(({ name }) => name)).toEqual(["zone=9", "zone=10"]);
  });
});
