import { plainWords } from "../../../../base/schema/plain-words.ts";
import { type Part, section, subsection } from "../../../../render/document/document.ts";
import { recordCaution } from "../../../../render/document/records.ts";
import { missesFinding, projectsFinding } from "../../projects/report/document.ts";
import { gridFinding, phaseFinding } from "../../projects/report/grid-and-phases.ts";
import { studySchema } from "../../schema.ts";
import { missingLimits } from "./data.ts";
import { capacityFinding, landFinding } from "./land.ts";
import { marginalShare, potentialFinding, zoneFinding } from "./potential.ts";
import { type Source, WORKBOOK_FILE } from "./source.ts";
import { standInCurves, unprovedCorrection, unverifiedWind } from "./wind.ts";

/** Any warning that is not of one of these kinds is taken to bear on the potential, so that a new one cannot be missed. */
const BESIDE_THE_POTENTIAL = [
  // What is made of the potential afterwards.
  /^(no-)?(site|project|connection|layout|layer-cost)s?(-|$)/,
  // How a file was read, where that leaves no doubt worth a conclusion.
  /^(rasters-read-again|datum-approximate|unit-converted|curve-density-converted|date-order-inferred|zone-prefix)$/,
  // What the conclusions say in their own words.
  /^(built-power-curve|correction-unproved|correction-no-help|no-data|stage-not-reached)$/,
];
const MOST_OF_A_KIND = 2;

function warningsOnPotential({ result, study, voice: { say, lang, joined } }: Source): string[] {
  const data = { ...study, exclusions: result.land.layers };
  const isAdopted = (code: string): boolean => !/^(built-farm|coefficient-few)/.test(code) || !!result.capacity?.from;
  const bearing = result.warnings.filter(
    ({ code }) => isAdopted(code) && !BESIDE_THE_POTENTIAL.some((kind) => kind.test(code)),
  );
  return [...new Set(bearing.map(({ code }) => code))].flatMap((kind) => {
    const alike = bearing.filter(({ code }) => code === kind);
    const more = alike.length - MOST_OF_A_KIND;
    const rest = say(
      `This report's first appendix has ${more} more of the kind.`,
      `同类警告另有 ${more} 条，见本报告附录 A。`,
    );
    return alike
      .slice(0, MOST_OF_A_KIND)
      .map(({ message }) => plainWords(message, { lang, schemas: [studySchema], data }))
      .map((message, at) => (more > 0 && at === MOST_OF_A_KIND - 1 ? joined([message, rest]) : message));
  });
}

/** One figure of capacity answers the study. Those of other tariffs, the sites and the trial layout stay in their sections. */
export function conclusions(source: Source): Part {
  const { result, voice } = source;
  const { say, list, amount, joined } = voice;
  const { potential, land, zones } = result;
  const gaps = amount(land.noDataKm2 ?? 0, "km2");
  return section(
    say("Conclusions and recommendations", "结论与建议"),
    subsection(
      say("Conclusions", "主要结论"),
      list([
        ...(potential
          ? [potentialFinding(source), landFinding(source)]
          : [landFinding(source), capacityFinding(source), potentialFinding(source)]),
        zoneFinding(source),
        joined([projectsFinding(source), missesFinding(source)]),
        joined([gridFinding(source), phaseFinding(source)]),
      ]),
    ),
    subsection(
      potential
        ? say("What bears on the potential", "影响技术可开发量的问题")
        : say("What bears on the results", "影响成果的问题"),
      list([
        ...warningsOnPotential(source),
        missingLimits(source, false),
        !!land.noDataKm2 &&
          say(
            `No elevation or wind is known for ${gaps} of land that no limit excludes. It is not counted, and the data should be extended to cover it.`,
            `有 ${gaps} 未受限制的土地缺少高程或风速数据，未计入成果，建议补齐数据。`,
          ),
        unverifiedWind(source),
        unprovedCorrection(source),
        standInCurves(source),
        marginalShare(source),
      ]),
    ),
    subsection(
      say("Use of the results", "成果使用建议"),
      list([
        recordCaution(result, voice),
        say(
          `The results serve regional planning, and hold for these data and terms. A project still needs its own measurements, siting, grid study and permits. ${WORKBOOK_FILE} holds every table${zones.length ? ", with those by zone" : ""}.`,
          `本成果适用于区域规划，且仅在所列资料和边界条件下成立；具体项目仍需开展测风、微观选址、接入系统论证并落实用地手续。全部表格${zones.length ? "（含分区明细）" : ""}见 ${WORKBOOK_FILE}。`,
        ),
      ]),
    ),
  );
}
