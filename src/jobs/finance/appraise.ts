import { counted, fixed, percent } from "../../base/messages/numbers.ts";
import { type Lang, listed, t } from "../../base/messages/text.ts";
import type { Warn } from "../../base/messages/warnings.ts";
import type { Assumption, Input } from "../../base/schema/input.ts";
import type { Provenance } from "../../run/provenance.ts";
import { warnOfInputs } from "./input-warnings.ts";
import { type CashFlow, cashFlow } from "./method/cash-flow.ts";
import { HURDLES } from "./method/hurdle.ts";
import {
  benchmarkOf,
  INDICATOR_NAMES,
  type Indicators,
  IRR_FLOWS,
  type IrrName,
  indicators,
} from "./method/indicators.ts";
import type { Links } from "./method/links.ts";
import { policyNotes } from "./method/policy-notes.ts";
import { irrRoots, npv } from "./method/returns.ts";
import { type Years, yearsOf } from "./method/years.ts";
import { type Risk, riskOf } from "./risk.ts";
import type { ProjectFile } from "./schema.ts";
import type { Solution } from "./solve.ts";

export interface Appraisal extends Provenance {
  kind: "appraisal";
  name: string | null;
  solution: Solution | null;
  indicators: Indicators;
  years: Years;
  risk: Risk;
  policy: { code: string; effect: string; source: string }[];
  /** What linked files gave, where the project has any. */
  links?: Links;
  /** The project with every default filled in, and with any solution applied. */
  project: ProjectFile;
}

export interface Comparison {
  kind: "comparison";
  format: number;
  version: string;
  projects: Appraisal[];
  warnings: Provenance["warnings"];
}

function warnOfResults(project: ProjectFile, flow: CashFlow, figures: Indicators, warn: Warn): void {
  for (const irr of Object.keys(IRR_FLOWS) as IrrName[]) {
    const { name } = HURDLES[irr];
    const roots = irrRoots(flow[IRR_FLOWS[irr]]).map((rate) => percent(rate));
    if (roots.length === 0)
      warn(
        "irr-none",
        t(
          `No ${name.en} exists: no rate makes that flow's NPV zero.`,
          `${name.zh} 不存在：没有任何折现率能使该现金流的净现值为零。`,
        ),
      );
    const value = figures[irr];
    if (roots.length === 0 || (roots.length === 1 && value !== null)) continue;
    const benchmark = benchmarkOf(project, irr);
    const [rate, worth] = [percent(benchmark), fixed(npv(flow[IRR_FLOWS[irr]], benchmark), 2)];
    const agreeing = value !== null && percent(value);
    warn(
      "irr-several",
      t(
        `The ${name.en} has ${roots.length > 1 ? "several values" : "a misleading value"}: ${listed(roots)}. It is judged by the NPV at ${rate}, which is ${worth} 万元, and ${agreeing ? `${agreeing} is reported, which agrees with that` : "none is reported, since none agrees with that"}.`,
        `${name.zh} ${roots.length > 1 ? "有多个解" : "的解不能反映收益"}：${listed(roots)}。现按折现率 ${rate} 下的净现值（${worth} 万元）判定，${agreeing ? `取与之一致的 ${agreeing}` : "各解均与之不符，故不给出该指标"}。`,
      ),
    );
  }
  const missing = listed(INDICATOR_NAMES.filter((name) => figures[name] === null && !(name in IRR_FLOWS)));
  if (missing) {
    warn(
      "indicator-undefined",
      t(
        `Not defined, because the project never pays back or what they divide by is zero: ${missing}.`,
        `以下指标因投资无法回收或分母为零而无定义：${missing}。`,
      ),
    );
  }
  const shortTerm = flow.funded.map(({ shortTermLoan }) => shortTermLoan);
  const [years, peak, left] = [
    shortTerm.filter((loan) => loan > 0.005).length,
    fixed(Math.max(...shortTerm), 2),
    shortTerm[shortTerm.length - 1],
  ];
  if (years === 0) return;
  const end =
    left > 0.005
      ? t(` ${fixed(left, 2)} 万元 is still owed at the end.`, `期末仍欠 ${fixed(left, 2)} 万元。`)
      : t("", "");
  warn(
    "short-term-loans",
    t(
      `Cash runs short in ${counted(years, "year")}, and short-term loans of up to ${peak} 万元 cover it.${end.en}`,
      `有 ${years} 年资金不足，由短期借款弥补，最高 ${peak} 万元。${end.zh}`,
    ),
  );
}

export function projectAssumptions(input: Input<ProjectFile>): Assumption[] {
  const isSimulated = input.value.risk.uncertainty !== undefined;
  // A total that was left out is the sum of the user's own items, and no default of ours.
  const isOurs = (key: string): boolean => key !== "investment.totalWan";
  return input.assumptions("").filter(({ key }) => isOurs(key) && (isSimulated || !/^risk\.(runs|seed)$/.test(key)));
}

export function appraise(
  input: Input<ProjectFile>,
  solution: Solution | null,
  lang: Lang,
  warn: Warn,
): Omit<Appraisal, keyof Provenance> {
  const project = input.value;
  const flow = cashFlow(project);
  const figures = indicators(project, flow);
  warnOfResults(project, flow, figures, warn);
  warnOfInputs(project, warn);
  return {
    kind: "appraisal",
    name: project.name ?? null,
    solution,
    indicators: figures,
    years: yearsOf(project, flow),
    risk: riskOf(input),
    policy: policyNotes(project).map(({ code, effect, source }) => ({
      code,
      effect: effect[lang],
      source: source[lang],
    })),
    project,
  };
}
