import { greatest, max } from 'd3-array';
import { counted } from '../../messages/problems';
import { add, norm } from '../../nurbs/vector';
import { amount, figure } from '../../results/amounts';
import { FORCES, indexOfLargest, QUANTITIES, sampleForces, valuesOf } from '../../results/figures/values';
import { namedStates, staticFindings, type NamedState } from '../../results/findings';
import { caseTable, probeTable } from '../../results/tables/states';
import { columnsOf, components, FORCE_COLUMNS, UNITS } from '../../results/tables/table';
import type { Content } from '../markup';
import {
  captioned,
  deformedFigure,
  gallery,
  heading,
  mostShapes,
  note,
  paragraph,
  type Chapter,
  type Subject,
} from '../page';
import { headedList, listMarkup, pick, tableMarkup } from '../table';
import { reactions } from './reactions';

const MOST_CASES = 120;

export function staticChapters(subject: Subject): Chapter[] {
  const index = subject.result.analyses.findIndex(({ type }) => type === 'static');
  const states = namedStates(subject, index);
  if (states.length === 0) return [];
  const telling = tellingFirst(subject, states);
  const drawn = telling.filter(({ state }) => state.maxDisplacement.value > 0).slice(0, mostShapes(subject));
  const body = [
    balance(states),
    reactions(states),
    heading('Displacements and the error bound'),
    tableMarkup(
      pick(caseTable(states), ['Case', 'Largest displacement', 'In member', 'At s', 'Error bound']),
      MOST_CASES,
    ),
    accuracy(subject),
    gallery(drawn.map(({ shape, state }) => deformedFigure(subject, shape, state.maxDisplacement.value))),
    diagrams(subject, telling[0]),
    probes(subject, states),
    couplings(states),
  ];
  return [{ title: 'Static results', body }];
}

/** The cases that govern strength and deflection, then the rest by their largest displacement. */
function tellingFirst(subject: Subject, states: NamedState[]): NamedState[] {
  const checks = staticFindings(subject)?.checks;
  const rank = ({ shape }: NamedState): number =>
    [checks?.deflection?.case, checks?.utilisation?.case].indexOf(shape.name);
  return [...states].sort((a, b) => rank(b) - rank(a) || b.state.maxDisplacement.value - a.state.maxDisplacement.value);
}

function balance(states: NamedState[]): Content {
  const rows = states.map(({ shape, state: { totalLoad = [0, 0, 0], totalReaction } }) => [
    shape.name,
    ...totalLoad,
    ...totalReaction,
    amount(norm(add(totalLoad, totalReaction)), { unit: 'N' }, 1),
  ]);
  const columns = columnsOf(
    'Case',
    ...components('Load ΣF', UNITS.force),
    ...components('Reaction ΣF', UNITS.force),
    'Out of balance',
  );
  return [heading('Reactions against loads'), listMarkup(columns, rows, MOST_CASES)];
}

function accuracy({ model, result }: Subject): Content {
  const { tolerance = 1e-3, degree, spans } = model.discretization;
  const basis =
    degree || spans
      ? 'The basis was fixed by the model, not refined'
      : `The basis was refined towards a bound of ${figure(tolerance)}`;
  return note(
    `${basis}, with ${counted(result.summary.unknowns, 'unknown')}. `,
    'The error bound limits the error of discretisation in the energy norm over the whole structure, relative to the solution ',
    '(the Prager–Synge bound). It bounds no single displacement or stress, and says nothing of how well the model describes the real structure.',
  );
}

/** Those of the six forces that are more than round-off. */
function diagrams(subject: Subject, { shape }: NamedState): Content {
  const { frame, pictures } = subject;
  const forces = sampleForces(pictures.samples, shape.field);
  const all = FORCES.map((force, index) => {
    const values = valuesOf(frame, pictures.samples, force, forces);
    const largest = values[indexOfLargest(values)];
    const weight = Math.abs(largest) / (index < 3 ? 1 : frame.size);
    return { force, values, largest, unit: FORCE_COLUMNS[index], weight };
  });
  const floor = Math.max(1e-9, 1e-7 * max(all, ({ weight }) => weight)!);
  const [drawn, absent] = [all.filter(({ weight }) => weight > floor), all.filter(({ weight }) => weight <= floor)];
  const figures = drawn.map(({ force, values, largest, unit }) =>
    captioned(
      pictures.force(values, force, unit),
      `${QUANTITIES[force].label}.`,
      `Largest drawn: ${amount(largest, unit)}.`,
    ),
  );
  const key = paragraph(
    'Orange is positive and blue is negative. ',
    !pictures.isDense && 'Moments are drawn on the tension side. ',
    absent.length > 0 && `Zero throughout: ${absent.map(({ force }) => force).join(', ')}.`,
  );
  return [heading(`Section forces under ${shape.name}`), key, gallery(figures)];
}

/** The probes of some states. */
export function probes({ frame }: Subject, states: NamedState[]): Content {
  const table = pick(probeTable(frame, states), ['Case', 'Probe', 'ux', 'uy', 'uz', ...FORCES, 'Normal stress']);
  return table.rows.length > 0 && [heading('Probes'), tableMarkup(table)];
}

function couplings(states: NamedState[]): Content {
  type Coupling = NamedState['state']['couplings'][number];
  const measures: [string, (coupling: Coupling) => number, object][] = [
    ['Force', ({ force }) => norm(force), UNITS.force],
    ['Moment', ({ moment }) => norm(moment), UNITS.moment],
    ['Gap', ({ gap }) => gap, UNITS.displacement],
    ['Angle', ({ angle }) => angle, UNITS.rotation],
  ];
  const hasPenalty = states[0].state.couplings.some(({ method }) => method === 'penalty');
  const rows = measures.slice(0, hasPenalty ? 4 : 2).flatMap(([label, measure, unit]) => {
    const ofCases = states.map(({ shape, state }) => ({
      name: shape.name,
      coupling: greatest(state.couplings, measure),
    }));
    const { name, coupling } = greatest(ofCases, (one) => (one.coupling ? measure(one.coupling) : 0))!;
    return coupling
      ? [[label, amount(measure(coupling), unit), name, coupling.label ?? coupling.member, ...coupling.at]]
      : [];
  });
  const columns = columnsOf('Largest', 'Value', 'Case', 'On member', ...components('', UNITS.length));
  return headedList('What the joints pass', columns, rows);
}
