import { join } from "node:path";
import { percent } from "../../../../base/messages/numbers.ts";
import { type Lang, sayer, type Text, t } from "../../../../base/messages/text.ts";
import type { Warning } from "../../../../base/messages/warnings.ts";
import { TERRAIN_NAMES, TERRAINS } from "../../../../land/terrain.ts";
import { withUnit } from "../../../../render/cell-text.ts";
import { unitsIn } from "../../../../render/table.ts";
import { paragraphs, tableToText, wrapped } from "../../../../render/terminal.ts";
import { layerTables, zoneTable } from "../../../assess/report/land-tables.ts";
import { headline } from "../../../assess/report/summary.ts";
import type { Assessment } from "../../../assess/result.ts";
import type { Appraisal } from "../../../finance/appraise.ts";
import type { FarmLayout } from "../../../layout/result.ts";
import { marketAnswer } from "../../../market/report/summary.ts";
import type { Market } from "../../../market/result.ts";
import type { Timing } from "../../../timing/decide.ts";
import type { FarmYield } from "../../../yield/result.ts";
import type { GuangxiReading } from "../../guangxi.ts";

export interface DemoResult {
  /** Where the examples and their results were written. */
  folder: string;
  synthetic: Assessment;
  guangxi: Record<GuangxiReading, Assessment>;
  timing: { southChina: Timing; wind: Timing };
  farm: { yield: FarmYield; layout: FarmLayout; market: Market; finance: Appraisal };
  warnings: Warning[];
}

const READINGS: Record<GuangxiReading, { name: Text; why: Text }> = {
  asPrinted: {
    name: t("A. As printed", "A. 按原文"),
    why: t(
      "A takes the wind bins that the standard's Table 17 counts, and gives its headline of 2022 万kW.",
      "A 取标准表 17 所计入的风速段，得到原文的 2022 万kW。",
    ),
  },
  byItsOwnRule: {
    name: t("B. By its own rule", "B. 按其自身规则"),
    why: t(
      "B drops complex terrain at 5.0-5.2 m/s. Table 17 counts it, although Table 16 gives it an IRR of 5.51%, under the stated hurdle of 6%.",
      "B 去掉了复杂山地 5.0-5.2 m/s 一段。表 17 计入了它，但表 16 给出的 IRR 只有 5.51%，低于原文规定的 6%。",
    ),
  },
  cashFlow: {
    name: t("C. True cash flow", "C. 真实现金流"),
    why: t(
      "C computes each IRR from the case's own inputs, taking its yuan/kW to include its storage. The IRRs are higher than those printed, so slower winds count, and they cover far more land. The printed IRRs differ between terrains by constants, which no cash flow does.",
      "C 用案例自己的参数逐段计算现金流，并视其单位造价已含储能。所得 IRR 高于原文，因而更低的风速段也能达标，而这些风速段的面积很大。原文各地形的 IRR 只相差一个常数，任何现金流都不会如此。",
    ),
  },
  cashFlowWithStorage: {
    name: t("D. With storage on top", "D. 另加储能投资"),
    why: t(
      "D adds the case's storage (20%, 2 h), for which it gives no cost, at 840 yuan/kW. That cost was fitted so that the printed bins clear the hurdle. It agrees with A by construction, and so confirms nothing.",
      "D 另加案例中的储能（20%、2 h）。原文未给造价，这里取 840 元/kW，是为了恰好选中原文的风速段而反推的。因此它与 A 相同是凑出来的，不能作为验证。",
    ),
  },
};

function farmToText({ yield: farm, layout, market, finance }: DemoResult["farm"], lang: Lang): string {
  const [say, units] = [sayer(lang), unitsIn(lang)];
  const [capacity, hours] = [withUnit(farm.capacityMw, units.power), withUnit(farm.fullLoadHours, units.hours)];
  const [wakes, irr] = [percent(farm.wakeLoss, 1), percent(finance.indicators.equityIrr ?? NaN)];
  const lines = [
    say(
      "5. A synthetic farm, from its mast and spot prices to its return",
      "5. 合成的风电场：从测风数据、现货电价到收益率",
    ),
    say(
      `${farm.turbines.length} turbines, ${capacity} in all, lose ${wakes} to wakes and give ${hours} a year.`,
      `${farm.turbines.length} 台机组共 ${capacity}，尾流损失 ${wakes}，年上网小时数 ${hours}。`,
    ),
    say(
      `A short search for better positions would add ${percent(layout.layout.gain, 1)}.`,
      `粗略优化机位可增加电量 ${percent(layout.layout.gain, 1)}。`,
    ),
    marketAnswer(market, lang),
    say(`On those hours and prices, the equity IRR is ${irr}.`, `按上述小时数和电价，资本金内部收益率为 ${irr}。`),
  ];
  return lines.map((line) => wrapped(line)).join("\n");
}

export function demoToText({ folder, synthetic, guangxi, timing, farm }: DemoResult, lang: Lang): string {
  const [say, units] = [sayer(lang), unitsIn(lang)];
  const readings = Object.keys(READINGS) as GuangxiReading[];
  const comparison = {
    id: "guangxi",
    title: say(
      "2. Guangxi, the worked case of TN016's Appendix B, read in four ways",
      "2. TN016 附录 B 的广西案例，四种算法",
    ),
    columns: [
      { label: say("Reading", "算法") },
      { label: say("Technical potential", "技术可开发量"), unit: units.power },
      ...TERRAINS.map((terrain) => ({
        label: TERRAIN_NAMES[terrain][lang],
        unit: { label: say("from m/s", "起始 m/s"), factor: 1, decimals: 1 },
      })),
    ],
    rows: readings.map((reading) => {
      const { potential, bins } = guangxi[reading];
      const lowest = TERRAINS.map((terrain) => bins.find((_, bin) => potential?.clears[terrain][bin])?.fromMs ?? null);
      return [READINGS[reading].name[lang], potential?.totalMw ?? null, ...lowest];
    }),
  };
  const zones = zoneTable(synthetic, lang);
  const study = join(folder, "study.yaml");
  return paragraphs([
    [
      say(
        "1. A synthetic county, from rasters and limits to megawatts",
        "1. 合成的示例县：从栅格和限制性因素到技术可开发量",
      ),
      ...headline(synthetic, lang),
    ].join("\n"),
    tableToText(layerTables(synthetic, lang)[0]),
    zones && tableToText(zones),
    tableToText(comparison),
    ...readings.map((reading) => wrapped(READINGS[reading].why[lang])),
    [
      say(
        "3. When to build a 200 MW gas plant in South China (a paper's case; what it omits is our assumption)",
        "3. 南方区域 200 MW 燃气机组何时投资（论文案例，原文未给出的数值为我们的假设）",
      ),
      wrapped(timing.southChina.answer),
    ].join("\n"),
    [
      say(
        "4. When to build a synthetic wind farm, whose mechanism price is on offer for a year",
        "4. 合成的风电项目何时开工（机制电价一年后截止）",
      ),
      wrapped(timing.wind.answer),
    ].join("\n"),
    farmToText(farm, lang),
    say(
      `The map is ${join(folder, "result", "map.png")}, beside the tables and rasters.\nFor every table, run: windworth assess "${study}"`,
      `地图见 ${join(folder, "result", "map.png")}，表格和栅格在同一文件夹。\n查看全部表格：windworth assess "${study}"`,
    ) +
      say("\nFor the tree and its charts: ", "\n查看二叉树和各图：") +
      `windworth timing "${join(folder, "wind-timing.yaml")}" --out timing`,
  ]);
}
