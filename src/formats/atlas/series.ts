import { basename } from "node:path";
import { isSameCrs } from "../../base/geometry/crs.ts";
import { refusal } from "../../base/messages/errors.ts";
import { brief, counted, percent } from "../../base/messages/numbers.ts";
import { checkpoint } from "../../base/messages/progress.ts";
import { listed, t } from "../../base/messages/text.ts";
import { recordOf } from "../../base/numerics/arrays.ts";
import { type Dataset, netCdfVersion, withDataset } from "../netcdf/dataset.ts";
import type { LocatedRasterFile } from "../raster/types.ts";
import { type Channel, channelOf, describeMaps, timeDimension, toMetresPerSecond } from "./channels.ts";
import { layoutOf } from "./layout.ts";
import { Moments, weibullKOfMoments } from "./moments.ts";
import { type AtlasLayers, type AtlasOptions, type Layout, type Role, rasterOf } from "./types.ts";
import { hasWrfLevels, wrfSpeedReader, wrfTimes } from "./wrf.ts";

const ROLES = ["speed", "u", "v", "temperature", "pressure"] as const;
const VALUES_AT_ONCE = 2 ** 22;
const HOUR_MS = 3_600_000;
/** Means over longer steps hide the spread of speeds, and u and v cancel in them. */
const LONGEST_STEP_HOURS = 6;
/** A cell with less of the record than this has no mean. */
const LEAST_COVERAGE = 0.5;
const [GAS_CONSTANT, GRAVITY, LAPSE_K_PER_M, ZERO_C] = [287.05, 9.80665, 0.0065, 273.15];

/** To kelvin and pascals. The value tells its own unit, and one that fits neither is a gap. */
const TO_SI = {
  temperature: (value: number): number =>
    Math.abs(value) < 90 ? value + ZERO_C : value > 180 && value < 340 ? value : NaN,
  pressure: (value: number): number =>
    value > 300 && value < 1100 ? 100 * value : value > 3e4 && value < 11e4 ? value : NaN,
};

/** What one file holds. A series may be split by variable, by period, or both. */
interface Part {
  readonly path: string;
  readonly timesMs: Float64Array;
  readonly channels: Record<Role, Channel | undefined>;
  /** Whether its wind comes from WRF's model levels. */
  readonly usesLevels: boolean;
  readonly layout: Layout | undefined;
  readonly maps: string[];
}

function timesOf(dataset: Dataset): Float64Array {
  const dimension = timeDimension(dataset);
  if (dimension === undefined) return new Float64Array(0);
  if (dataset.find("Times")?.type === "char") return wrfTimes(dataset);
  const name = [dimension, "valid_time", "XTIME"].find((one) => dataset.find(one));
  return name === undefined && dataset.dimensions.get(dimension) === 1
    ? new Float64Array(0)
    : dataset.times(name ?? dimension);
}

function partOf(dataset: Dataset, options: AtlasOptions): Part {
  const channels = recordOf(ROLES, (role) => channelOf(dataset, role, options));
  const isNamed = options.variable ?? options.variables?.speed ?? options.variables?.u;
  const usesLevels = !isNamed && !channels.speed && !channels.u && hasWrfLevels(dataset);
  const first = usesLevels ? dataset.variable("PH") : Object.values(channels).find(Boolean)?.variable;
  const layout = first && layoutOf(dataset, first, options);
  return { path: dataset.path, timesMs: timesOf(dataset), channels, usesLevels, layout, maps: describeMaps(dataset) };
}

function commonLayout(parts: readonly Part[]): Layout {
  const [first, ...others] = parts.flatMap(({ path, layout }) => (layout ? [{ path, ...layout }] : []));
  const cell = Math.hypot(first.affine[1], first.affine[4]);
  const odd = others.find(
    ({ width, height, affine, crs }) =>
      width !== first.width ||
      height !== first.height ||
      !isSameCrs(crs, first.crs) ||
      affine.some((value, index) => Math.abs(value - first.affine[index]) > cell / 100),
  );
  if (!odd) return first;
  throw refusal(
    { file: odd.path },
    t(`Its grid is not that of ${basename(first.path)}.`, `其网格与 ${basename(first.path)} 不同。`),
    t("Give one atlas only files of one domain.", "一套图谱只能包含同一计算域的文件。"),
  );
}

function checkNamed(parts: readonly Part[], { variables = {} }: AtlasOptions): void {
  const role = (["temperature", "pressure"] as const).find(
    (one) => variables[one] && !parts.some(({ channels }) => channels[one]),
  );
  if (!role) return;
  throw refusal(
    { file: parts[0].path },
    t(
      `No file of the atlas has a series "${variables[role]}" on one level.`,
      `图谱的各文件中都没有单层的“${variables[role]}”序列。`,
    ),
    t(`Correct variables.${role}, or add its file.`, `请改正 variables.${role}，或加入该变量的文件。`),
  );
}

/** The file that holds the v for a file's u. */
function partnerOf(part: Part, parts: readonly Part[]): Part {
  const partner = [part, ...parts].find(
    ({ channels, timesMs }) =>
      channels.v && timesMs.length === part.timesMs.length && timesMs.every((time, at) => time === part.timesMs[at]),
  );
  if (partner) return partner;
  throw refusal(
    { file: part.path },
    t(
      "It has the wind's u, and no file of the atlas has v at the same times.",
      "此文件含风的 u 分量，但图谱的各文件中没有同一时段的 v 分量。",
    ),
    t("List both files in the atlas's file.", "请在图谱的 file 中同时列出两个文件。"),
  );
}

/** Adds a file's maps a run of times at a time, each time once: WRF's restarts repeat one. */
async function addMaps(
  moments: Moments,
  { timesMs }: Part,
  run: number,
  read: (from: number, to: number) => Float64Array,
  tick: (times: number) => Promise<void>,
): Promise<void> {
  for (let from = 0; from < timesMs.length; from += run) {
    const to = Math.min(timesMs.length, from + run);
    moments.add(timesMs.subarray(from, to), read(from, to));
    await tick(to - from);
  }
}

function readerOf(dataset: Dataset, { variable, slice }: Channel): (from: number, to: number) => Float64Array {
  const versions = variable.shape[variable.dimensions.indexOf("expver")] ?? 1;
  return (from, to) => {
    const read = (expver: number): Float64Array =>
      dataset.read(variable.name, { ...slice, expver, [variable.dimensions[0]]: [from, to] });
    const values = read(0);
    // Each time of ERA5 is either final or provisional.
    for (let expver = 1; expver < versions; expver++) {
      const later = read(expver);
      for (let at = 0; at < values.length; at++) if (Number.isNaN(values[at])) values[at] = later[at];
    }
    return values;
  };
}

function speedReader(
  dataset: Dataset,
  part: Part,
  other: Dataset,
  partner: Part,
  options: AtlasOptions,
): ReturnType<typeof readerOf> {
  if (part.usesLevels) return wrfSpeedReader(dataset, options.heightM);
  const first = (part.channels.speed ?? part.channels.u) as Channel;
  const second = part.channels.speed ? undefined : partner.channels.v;
  const [readFirst, readSecond] = [readerOf(dataset, first), second && readerOf(other, second)];
  const [factor, otherFactor] = [
    toMetresPerSecond(dataset, first, options),
    second ? toMetresPerSecond(other, second, options) : 0,
  ];
  return (from, to) => {
    const [values, across] = [readFirst(from, to), readSecond?.(from, to)];
    for (let at = 0; at < values.length; at++) {
      const value = values[at] * factor;
      const speedMs = across ? Math.sqrt(value * value + (across[at] * otherFactor) ** 2) : value;
      // No wind is negative or this fast: it is a gap that the file does not declare.
      values[at] = speedMs >= 0 && speedMs < 99 ? speedMs : NaN;
    }
    return values;
  };
}

/** Warns of a record that is not whole years, and gives its usual step. */
function stepHoursOf({ timesMs }: Moments, name: string, { warn }: AtlasOptions): number {
  const sorted = Float64Array.from(timesMs).sort();
  const steps = sorted
    .slice(1)
    .map((time, at) => time - sorted[at])
    .sort();
  const stepHours = steps[steps.length >> 1] / HOUR_MS;
  const byMonth = new Array<number>(12).fill(0);
  for (const time of sorted) byMonth[new Date(time).getUTCMonth()]++;
  const [days, months] = [brief((sorted.length * stepHours) / 24, 3), byMonth.filter(Boolean).length];
  if (Math.min(...byMonth) < 0.7 * Math.max(...byMonth)) {
    warn(
      "series-not-whole-years",
      t(
        `${name} holds ${days} ${days === "1" ? "day" : "days"} in ${months} of the 12 months, and not whole years. Its mean is of that period alone, and is no annual mean.`,
        `${name} 只有 ${days} 天的数据，分布在 12 个月中的 ${months} 个月，不是完整的年份。其平均值只代表该时段，不是年平均值。`,
      ),
    );
  }
  return stepHours;
}

/** Air cools at the standard lapse rate from 2 m up, and its pressure follows the weight of the column. */
function airAtHub(sums: Record<"temperature" | "pressure", Moments>, hubHeightM: number): (Float32Array | undefined)[] {
  if (sums.temperature.timesMs.size === 0) return [];
  const kelvins = sums.temperature.means(LEAST_COVERAGE);
  const atHub = kelvins.map((kelvin) => kelvin - LAPSE_K_PER_M * (hubHeightM - 2));
  const densities = sums.pressure.means(LEAST_COVERAGE).map((value, cell) => {
    const thinning = Math.exp((-2 * GRAVITY * hubHeightM) / (GAS_CONSTANT * (kelvins[cell] + atHub[cell])));
    return (value * thinning) / (GAS_CONSTANT * atHub[cell]);
  });
  return [atHub.map((kelvin) => kelvin - ZERO_C), sums.pressure.timesMs.size ? densities : undefined];
}

/** Reduces NetCDF files of one time series to mean speed, Weibull k and air. Undefined if they hold no more than one time. */
export async function reduceSeries(paths: readonly string[], options: AtlasOptions): Promise<AtlasLayers | undefined> {
  const { heightM, hooks, warn } = options;
  const stamps = new Set<number>();
  for (const path of paths)
    if (stamps.size < 2 && netCdfVersion(path)) for (const time of await withDataset(path, timesOf)) stamps.add(time);
  if (stamps.size < 2) return undefined;
  const parts: Part[] = [];
  for (const path of paths) parts.push(await withDataset(path, (dataset) => partOf(dataset, options)));
  const windy = parts.filter(({ channels, usesLevels }) => usesLevels || channels.speed || channels.u);
  if (windy.length === 0) {
    const maps = listed([...new Set(parts.flatMap((part) => part.maps))]);
    throw refusal(
      { file: listed(paths, 3) },
      t(
        `There is no speed, nor u and v, at ${heightM} m above the ground. There is: ${maps}.`,
        `没有离地 ${heightM} m 高度的风速或 u、v 分量。现有：${maps}。`,
      ),
      t(
        "Correct the atlas's heightM, add the missing file, or give variables: {speed: …} or {u: …, v: …}. Pressure levels cannot serve.",
        "请改正图谱的 heightM、补上缺少的文件，或给出 variables: {speed: …} 或 {u: …, v: …}。等压面数据不能使用。",
      ),
    );
  }
  checkNamed(parts, options);
  const layout = commonLayout(parts);
  const cells = layout.width * layout.height;
  const run = Math.ceil(VALUES_AT_ONCE / cells);
  const sums = recordOf(["speed", "temperature", "pressure"] as const, () => new Moments(cells));
  const air = parts.flatMap((part) =>
    (["temperature", "pressure"] as const).filter((role) => part.channels[role]).map((role) => ({ part, role })),
  );
  const total = [...windy, ...air.map(({ part }) => part)].reduce((count, { timesMs }) => count + timesMs.length, 0);
  let done = 0;
  const tick = (times: number): Promise<void> => {
    done += times;
    return checkpoint(hooks, { stage: "atlases", done, total });
  };
  for (const part of windy) {
    const partner = part.usesLevels || part.channels.speed ? part : partnerOf(part, parts);
    await withDataset(part.path, (dataset) => {
      const add = (other: Dataset): Promise<void> =>
        addMaps(sums.speed, part, part.usesLevels ? 1 : run, speedReader(dataset, part, other, partner, options), tick);
      return partner === part ? add(dataset) : withDataset(partner.path, add);
    });
  }
  for (const { part, role } of air) {
    await withDataset(part.path, (dataset) => {
      const read = readerOf(dataset, part.channels[role] as Channel);
      return addMaps(sums[role], part, run, (from, to) => read(from, to).map(TO_SI[role]), tick);
    });
  }

  const name = basename(windy[0].path);
  const isFine = !(stepHoursOf(sums.speed, name, options) > LONGEST_STEP_HOURS);
  if (!isFine && windy.some(({ channels, usesLevels }) => !channels.speed && !usesLevels)) {
    warn(
      "series-step-long",
      t(
        `The times of ${name} are over ${LONGEST_STEP_HOURS} hours apart. If its u and v are means, opposite winds cancel in them and the speed is too low: use a speed variable.`,
        `${name} 的时间间隔超过 ${LONGEST_STEP_HOURS} 小时。如其 u、v 为时段平均值，相反的风向会相互抵消，使风速偏低，请改用风速变量。`,
      ),
    );
  }
  if (sums.speed.repeats > 0) {
    warn(
      "series-times-repeated",
      t(
        `In ${name}, ${counted(sums.speed.repeats, "time")} came twice, and counted once.`,
        `${name} 有 ${sums.speed.repeats} 个时次重复，只计入一次。`,
      ),
    );
  }
  const [meansMs, squares] = [sums.speed.means(LEAST_COVERAGE), sums.speed.meanSquares()];
  if (meansMs.every(Number.isNaN)) {
    const least = percent(LEAST_COVERAGE, 0);
    throw refusal(
      { file: windy[0].path },
      t(
        `No cell has a speed at ${heightM} m for ${least} of the time.`,
        `没有任何格点在 ${least} 以上的时次有 ${heightM} m 高度的风速。`,
      ),
      t("Check the atlas's heightM and variables.", "请核对图谱的 heightM 和 variables。"),
    );
  }
  const [temperature, density] = airAtHub(sums, options.hubHeightM);
  const raster = (values: Float32Array): LocatedRasterFile => rasterOf("NetCDF", paths, layout, values);
  return {
    speed: raster(meansMs),
    weibullK: isFine ? raster(meansMs.map((meanMs, cell) => weibullKOfMoments(meanMs, squares[cell]))) : undefined,
    temperature: temperature && raster(temperature),
    density: density && raster(density),
  };
}
