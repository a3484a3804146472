import ExcelJS from "exceljs";
import { describe, expect, test } from "vitest";
import { meaningOf } from "../../src/formats/logger/headings.ts";
import { mast } from "../../src/jobs/mast/command.ts";
import { gbk } from "../support/files.ts";
import { codes, DAY, HOUR, MINUTE, mean, START, stamp, table, wind, workspace } from "./support.ts";

const { run, write, path, folder } = workspace();
const COUNT = 150;
const MEAN = mean(Array.from({ length: COUNT }, (_, slot) => wind(slot)));
const plain = (options = {}, count = COUNT) => table(count, { "Speed 80m": wind }, options);
const parts = (timeMs) => stamp(timeMs).split(/[- :]/);

describe("headings", () => {
  test.each([
    ["Spd80mNStd", "speed", "std", 80, undefined],
    ["v1_40m_max", "speed", "max", 40, undefined],
    ["WS_80m_ms_Avg", "speed", "mean", 80, "ms"],
    ["ws80mavg", "speed", "mean", 80, undefined],
    ["Speed 164 ft A [mph]", "speed", "mean", 49.99, "mph"],
    ["Wind speed (100m, km/h)", "speed", "mean", 100, "km/h"],
    ["100_m_hwd_mean_deg-n_true", "direction", "mean", 100, "deg"],
    ["１００米高度10min平均风速（米/秒）", "speed", "mean", 100, "米/秒"],
    ["70m风速标准差", "speed", "std", 70, undefined],
    ["风向80m/°", "direction", "mean", 80, "°"],
    ["80m风速最小值", "speed", "other", 80, undefined],
    ["气温(℃)", "temperature", "mean", undefined, "°C"],
    ["BP_kPa_Avg", "pressure", "mean", undefined, "kPa"],
    ["风速2", "speed", "mean", undefined, undefined],
    ["Spd80mN_coverage", undefined, "mean", 80, undefined],
    ["80m垂直风速", undefined, "mean", 80, undefined],
    ["PTemp_C", undefined, "mean", undefined, "C"],
  ])("%s", (heading, quantity, statistic, heightM, unit) => {
    expect(meaningOf(heading)).toMatchObject({ quantity, statistic, heightM, unit });
  });

  test("a speed with no height, an unknown unit and a misspelt column are asked for by name", async () => {
    await expect(run(table(9, { "Wind speed": wind }))).rejects.toThrow(/No height .* Wind speed.*heightM/);
    await expect(run(table(9, { "Speed 80m (Bft)": wind }))).rejects.toThrow(
      /"Speed 80m \(Bft\)": The unit "Bft" is unknown/,
    );
    await expect(run(plain(), { speeds: [{ column: "Sped 80m" }] })).rejects.toThrow(/Did you mean "Speed 80m"/);
    const told = await run(table(COUNT, { "A (Bft)": wind }), { speeds: [{ column: "a", heightM: 70, unit: "kt" }] });
    expect(told.speeds[0].rawMeanMs).toBeCloseTo((MEAN * 1852) / 3600, 4);
  });

  test("headings merged over two rows", async () => {
    const rows = table(COUNT, { a: wind, b: () => 0.7, c: wind, d: () => 0.5 }).replace(
      /.*/,
      "某测风塔时间序列\n时间,80m风速,,60m风速,\n,平均,标准差,平均,标准差",
    );
    const { columns } = await run(rows);
    expect(columns.map(({ statistic, heightM }) => [statistic, heightM]).slice(1)).toEqual([
      ["mean", 80],
      ["std", 80],
      ["mean", 60],
      ["std", 60],
    ]);
  });
});

describe("stamps", () => {
  const twelveHour = (timeMs) => new Date(timeMs).toLocaleString("en-US", { timeZone: "UTC" }).replace(",", "");
  test.each([
    [
      "slashes",
      (ms) =>
        parts(ms)
          .map(Number)
          .join("|")
          .replace(/(.*)\|(.*)\|(.*)\|(.*)\|/, "$1/$2/$3 $4:"),
    ],
    [
      "Chinese",
      (ms) =>
        parts(ms)
          .map((part, at) => part + "年月日时分"[at])
          .join(""),
    ],
    ["digits", (ms) => parts(ms).join("")],
    ["day first", (ms) => stamp(ms).replace(/(\d+)-(\d+)-(\d+)/, "$3.$2.$1")],
    ["month first, 12 hours", twelveHour],
    ["a month's name", (ms) => stamp(ms).replace(/20(\d+)-03-(\d+)/, "$2-Mar-$1")],
    ["Excel's days", (ms) => (ms / DAY + 25_569).toFixed(6)],
    ["ISO", (ms) => `${stamp(ms).replace(" ", "T")}:00.000`],
  ])("%s", async (_, time) => {
    expect(await run(plain({ time }))).toMatchObject({
      start: "2024-03-13 00:00",
      end: "2024-03-14 00:50",
      records: COUNT,
    });
  });

  test.each([
    ["日期,时间", (ms) => stamp(ms).replace(" ", ",")],
    ["Date,Time", (ms) => `${stamp(ms).slice(0, 10)},${stamp(ms)}`],
    ["Year,Month,Day,Hour,Minute", (ms) => parts(ms).join()],
  ])("in the columns %s", async (heading, time) => {
    expect(await run(plain({ heading, time }))).toMatchObject({ start: "2024-03-13 00:00", end: "2024-03-14 00:50" });
  });

  test("05/03 is asked about unless the rows run on across midnight", async () => {
    const options = { start: Date.UTC(2024, 2, 5), time: (ms) => stamp(ms).replace(/(\d+)-(\d+)-(\d+)/, "$3/$2/$1") };
    await expect(run(plain(options, 100))).rejects.toThrow(
      /row 2: .*"05\/03\/2024" could be day-first or month-first.*time.order/,
    );
    await expect(run(plain({ ...options, step: DAY }, 6))).rejects.toThrow(/day-first or month-first/);
    expect((await run(plain(options, 100), { time: { order: "monthFirst" } })).start).toBe("2024-05-03 00:00");
    expect((await run(plain(options))).start).toBe("2024-03-05 00:00");
    await expect(run(plain({ ...options, start: START }), { time: { order: "monthFirst" } })).rejects.toThrow(
      /"13\/03\/2024" is no date/,
    );
  });

  test("ends of periods, hour 24 and zones come to starts on the site's clock", async () => {
    const hour24 = (ms) => (ms % DAY ? stamp(ms) : stamp(ms - DAY).replace("00:00", "24:00"));
    expect((await run(plain({ start: START + HOUR, step: HOUR, time: hour24 }))).start).toBe("2024-03-13 00:00");
    expect((await run(plain(), { time: { stamp: "end" } })).start).toBe("2024-03-12 23:50");
    const utc = plain({ time: (ms) => `${stamp(ms)}Z` });
    expect(await run(utc, { time: { utcOffsetHours: 8 } })).toMatchObject({
      start: "2024-03-13 08:00",
      utcOffsetHours: 8,
    });
    expect(await run(plain({ time: (ms) => `${stamp(ms)}+08:00` }))).toMatchObject({
      start: "2024-03-13 00:00",
      utcOffsetHours: 8,
    });
  });

  test("a bad stamp and a stray year are refused", async () => {
    await expect(run(plain().replace("2024-03-13 01:00", "2024-03-13 25:00"))).rejects.toThrow(
      /row 8: "2024-03-13 25:00" is not a date/,
    );
    await expect(run(plain().replace("2024-03-13 01:00", "1970-01-01 00:00"))).rejects.toThrow(/run from 1970-01-01/);
  });
});

describe("files", () => {
  const chinese = table(COUNT, { "80m风速(m/s)": wind }, { heading: "时间" });
  test.each([
    ["GBK", gbk(chinese)],
    ["UTF-16 with tabs", Buffer.from(`\uFEFF${chinese.replaceAll(",", "\t").replaceAll("\n", "\r\n")}`, "utf16le")],
    ["semicolons and decimal commas", chinese.replaceAll(",", ";").replaceAll(".", ",")],
    ["quotes and bare CR", chinese.replace(/[^,\n]+/g, '"$&"').replaceAll("\n", "\r")],
    [
      "rows in reverse, and a note",
      `${["时间,80m风速", ...chinese.trim().split("\n").slice(1).reverse()].join("\n")}\n\n注：完\n`,
    ],
  ])("%s", async (_, content) => {
    const { records, speeds } = await run(content);
    expect([records, speeds[0].heightM]).toEqual([COUNT, 80]);
    expect(speeds[0].rawMeanMs).toBeCloseTo(MEAN, 4);
  });

  test("no row is lost between the blocks of a long file, in any encoding", async () => {
    const text = table(30_000, {
      "Speed 80m": (slot) => 5 + (slot % 2),
      Note: (slot) => (slot > 29_000 ? "结冰" : "nothing to report"),
    }).replaceAll("\n", "\r\n");
    for (const content of [gbk(text), Buffer.from(text, "utf16le")]) {
      expect(await run(content)).toMatchObject({ records: 30_000, speeds: [{ rawMeanMs: 5.5, missing: 0 }] });
    }
  });

  test("a workbook", async () => {
    const workbook = new ExcelJS.Workbook();
    workbook.addWorksheet("说明").addRow(["合成数据"]);
    const rows = Array.from({ length: COUNT }, (_, slot) => [new Date(START + slot * 10 * MINUTE), wind(slot)]);
    workbook.addWorksheet("数据").addRows([["时间", "80m风速"], ...rows]);
    await workbook.xlsx.writeFile(path("mast.xlsx"));
    const result = await mast(path("mast.xlsx"));
    expect(result).toMatchObject({ records: COUNT, start: "2024-03-13 00:00", stepMinutes: 10 });
    expect(result.speeds[0].rawMeanMs).toBeCloseTo(MEAN, 5);
  });

  test("codes and words for no value are missing, and other words are reported", async () => {
    const cells = [9999, -999, "NAN", "", "缺测", "#N/A", "oops"];
    const result = await run(table(COUNT, { "Speed 80m": (slot) => cells[slot] ?? 5 + (slot % 2) }));
    expect(result.speeds[0]).toMatchObject({ missing: 7, invalid: 0, completeness: 143 / 150 });
    expect(result.warnings[0].message).toMatch(/1 cell such as "oops" \(row 8/);
  });

  test("overlapping files join, by heading and not by position", async () => {
    write("parts/a.csv", table(100, { "Speed 80m": wind, "Speed 60m": () => "" }));
    write(
      "parts/b.csv",
      table(
        60,
        { "Speed 60m": (slot) => wind(slot + 90) - 1, "Speed 80m": (slot) => wind(slot + 90) },
        { start: START + 15 * HOUR },
      ),
    );
    const result = await mast({ format: 1, file: "parts/*.csv" }, { baseDir: folder });
    expect(result).toMatchObject({ records: COUNT, duplicates: 10, speeds: [{ missing: 0 }, { missing: 90 }] });
    expect(result.speeds[0].rawMeanMs).toBeCloseTo(MEAN, 4);
    expect(result.inputs.map(({ file }) => file)).toEqual(["parts/a.csv", "parts/b.csv"]);
    write("parts/c.csv", plain({ step: HOUR }));
    await expect(mast(path("parts/*.csv"))).rejects.toThrow(/c.csv: Its records are 60 min apart/);
  });

  test("two stations in one file are never averaged", async () => {
    const [a, b] = ["A", "B"].map((name, more) =>
      table(COUNT, { 塔号: () => name, "Speed 80m": (slot) => wind(slot) + more }),
    );
    await expect(run(a + b)).rejects.toThrow(/duplicate rows that differ.*where/);
    expect((await run(a + b, { where: { 塔号: "b" } })).speeds[0].rawMeanMs).toBeCloseTo(MEAN + 1, 4);
  });

  test("a last row that was cut short is left out", async () => {
    const result = await run(`${table(COUNT, { "Speed 80m": wind, "Speed 60m": wind })}2024-03-14 01:00,1`);
    expect([result.records, codes(result)[0]]).toEqual([COUNT, "rows-left-out"]);
  });
});

describe("loggers", () => {
  const tabbed = (columns, options) => table(COUNT, columns, options).replaceAll(",", "\t");

  test("NRG SDR", async () => {
    const channel = (number, description, height, units) =>
      `Channel #\t${number}\nType\t1\nDescription\t${description}\nHeight\t${height}\nUnits\t${units}\n\n`;
    const head = `SDR\t7.03\n-----Site Information-----\nSite #\t0421\nSite Elevation\t1900\nLatitude\tN 025° 30.000'\nLongitude\tE 103° 15.000'\nTime offset (hrs)\t8\n\n-----Sensor Information-----\n`;
    const channels = [
      channel(1, "NRG #40 Anem.", "70 m", "m/s"),
      channel(2, "No SCM Installed", "", "-----"),
      channel(7, "#200P Wind Vane", "68 m", "deg"),
      channel(9, "#110S Temp", "10", "F"),
      channel(10, "BP-20", "7", "kPa"),
    ];
    const data = {
      CH1Avg: wind,
      CH1SD: () => 0.6,
      CH2Avg: () => 0,
      CH7Avg: (slot) => 88 + 4 * (slot % 2),
      CH9Avg: (slot) => 49.9 + 0.2 * (slot % 2),
      CH10Avg: (slot) => 80 + slot / 1e4,
    };
    const result = await run(head + channels.join("") + tabbed(data, { heading: "Date & Time Stamp" }));
    expect(result).toMatchObject({
      name: "0421",
      lon: 103.25,
      lat: 25.5,
      elevationM: 1900,
      utcOffsetHours: 8,
      sources: [{ format: "NRG SDR" }],
    });
    expect(result).toMatchObject({
      speeds: [{ heightM: 70 }],
      directions: [{ heightM: 68 }],
      pressures: [{ invalid: 0 }],
    });
    expect(result.temperatures[0].meanC).toBeCloseTo(10, 4);
  });

  test("NRG SymphoniePRO", async () => {
    const channel = (number, height) =>
      `Channel:\t${number}\nEffective Date:\t2024-03-13 00:00:00\nType:\tAnemometer\nHeight:\t${height}\nUnits:\tm/s\n\n`;
    const head = `Site Properties\nLatitude:\t-33.5\nLongitude:\t151\nTime Zone:\tUTC+9:30\n\nDate:\t2024-03-13 00:00:00\nModel:\tSymphoniePRO\n\n${channel(1, "85.00")}${channel(2, "")}Data\n`;
    const result = await run(
      head +
        tabbed({ "Ch1_Anem_85.00m_S_Avg_m/s": wind, "Ch1_Anem_85.00m_S_Min_m/s": () => 0, "Ch2_Anem___Avg_m/s": wind }),
    );
    expect(result).toMatchObject({ lat: -33.5, utcOffsetHours: 9.5, records: COUNT, speeds: [{ heightM: 85 }] });
    expect(result.warnings[0].message).toMatch(/No height .* Ch2_Anem___Avg/);
    await expect(mast(write("000123.rld", "\0\0"))).rejects.toThrow(/Export it as text/);
  });

  test("Campbell TOA5 stamps the end of a period", async () => {
    const rows = table(
      COUNT,
      { a: (slot) => slot, b: (slot) => 3.6 * wind(slot), c: () => 1 },
      { time: (ms) => `"${stamp(ms)}:00"` },
    );
    const head = `"TOA5","Hill","CR1000"\n"TIMESTAMP","RECORD","WS_80m","WS_80m_2"\n"TS","RN","km/h","km/h"\n"","","Avg","Std"`;
    const result = await run(rows.replace(/.*/, head));
    expect(result).toMatchObject({ name: "Hill", start: "2024-03-12 23:50", speeds: [{ column: "WS_80m" }] });
    expect(result.speeds[0].rawMeanMs).toBeCloseTo(MEAN, 4);
  });

  test("Windographer gives the unit by its calm threshold, and zeros for no position", async () => {
    const head =
      "Latitude = N 0.000000\nLongitude = E 0.000000\nElevation = 0 m\nCalm threshold = 1 mph\n\nTime stamps indicate the middle of the time step.\n\n";
    const result = await run(
      head + tabbed({ "Speed 50 m": wind }, { heading: "Date/Time", start: START + 5 * MINUTE }),
    );
    expect(result).toMatchObject({ lon: null, elevationM: null, start: "2024-03-13 00:00" });
    expect(result.speeds[0].rawMeanMs).toBeCloseTo(0.44704 * MEAN, 4);
  });
});
