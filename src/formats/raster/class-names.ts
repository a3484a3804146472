import { InputError } from "../../base/messages/errors.ts";
import { inAnyCase } from "../files.ts";
import { readText } from "../text.ts";
import { openDbf } from "../vector/dbf.ts";

/** The names of a raster's values: the first column of text in the attribute table that ArcGIS keeps beside it. */
export function classNames(raster: string): Map<number, string> {
  const [table, codePage] = [".vat.dbf", ".vat.cpg"].map((ending) => inAnyCase(raster + ending));
  try {
    const dbf = table === undefined ? undefined : openDbf(table, codePage && readText(codePage, 1).text, undefined);
    const key = dbf?.fields.find((field) => /^value$/i.test(field));
    if (!dbf || !key) return new Map();
    const columns = dbf.fields.filter((field) => field !== key).map((field) => dbf.column(field));
    const names = columns.find((column) => column.some((one) => typeof one === "string" && one !== "")) ?? [];
    return new Map(dbf.column(key).flatMap((value, row) => (names[row] ? [[Number(value), String(names[row])]] : [])));
  } catch (error) {
    // No figure depends on the names.
    if (error instanceof InputError) return new Map();
    throw error;
  }
}
