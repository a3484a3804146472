import { describe, expect, test } from "vitest";
import { finance } from "../../src/jobs/chapter/command.ts";
import { cashFlow } from "../../src/jobs/finance/method/cash-flow.ts";
import { marketOffers, withOffers } from "../../src/jobs/finance/method/links.ts";
import { projectSchema } from "../../src/jobs/finance/schema.ts";
import { scratch } from "../support/files.ts";

const { path, write } = scratch();
const closeTo = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

// A synthetic year whose days are all alike: 12 hours at 100 yuan/MWh with 60 MW, and 12 at 400 with 20 MW.
// The farm captures 0.175 yuan/kWh in 3504 hours, and a fleet with steady output gets 0.25.
const hours = Array.from({ length: 8760 }, (_, hour) => {
  const stamp = new Date(Date.UTC(2025, 0, 1, hour)).toISOString().slice(0, 16).replace("T", " ");
  return `${stamp},${hour % 24 < 12 ? "100,60" : "400,20"},500`;
});
write("prices.csv", ["time,price,farm,fleet", ...hours].join("\n"));
const MARKET = {
  format: 1,
  capacityMw: 100,
  prices: { file: "prices.csv", column: "price", stamps: "start" },
  output: { column: "farm" },
  fleet: { column: "fleet" },
};
write("market.json", JSON.stringify({ ...MARKET, mechanism: { pricePerKwh: 0.35, share: 0.5, years: 10 } }));
write(
  "battery.json",
  JSON.stringify({
    ...MARKET,
    storage: { powerMw: 10, energyMwh: 20, roundTrip: 1, cycleCostPerKwh: 0, plan: "perfect" },
  }),
);

// One synthetic turbine in a steady wind, at a flat 2 MW of its 5: 3504 hours, less 10%.
write("curve.csv", "speed,power,ct\n3,0,0.8\n4,2000,0.8\n10,2000,0.8\n12,5000,0.5\n25,5000,0.1");
write("turbines.csv", "name,x,y\nT1,0,0");
write("climate.csv", "direction,speed,frequency\n270,7,1");
write(
  "farm.json",
  JSON.stringify({
    format: 1,
    turbines: { file: "turbines.csv", crs: "local" },
    types: { one: { curve: "curve.csv", rotorDiameterM: 160, hubHeightM: 100 } },
    wind: { table: "climate.csv", airDensity: 1.225 },
    losses: { availability: 0.1 },
    uncertainty: { speed: {}, energy: { curve: 0.04 }, yearlySpeed: 0 },
  }),
);

const PROJECT = { format: 1, capacityMw: 50, fullLoadHours: 3000, investment: { perKw: 4000 } };
const linked = (keys, options = {}) => finance({ ...PROJECT, ...keys }, { baseDir: path("."), ...options });
const FROM_MARKET = { from: { market: "market.json" } };
const figure = ({ links }, key) => links.figures.find((one) => one.key === key);

describe("a project that links a market", () => {
  test("takes its prices, lists their origin and checksums, and is then an ordinary project", async () => {
    const result = await linked(FROM_MARKET);
    expect([1, 11].map((year) => result.years.pricePerKwh[year])).toEqual(closeTo([0.175 + 0.5 * 0.1, 0.175]));
    expect(figure(result, "revenue.marketPricePerKwh")).toMatchObject({ file: "market.json", isUsed: true });
    expect(result.inputs.map(({ file }) => file)).toEqual(["market.json", "prices.csv"]);
    expect(result.assumptions.filter(({ key }) => /^revenue|curtailment/.test(key))).toEqual([]);
    expect(cashFlow(projectSchema.parse(result.project)).equityFlow).toEqual(closeTo(result.years.equityFlow));
  });

  test("lets a typed figure win and says so, and lets an override remove a linked group", async () => {
    const typed = await linked({ ...FROM_MARKET, revenue: { tariffPerKwh: 0.2, mechanism: { share: 0.8 } } });
    expect(typed.years.pricePerKwh[1]).toBeCloseTo(0.2 + 0.8 * 0.1, 6);
    expect(figure(typed, "revenue.mechanism.share")).toMatchObject({ value: 0.5, isUsed: false });
    expect(typed.warnings.find(({ code }) => code === "typed-over-link").message).toMatch(/marketPricePerKwh.*share/);
    const bare = await linked(FROM_MARKET, { set: ["revenue.mechanism=null"] });
    expect(bare.years.pricePerKwh[1]).toBeCloseTo(0.175, 6);
  });

  test("solves for the lowest mechanism bid", async () => {
    const solving = { solve: "revenue.mechanism.pricePerKwh", for: "equityIrr=8%" };
    const mechanism = { pricePerKwh: 0.3, share: 0.5, years: 10, marketAveragePerKwh: 0.25 };
    const typed = await linked({ revenue: { marketPricePerKwh: 0.175, mechanism } }, solving);
    const result = await linked(FROM_MARKET, solving);
    expect(result.solution.value).toBeCloseTo(typed.solution.value, 6);
    expect(figure(result, solving.solve).isUsed).toBe(false);
  });

  test("is blamed for a figure that no project can have", async () => {
    write("choked.json", JSON.stringify({ ...MARKET, exportLimitMw: 2 }));
    // 2 MW of a mean of 40 get out.
    await expect(linked({ from: { market: "choked.json" } })).rejects.toThrow(
      /from\.market: .*curtailmentShare as 0\.95,/,
    );
  });

  test("scales the battery to the project, and needs its cost", async () => {
    const from = { market: "battery.json" };
    await expect(linked({ from })).rejects.toThrow(/storage\.costPerKwh: The market file has a battery/);
    // At half the capacity, 10 MWh are moved each day for 0.3 yuan/kWh.
    const { years, project } = await linked({ from, storage: { costPerKwh: 800 } });
    expect([project.storage.powerShare, project.storage.hours]).toEqual([0.1, 2]);
    expect([years.storageMwh[1], years.storageIncome[1] * 1.13]).toEqual(closeTo([3650, 109.5], 3));
  });

  test("merges several contracts year by year", () => {
    const contracts = [
      { pricePerKwh: 0.3, share: 0.1, referencePricePerKwh: 0.2, years: 2 },
      { pricePerKwh: 0.4, share: 0.3, referencePricePerKwh: 0.24, years: 5 },
    ];
    const { data } = withOffers({}, marketOffers({ contracts }));
    expect(data.revenue.contracts).toEqual({
      share: { 1: 0.4, 3: 0.3, 6: 0 },
      pricePerKwh: { 1: expect.closeTo(0.375, 9), 3: 0.4 },
      referencePerKwh: { 1: expect.closeTo(0.23, 9), 3: 0.24 },
    });
  });

  test("names the key of a file that is missing", async () => {
    await expect(linked({ from: { market: "none.yaml" } })).rejects.toThrow(/from\.market: There is no file/);
  });
});

test("a project that links a farm takes its capacity, hours and uncertainty", async () => {
  const project = {
    format: 1,
    from: { yield: "farm.json" },
    investment: { perKw: 5000 },
    revenue: { tariffPerKwh: 0.3 },
  };
  const result = await finance({ ...project, risk: { runs: 100 } }, { baseDir: path(".") });
  const { capacityMw, fullLoadHours, risk } = result.project;
  expect([capacityMw, fullLoadHours, risk.uncertainty.hours]).toEqual(closeTo([5, 3504 * 0.9, 0.04], 3));
  expect(result.risk.exceedance).toHaveLength(3);
  expect(result.inputs.map(({ file }) => file)).toContain("curve.csv");
});
