import { brief } from "../../../../base/messages/numbers.ts";
import { sum } from "../../../../base/numerics/arrays.ts";
import { TERRAIN_ENDS_M, TERRAIN_NAMES, TERRAINS } from "../../../../land/terrain.ts";
import { type Part, section, subsection } from "../../../../render/document/document.ts";
import type { Sentence } from "../../../../render/document/voice.ts";
import { derivedCoefficients } from "./sites.ts";
import type { Source } from "./source.ts";

export function landFinding({ result: { land }, voice: { say, amount, share } }: Source): string {
  const { regionKm2, excludedKm2, noDataKm2, developableKm2 } = land;
  const free = amount(developableKm2, "km2");
  if (regionKm2 === null)
    return say(`The table's developable area totals ${free}.`, `面积表所列地理可开发面积合计 ${free}。`);
  const [region, excluded, gaps] = [regionKm2, excludedKm2 ?? 0, noDataKm2 ?? 0].map((area) => amount(area, "km2"));
  const part = share(developableKm2, regionKm2);
  return say(
    `The region covers ${region}. Limits exclude ${excluded}${noDataKm2 ? ` and a further ${gaps} lacks data` : ""}, which leaves a developable area of ${free}, or ${part} of the region.`,
    `评估区域面积 ${region}，扣除限制区 ${excluded} ${noDataKm2 ? `及无数据区域 ${gaps} ` : ""}后，地理可开发面积为 ${free}，占区域面积的 ${part}。`,
  );
}

export function capacityFinding(source: Source): Sentence {
  const { say, amount } = source.voice;
  const { capacity } = source.result;
  if (!capacity) return undefined;
  const [total, parts] = [amount(capacity.totalMw, "power"), source.byTerrain(capacity.byTerrainMw, "power")];
  return say(
    `The geographic capacity is ${total}${parts && `, with ${parts}`}.`,
    `地理开发容量为 ${total}${parts && `，其中${parts}`}。`,
  );
}

function limits(source: Source): Part {
  const { say, showing, amount, counted, quoted, share } = source.voice;
  const { land, grid } = source.result;
  if (!grid) return undefined;
  const most = (key: "excludedKm2" | "aloneKm2"): (typeof land.layers)[number] | undefined =>
    land.layers.filter((layer) => layer[key] > 0).toSorted((a, b) => b[key] - a[key])[0];
  const [widest, decisive] = [most("excludedKm2"), most("aloneKm2")];
  const count = land.layers.length;
  return subsection(
    say("Limits on development", "限制性因素排查"),
    showing(
      [
        say(
          `Land is counted on a grid of ${grid.resolutionM} m cells.`,
          `面积按边长 ${grid.resolutionM} m 的网格统计。`,
        ),
        count
          ? say(
              `A cell is excluded where it lies on a limit or within its setback; the study has ${counted(count, "layer")} of limits.`,
              `本次共采用 ${count} 个限制性因素图层，位于其范围内或避让距离以内的网格均予扣除。`,
            )
          : say(
              "No layer of limits was supplied, so no land is excluded.",
              "本次未提供限制性因素图层，未扣除任何限制区。",
            ),
        landFinding(source),
      ],
      source.showTables(/^land$/),
    ),
    showing(
      [
        widest
          ? say(
              `The layer that excludes most is ${quoted(widest.name)}, with ${amount(widest.excludedKm2, "km2")}, or ${share(widest.excludedKm2, land.regionKm2 ?? 0)} of the region.`,
              `排除面积最大的图层为${quoted(widest.name)}，计 ${amount(widest.excludedKm2, "km2")}，占区域面积的 ${share(widest.excludedKm2, land.regionKm2 ?? 0)}。`,
            )
          : count > 0 &&
            say("None of the layers excludes any land in the region.", "各图层在评估区域内均未排除任何土地。"),
        decisive &&
          count > 1 &&
          say(
            `Once overlaps are allowed for, lifting ${quoted(decisive.name)} would free the most land: ${amount(decisive.aloneKm2, "km2")} is excluded by it alone.`,
            `扣除图层间的重叠后，${quoted(decisive.name)}单独排除的面积最大，为 ${amount(decisive.aloneKm2, "km2")}。`,
          ),
      ],
      source.showTables(/^layers$/),
      source.showFigures(/^layers$/),
    ),
    source.presenting(
      [
        say(
          "The map shows each limit with its setback. It is generalised, so narrow limits may not show, though they are counted.",
          "各限制性因素连同避让范围一并成图；图面经过综合，狭窄的限制区可能未显示，但均已扣除。",
        ),
        count > 1 &&
          say(
            "Where layers overlap it shows the first that is listed, and its legend gives each one's whole area.",
            "图层重叠处显示排列在前者，图例所注为各图层的全部排除面积。",
          ),
      ],
      source.showFigures(/^map-limits$/),
    ),
  );
}

function terrainRule({ result, study, voice: { say } }: Source): Sentence {
  if (!result.grid) return undefined;
  if (!result.land.byTerrainKm2)
    return say("With no elevation data, the land is not classed by terrain.", "因未提供高程数据，未进行地形分类。");
  const [plain, hill, mountain] = TERRAIN_ENDS_M;
  const { by, reliefWindowM } = study.terrain ?? {};
  const measure =
    by === "relief"
      ? say(` by the relief within a square of ${reliefWindowM} m`, `按边长 ${reliefWindowM} m 窗口内的起伏度`)
      : say(" by elevation", "按绝对高程");
  return say(
    `Terrain is classed${measure} on TN016's scale: plain under ${plain} m, hill under ${hill} m, mountain up to ${mountain} m, and complex above that.`,
    `地形${measure}分为四类：小于 ${plain} m 为平原，${plain}～${hill} m 为丘陵，${hill}～${mountain} m 为山地，大于 ${mountain} m 为复杂山地。`,
  );
}

function windSpread(source: Source): Sentence {
  const { say, amount, share } = source.voice;
  const { land, bins } = source.result;
  const { byBinKm2, developableKm2 } = land;
  if (!byBinKm2) return say("The land is not divided by wind speed.", "本次未按风速段统计面积。");
  if (developableKm2 === 0) return undefined;
  const [fromMs, above] = [bins[0].toMs, sum(byBinKm2.slice(1))];
  if (above === 0)
    return say(
      `All the developable land has a mean speed below ${fromMs} m/s.`,
      `地理可开发土地的年平均风速均低于 ${fromMs} m/s。`,
    );
  const peak = byBinKm2.indexOf(Math.max(...byBinKm2.slice(1)), 1);
  const [area, part, most] = [amount(above, "km2"), share(above, developableKm2), amount(byBinKm2[peak], "km2")];
  return say(
    `Developable land with a mean speed of ${fromMs} m/s or more covers ${area} (${part}), and its largest bin is ${source.bin(peak)}, with ${most}.`,
    `年平均风速不低于 ${fromMs} m/s 的地理可开发面积为 ${area}（占 ${part}），其中以 ${source.bin(peak)} 风速段最大，为 ${most}。`,
  );
}

function area(source: Source): Part {
  const { say, showing, series, lang } = source.voice;
  const { land, grid, potential } = source.result;
  const bare = TERRAINS.filter((terrain) => !source.terrainsWithLand().includes(terrain));
  const bareNames =
    land.developableKm2 > 0 && series(bare.map((terrain) => TERRAIN_NAMES[terrain][lang].toLowerCase()));
  const parts = land.byTerrainKm2 && source.byTerrain(land.byTerrainKm2, "km2");
  return subsection(
    say("Developable area", "地理可开发面积"),
    showing(
      [
        grid ? terrainRule(source) : landFinding(source),
        bareNames &&
          say(
            `There is no developable land in ${bareNames} terrain, which the tables therefore leave out.`,
            `${bareNames}没有地理可开发面积，以下各表不再列出。`,
          ),
        parts && say(`The developable area has ${parts}.`, `地理可开发面积中，${parts}。`),
      ],
      source.showFigures(/^map-terrain$/),
    ),
    showing([windSpread(source)], source.showTables(/^area$/)),
    // With a potential, the map shows that, and stands with it.
    !potential &&
      source.presenting(
        [say("The map shows where the developable land lies.", "地理可开发区域及限制区的空间分布。")],
        source.showFigures(/^map$/),
      ),
  );
}

function coefficients(source: Source): Sentence {
  const { result, voice } = source;
  const { say, series, units } = voice;
  if (new Set(result.zones.map((zone) => JSON.stringify(zone.capacity?.mwPerKm2))).size > 1)
    return say("Each zone has its own coefficients.", "各分区采用各自的容量转化系数。");
  const values = source.terrainsWithLand().flatMap((terrain) => {
    const value = result.capacity?.mwPerKm2[terrain] ?? null;
    if (value === null) return [];
    const shown = brief(value * units.power.factor);
    return say(`${shown} for ${source.terrain(terrain)}`, `${source.terrain(terrain)} ${shown}`);
  });
  return (
    values.length > 0 &&
    say(
      `In ${units.power.label}/km², the coefficients are ${series(values)}.`,
      `容量转化系数（${units.power.label}/km²）取值为：${series(values)}。`,
    )
  );
}

function capacity(source: Source): Part {
  const { say, showing, paragraph } = source.voice;
  const { result } = source;
  return subsection(
    say("Coefficients and capacity", "容量转化系数与地理开发容量"),
    derivedCoefficients(source),
    result.capacity
      ? showing(
          [
            say(
              "Geographic capacity is the developable area times a coefficient for its terrain, whether or not the land would pay to develop.",
              "地理开发容量为地理可开发面积与相应地形的容量转化系数之积，尚未考虑经济性。",
            ),
            coefficients(source),
            capacityFinding(source),
          ],
          source.showTables(/^(zone-terms|capacity|area-and-capacity)$/),
          !result.potential && source.showFigures(/^by-wind$/),
        )
      : paragraph([
          result.land.byTerrainKm2
            ? say(
                "No capacity coefficients were supplied, so the geographic capacity was not calculated.",
                "因未给定容量转化系数，未计算地理开发容量。",
              )
            : say(
                "Capacity coefficients apply by terrain, so the geographic capacity was not calculated.",
                "容量转化系数按地形取值，因未作地形分类，未计算地理开发容量。",
              ),
        ]),
  );
}

export function landSection(source: Source): Part {
  return section(
    source.voice.say("Geographic capacity", "地理开发容量评估"),
    limits(source),
    area(source),
    capacity(source),
  );
}
