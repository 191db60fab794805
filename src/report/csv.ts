// This build carries its own Buffer, so it runs in a browser as well as in Node.
import { stringify } from 'csv-stringify/browser/esm/sync';
import { significant } from '../messages/numbers';
import { namedStates } from '../results/findings';
import type { Solution } from '../results/solution';
import { analysisTables, memberTable } from '../results/tables/members';
import { sizingTable } from '../results/tables/sizing';
import { caseTable, couplingTable, probeTable, reactionTable } from '../results/tables/states';
import { column, unitSize, type Table } from '../results/tables/table';
import { verdictTable } from '../results/tables/verdict';
import { envelopeTable, forceTable } from './tables/along';

const DIGITS = 9;

/** The text of each CSV file, by its name. The verdict, the members and, with any state, four more are there even when empty. */
export function csvFiles(solution: Solution): Record<string, string> {
  const { frame, result } = solution;
  const states = namedStates(solution);
  const shapes = states.map(({ shape }) => shape);
  const always = [verdictTable(result), memberTable(solution)];
  if (states.length > 0) {
    always.push(caseTable(states), forceTable(frame, shapes), reactionTable(states), couplingTable(states));
  }
  const optional = [
    envelopeTable(solution),
    probeTable(frame, states),
    sizingTable(result),
    ...numbered(analysisTables(solution)),
  ];
  const tables = [...always, ...optional.filter(({ rows }) => rows.length > 0)];
  return Object.fromEntries(tables.map((table) => [`${table.name}.csv`, csvText(table)]));
}

/** With the byte-order mark and line ends that Excel needs. Text that a spreadsheet would run gets a leading '. */
export function csvText(table: Table): string {
  const { columns, rows } = withNames(table);
  const sizes = columns.map(unitSize);
  const header = columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label));
  const records = rows.map(({ cells }) => cells.map((cell, c) => (typeof cell === 'number' ? cell / sizes[c] : cell)));
  return stringify([header, ...records], {
    bom: true,
    record_delimiter: 'windows',
    quote_record_delimiter: true,
    escape_formulas: true,
    cast: { number: (value) => String(significant(value, DIGITS)) },
  });
}

/** Scripts find names where people see labels, and the labels in a last column. */
function withNames(table: Table): Table {
  const at = table.columns.findIndex(({ labels }) => labels);
  if (at < 0) return table;
  const rows = table.rows.map(({ cells, name }) => {
    const named = [...cells, cells[at]];
    named[at] = name;
    return { cells: named };
  });
  return { ...table, columns: [...table.columns, column('Label')], rows };
}

/** Where several analyses give a table of one name, each takes its analysis's number. */
function numbered(byAnalysis: Table[][]): Table[] {
  const names = byAnalysis.flat().map(({ name }) => name);
  const isShared = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  return byAnalysis.flatMap((tables, index) =>
    tables.map((table) => (isShared(table.name) ? { ...table, name: `${table.name}-${index + 1}` } : table)),
  );
}
