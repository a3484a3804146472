import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import ExcelJS from "exceljs";
import { strFromU8, unzipSync } from "fflate";
import { tool } from "./files.ts";

export async function openWorkbook(file) {
  return new ExcelJS.Workbook().xlsx.readFile(file);
}

/** Every cell that holds anything, by "sheet!A1". A formula gives its stored result. */
export function cellValues(workbook) {
  const values = {};
  for (const sheet of workbook.worksheets) {
    sheet.eachRow((row) =>
      row.eachCell((cell) => {
        if (cell.master === cell)
          values[`${sheet.name}!${cell.address}`] = cell.formula
            ? cell.result
            : cell.value.richText
              ? cell.text
              : cell.value;
      }),
    );
  }
  return values;
}

/** The cells that are formulas but carry no result, which a viewer that does not calculate would show as empty. */
export function formulasWithoutResult(file) {
  const sheets = Object.entries(unzipSync(readFileSync(file))).filter(([name]) => name.includes("worksheets/sheet"));
  return sheets.flatMap(([, bytes]) => strFromU8(bytes).match(/<\/f>(?!<v>[^<])/g) ?? []);
}

/** Saves a copy with new inputs, found by their keys, and with every stored result removed. */
export async function saveEdited(workbook, inputs, file) {
  const unset = new Set(Object.keys(inputs));
  workbook.worksheets[0].eachRow((row) => {
    if (unset.delete(row.getCell(4).value)) row.getCell(2).value = inputs[row.getCell(4).value];
  });
  if (unset.size) throw new Error(`The inputs sheet has no ${[...unset]}`);
  for (const sheet of workbook.worksheets) {
    // Fitting the sheets to their pages takes LibreOffice longer than calculating them.
    sheet.pageSetup = {};
    sheet.eachRow((row) =>
      row.eachCell((cell) => {
        if (cell.formula && cell.master === cell) cell.value = { formula: cell.formula };
      }),
    );
  }
  await workbook.xlsx.writeFile(file);
}

/** LibreOffice calculates the files, and writes them to `recalculated` beside them. */
export function recalculate(files) {
  const folder = dirname(files[0]);
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  tool("soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", join(folder, "recalculated"), ...files);
}
