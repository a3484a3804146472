import { z } from "zod";
import { t } from "../../../base/messages/text.ts";
import { recordOf } from "../../../base/numerics/arrays.ts";
import { about, choice, fraction, number, refuse, wholeNumber, words } from "../../../base/schema/fields.ts";
import { type Usual, usual } from "../../../base/schema/usual.ts";
import { vectorShape } from "../../../readers/layer-schema.ts";
import { connectionShape, RANKING_LABELS } from "../sites/schema.ts";
import { USUAL } from "../usual.ts";

export const PROJECT_RANKINGS = [
  "projectIrrPostTax",
  "projectIrrPreTax",
  "equityIrr",
  "lcoePerKwh",
  "paybackPostTaxYears",
  "fullLoadHours",
  "windMs",
  "capacityMw",
  "connectionKm",
] as const;
export type ProjectRanking = (typeof PROJECT_RANKINGS)[number];

const IN_KW = { times: 0.001, unit: "kW" };
const IN_WAN_KW = { times: 10, unit: t("10k kW", "万kW") };
const IN_METRES = { times: 0.001, unit: "m" };
const megawatts = (range: Pick<Usual, "min" | "max" | "orZero">): ReturnType<typeof number> =>
  usual(number(0, 1e6), { ...range, unit: "MW", slips: [IN_WAN_KW, IN_KW] });

const connection = z
  .strictObject({
    ...connectionShape,
    spareField: about(
      words.optional(),
      "The field with the capacity that each can still take.",
      "剩余可接入容量所在的字段。",
      t("Spare capacity field", "可接入容量字段"),
    ),
    spareUnit: about(
      choice(["MW", "kW", "万kW"]).optional(),
      "The unit of that field.",
      "该字段的单位。",
      t("Unit of spare capacity", "可接入容量的单位"),
      { MW: t("MW", "MW"), kW: t("kW", "kW"), 万kW: t("10 MW", "万kW") },
    ),
    maxKm: about(
      usual(number(0, 300), { min: 5, max: 300, unit: "km", orZero: true }).default(50),
      "How far a line may go when the nearest connection is full, km; 0 allows only the nearest.",
      "最近的接入点已满时，改接其他接入点的最远距离（km）；填 0 表示只接最近的接入点。",
      t("Farthest other connection", "改接的最远距离"),
    ),
    ...vectorShape,
  })
  .superRefine(({ spareField, spareUnit }, context) => {
    if ((spareField === undefined) === (spareUnit === undefined)) return;
    refuse(
      context,
      [spareField === undefined ? "spareUnit" : "spareField"],
      t("Spare capacity needs both its field and its unit.", "可接入容量须同时给出字段和单位。"),
      t(
        "Give projects.connection.spareField, and projects.connection.spareUnit as MW, kW or 万kW.",
        "请给出 projects.connection.spareField，并将 projects.connection.spareUnit 填为 MW、kW 或 万kW。",
      ),
    );
  });

export type ProjectConnection = z.output<typeof connection>;

const projects = z
  .strictObject({
    minMw: about(
      megawatts({ min: 5, max: 3000, orZero: true }).default(30),
      "The smallest project, MW.",
      "单个项目的最小容量（MW）。",
      t("Smallest project", "最小项目容量"),
    ),
    maxMw: about(
      megawatts({ min: 15, max: 5000 }).default(200),
      "The largest project, MW. More land is split.",
      "单个项目的最大容量（MW），超出则拆分。",
      t("Largest project", "最大项目容量"),
    ),
    gapM: about(
      usual(number(0, 50_000), {
        min: 100,
        max: 15_000,
        unit: "m",
        orZero: true,
        slips: [{ times: 1000, unit: "km" }],
      }).default(2000),
      "Patches this near to each other may form one project, m.",
      "相距不超过此距离（m）的地块可并入同一项目。",
      t("Widest gap", "地块合并距离"),
    ),
    spanKm: about(
      usual(number(1, 100_000), { min: 3, max: 300, unit: "km", slips: [IN_METRES] }).default(40),
      "Land that stretches further is split, if each part still makes a project, km.",
      "跨度超过此值（km）的土地，在各部分仍能成为项目时予以拆分。",
      t("Widest project", "项目最大跨度"),
    ),
    withinZones: about(
      z.boolean().optional(),
      "Ends each project at its zone's boundary; by default as `sites.withinZones`.",
      "项目不跨分区，默认同 `sites.withinZones`。",
      t("Within zones", "不跨分区"),
    ),
    alongRotors: about(
      usual(number(1, 30), USUAL.alongRotors).optional(),
      "The least spacing along the wind, in rotor diameters; by default the trial layout's, or 5.",
      "沿主导风向的最小间距（叶轮直径的倍数），默认同机位试排，或取 5。",
      t("Spacing along the wind", "顺风向间距"),
    ),
    acrossRotors: about(
      usual(number(1, 30), USUAL.acrossRotors).optional(),
      "The least spacing across the wind, in rotor diameters; by default the trial layout's, or 3.",
      "垂直主导风向的最小间距（叶轮直径的倍数），默认同机位试排，或取 3。",
      t("Spacing across the wind", "垂直风向间距"),
    ),
    prevailingDeg: about(
      number(0, 360).optional(),
      "Where the prevailing wind comes from, clockwise from true north; by default the trial layout's, or each project's rose's.",
      "主导风向（风的来向），自正北起顺时针的度数；默认同机位试排，或取自各项目的风向玫瑰。",
      t("Prevailing direction", "主导风向"),
    ),
    maxSlopeDeg: about(
      usual(number(1, 90), USUAL.slopeDeg).optional(),
      "The steepest ground that takes a turbine, in degrees; by default the trial layout's, or 20.",
      "可布机的最大坡度（度），默认同机位试排，或取 20。",
      t("Steepest slope", "最大坡度"),
    ),
    connection: about(
      connection.optional(),
      "The grid to connect to; by default `sites.connection`.",
      "接入的电网，默认同 `sites.connection`。",
      t("Grid connection", "电网接入"),
    ),
    rankBy: about(
      choice(PROJECT_RANKINGS).default("projectIrrPostTax"),
      "What the projects are ranked by, best first.",
      "项目排序所依据的指标，优者在前。",
      t("Rank by", "排序依据"),
      recordOf(PROJECT_RANKINGS, (key) => RANKING_LABELS[key]),
    ),
    quotaMwPerYear: about(
      usual(number(1, 1e8), { min: 30, max: 30_000, unit: "MW", slips: [IN_WAN_KW, IN_KW] }).optional(),
      "The capacity that may be built in a year, MW. It gives each project a phase.",
      "年度建设规模（MW），据此安排各项目的开发批次。",
      t("Yearly quota", "年度建设规模"),
    ),
    wakeAllowance: about(
      usual(fraction(0.3), { min: 0, max: 0.12, unit: "%" }).default(0.04),
      "The wake loss that `energy.lossFactor` is taken to hold. A farm file leaves it out, since its wakes are modelled.",
      "`energy.lossFactor` 中视为已包含的尾流损失。风电场文件单独计算尾流，其折减中扣除这一部分。",
      t("Wakes within the loss factor", "综合折减中的尾流损失"),
    ),
    projectFiles: about(
      wholeNumber(0, 10_000).default(100),
      "How many of the best projects get a farm file and a project file from `--out`.",
      "`--out` 为排名靠前的多少个项目写出风电场文件和项目文件。",
      t("Projects with files", "写出文件的项目数"),
    ),
  })
  .superRefine(({ minMw, maxMw, quotaMwPerYear }, context) => {
    if (minMw > maxMw) {
      refuse(
        context,
        [],
        t(
          `The smallest project, ${minMw} MW, is larger than the largest, ${maxMw} MW.`,
          `最小项目容量 ${minMw} MW 大于最大项目容量 ${maxMw} MW。`,
        ),
        t(
          "Give both projects.minMw and projects.maxMw. 1 万kW is 10 MW.",
          "请同时给出 projects.minMw 和 projects.maxMw。1 万kW 即 10 MW。",
        ),
      );
    }
    if (minMw <= (quotaMwPerYear ?? Infinity)) return;
    refuse(
      context,
      ["quotaMwPerYear"],
      t(`No project of ${minMw} MW or more fits in one year's quota.`, `年度建设规模容纳不下 ${minMw} MW 的最小项目。`),
      t("Raise it, or lower projects.minMw. 1 万kW is 10 MW.", "请增大此值，或减小 projects.minMw。1 万kW 即 10 MW。"),
    );
  });

export type ProjectSettings = z.output<typeof projects>;

export const projectsSchema = z.preprocess(
  (given) => (given === true ? {} : given === false ? undefined : given),
  projects.optional(),
);
