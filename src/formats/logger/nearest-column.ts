import { refusal } from "../../base/messages/errors.ts";
import { listed, t } from "../../base/messages/text.ts";
import type { SeriesSheet } from "./sheet.ts";

export interface ColumnAtHeight {
  readonly column: number;
  readonly heightM?: number | undefined;
}

/** Those nearest in height, by ratio. One of no known height comes last. */
export function nearestInHeight<Column extends ColumnAtHeight>(found: readonly Column[], heightM: number): Column[] {
  const apart = (one: Column): number => (one.heightM ? Math.abs(Math.log(one.heightM / heightM)) : Infinity);
  return found.filter((one) => found.every((other) => apart(one) <= apart(other)));
}

/** Equals are the user's to choose between, with `key`. */
export function onlyOne<Column extends ColumnAtHeight>(
  sheet: SeriesSheet,
  equals: readonly Column[],
  key: string,
): Column | undefined {
  if (equals.length <= 1) return equals[0];
  const names = listed(equals.map(({ column }) => sheet.headings[column]));
  throw refusal(
    { file: sheet.file },
    t(`Several columns could be the wind: ${names}.`, `有多列都可能是所需的风：${names}。`),
    t(`Name one as ${key}.`, `请用 ${key} 指定其一。`),
  );
}
