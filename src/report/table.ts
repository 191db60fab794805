import { counted } from '../messages/problems';
import { figure, unitSymbol, withMinus } from '../results/amounts';
import { unitSize, type Cell, type Column, type Table } from '../results/tables/table';
import { markup, type Content, type Markup } from './markup';
import { heading } from './page';

const MOST_ROWS = 60;
/** In the units shown, a column with nothing larger than this holds only round-off. */
const ROUND_OFF = 1e-8;

export function tableMarkup({ columns, rows }: Pick<Table, 'columns' | 'rows'>, most = MOST_ROWS): Content {
  return listMarkup(
    columns,
    rows.map(({ cells }) => cells),
    most,
  );
}

/** The first rows, and a note of how many more there are. */
export function listMarkup(columns: Column[], rows: (Cell | Markup)[][], most = MOST_ROWS): Content {
  const note = rows.length > most && markup`<p class="note">${counted(rows.length - most, 'more row')} not shown.</p>`;
  return [gridMarkup(columns, rows.slice(0, most)), note];
}

/** The columns with these labels, in this order. */
export function pick(table: Table, labels: string[]): Table {
  const indices = labels.map((label) => table.columns.findIndex((column) => column.label === label));
  const rows = table.rows.map((row) => ({ ...row, cells: indices.map((index) => row.cells[index]) }));
  return { ...table, columns: indices.map((index) => table.columns[index]), rows };
}

function gridMarkup(columns: Column[], rows: (Cell | Markup)[][]): Content {
  if (rows.length === 0) return false;
  const sizes = columns.map(unitSize);
  const numbers = columns.map((_, c) => rows.flatMap((row) => (typeof row[c] === 'number' ? [row[c] / sizes[c]] : [])));
  const formats = columns.map((column, c) => {
    const alike = columns.flatMap((other, d) => (d === c || isComponent(column, other) ? numbers[d] : []));
    return formatFor(column, alike);
  });
  const kind = (c: number): Content => numbers[c].length > 0 && markup` class="number"`;
  const head = columns.map(
    ({ label, unit }, c) => markup`<th${kind(c)}>${label}${unit && markup`<small>${unitSymbol(unit)}</small>`}</th>`,
  );
  const body = rows.map((row) => {
    const texts = row.map((cell, c) => (typeof cell === 'number' ? formats[c](cell / sizes[c]) : (cell ?? '–')));
    return markup`<tr>${texts.map((text, c) => markup`<td${kind(c)}>${text}</td>`)}</tr>\n`;
  });
  return markup`<div class="table"><table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>\n`;
}

/** Fx beside Fz, or N beside Vy: they share their decimals, so that round-off in one shows as 0. */
function isComponent(a: Column, b: Column): boolean {
  const isOfVector = ({ label }: Column): boolean => /[xyz]$/.test(label);
  const isAction = a.dimension === 'force' || a.dimension === 'moment';
  return a.unit !== undefined && a.unit === b.unit && (isAction || (isOfVector(a) && isOfVector(b)));
}

/** One count of decimals down a column, giving its largest value four figures. */
function formatFor({ unit, dimension }: Column, values: number[]): (value: number) => string {
  const sizes = values.map(Math.abs);
  const largest = Math.max(0, ...sizes);
  if (unit && largest < ROUND_OFF) return () => '0';
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-9 * largest;
  if (largest < 1e7 && values.every(isWhole)) return (value) => figure(Math.round(value));
  const isProperty = dimension === 'secondMoment' || dimension === 'area' || dimension === 'massPerLength';
  if (largest < 0.01 || largest >= 1e7 || isProperty) {
    return (value) => (Math.abs(value) < 1e-9 * largest ? '0' : figure(value, largest < 0.01 ? 2 : 4));
  }
  const decimals = Math.max(0, Math.min(largest < 0.1 ? 5 : 3, 3 - Math.floor(Math.log10(largest))));
  return (value) => withMinus(value.toFixed(decimals));
}

/** A list under its heading, or nothing where it has no rows. */
export function headedList(title: string, columns: Column[], rows: (Cell | Markup)[][], most?: number): Content {
  return rows.length > 0 && [heading(title), listMarkup(columns, rows, most)];
}
