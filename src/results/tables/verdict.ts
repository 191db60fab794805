import type { Frame } from '../../structure/frame';
import { labelIn } from '../../structure/labels';
import type { StabilityResult } from '../check-schema';
import type { Result } from '../schema';
import { verdictInWords } from '../verdict-words';
import { column, columnsOf, labelColumn, type Table } from './table';

/** A row for each reason, or one row that says what a pass covers or why there is no verdict. */
export function verdictTable(result: Result): Table {
  const { status, meaning, reasons } = verdictInWords(result);
  const rows = reasons.map(({ code, message, at }) => ({ cells: [status, code, message], at }));
  return {
    name: 'verdict',
    title: 'Verdict',
    columns: columnsOf('Status', 'Code', 'Message'),
    rows: rows.length > 0 ? rows : [{ cells: [status, undefined, meaning] }],
  };
}

export function stabilityTable({ members }: Frame, stability: StabilityResult): Table {
  const label = labelIn(stability);
  const member = members.findIndex((one) => one.label === label);
  return {
    name: 'stability',
    title: 'Stability',
    columns: [column('Buckling factor'), column('Case'), labelColumn('Member')],
    rows: [{ cells: [stability.factor, stability.case, label], member, name: stability.member }],
  };
}
