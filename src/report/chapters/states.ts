import { amount } from '../../results/amounts';
import { indexOfLargest, sampleValues } from '../../results/figures/values';
import { namedStates } from '../../results/findings';
import type { Shape } from '../../results/solution';
import { caseTable } from '../../results/tables/states';
import { UNITS } from '../../results/tables/table';
import type { Content } from '../markup';
import { captioned, deformedFigure, gallery, heading, mostShapes, type Subject } from '../page';
import { pick, tableMarkup } from '../table';
import { reactions } from './reactions';
import { probes } from './statics';

/** The states that an analysis reports on its way through load or time. */
export function states(subject: Subject, index: number): Content {
  const all = namedStates(subject, index);
  const labels = ['Case', 'Largest displacement', 'In member', 'At s', 'Reaction Fx', 'Reaction Fy', 'Reaction Fz'];
  // Evenly chosen, ending with the last.
  const every = Math.ceil(all.length / mostShapes(subject));
  const drawn = all.filter((_, i) => (all.length - 1 - i) % every === 0);
  if (all.length === 0) return false;
  const figures = gallery([
    drawn.map(({ shape, state }) => deformedFigure(subject, shape, state.maxDisplacement.value)),
    stressFigure(subject, all[all.length - 1].shape),
  ]);
  return [heading('States'), tableMarkup(pick(caseTable(all), labels)), figures, reactions(all), probes(subject, all)];
}

function stressFigure({ frame, pictures }: Subject, shape: Shape): Content {
  const values = sampleValues(frame, pictures.samples, shape.field, 'stress');
  const largest = values[indexOfLargest(values)];
  if (!(largest > 0)) return false;
  const detail = `Shown on the frame as drawn. Largest ${amount(largest, UNITS.stress)} (ringed).`;
  return captioned(pictures.coloured(values, 'stress', UNITS.stress), `Normal stress, ${shape.name}.`, detail);
}
