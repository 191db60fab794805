import type { Result } from '../schema';
import { column, columnsOf, UNITS, type Table } from './table';

/** A group is said to fit only in a frame that passes. */
export function sizingTable({ sizing: groups = [], verdict }: Result): Table {
  const fitting = verdict?.status === 'pass' ? 'yes' : 'see verdict';
  const columns = columnsOf(
    'Group',
    'Family',
    'Section',
    'Members',
    column('Mass', UNITS.mass),
    'Utilisation',
    'Span/deflection',
    'Fits',
  );
  const rows = groups.map(({ group, family, section, members, mass, utilisation, spanOverDeflection, fits }) => ({
    cells: [group, family, section, members, mass, utilisation, spanOverDeflection, fits ? fitting : 'no'],
  }));
  return { name: 'sizing', title: 'Sizing', columns, rows };
}
