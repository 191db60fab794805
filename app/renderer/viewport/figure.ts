import type { Drawing } from '../../../src/model/drawing';
import type { Samples } from '../../../src/results/figures/samples';
import type { Layout } from '../../contract/findings';
import { nodesOf } from '../document/spots';
import { curveWires, memberWires, pointAlong, type Wires } from '../document/wires';
import { assignmentsOf, drawingOf, type Assignment } from '../state/derived';
import { memo } from '../state/memo';
import type { State } from '../state/state';
import { posedSamples } from './pose';

/** What is on screen, for drawing and picking alike. */
export interface Figure {
  /** Posed, once the solver has laid the frame out; until then the curves as they were read. */
  members: Wires;
  samples?: Samples;
  /** Curves that are not structure. */
  others: Wires;
  /** The world x, y and z of each of the layout's nodes, as posed. */
  nodes: Float64Array;
}

type Assigned = Map<string, Assignment>;

const unsolved = memo((drawing: Drawing, assigned: Assigned) =>
  curveWires(drawing.curves.filter(({ id }) => assigned.has(id))),
);

const others = memo((drawing: Drawing, assigned: Assigned, asked: boolean) => {
  const wanted = asked || ![...assigned.values()].some(({ section }) => section);
  return curveWires(
    wanted ? drawing.curves.filter(({ id, hidden }) => !assigned.has(id) && (!hidden || !assigned.size)) : [],
  );
});

const laidOut = memo((layout: Layout, samples: Samples) => {
  const members = memberWires(layout, samples);
  const nodes = Float64Array.from(nodesOf(layout).flatMap(({ member, s }) => pointAlong(members, member, s)));
  return { members, samples, nodes };
});

const NO_NODES = new Float64Array();

export function figureOf(state: State, swing = 1): Figure {
  const [drawing, assigned, { layout }] = [drawingOf(state), assignmentsOf(state), state];
  return {
    others: others(drawing, assigned, state.shown.others),
    ...(layout
      ? laidOut(layout, posedSamples(state, layout, swing))
      : { members: unsolved(drawing, assigned), nodes: NO_NODES }),
  };
}
