import { Paragraph, Table, TableCell, TableRow, TextRun } from "docx";
import type { Grid } from "../grid.ts";
import { CELL_MARGIN_TWIPS, type ColumnBlock, columnBlocks } from "./columns.ts";
import { TABLE_POINTS, textWidthTwips } from "./styles.ts";

const THIN = { style: "single", size: 4, color: "A6AEB8" } as const;
const THICK = { style: "single", size: 8, color: "1F2933" } as const;
/** A table of up to so many rows is never split between pages. On its side, that is any table that fits one. */
const MOST_ROWS_KEPT_TOGETHER = { upright: 10, landscape: 35 };

interface Setting {
  /** The ending of the cells' style names. */
  readonly size: "" | "Small";
  readonly isKeptTogether: boolean;
  readonly hasNotes: boolean;
}

function wordTable(
  grid: Grid,
  { columns, widthsTwips }: ColumnBlock,
  { size, isKeptTogether, hasNotes }: Setting,
): Table {
  const cell = (index: number, paragraph: Paragraph, fill?: string): TableCell =>
    new TableCell({
      width: { size: widthsTwips[index], type: "dxa" },
      verticalAlign: "center",
      shading: fill ? { type: "clear", color: "auto", fill } : undefined,
      children: [paragraph],
    });
  const headings = columns.map((column, index) => {
    const { label, unit } = grid.columns[column];
    const children = [new TextRun(label), ...(unit ? [new TextRun({ text: unit, break: 1 })] : [])];
    return cell(index, new Paragraph({ style: `TableHeading${size}`, children }), "E4EBF3");
  });
  const last = grid.rows.length - 1;
  const rows = grid.rows.map(({ cells, isStrong }, row) => {
    // The first rows of a long table are not held together: at the foot of a page, LibreOffice then drops all the rest.
    const isHeld = row === last ? hasNotes : isKeptTogether || row >= last - 2;
    const children = columns.map((column, index) =>
      cell(
        index,
        new Paragraph({
          style: (grid.columns[column].isFigure ? "TableFigure" : "TableText") + size,
          keepNext: isHeld || undefined,
          children: [new TextRun({ text: cells[column], bold: isStrong || undefined })],
        }),
      ),
    );
    return new TableRow({ cantSplit: true, children });
  });
  return new Table({
    layout: "fixed",
    alignment: "center",
    width: { size: widthsTwips.reduce((total, width) => total + width), type: "dxa" },
    columnWidths: widthsTwips,
    margins: { left: CELL_MARGIN_TWIPS, right: CELL_MARGIN_TWIPS },
    borders: { top: THICK, bottom: THICK, left: THIN, right: THIN, insideHorizontal: THIN, insideVertical: THIN },
    rows: [new TableRow({ tableHeader: true, cantSplit: true, children: headings }), ...rows],
  });
}

/** A table in as few blocks as fit the page, in smaller type where that saves one or keeps its headings' words whole. */
export function wordTables(grid: Grid, isLandscape: boolean): Table[] {
  const [usual, small] = [TABLE_POINTS.usual, TABLE_POINTS.small].map((points) =>
    columnBlocks(grid, points, textWidthTwips(isLandscape)),
  );
  const isSmall = isLandscape || small.length < usual.length || (usual.length === 1 && usual[0].isCramped);
  const [blocks, size] = isSmall ? [small, "Small" as const] : [usual, "" as const];
  const isKeptTogether = grid.rows.length <= MOST_ROWS_KEPT_TOGETHER[isLandscape ? "landscape" : "upright"];
  return blocks.map((block, index) =>
    wordTable(grid, block, { size, isKeptTogether, hasNotes: grid.notes.length > 0 && index === blocks.length - 1 }),
  );
}
