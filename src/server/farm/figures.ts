import { brief, fixed, percent } from "../../base/messages/numbers.ts";
import { type Lang, sayer } from "../../base/messages/text.ts";
import { type Evaluation, isOwn, type Position } from "../../jobs/yield/method/farm.ts";
import type { OpenFarm } from "../../jobs/yield/open.ts";
import { yieldUnits } from "../../jobs/yield/report/labels.ts";
import type { TurbineYield, YieldFindings } from "../../jobs/yield/result.ts";
import { withUnit } from "../../render/cell-text.ts";
import type { Figure } from "../protocol.ts";
import { shownFigure } from "../views/blocks.ts";
import type { FarmFigures, Spacing, TurbineFigures } from "./protocol.ts";

/** Coordinates that were rounded may bring two towers this share too near. */
const ROUNDING = 0.002;

/** The layout's own spacing where the file has one, and else that of the warnings. */
export function spacingOf({ input: { value }, plane }: OpenFarm, { sectors }: Evaluation): Spacing {
  const rule = value.layout?.spacingRotors ?? value.checks.spacingRotors;
  if (typeof rule === "number") return { along: rule, across: rule, bearingDeg: 0 };
  const energyOf = ({ frequency, meanMs }: (typeof sectors)[number]): number => frequency * meanMs ** 3 || 0;
  const fromDeg = rule.prevailingDeg ?? sectors.toSorted((a, b) => energyOf(b) - energyOf(a))[0].directionDeg;
  return { along: rule.along, across: rule.across, bearingDeg: fromDeg + plane.northDeg };
}

function tooNear(own: Position, positions: readonly Position[], { along, across, bearingDeg }: Spacing): Position[] {
  const [sine, cosine] = [Math.sin, Math.cos].map((of) => of((bearingDeg * Math.PI) / 180));
  return positions.filter((other) => {
    const [eastM, northM] = [other.eastM - own.eastM, other.northM - own.northM];
    const reachM = Math.hypot((eastM * sine + northM * cosine) / along, (eastM * cosine - northM * sine) / across);
    return other !== own && reachM < (1 - ROUNDING) * Math.max(own.type.rotorDiameterM, other.type.rotorDiameterM);
  });
}

export function steepestDeg({ input: { value } }: OpenFarm): number {
  return value.layout?.maxSlopeDeg ?? value.checks.slopeDeg;
}

function factsOf(turbine: TurbineYield, lang: Lang): [string, string][] {
  const [say, { energy, hours, speed }] = [sayer(lang), yieldUnits(lang)];
  const { nearestId, nearestM, nearestRotors, groundM, slopeDeg } = turbine;
  const slope = slopeDeg === null ? "" : ` · ${fixed(slopeDeg, 0)}°`;
  const facts: [string, string | false][] = [
    [say("Net energy", "上网电量"), withUnit(turbine.netMwh, energy)],
    [say("Full-load hours", "年上网小时数"), withUnit(turbine.fullLoadHours, hours)],
    [say("Wake loss", "尾流损失"), percent(turbine.wakeLoss, 1)],
    [say("Mean speed", "平均风速"), withUnit(turbine.meanMs, speed)],
    [
      slope ? say("Ground, slope", "高程、坡度") : say("Ground", "地面高程"),
      groundM !== null && `${fixed(groundM, 0)} m${slope}`,
    ],
    [
      say("Nearest", "最近机位"),
      nearestId !== null && `${nearestId} · ${fixed(nearestM ?? 0, 0)} m · ${fixed(nearestRotors ?? 0, 1)} D`,
    ],
  ];
  return facts.filter((fact): fact is [string, string] => fact[1] !== false);
}

export function headFigures(findings: YieldFindings, lang: Lang): Figure[] {
  const [say, { energy, hours, share, mw }] = [sayer(lang), yieldUnits(lang)];
  const count = findings.turbineCount;
  return [
    shownFigure(say("Net energy, P50", "年上网电量（P50）"), findings.netMwh, energy),
    shownFigure(say("Full-load hours", "年上网小时数"), findings.fullLoadHours, hours),
    shownFigure(say("Wake loss", "尾流损失"), findings.wakeLoss, { ...share, decimals: 2 }),
    shownFigure(say("P90 over the life", "P90（运营期平均）"), findings.p90Mwh.life, energy),
    shownFigure(say(count > 1 ? `${count} turbines` : "1 turbine", `${count} 台机组`), findings.capacityMw, mw),
  ];
}

/** What the map shows of each turbine, and of them all. */
export function farmFigures(
  farm: OpenFarm,
  positions: readonly Position[],
  findings: YieldFindings,
  spacing: Spacing,
  lang: Lang,
): FarmFigures {
  const [say, steepest] = [sayer(lang), steepestDeg(farm)];
  const least = [...new Set([spacing.along, spacing.across])].map((rotors) => `${brief(rotors)} D`).join(" × ");
  const byId = new Map(findings.turbines.map((turbine) => [turbine.id, turbine]));
  const turbines = positions.map((position): TurbineFigures | null => {
    const turbine = byId.get(position.id);
    if (!turbine || !isOwn(position)) return null;
    const { excludedBy, isOutsideSite, slopeDeg, fullLoadHours: hours, wakeLoss } = turbine;
    const near = tooNear(position, positions, spacing)
      .map(({ id }) => id)
      .join(say(", ", "、"));
    const troubles = [
      excludedBy && say(`Within a limit or its setback: ${excludedBy}`, `位于限制区或其避让范围内：${excludedBy}`),
      isOutsideSite && say("Outside the site", "在场址范围之外"),
      (slopeDeg ?? 0) > steepest && say(`Steeper than ${steepest}°`, `坡度大于 ${steepest}°`),
      near && say(`Nearer than ${least} to ${near}`, `与 ${near} 的间距小于 ${least}`),
    ];
    return { hours, wakeLoss, facts: factsOf(turbine, lang), troubles: troubles.flatMap((words) => words || []) };
  });
  return { figures: headFigures(findings, lang), netMwh: findings.netMwh, turbines };
}
