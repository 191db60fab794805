import type { PenaltyStudy } from './study';
import { column, UNITS, type Table } from '../../results/tables/table';

export function penaltyTable({ points }: PenaltyStudy): Table {
  const columns = [
    column('Penalty', { unit: 'N/m and Nm/rad' }),
    column('Largest gap', UNITS.displacement),
    column('Largest angle', UNITS.rotation),
    column('Displacement error'),
    column('Force error'),
  ];
  const rows = points.map(({ penalty, gap, angle, displacementError, forceError }) => ({
    cells: [penalty, gap, angle, displacementError, forceError],
  }));
  return { name: 'penalty-study', title: 'Penalty study', columns, rows };
}
