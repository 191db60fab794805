import { greatest } from 'd3-array';
import { STEPPED_NAME } from '../../src/analyses/sizing/steps';
import { add, type Vec3 } from '../../src/nurbs/vector';
import { autoScale, deformedCurve } from '../../src/results/figures/deformed';
import { namedStates, type NamedState } from '../../src/results/findings';
import type { Shape, Solution } from '../../src/results/solution';
import { verdictInWords } from '../../src/results/verdict-words';
import type { Frame } from '../../src/structure/frame';
import type { Rhino } from '../rhino';
import { curveItem } from './curves';
import { describeItem, refuse } from './inputs';
import { curveName } from './model';
import { numberItem, textItem, vectorItem, type Item, type Tree } from './protocol';
import { ROUTES, type OutputName, type RouteName } from './routes';
import { memberUtilisations } from './utilisation';

export interface Asked {
  route: RouteName;
  /** The branch to answer in, such as `0;2`. */
  path: string;
  curveCount: number;
  metresPerUnit: number;
}

/** One tree for each of the route's outputs. */
export function writeOutputs(rhino: Rhino, solution: Solution, asked: Asked): Tree[] {
  const { route, path, metresPerUnit } = asked;
  const { frame, model, result, shapes } = solution;
  const order = memberOrder(frame, asked.curveCount);
  const { shape, state } = shownState(solution, route);
  const own = shapes.filter(({ analysis }) => analysis === model.analyses.length - 1);

  const curvesOf = ({ field }: Shape, scale = 1): Item[] =>
    order.map((m) => curveItem(rhino, deformedCurve(frame, field, m, scale), frame.origin, metresPerUnit));
  const list = (items: Item[]): Tree['InnerTree'] => ({ [`{${path}}`]: items });

  const writers: Record<OutputName, () => Tree['InnerTree']> = {
    Deformed: () => list(curvesOf(shape)),
    Displacement: () => list([numberItem(state.maxDisplacement.value / metresPerUnit)]),
    Utilisation() {
      const values = memberUtilisations(solution);
      return list(values ? order.map((m) => numberItem(values[m])) : []);
    },
    Reactions() {
      const forces = model.supports.map((): Vec3 => [0, 0, 0]);
      for (const { support, force } of state.reactions) forces[support] = add(forces[support], force);
      return list(forces.map(vectorItem));
    },
    Mass: () => list([numberItem(result.summary.mass)]),
    Verdict: () => list([textItem(verdictInWords(result).status)]),
    Frequencies: () => list(own.flatMap(({ measure, value }) => (measure === 'frequency' ? numberItem(value!) : []))),
    Modes: () =>
      Object.fromEntries(own.map((mode, i) => [`{${path};${i}}`, curvesOf(mode, autoScale(frame, mode, 1))])),
    // With its unit, a stepped section's name can go back into Sections.
    Sized: () => list(order.map((m) => textItem(frame.members[m].section.name.replace(STEPPED_NAME, '$& mm')))),
    Form: () => list(curvesOf(own.find(({ kind }) => kind === 'state')!)),
  };
  return ROUTES[route].outputs.map((ParamName) => ({ ParamName, InnerTree: writers[ParamName]() }));
}

/** Of several cases and states, the one that moves most. A form may move less under load than without it. */
function shownState(solution: Solution, route: RouteName): NamedState {
  const states = namedStates(solution);
  const shown = route === 'form' ? states.at(-1) : greatest(states, ({ state }) => state.maxDisplacement.value);
  if (!shown) throw refuse('Model: its "analyses" give no deformed state. Add {"type": "static"} to them.');
  return shown;
}

/**
 * The member for each wired curve, so that item 3 of an output belongs to item 3 of Curves. A duplicate has the member
 * that stands for it. Any other members follow: the curves of `Model`, and what an overlap has cut off.
 */
function memberOrder({ members }: Frame, curveCount: number): number[] {
  const byId = new Map<string, number>();
  for (let m = members.length - 1; m >= 0; m--) for (const { id } of members[m].copies ?? []) byId.set(id, m);
  for (let m = members.length - 1; m >= 0; m--) byId.set(members[m].id, m);
  const wired = Array.from({ length: curveCount }, (_, i) => {
    const member = byId.get(curveName(i));
    if (member !== undefined) return member;
    throw refuse(`${describeItem('Curves', i)} makes no member: it has no length, or lies on other curves. Cull it.`);
  });
  const listed = new Set(wired);
  return [...wired, ...[...members.keys()].filter((m) => !listed.has(m))];
}
