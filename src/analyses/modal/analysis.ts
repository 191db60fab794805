import { counted } from '../../messages/problems';
import { amount } from '../../results/amounts';
import { SHAPE_MEASURES } from '../../results/solution';
import { column, components, tableOf, UNITS } from '../../results/tables/table';
import { MODES_FIELD, type Analysis } from '../shared/run/analysis';
import { analyseModal } from './run';
import { modalRequest, modalResult } from './schema';

const MODE = [column('Mode'), SHAPE_MEASURES.frequency];
const MASSES = [column('Period', UNITS.time), ...components('Effective mass ', UNITS.mass)];
const SHARES = components('Share ', { unit: '%' });

export const modalAnalysis: Analysis<typeof modalRequest, typeof modalResult> = {
  name: 'Vibration',
  request: modalRequest,
  result: modalResult,
  form: [
    { ...MODES_FIELD, blank: '6' },
    { control: 'case', key: 'preload', label: 'Preload', none: 'None' },
  ],
  example: () => ({ modes: 6 }),
  run: analyseModal,
  present({ frequencies, effectiveMass, totalMass }, { preload }) {
    const shares = effectiveMass.map((masses) => masses.map((mass) => (100 * mass) / totalMass));
    const rows = frequencies.map((f, i) => [i + 1, f, f > 0 ? 1 / f : undefined, ...effectiveMass[i], ...shares[i]]);
    const brief = frequencies.map((f, i) => [i + 1, f, ...shares[i].map((share) => share.toFixed(1))]);
    const [lowest, detail] = [frequencies.find((frequency) => frequency > 0), `Of ${counted(rows.length, 'mode')}`];
    return {
      title: 'Vibration',
      notes: [
        `The vibrating mass is ${amount(totalMass, UNITS.mass)}.`,
        preload && `The stiffness includes the forces of ${preload}.`,
      ],
      headlines: [{ label: 'Lowest frequency', value: lowest, unit: { unit: 'Hz' }, detail }],
      tables: [tableOf('modes', 'Modes of vibration', [...MODE, ...MASSES, ...SHARES], rows)],
      summary: [tableOf('modes', 'Modes of vibration', [...MODE, ...SHARES], brief)],
    };
  },
};
