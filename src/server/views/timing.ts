import { type Lang, sayer } from "../../base/messages/text.ts";
import { projectSchema } from "../../jobs/finance/schema.ts";
import { timing } from "../../jobs/timing/command.ts";
import { plainAnswerOf } from "../../jobs/timing/report/answer.ts";
import { studyChart, timingCharts } from "../../jobs/timing/report/charts.ts";
import { studyTables } from "../../jobs/timing/report/study-tables.ts";
import { caseTables } from "../../jobs/timing/report/tables.ts";
import { timingSchema } from "../../jobs/timing/schema.ts";
import type { Folder } from "../folder.ts";
import type { View } from "../protocol.ts";
import { confined } from "../reach.ts";
import type { Request } from "../requests.ts";
import { section, viewOf } from "./blocks.ts";

export async function liveTiming(folder: Folder, { path, ...asked }: Request<"timing">, lang: Lang): Promise<View> {
  const [say, result] = [sayer(lang), await timing(confined(folder, path, true), { ...asked, lang })];
  const [charts, [first, ...tables]] = [timingCharts({ ...result, studies: [] }, lang), caseTables(result, lang)];
  const isTree = ({ id }: { id: string }): boolean => /tree|node|year|threshold|lattice/.test(id);
  const rest = [...charts, ...tables];
  const studies = result.studies.flatMap((study) => [
    studyChart(result, study, lang),
    ...studyTables(result, study, lang),
  ]);
  const sections = [
    ...section("decision", say("Decision", "决策"), [first, ...rest.filter((part) => !isTree(part))], lang),
    ...section("tree", say("Tree and thresholds", "二叉树与临界值"), rest.filter(isTree), lang),
    ...section("studies", say("Policy curves", "政策曲线"), studies, lang),
  ];
  return viewOf(result, { headline: [plainAnswerOf(result, lang)], sections }, lang, [timingSchema, projectSchema]);
}
