import { randomUUID } from "node:crypto";
import { ignoreWarnings } from "../../base/messages/warnings.ts";
import { stampOf } from "../../formats/files.ts";
import { evaluate } from "../../jobs/yield/method/evaluate.ts";
import { type Evaluation, isOwn, type Position } from "../../jobs/yield/method/farm.ts";
import { type OpenFarm, openFarm } from "../../jobs/yield/open.ts";
import { readClimates } from "../../jobs/yield/wind/climate-file.ts";
import { runningOn } from "../../run/running-on.ts";
import type { Folder } from "../folder.ts";
import { confined } from "../reach.ts";

/** A farm that stays open, since its masts and its flow take seconds and its wakes a moment. */
export interface Held {
  readonly file: string;
  readonly farm: OpenFarm;
  readonly evaluation: Evaluation;
  /** Of every file that it read. */
  readonly stamp: string;
  readonly opening: string;
  /** Whether the wind is given for each turbine's id, and so goes wherever the turbine goes. */
  readonly isWindById: boolean;
}

let last: Held | undefined;

export function stampOfFarm(file: string, { input }: OpenFarm, own = stampOf(file)): string {
  return [own, ...[...input.files].filter((one) => one !== file).map(stampOf)].join("\n");
}

export function hold(held: Held): Held {
  last = held;
  return held;
}

export async function reopened(folder: Folder, name: string): Promise<Held> {
  const file = confined(folder, name, true);
  // The form may save again while the wind is read.
  const own = stampOf(file);
  const farm = await runningOn(file, ["farm"], {}, () => openFarm(file, {}, ignoreWarnings));
  const { climate } = farm.input.value.wind;
  return hold({
    file,
    farm,
    evaluation: evaluate(farm.model, farm.positions),
    stamp: stampOfFarm(file, farm, own),
    opening: randomUUID(),
    isWindById: climate !== undefined && readClimates(farm.input, climate).climates.length > 1,
  });
}

export async function heldFarm(folder: Folder, name: string): Promise<Held> {
  const file = folder.path(name);
  return last?.file === file && last.stamp === stampOfFarm(file, last.farm) ? last : reopened(folder, name);
}

/** Whether the ground, the limits and the wind are ready at a turbine's place. */
export function isReadyAt({ box, ground }: OpenFarm, position: Position): boolean {
  const { eastM, northM } = position;
  const isInBox = eastM > box.minX && eastM < box.maxX && northM > box.minY && northM < box.maxY;
  return !isOwn(position) || (isInBox && !Number.isNaN(ground?.at(eastM, northM)));
}
