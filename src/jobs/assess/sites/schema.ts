import { z } from "zod";
import { t } from "../../../base/messages/text.ts";
import { about, choice, number, refuse, wholeNumber, words } from "../../../base/schema/fields.ts";
import { usual } from "../../../base/schema/usual.ts";
import { files, vectorShape } from "../../../readers/layer-schema.ts";
import { USUAL } from "../usual.ts";

export const SITE_RANKINGS = [
  "areaKm2",
  "capacityMw",
  "windMs",
  "fullLoadHours",
  "projectIrrPostTax",
  "projectIrrPreTax",
  "equityIrr",
  "lcoePerKwh",
  "paybackPostTaxYears",
  "connectionKm",
  "zone",
  "terrain",
] as const;
export type SiteRanking = (typeof SITE_RANKINGS)[number];
export const LOWEST_FIRST: readonly SiteRanking[] = ["lcoePerKwh", "paybackPostTaxYears", "connectionKm"];

export const RANKING_LABELS = {
  areaKm2: t("Area", "面积"),
  capacityMw: t("Capacity", "容量"),
  windMs: t("Wind speed", "风速"),
  fullLoadHours: t("Full-load hours", "小时数"),
  projectIrrPostTax: t("Project IRR, post-tax", "税后全投资 IRR"),
  projectIrrPreTax: t("Project IRR, pre-tax", "税前全投资 IRR"),
  equityIrr: t("Equity IRR", "资本金 IRR"),
  lcoePerKwh: t("LCOE", "度电成本"),
  paybackPostTaxYears: t("Payback, post-tax", "税后回收期"),
  connectionKm: t("Distance to the grid", "送出距离"),
  zone: t("Zone", "分区"),
  terrain: t("Terrain", "地形"),
};

/** What the connections of sites and of projects share. */
export const connectionShape = {
  file: about(
    files,
    "Substations or lines: points, lines or polygons.",
    "变电站或线路：点、线或面图层。",
    t("Substations or lines", "变电站或线路"),
  ),
  nameField: about(words.optional(), "The field that names them.", "名称字段。", t("Name field", "名称字段")),
  costWanPerKm: about(
    usual(number(0, 5000), USUAL.lineWanPerKm).optional(),
    "万元 for each km of line, with VAT, added to the investment.",
    "送出线路单位造价（万元/km，含税），计入投资。",
    t("Cost of line", "送出线路单位造价"),
  ),
};

const connection = z.strictObject({ ...connectionShape, ...vectorShape });

export type ConnectionSettings = z.output<typeof connection>;

const sites = z
  .strictObject({
    minKm2: about(
      usual(number(0, 1e6), USUAL.siteKm2).default(1),
      "The smallest patch that is a site, km².",
      "场址的最小面积（km²）。",
      t("Smallest site", "最小面积"),
    ),
    rankBy: about(
      choice(SITE_RANKINGS).default("areaKm2"),
      "What the sites are ranked by, best first.",
      "场址排序所依据的指标，优者在前。",
      t("Rank by", "排序依据"),
      RANKING_LABELS,
    ),
    withinZones: about(
      z.boolean().default(false),
      "Ends each site at its zone's boundary.",
      "场址不跨分区。",
      t("Split at zones", "按分区切分"),
    ),
    projectFiles: about(
      wholeNumber(0, 10_000).default(100),
      "How many of the best sites get a project file from `--out`.",
      "`--out` 为排名靠前的多少个场址写出项目文件。",
      t("Project files to write", "生成的项目文件数"),
    ),
    connection: about(
      connection.optional(),
      "The grid to connect to.",
      "接入的电网。",
      t("Grid connection", "送出线路"),
    ),
  })
  .superRefine((given, context) => {
    if (given.rankBy !== "connectionKm" || given.connection) return;
    refuse(
      context,
      ["rankBy"],
      t("There is nothing to measure the distance to.", "没有可供计算距离的变电站或线路。"),
      t("Give sites.connection.file.", "请给出 sites.connection.file。"),
    );
  });

export const sitesSchema = z.preprocess(
  (given) => (given === true ? {} : given === false ? undefined : given),
  sites.optional(),
);
