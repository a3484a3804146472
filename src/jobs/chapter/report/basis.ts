import type { Assumption } from "../../../base/schema/input.ts";
import { appendix, type Part, subsection, tableBlock } from "../../../render/document/document.ts";
import type { Appraisal } from "../../finance/appraise.ts";
import { defaultsTable, matters } from "../../finance/report/defaults.ts";
import { linksTables } from "../../finance/report/links.ts";
import { policyTable } from "../../finance/report/summary.ts";
import { defaultsAmong, termsTable } from "../../finance/report/terms.ts";
import type { InputLine } from "../../finance/report/workbook/inputs.ts";
import type { Source } from "./source.ts";

export function asAssumptions(lines: readonly InputLine[]): Assumption[] {
  return lines.map(({ path, value }) => ({ key: path.join("."), value }));
}

function originOf({ links, solution }: Appraisal, key: string): "solved" | "yield" | "market" | undefined {
  if (solution?.key === key && solution.value !== null) return "solved";
  return links?.figures.find((figure) => figure.key === key && figure.isUsed)?.from;
}

export function basis(source: Source): Part {
  const { result, voice } = source;
  const { say, showing, lang } = voice;
  const isDefault = defaultsAmong(result.assumptions);
  const origins = {
    solved: say("Solved", "反算"),
    yield: say("Farm's yield", "发电量计算"),
    market: say("Market", "市场测算"),
  };
  const terms = termsTable(
    say("Terms of the appraisal", "财务评价基础数据"),
    result.project,
    isDefault,
    voice,
    (line) => (line.path.length > 0 && !isDefault(line.path.join("."))) || matters(result, line),
    (key) => {
      const origin = originOf(result, key);
      return origin && origins[origin];
    },
  );
  const linked = linksTables(result, lang).map(tableBlock);
  return subsection(
    say("Basis and terms", "评价依据与基础数据"),
    showing(
      [
        say(
          "The appraisal follows the usual practice of feasibility reports under NB/T 31085, the code for the economic evaluation of wind farms. Cash flows are yearly, and are discounted from the end of each year. The terms that were left to defaults are marked.",
          "财务评价采用可行性研究报告执行《风电场项目经济评价规范》（NB/T 31085）的通行做法，现金流量逐年计算，按年末发生折现。基础数据中采用默认值的项目均已注明。",
        ),
      ],
      tableBlock(terms),
    ),
    linked.length > 0 &&
      showing(
        [
          say(
            "Some terms are results of other calculations. Where the project gives its own figure, that is used.",
            "部分基础数据取自关联计算的成果；项目另行给定的，以给定值为准。",
          ),
        ],
        linked,
      ),
    showing(
      [
        say(
          "Tax and price policies should be checked against the documents in force before the chapter is issued.",
          "所涉税收和电价政策，应在报告出版前对照现行文件核实。",
        ),
      ],
      tableBlock(policyTable(result, lang)),
    ),
  );
}

export function defaultsAppendix({ voice }: Source, lines: readonly InputLine[]): Part {
  const { say, showing, counted } = voice;
  return appendix(
    say("Default values", "采用的默认参数"),
    showing(
      [
        lines.length
          ? say(
              `The input left ${counted(lines.length, "term")} that bear${lines.length > 1 ? "" : "s"} on the result to the program's defaults, which are not data of this project.`,
              `有 ${lines.length} 项影响计算结果的参数未在输入中给定，采用了程序默认值，并非针对本项目收集的数据。`,
            )
          : say(
              "No term that bears on the result was left to a default.",
              "影响计算结果的参数均已给定，未采用默认值。",
            ),
      ],
      tableBlock(defaultsTable(lines, voice)),
    ),
  );
}
