import { column, columnsOf, tableOf, UNITS, type Table } from '../../results/tables/table';
import type { PenaltyStudy } from './study';

export function penaltyTable({ points }: PenaltyStudy): Table {
  const columns = columnsOf(
    column('Penalty', { unit: 'N/m and Nm/rad' }),
    column('Largest gap', UNITS.displacement),
    column('Largest angle', UNITS.rotation),
    'Displacement error',
    'Force error',
  );
  const rows = points.map((one) => [one.penalty, one.gap, one.angle, one.displacementError, one.forceError]);
  return tableOf('penalty-study', 'Penalty study', columns, rows);
}
