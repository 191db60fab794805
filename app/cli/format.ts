import { formatNumber } from '../../src/messages/numbers';
import { unitSize, type Cell, type Table } from '../../src/results/tables/table';
import { columns } from './terminal';

/** Figures that belong together, with the round-off beside the largest shown as 0. */
export function figures(values: number[], largest = Math.hypot(...values)): string[] {
  return values.map((value) => formatNumber(Math.abs(value) < 1e-7 * largest ? 0 : value));
}

/** The first rows of a table, saying how many are left out. */
export function someColumns(heading: string[], rows: string[][], most: number): string[] {
  const lines = columns(heading, rows.slice(0, most));
  return rows.length > most ? [...lines, `  and ${rows.length - most} more`] : lines;
}

export function tableLines(table: Table, most = 20): string[] {
  const sizes = table.columns.map(unitSize);
  const heading = table.columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label));
  const text = (cell: Cell, i: number): string =>
    typeof cell === 'number' ? formatNumber(cell / sizes[i]) : (cell ?? '-');
  return someColumns(
    heading,
    table.rows.map(({ cells }) => cells.map(text)),
    most,
  );
}

/** With a blank line between those that have something to say. */
export const paragraphs = (all: string[][]): string[] =>
  all.filter((lines) => lines.length > 0).flatMap((lines, i) => (i > 0 ? ['', ...lines] : lines));
