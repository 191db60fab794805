import { quote } from '../../messages/problems';
import { column, tableOf } from '../../results/tables/table';
import { LOADED_COLUMNS, presentPath } from '../shared/nonlinear/present';
import { LOADS_FIELD, type Analysis } from '../shared/run/analysis';
import { analysePath } from './run';
import { pathRequest, pathResult } from './schema';

export const pathAnalysis: Analysis<typeof pathRequest, typeof pathResult> = {
  name: 'Load path',
  request: pathRequest,
  result: pathResult,
  form: [LOADS_FIELD, { control: 'until' }, { control: 'imperfection' }],
  example: (loads) => ({ case: loads, until: { factor: 1 } }),
  scope: ({ case: name, until }) => ({
    states: `the path of ${quote(name)}`,
    isLoadPath: true,
    reachesFullLoad: 'factor' in until && until.factor >= 1,
    runsToCollapse: 'limitPoints' in until,
  }),
  run: analysePath,
  present({ case: name, curve, limitPoints }, { imperfection }) {
    const path = presentPath(curve, imperfection, limitPoints, 'Limit points');
    const rows = limitPoints.map(({ factor, maxDisplacement }, i) => [i + 1, factor, maxDisplacement.value]);
    path.tables.push(tableOf('limit-points', 'Limit points', [column('Limit point'), ...LOADED_COLUMNS], rows));
    const headlines = [{ label: 'First limit point', value: limitPoints[0]?.factor, detail: `Factor on ${name}` }];
    return { title: `Load path under ${name}`, headlines, ...path };
  },
};
