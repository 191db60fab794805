import { max } from 'd3-array';
import { stabilityTable } from '../../results/tables/verdict';
import type { Analysis } from '../shared/run/analysis';
import { analyseStatic } from './run';
import { staticRequest, staticResult } from './schema';

export const staticAnalysis: Analysis<typeof staticRequest, typeof staticResult> = {
  name: 'Static',
  request: staticRequest,
  result: staticResult,
  form: [{ control: 'note', text: 'Every load case and combination, with small displacements.' }],
  example: () => ({}),
  run: analyseStatic,
  present({ cases, checks }, _, frame) {
    const worst = max(Object.values(cases), ({ errorBound }) => errorBound);
    const headlines = [{ label: 'Error bound', value: worst, digits: 2, detail: 'Relative, in the energy norm' }];
    return { title: 'Static', headlines, tables: checks?.stability ? [stabilityTable(frame, checks.stability)] : [] };
  },
};
