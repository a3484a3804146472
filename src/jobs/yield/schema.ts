import { z } from "zod";
import { t } from "../../base/messages/text.ts";
import { about, choice, formatField, fraction, number, refuse, words } from "../../base/schema/fields.ts";
import { usual } from "../../base/schema/usual.ts";
import { WAKE_MODEL_NAMES } from "../../physics/wakes/models.ts";
import { exclusionSchema, terrainSchema } from "../../readers/land-schema.ts";
import { files, vectorShape } from "../../readers/layer-schema.ts";
import { farmLayoutSchema } from "./layout-schema.ts";
import { LOSS_NAMES, lossesSchema, uncertaintySchema } from "./loss-schema.ts";
import { crs, hubHeightM, investmentPerKw, turbinesSchema, typeSchema } from "./turbine-schema.ts";
import { intensity, windSchema } from "./wind-schema.ts";

const wakeSchema = z.strictObject({
  model: about(
    choice(WAKE_MODEL_NAMES).default("park2"),
    "The wake model.",
    "尾流模型。",
    t("Wake model", "尾流模型"),
    {
      park2: t("Park2", "Park2"),
      park1: t("Park1", "Park1"),
      jensen: t("Jensen", "Jensen"),
      niayifar: t("Niayifar", "Niayifar"),
      iea37: t("IEA Task 37", "IEA Task 37"),
    },
  ),
  k: about(
    usual(number(0.001, 1), { min: 0.025, max: 0.15, unit: "" }).optional(),
    "The wake's growth: by default 0.09 for `park2`, and 0.075 for `park1` and `jensen`. The others take none.",
    "尾流衰减系数：`park2` 默认 0.09，`park1` 和 `jensen` 默认 0.075；其他模型不用此值。",
    t("Wake decay", "尾流衰减系数"),
  ),
});

const checksSchema = z.strictObject({
  spacingRotors: about(
    number(0, 30).default(2),
    "Towers nearer than this many rotor diameters are warned of.",
    "机位间距小于此倍数的叶轮直径时给出警告。",
    t("Least spacing", "最小间距"),
  ),
  slopeDeg: about(
    usual(number(1, 90), { min: 5, max: 60, unit: "°" }).default(20),
    "Ground steeper than this under a turbine is warned of, in degrees. `layout.maxSlopeDeg` takes its place.",
    "机位地面坡度（度）超过此值时给出警告；给出 `layout` 时以其 `maxSlopeDeg` 为准。",
    t("Steepest slope", "最大坡度"),
  ),
  farmWakeLoss: about(
    fraction().default(0.08),
    "A farm's wake loss above this is warned of.",
    "全场尾流损失超过此值时给出警告。",
    t("Farm's wake limit", "全场尾流限值"),
  ),
  turbineWakeLoss: about(
    fraction().default(0.15),
    "A turbine's wake loss above this is warned of.",
    "单机尾流损失超过此值时给出警告。",
    t("Turbine's wake limit", "单机尾流限值"),
  ),
});

const suitabilitySchema = z.strictObject({
  turbulenceAt15Ms: about(
    intensity.optional(),
    "The representative ambient intensity at 15 m/s, its 90% quantile; by default the masts', or from `wind.turbulence`.",
    "15 m/s 时环境湍流强度的代表值（90% 分位数）；默认取自测风塔，或由 `wind.turbulence` 推算。",
    t("Turbulence at 15 m/s", "15 m/s 湍流强度代表值"),
  ),
  wohlerExponent: about(
    usual(number(1, 20), { min: 3, max: 14, unit: "" }).default(10),
    "The exponent m of Frandsen's effective turbulence: 10 for blades, 4 for steel.",
    "Frandsen 有效湍流公式中的 Wöhler 指数 m：叶片取 10，钢结构取 4。",
    t("Wöhler exponent", "Wöhler 指数"),
  ),
});

const optionSchema = z.strictObject({
  name: about(
    words.optional(),
    "The option's name; by default its type and hub height.",
    "方案名称，默认取机型和轮毂高度。",
    t("Name", "方案名称"),
  ),
  type: about(words.optional(), "The type at every position.", "各机位统一采用的机型。", t("Turbine type", "机型")),
  hubHeightM: about(
    hubHeightM.optional(),
    "Every hub's height, m.",
    "统一的轮毂高度（m）。",
    t("Hub height", "轮毂高度"),
  ),
  without: about(
    z.array(words).optional(),
    "The ids of positions that stay empty, as when fewer, larger turbines make the capacity.",
    "不使用的机位编号，如单机容量加大、台数减少时。",
    t("Positions left out", "不使用的机位"),
  ),
  investmentPerKw,
});

export const farmSchema = z
  .strictObject({
    format: formatField,
    name: about(words.optional(), "The farm's name.", "风电场名称。", t("Name", "名称")),
    turbines: about(turbinesSchema.optional(), "Where the turbines stand.", "机位。", t("Turbines", "机位")),
    types: about(
      z.record(z.string(), typeSchema),
      "The turbine types, by name.",
      "各机型，名称自定。",
      t("Types", "机型"),
    ),
    wind: about(windSchema, "The wind, from one source.", "风况，取一种来源。", t("Wind", "风况")),
    wake: about(wakeSchema.prefault({}), "How wakes are computed.", "尾流的计算方法。", t("Wakes", "尾流")),
    losses: about(
      lossesSchema,
      "Shares lost after wakes, by name. They multiply, and a given set replaces the default whole.",
      "尾流以外的各项折减，名称自定，连乘计入。一经给出即整体取代默认值。",
      t("Losses", "折减"),
      Object.fromEntries(LOSS_NAMES),
    ),
    uncertainty: about(
      uncertaintySchema.prefault({}),
      "The budget behind P90.",
      "用于计算 P90 的不确定度。",
      t("Uncertainty", "不确定度"),
    ),
    suitability: about(
      suitabilitySchema.prefault({}),
      "The screen for each position's IEC class.",
      "各机位 IEC 等级的初步判别。",
      t("Suitability", "机组适用性"),
    ),
    checks: about(
      checksSchema.prefault({}),
      "The limits of the warnings.",
      "给出警告的限值。",
      t("Checks", "检查限值"),
    ),
    compare: about(
      z.array(optionSchema).max(50).default([]),
      "Other types and hub heights to try on the same positions.",
      "在相同机位上比选的其他机型和轮毂高度。",
      t("Options", "比选方案"),
    ),
    site: about(
      z
        .strictObject({
          file: about(
            files,
            "Polygons, or a table of corners.",
            "场址的面图层或拐点坐标表。",
            t("Boundary", "场址边界"),
          ),
          ...vectorShape,
          crs,
        })
        .optional(),
      "The boundary within which the turbines must stand.",
      "场址范围，机位须在其内。",
      t("Site", "场址"),
    ),
    exclusions: about(
      z.array(exclusionSchema).max(250).default([]),
      "Land on which no turbine may stand, as in a study.",
      "不得布机的限制性因素，写法同评估文件。",
      t("Limits", "限制性因素"),
    ),
    terrain: about(
      terrainSchema.optional(),
      "The ground, for altitudes, slopes and the flow from masts to hubs.",
      "地形，用于海拔、坡度以及由测风塔到机位的流场推算。",
      t("Terrain", "地形"),
    ),
    layout: about(
      farmLayoutSchema.optional(),
      "What `layout` is to place.",
      "`layout` 命令的排布要求。",
      t("Layout", "排布"),
    ),
  })
  .superRefine(({ turbines, site, types }, context) => {
    if (Object.keys(types).length === 0) {
      refuse(
        context,
        ["types"],
        t("There is no turbine type.", "没有给出机型。"),
        t(
          "Give one by name, with its curve, rotorDiameterM and hubHeightM.",
          "请给出机型名称及其 curve、rotorDiameterM 和 hubHeightM。",
        ),
      );
    }
    if (turbines || site) return;
    refuse(
      context,
      [],
      t("The farm has no turbines and no site.", "风电场既没有机位，也没有场址。"),
      t(
        "Give turbines.file, or site.file for windworth layout.",
        "请给出 turbines.file；使用 windworth layout 时请给出 site.file。",
      ),
    );
  });

export type FarmInput = z.input<typeof farmSchema>;
export type FarmFile = z.output<typeof farmSchema>;
