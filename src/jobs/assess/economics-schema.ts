import { z } from "zod";
import { capitalised, t } from "../../base/messages/text.ts";
import { recordOf } from "../../base/numerics/arrays.ts";
import { about, choice, formatField, number, refuse, windSteps } from "../../base/schema/fields.ts";
import { usual } from "../../base/schema/usual.ts";
import { TERRAIN_NAMES, TERRAINS, type Terrain } from "../../land/terrain.ts";
import { hurdleSchema, USUAL_RATES, withDefaultLimit } from "../finance/method/hurdle.ts";
import { tariffField } from "../finance/revenue-schema.ts";
import { capacityMwField, completeTerms, investmentPerKwField, projectTermsShape } from "../finance/schema.ts";
import { USUAL } from "./usual.ts";

/** TN016 5.4: the capacity on which each type of project is appraised. */
export const PROJECT_TYPES = {
  distributed: { capacityMw: 30, name: t("distributed", "分散式") },
  centralised: { capacityMw: 100, name: t("centralised", "集中式") },
  base: { capacityMw: 500, name: t("base", "大基地") },
};

export type ProjectType = keyof typeof PROJECT_TYPES;
export const PROJECT_TYPE_NAMES = Object.keys(PROJECT_TYPES) as ProjectType[];

/** Appendix B's. */
const DEFAULT_INVESTMENT_PER_KW = { plain: 5400, hill: 5800, mountain: 6200, complex: 6600 };

export function byTerrain<Schema extends z.ZodType>(
  value: (terrain: Terrain) => Schema,
): z.ZodObject<Record<Terrain, Schema>, z.core.$strict> {
  return z.strictObject(
    recordOf(TERRAINS, (terrain) =>
      about(value(terrain), `${TERRAIN_NAMES[terrain].en}.`, `${TERRAIN_NAMES[terrain].zh}。`, TERRAIN_NAMES[terrain]),
    ),
  );
}

const project = z
  .strictObject({
    format: formatField.optional(),
    capacityMw: about(
      capacityMwField.optional(),
      "MW, in place of the project type's.",
      "装机容量（MW），取代项目类型的默认值。",
      t("Capacity", "装机容量"),
    ),
    fullLoadHours: z.unknown().optional().meta({ hidden: true }),
    risk: z.unknown().optional().meta({ hidden: true }),
    ...projectTermsShape,
  })
  .transform(({ format: _format, risk: _risk, fullLoadHours, ...terms }, context) => {
    if (fullLoadHours !== undefined) {
      refuse(
        context,
        ["fullLoadHours"],
        t("In a study the hours follow the wind of each bin.", "评估中的小时数取决于各风速段的风速。"),
        t("Remove this, or give energy.hours.", "请删去此键，或改用 energy.hours。"),
      );
    }
    if (terms.output.buildingYearsMwh) {
      refuse(
        context,
        ["output", "buildingYearsMwh"],
        t("In a study the output follows the wind of each bin.", "评估中的电量取决于各风速段的风速。"),
        t(
          "Remove this: commissioning gives the building years' output.",
          "请删去此键：建设期电量由 commissioning 算得。",
        ),
      );
    }
    return completeTerms(terms, context);
  });

const investmentSteps = windSteps(investmentPerKwField);
const minWind = usual(number(0, 30), USUAL.minWindMs);

/** The prices that a zone or a type of project may have in place of the study's. */
export const ownTariff = tariffField.optional();
export const ownInvestment = z.union([investmentPerKwField, byTerrain(() => investmentSteps)]).optional();

const typeTerms = z.strictObject({
  capacityMw: about(
    capacityMwField.optional(),
    "MW, in place of TN016's for this type.",
    "装机容量（MW），取代 TN016 对该类型的建议值。",
    t("Capacity", "装机容量"),
  ),
  tariffPerKwh: about(
    ownTariff,
    "Its tariff, yuan/kWh with VAT.",
    "该类型的含税电价（元/kWh）。",
    t("Tariff", "上网电价"),
  ),
  investmentPerKw: about(
    ownInvestment,
    "Its investment in yuan/kW: one figure, or for each terrain.",
    "该类型的单位千瓦造价（元/kW）：统一取值，或逐一按地形给出。",
    t("Investment", "单位千瓦造价"),
  ),
  staff: about(
    usual(number(0, 10_000), { min: 0, max: 200, unit: t("people", "人") }).optional(),
    "Its staff, in place of the `count` among the study's costs.",
    "该类型的定员（人），取代评估成本项中的 `count`。",
    t("Staff", "定员"),
  ),
});

export type TypeTerms = z.output<typeof typeTerms>;

const compareTypes = z.preprocess(
  (given) => (given === true ? {} : given === false ? undefined : given),
  z
    .strictObject(
      recordOf(PROJECT_TYPE_NAMES, (type) => {
        const { en, zh } = PROJECT_TYPES[type].name;
        const label = t(capitalised(en), zh);
        return about(typeTerms.optional(), `What differs for a ${en} project.`, `${zh}项目的不同之处。`, label);
      }),
    )
    .optional(),
);

export const economics = z.strictObject({
  projectType: about(
    choice(["distributed", "centralised", "base"]).default("centralised"),
    "A project of 30, 100 or 500 MW.",
    "项目类型：分散式 30 MW、集中式 100 MW 或大基地 500 MW。",
    t("Project type", "项目类型"),
    {
      distributed: t("Distributed, 30 MW", "分散式 30 MW"),
      centralised: t("Centralised, 100 MW", "集中式 100 MW"),
      base: t("Base, 500 MW", "大基地 500 MW"),
    },
  ),
  compareTypes: about(
    compareTypes,
    "Adds Table 5 and the potential for the other two types (5.4); `true` keeps the study's terms for them.",
    "同时给出另外两种项目类型的表 5 和技术可开发量（第 5.4 条）；填 `true` 表示沿用评估的边界条件。",
    t("Compare project types", "项目类型对比"),
  ),
  investmentPerKw: about(
    z
      .union([
        investmentPerKwField,
        byTerrain((terrain) => investmentSteps.default(DEFAULT_INVESTMENT_PER_KW[terrain])),
      ])
      .prefault({}),
    "Yuan/kW with VAT: one figure, or by terrain, each with steps by wind speed if need be.",
    "单位千瓦造价（元/kW，含税）：统一取值，或按地形给出，并可按风速分段。",
    t("Investment", "单位千瓦造价"),
  ),
  hurdle: about(
    hurdleSchema.transform((given) => withDefaultLimit(given, USUAL_RATES)).prefault({}),
    "What a bin must clear to count.",
    "风速段计入技术可开发量的条件。",
    t("Hurdle", "判定条件"),
  ),
  minWindMs: about(
    z.union([minWind, byTerrain(() => minWind)]).optional(),
    "Counts the bins from this wind speed up, in place of the hurdle.",
    "不按经济指标，直接计入不低于此风速的各段。",
    t("Lowest wind", "最低风速"),
  ),
  project: about(
    project.prefault({}),
    "Any key of a project file. The tariff has no default.",
    "项目文件中的任意键。电价没有默认值。",
    t("Project", "项目"),
  ),
});
