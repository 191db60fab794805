import { greatest } from 'd3-array';
import { quote } from '../../messages/problems';
import { presentPath } from '../shared/nonlinear/present';
import { LOADS_FIELD, type Analysis } from '../shared/run/analysis';
import { analyseNonlinear } from './run';
import { nonlinearRequest, nonlinearResult } from './schema';

export const nonlinearAnalysis: Analysis<typeof nonlinearRequest, typeof nonlinearResult> = {
  name: 'Large displacement',
  request: nonlinearRequest,
  result: nonlinearResult,
  form: [
    LOADS_FIELD,
    {
      control: 'list',
      key: 'factors',
      label: 'Load factors',
      blank: '1',
      hint: 'The factors to report, such as 0.5, 1.',
    },
    { control: 'imperfection' },
  ],
  example: (loads) => ({ case: loads }),
  scope({ case: name, factors }) {
    const furthest = greatest(factors, (factor) => Math.abs(factor));
    const states = furthest === 1 ? quote(name) : `${quote(name)} to ${furthest} times`;
    return { states, isLoadPath: true, reachesFullLoad: factors.some((factor) => factor >= 1) };
  },
  run: analyseNonlinear,
  present: (answer, { imperfection }) => ({
    title: `Large displacements under ${answer.case}`,
    ...presentPath(answer.curve, imperfection, answer.states, 'States reported'),
  }),
};
