import { sum } from "../../../base/numerics/arrays.ts";
import { displayWidth } from "../../svg.ts";
import type { Grid } from "../grid.ts";

export const CELL_MARGIN_TWIPS = 70;
/** A table of few columns is not stretched further than this to fill the page. */
const MOST_PADDING_TWIPS = 1300;
/** Longer text wraps, in half-widths: a Chinese character counts two. */
const [WIDEST_FIGURE, LONGEST_WORD, ROOMY_TEXT, WIDEST_TEXT] = [16, 44, 26, 70];

/** Some of a table's columns, which fit across one page. */
export interface ColumnBlock {
  readonly columns: readonly number[];
  readonly widthsTwips: readonly number[];
  /** Whether a heading's word may break. */
  readonly isCramped: boolean;
}

/** A capital is nearly half as wide again as a figure. */
function widthOf(text: string): number {
  return displayWidth(text) + 0.4 * (text.match(/[A-Z]/g)?.length ?? 0);
}

/** The width that this share of the texts keep within. */
function widthOfMost(texts: readonly string[], share = 1): number {
  return texts.map(widthOf).sort((a, b) => a - b)[Math.ceil(share * texts.length) - 1] ?? 0;
}

const WIDTHS = ["least", "roomy", "ideal"] as const;
/** A bold heading in a stand-in font can be this much wider than was reckoned. */
const BOLD_STRETCH = 1.3;

/** The width below which a figure or a word would break, one that is safe for its heading's words, and one at which nothing wraps. */
function widthsOf(grid: Grid, column: number, points: number): Record<(typeof WIDTHS)[number], number> {
  const { label, unit, isFigure } = grid.columns[column];
  const cells = grid.rows.map((row) => row.cells[column]);
  const words = (text: string): string[] => text.split(/\s|(?=[\u3000-\u9fff\uff00-\uffef])/);
  const longestWords = cells.map((text) =>
    words(text).reduce((most, word) => (word.length > most.length ? word : most)),
  );
  const [widest, heading] = [widthOfMost(cells), displayWidth(label)];
  // A few long cells may wrap, so that they do not take the room of a column whose cells are all long.
  const usual = widthOfMost(cells, 0.8);
  const least = Math.max(
    4,
    Math.min(Math.max(widthOfMost([label, unit].flatMap(words)), widthOfMost(longestWords, 0.9)) + 1, LONGEST_WORD),
    Math.min(heading / 2 + 1, 10),
    Math.min(displayWidth(unit) + 1, WIDEST_FIGURE),
    Math.min(widest, isFigure ? WIDEST_FIGURE : Math.max(WIDEST_FIGURE, Math.min(usual / 2, ROOMY_TEXT))),
  );
  const roomy = Math.max(least, Math.min(BOLD_STRETCH * widthOfMost([label, unit].flatMap(words)) + 1, LONGEST_WORD));
  const twips = (halfWidths: number): number => halfWidths * points * 10 + 2 * CELL_MARGIN_TWIPS + 30;
  return {
    least: twips(least),
    roomy: twips(roomy),
    ideal: twips(Math.max(roomy, Math.min(Math.max(Math.min(widest, usual + 12) + 1, heading + 1), WIDEST_TEXT))),
  };
}

/** A table too wide for the page goes on in further blocks, each of which repeats the columns that name its rows. */
export function columnBlocks(grid: Grid, points: number, pageTwips: number): ColumnBlock[] {
  const widths = grid.columns.map((_, column) => widthsOf(grid, column, points));
  const total = (columns: readonly number[], which: (typeof WIDTHS)[number]): number =>
    sum(columns.map((column) => widths[column][which]));
  const all = [...widths.keys()];
  const firstCells = grid.rows.map(({ cells }) => cells[0]);
  const isNamedByTwo = grid.columns[1]?.isFigure === false || new Set(firstCells).size < firstCells.length;
  const keys = all.slice(0, isNamedByTwo ? 2 : 1);
  const others = all.slice(keys.length);
  let groups = [all];
  for (let count = 2; count <= others.length && groups.some((one) => total(one, "least") > pageTwips); count++) {
    const edge = (block: number): number => Math.ceil((block * others.length) / count);
    groups = Array.from({ length: count }, (_, block) => [...keys, ...others.slice(edge(block), edge(block + 1))]);
  }
  return groups.map((columns) => {
    const [least, roomy, ideal] = WIDTHS.map((which) => total(columns, which));
    const twipsOf = (column: number): number => {
      const own = widths[column];
      if (least >= pageTwips) return (own.least * pageTwips) / least;
      if (ideal <= pageTwips) return own.ideal + Math.min((pageTwips - ideal) / columns.length, MOST_PADDING_TWIPS);
      if (roomy >= pageTwips) return own.least + ((own.roomy - own.least) * (pageTwips - least)) / (roomy - least);
      return own.roomy + ((own.ideal - own.roomy) * (pageTwips - roomy)) / (ideal - roomy);
    };
    return { isCramped: roomy > pageTwips, columns, widthsTwips: columns.map((column) => Math.floor(twipsOf(column))) };
  });
}
