import type { Lang } from "../../../../base/messages/text.ts";
import { blocksOf, type Part, type ReportDocument, section } from "../../../../render/document/document.ts";
import { recordAppendices } from "../../../../render/document/records.ts";
import { voiceIn } from "../../../../render/document/voice.ts";
import { projectsFinding, projectsSection } from "../../projects/report/document.ts";
import { projectPages } from "../../projects/report/pages.ts";
import { studySchema } from "../../schema.ts";
import { cautionsOf } from "../cautions.ts";
import { conclusions } from "./conclusions.ts";
import { dataSection } from "./data.ts";
import { economicsSection } from "./economics.ts";
import { capacityFinding, landFinding, landSection } from "./land.ts";
import { potentialFinding, potentialSection } from "./potential.ts";
import { curvesSection, sitesSection } from "./sites.ts";
import { type Ingredients, Source } from "./source.ts";
import { atlasSection, hoursSection } from "./wind.ts";

/** A row for every zone and bin, every step of a curve or every turbine is for a spreadsheet, and not for reading. */
const FOR_THE_WORKBOOK = [
  /^(layers|area|capacity|economics|potential|sites|layer-costs|(supply|tariff|hurdle)-curve)-by-zone$/,
  /^(masts-and-atlases|economics-by-type|supply-curve|hurdle-curve|sites|turbines|projects|project-turbines)$/,
];

function overview(source: Source): Part {
  const { say, paragraph, list, quoted, counted } = source.voice;
  const { name, overrides } = source.result;
  return section(
    say("Summary", "概述"),
    paragraph([
      say(
        `This report assesses the onshore wind potential of ${name ? quoted(name) : "the study's region"} by the method of REETC/TN016:2024 (TN016), and follows the order of TN016 Appendix B.`,
        `本报告依据《陆上风电风资源技术可开发量评估方法》（REETC/TN016:2024，以下简称 TN016），对${name ? quoted(name) : "评估区域"}的陆上风电开发潜力进行评估，章节顺序与 TN016 附录 B 一致。`,
      ),
      say(
        "The method has three steps. Land that no limit excludes is the developable area; that area times a capacity coefficient is the geographic capacity; and the part of that which is economic to build is the technical potential.",
        "该方法分三步：扣除限制性因素得到地理可开发面积，乘以容量转化系数得到地理开发容量，再通过经济性筛选得到技术可开发量。",
      ),
      say(
        "A table or appendix that is not marked TN016 is this report's own.",
        "文中的表号和附录，凡未冠以 TN016 的均指本报告。",
      ),
      overrides.length > 0 &&
        say(
          `The study's file was run with ${counted(overrides.length, "change")}, which this report's last appendix lists.`,
          `本次计算对评估文件作了 ${overrides.length} 处改动，详见本报告最后一个附录。`,
        ),
      say("The main results are as follows.", "主要成果如下。"),
    ]),
    list([landFinding(source), capacityFinding(source), potentialFinding(source), projectsFinding(source)]),
    cautionsOf(source.result, source.voice.lang).map((caution) => paragraph([caution])),
  );
}

/** Whatever no section has taken, so that a table or a picture that is added to a result cannot be lost. */
function furtherResults(source: Source): Part {
  const { say } = source.voice;
  const lead = say("The assessment also gives these results.", "本次评估还得到以下成果。");
  return section(
    say("Further results", "其他成果"),
    source.presenting([lead], source.showTables(/./), source.showFigures(/./)),
  );
}

/** The study's date, or else today's. A date that is the first of its month may have been given as the month alone. */
function coverDate(given: string | undefined, lang: Lang): string {
  const day = given ? new Date(`${given}T12:00`) : new Date();
  const hasDay = !given?.endsWith("-01");
  if (lang === "zh") return `${day.getFullYear()} 年 ${day.getMonth() + 1} 月${hasDay ? ` ${day.getDate()} 日` : ""}`;
  return day.toLocaleDateString("en-GB", { year: "numeric", month: "long", day: hasDay ? "numeric" : undefined });
}

/** The report of a region's potential, in the order of TN016's Appendix B. A stage that was not reached says so. */
export function potentialReport(ingredients: Ingredients, lang: Lang): ReportDocument {
  const voice = voiceIn(lang);
  const source = new Source(ingredients, voice);
  const [{ say }, { result, study }] = [voice, source];
  for (const ids of FOR_THE_WORKBOOK) source.takeTables(ids);
  return {
    lang,
    title: say("Assessment of Onshore Wind Potential", "陆上风电技术可开发量评估报告"),
    subject: result.name,
    issue: [study.report?.organisation ?? [], coverDate(study.report?.date, lang)].flat(),
    imprint: [
      say("By the method of REETC/TN016:2024", "评估方法：REETC/TN016:2024"),
      say(`Calculated with Windworth ${result.version}`, `计算程序：Windworth ${result.version}`),
    ],
    blocks: blocksOf([
      overview(source),
      dataSection(source),
      atlasSection(source),
      hoursSection(source),
      landSection(source),
      economicsSection(source),
      potentialSection(source),
      curvesSection(source),
      sitesSection(source),
      projectsSection(source),
      projectPages(source),
      furtherResults(source),
      conclusions(source),
      recordAppendices(result, studySchema, voice, { ...study, exclusions: result.land.layers }),
    ]),
  };
}
