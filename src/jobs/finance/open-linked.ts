import { existsSync } from "node:fs";
import { basename } from "node:path";
import { z } from "zod";
import { allOrRefuse, refusal } from "../../base/messages/errors.ts";
import { brief, percent } from "../../base/messages/numbers.ts";
import { inBoth, listed, t } from "../../base/messages/text.ts";
import { ignoreWarnings, type Warn } from "../../base/messages/warnings.ts";
import type { Input } from "../../base/schema/input.ts";
import { usualOf, warnIfUnusual } from "../../base/schema/usual.ts";
import { schemasAt, valueAt } from "../../base/schema/walk.ts";
import { locate } from "../../formats/files.ts";
import { type Loaded, type LoadOptions, load, parseOverride, relativeName } from "../../run/load.ts";
import { runningOn } from "../../run/running-on.ts";
import type { MarketYear } from "../market/method/year.ts";
import { runOrRecall } from "./kept-links.ts";
import { storageKwhPerKw } from "./method/construction.ts";
import {
  batteryOffers,
  farmOffers,
  type LinkedFigure,
  type LinkName,
  type Links,
  marketOffers,
  type Offer,
  withOffers,
} from "./method/links.ts";
import { linksSchema, type ProjectFile, projectSchema } from "./schema.ts";

/** A project whose links have been replaced by their figures. `links` says which those were. */
export type OpenedProject = Loaded<ProjectFile> & { readonly links?: Links };

type Typed = Loaded<{ from?: Partial<Record<LinkName, string>> }>;

const KINDS = { yield: "farm", market: "market" } as const;
/** A typed figure this near the linked one is the same figure, rounded. */
const SAME_SHARE = 0.0005;
const CURTAILMENT = /curtail|限电|弃风/i;

/** Runs a linked file. Its warnings come under its name, and its files join the project's. */
async function follow<Result extends { files: readonly string[] }>(
  typed: Typed,
  name: LinkName,
  warn: Warn,
  run: (file: string, warn: Warn) => Promise<Result>,
): Promise<(Result & { file: string }) | undefined> {
  const written = typed.value.from?.[name];
  if (written === undefined) return undefined;
  const file = locate(written, typed.folder);
  if (!existsSync(file)) {
    throw refusal(
      typed.where(`from.${name}`),
      t(`There is no file ${file}.`, `文件 ${file} 不存在。`),
      t("Give its path from the project file's folder.", "请填写相对于项目文件所在文件夹的路径。"),
    );
  }
  const named: Warn = (code, message) =>
    warn(
      code,
      inBoth((lang) => `${basename(file)}: ${message[lang]}`),
    );
  const result = await runningOn(file, [KINDS[name]], {}, () =>
    runOrRecall(name, file, named, (noted) => run(file, noted)),
  );
  return { ...result, file: relativeName(typed, file) };
}

/** What a market file cannot know, and the project must then say. */
function checkGaps(typed: Typed, data: unknown): void {
  const lacks = (group: string[], key: string): boolean =>
    valueAt(data, group) !== undefined && valueAt(data, [...group, key]) === undefined;
  if (lacks(["storage"], "costPerKwh") && !typed.isGiven("storage.powerShare")) {
    throw refusal(
      typed.where("storage.costPerKwh"),
      t(
        "The market file has a battery, and the project does not say what it costs.",
        "电力市场文件中有储能，但项目未给出其造价。",
      ),
      t(
        "Give storage.costPerKwh, or 0 if the investment already includes it.",
        "请填写 storage.costPerKwh；如建设投资已包含储能，请填 0。",
      ),
    );
  }
  if (lacks(["revenue", "mechanism"], "years")) {
    throw refusal(
      typed.where("revenue.mechanism.years"),
      t("Neither file says how long the mechanism price holds.", "两个文件均未给出机制电价的执行期限。"),
      t("Give revenue.mechanism.years.", "请填写 revenue.mechanism.years。"),
    );
  }
}

/** A figure that no project may have is the fault of the file that gave it, since nobody typed it here. */
function checkOffers(typed: Typed, taken: ReadonlyMap<Offer, boolean>): void {
  for (const [{ key, value, from }, isUsed] of taken) {
    const fields = schemasAt(projectSchema, key.split("."));
    if (!isUsed || typeof value !== "number" || fields.some((field) => z.safeParse(field, value).success)) continue;
    throw refusal(
      typed.where(`from.${from}`),
      t(
        `The linked file gives ${key} as ${brief(value, 4)}, which no project can have.`,
        `关联文件给出的 ${key} 为 ${brief(value, 4)}，超出了项目可取的范围。`,
      ),
      t("Run that file by itself, and check its units and warnings.", "请单独计算该文件，核对其单位和警告。"),
    );
  }
}

function warnOfFigures(project: ProjectFile, figures: readonly LinkedFigure[], warn: Warn): void {
  const beaten = figures.flatMap(({ key, value, file, isUsed }) => {
    const [path, linked] = [key.split("."), typeof value === "number" ? value : value[1]];
    const range = schemasAt(projectSchema, path).map(usualOf).find(Boolean);
    if (isUsed && range) warnIfUnusual(linked, range, t(`${key}, from ${file},`, `取自 ${file} 的 ${key}`), warn);
    const own = valueAt(project, path);
    const isSame = typeof own === "number" && Math.abs(own - linked) <= SAME_SHARE * Math.abs(linked);
    if (isUsed || isSame) return [];
    return t(`${key} (${brief(linked, 5)} in ${file})`, `${key}（${file} 中为 ${brief(linked, 5)}）`);
  });
  if (beaten.length === 0) return;
  const { en, zh } = inBoth((lang) =>
    listed(
      beaten.map((one) => one[lang]),
      beaten.length,
    ),
  );
  warn(
    "typed-over-link",
    t(
      `The project's own figures win over these linked ones: ${en}. Remove them from the project to use the links.`,
      `以下各项采用项目中填写的数值，未采用关联文件的结果：${zh}。如要采用关联结果，请从项目中删去这些数值。`,
    ),
  );
}

function warnOfMarket(
  project: ProjectFile,
  year: MarketYear,
  losses: readonly { name: string; share: number }[],
  warn: Warn,
): void {
  const simulated = year.storage;
  const { storage } = project;
  const differs = (key: "hours" | "powerShare"): boolean =>
    Math.abs((storage?.[key] ?? 0) / (simulated?.[key] ?? 0) - 1) > 0.01;
  if (simulated && storage && (differs("hours") || differs("powerShare"))) {
    const size = `${percent(simulated.powerShare, 0)} × ${brief(simulated.hours, 3)} h`;
    warn(
      "battery-resized",
      t(
        `The market file ran a battery of ${size}, and the project has another. Its income is scaled by energy, which flatters a larger one. Give the market file the project's battery.`,
        `电力市场文件按 ${size} 的储能计算，与项目的配置不同。储能收入已按容量比例折算，配置更大时会偏高。请在电力市场文件中改用项目的储能配置。`,
      ),
    );
  }
  const twice = losses.find(({ name, share }) => share > 0 && CURTAILMENT.test(name));
  if (!twice || year.curtailmentShare < 0.001 || project.output.curtailmentShare !== year.curtailmentShare) return;
  const [lost, more] = [twice.share, year.curtailmentShare].map((share) => percent(share, 1));
  warn(
    "curtailment-twice",
    t(
      `The farm's hours already lose ${lost} to "${twice.name}", and the market file takes off ${more} more. If that is the same curtailment, remove the farm's loss.`,
      `风电场的小时数已扣除“${twice.name}” ${lost}，电力市场文件又扣除限电 ${more}。如二者是同一项限电，请删去风电场中的该项折减。`,
    ),
  );
}

/** A linked figure counts as given, and never as a default. */
function givenByLinks(input: Input<ProjectFile>, keys: readonly string[]): Input<ProjectFile> {
  const isLinked = (key: string): boolean =>
    keys.some((one) => `${one}.`.startsWith(`${key}.`) || key.startsWith(`${one}.`));
  return {
    ...input,
    changed: (override) => givenByLinks(input.changed(override), keys),
    isGiven: (key) => input.isGiven(key) || isLinked([key].flat().join(".")),
    assumptions: (...under) => input.assumptions(...under).filter(({ key }) => !isLinked(key)),
  };
}

export async function openLinked(given: unknown, options: LoadOptions, warn: Warn): Promise<OpenedProject> {
  const typed: Typed = load(z.looseObject({ from: linksSchema.optional() }), given, options, ignoreWarnings);
  const [farm, market] = await allOrRefuse([
    () =>
      follow(typed, "yield", warn, async (file, named) =>
        (await import("../yield/linked.ts")).linkedFarm(file, {}, named),
      ),
    () => follow(typed, "market", warn, async (...one) => (await import("../market/linked.ts")).linkMarket(...one)),
  ]);
  // An override to null removes a whole group, such as the mechanism, whichever file gives it.
  const removed = (options.set ?? [])
    .map((written) => parseOverride(projectSchema, written))
    .flatMap(({ path, value }) => (value === null ? `${path.join(".")}.` : []));
  const kept = (offers: Offer[]): Offer[] =>
    offers.filter(({ key }) => !removed.some((group) => key.startsWith(group)));
  const offers = kept([...(farm ? farmOffers(farm) : []), ...(market ? marketOffers(market.year) : [])]);
  const offered = withOffers(typed.value, offers);
  if (market) checkGaps(typed, offered.data);
  checkOffers(typed, offered.taken);

  let taken: Map<Offer, boolean> | undefined;
  // The battery's income follows its size, which either file may give, so it is offered once that is settled.
  const schema = z.preprocess((data) => {
    const sized = market?.year.storage && projectSchema.safeParse(withOffers(data, offers).data).data;
    const battery =
      market && sized?.storage ? batteryOffers(market.year, sized.capacityMw * storageKwhPerKw(sized)) : [];
    const merged = withOffers(data, [...offers, ...kept(battery)]);
    taken ??= merged.taken;
    return merged.data;
  }, projectSchema);
  const input = load(schema, given, options, warn);

  const fileOf = { yield: farm?.file ?? "", market: market?.file ?? "" };
  const figures = [...(taken ?? [])].map(([{ key, value, from }, isUsed]) => ({
    key,
    value,
    from,
    file: fileOf[from],
    isUsed,
  }));
  warnOfFigures(input.value, figures, warn);
  if (market) warnOfMarket(input.value, market.year, farm?.findings.losses ?? [], warn);
  for (const file of [...(farm?.files ?? []), ...(market?.files ?? [])]) input.files.add(file);
  const used = figures.flatMap(({ key, isUsed }) => (isUsed ? key : []));
  const year = market?.year;
  const days = year && { from: year.from, to: year.to, months: year.months, plan: year.storage?.plan ?? null };
  return { ...input, ...givenByLinks(input, used), links: { figures, market: days ?? null } };
}
