import { z } from "zod";
import { type Text, t } from "../../base/messages/text.ts";
import { about, choice, number, oneOf, refuse } from "../../base/schema/fields.ts";
import { usual } from "../../base/schema/usual.ts";
import { IN_YUAN, USUAL, usualShare, WAN } from "./usual-schema.ts";

const DEFAULT_WELFARE_RATE = 0.6;

/** Table 12 of TN016. */
const DEFAULT_COSTS = {
  staff: { count: 10, wageWan: 8, welfareRate: DEFAULT_WELFARE_RATE },
  repair: { rate: { 1: 0.002, 6: 0.008, 11: 0.012, 16: 0.015 } },
  insurance: { rate: 0.0025 },
  materials: { perKw: 10 },
  other: { perKw: 20 },
};

/** Steps by operating year, where step 0 is for the building years. */
function costSteps(
  value: ReturnType<typeof number>,
): z.ZodType<number | Record<string, number>, number | string | Record<string, number | string>> {
  const table = z.record(z.string(), value).superRefine((entries, context) => {
    const keys = Object.keys(entries);
    if (keys.includes("1") && keys.every((key) => /^[1-9]?\d$/.test(key))) return;
    refuse(
      context,
      [],
      t(`The steps start at: ${keys.join(", ")}.`, `分段的起点为：${keys.join(", ")}。`),
      t(
        "Key each step by its first operating year, from 1: {1: …, 6: …}. A step 0 is for the building years.",
        "请以各段起始的运营年份为键，并从 1 开始：{1: …, 6: …}。键 0 表示建设期。",
      ),
    );
  });
  return z.union([value, table]).meta({ steps: true });
}

const wage = usual(number(0, 500), {
  min: 2,
  max: 60,
  unit: WAN,
  orZero: true,
  slips: [IN_YUAN, { times: 12, unit: t("万元 a month", "万元/月") }],
});
const headcount = usual(number(0, 10000), { min: 0, max: 500, unit: t("people", "人") });

const costItem = z
  .strictObject({
    perKw: about(
      costSteps(usual(number(0, 5000), USUAL.costPerKw)).optional(),
      "Yuan per kW a year.",
      "每年元/kW。",
      t("Per kW a year", "每千瓦年费用"),
    ),
    wan: about(costSteps(number(0, 1e7)).optional(), "万元 a year.", "每年万元。", t("Amount a year", "年金额")),
    rate: about(
      costSteps(usualShare(0.0002, 0.04, 0.15)).optional(),
      "A yearly share of `base`.",
      "每年按 `base` 计提的费率。",
      t("Rate", "费率"),
    ),
    base: about(
      choice(["assets", "investment"]).optional(),
      "What `rate` applies to: fixed assets (the default for `insurance`) or investment net of VAT (for the rest).",
      "`rate` 的计费基数：固定资产原值（`insurance` 的默认值）或不含税建设投资（其他项的默认值）。",
      t("Rate is of", "计费基数"),
      { assets: t("Fixed assets", "固定资产原值"), investment: t("Investment without VAT", "不含税投资") },
    ),
    count: about(costSteps(headcount).optional(), "Staff.", "定员（人）。", t("Staff", "定员")),
    wageWan: about(
      costSteps(wage).optional(),
      "Wage, 万元 a head a year.",
      "人均年工资（万元）。",
      t("Wage a head", "人均年工资"),
    ),
    welfareRate: about(
      usualShare(0.1, 1, 2).optional(),
      "Welfare on top of wages; 60% by default.",
      "工资附加率，默认 60%。",
      t("Welfare", "福利费率"),
    ),
    inputVatRate: about(
      usualShare(0.01, 0.17, 0.5).optional(),
      "VAT charged on top of the item, and credited in the same year.",
      "该项的进项税率，价外计收，当年抵扣。",
      t("Input VAT", "进项税率"),
    ),
  })
  .superRefine((item, context) => {
    oneOf(context, item, ["perKw", "wan", "rate", "count"], true);
    const needs = [
      ["count", "wageWan"],
      ["wageWan", "count"],
      ["welfareRate", "count"],
      ["base", "rate"],
    ] as const;
    for (const [key, other] of needs) {
      if (item[key] === undefined || item[other] !== undefined) continue;
      refuse(
        context,
        [key],
        t(`${key} means nothing without ${other}.`, `${key} 须与 ${other} 同时使用。`),
        t(`Give ${other}, or remove ${key}.`, `请补上 ${other}，或删去 ${key}。`),
      );
    }
  });

export type CostItem = z.output<typeof costItem>;

function completed(name: string, item: CostItem): CostItem {
  if (item.rate !== undefined) return { ...item, base: item.base ?? (name === "insurance" ? "assets" : "investment") };
  return item.count === undefined ? item : { ...item, welfareRate: item.welfareRate ?? DEFAULT_WELFARE_RATE };
}

export const COST_NAMES: Readonly<Record<string, Text>> = {
  repair: t("Repairs", "修理费"),
  staff: t("Wages and welfare", "工资及福利"),
  insurance: t("Insurance", "保险费"),
  materials: t("Materials", "材料费"),
  other: t("Other costs", "其他费用"),
  storageLease: t("Storage lease", "储能租赁费"),
};

export const costsSchema = about(
  z
    .record(z.string(), costItem)
    .transform((items) =>
      Object.fromEntries(Object.entries(items).map(([name, item]) => [name, completed(name, item)])),
    )
    .prefault(DEFAULT_COSTS),
  "Operating costs by name, without VAT. A given `costs` replaces the default set whole. Building years that operate take an item's step 0, or else its first.",
  "各项经营成本（不含税），名称自定。给出 `costs` 即整体取代默认各项。建设期内投产的年份取第 0 段，没有则取第 1 段。",
  t("Operating costs", "经营成本"),
  COST_NAMES,
);
