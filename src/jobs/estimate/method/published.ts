import { t } from "../../../base/messages/text.ts";
import type { Warn } from "../../../base/messages/warnings.ts";
import { FORMAT } from "../../../base/schema/fields.ts";
import { type EstimateModel, type Factor, linearVariables } from "../schema.ts";
import { SEVEN } from "./quantities.ts";

export const REPAYMENT_LEVELS = ["annuity", "equalPrincipal"];

/**
 * Table 4 of Li (2025), 风电项目资本金财务内部收益率动态量化模型构建及工程验证. The operating cost's B is printed
 * positive, against its own β, t, interval and partial correlation.
 */
const SLOPES = [1.305e-5, -4.189e-5, -0.804, -4.189e-4, 1.3e-4, 0.889, -0.006];

// The paper gives no means, so effects start from zero: each is B × the value.
const factors = SEVEN.map(
  (key): Factor => ({
    name: key,
    quantity: key,
    range: key === "capacityMw" ? { min: 20, max: 800 } : undefined,
    levels: key === "repayment" ? REPAYMENT_LEVELS : undefined,
    reference: 0,
  }),
);
const variables = factors.flatMap(linearVariables);

export const PUBLISHED: EstimateModel = {
  format: FORMAT,
  kind: "model",
  origin: "published",
  response: { name: "equityIrr", quantity: "equityIrr", range: { min: 0.054, max: 0.148 } },
  factors,
  variables,
  constant: -0.128,
  terms: variables.map(({ name }, k) => ({ b: SLOPES[k], variables: [name] })),
  count: 62,
  standardError: 0.0101864,
};

export function warnOfPublished(warn: Warn): void {
  warn(
    "published-units-inferred",
    t(
      "The paper prints no units, so they are inferred: MW, yuan/kW, a fraction, yuan/kW a year, h, and yuan/kWh with VAT. The operating cost's coefficient is printed positive, and its sign is corrected here.",
      "原文未注明单位，所用单位系推断：MW、元/kW、小数、元/kW·年、h、元/kWh（含税）。年经营成本的系数原文印为正值，此处已更正为负。",
    ),
  );
  warn(
    "published-vat-refund",
    t(
      "The paper's projects (2023 to 2025) had the 50% VAT refund, which has ended for onshore wind. The formula tends to overstate a new project's return: check it against the cash flow.",
      "原文的样本项目（2023—2025 年）享受增值税即征即退 50%，陆上风电的该项政策已终止。公式往往高估新项目的收益率，请以财务评价的现金流复核。",
    ),
  );
  warn(
    "interval-approximate",
    t(
      "The paper gives no covariances, so the intervals are approximate, and cover its scatter but not that bias.",
      "原文未给出协方差，区间为近似值，只反映其样本的离散程度，不含上述偏差。",
    ),
  );
}
