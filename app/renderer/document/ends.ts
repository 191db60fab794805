// Places that are all of a kind are saved as the rule that finds them, which holds when curves are added or baked again.
import type { Selector } from '../../../src/model/schema/values';
import { distance } from '../../../src/nurbs/vector';
import { chooseEnds, type End, type EndsPlace } from '../../../src/structure/ends';
import type { Layout } from '../../contract/findings';
import { curvesMatching, drawingOf, type Item } from '../state/derived';
import { memo } from '../state/memo';
import type { Spot, State } from '../state/state';
import { placeOf, spotAt } from './spots';

/** With fewer, each is likely to get its own settings, as a beam's pin and roller do. */
const LEAST_FOR_A_RULE = 3;

/** A joint or a free end, with the curves that end there. */
type Node = End & { spot: Spot; curves: string[] };

const endsOf = memo((layout: Layout): Node[] => {
  const { joints, frame, tolerance } = layout;
  const jointAt = new Map(joints.flatMap((joint) => joint.sides.map(({ member, s }) => [`${member} ${s}`, joint])));
  const nodes = new Map<object, Node>();
  frame.members.forEach(({ id, copies = [] }, member) => {
    const spots = [0, 1].map((s) => spotAt(layout, { member, s }, jointAt.get(`${member} ${s}`)?.point));
    if (distance(spots[0].point, spots[1].point) <= tolerance) return;
    spots.forEach((spot, s) => {
      const joint = jointAt.get(`${member} ${s}`);
      const node = nodes.get(joint ?? spot) ?? { spot, point: spot.point, isFree: !joint, curves: [] };
      node.curves.push(id, ...copies.map((copy) => copy.id));
      nodes.set(joint ?? spot, node);
    });
  });
  return [...nodes.values()];
});

function resolve(state: State, layout: Layout, { ends, only }: EndsPlace): { chosen: Node[]; passed: Node[] } {
  const ids = new Set(curvesMatching(drawingOf(state), ends).map(({ id }) => id));
  const nodes = endsOf(layout);
  const top = [...nodes, ...layout.joints].reduce((most, { point }) => Math.max(most, point[2]), -Infinity);
  const selected = nodes.filter(({ curves }) => ends === 'all' || curves.some((id) => ids.has(id)));
  return chooseEnds(selected, only, layout.tolerance, top);
}

export const spotsOfEnds = (state: State, place: EndsPlace): Spot[] =>
  state.layout ? resolve(state, state.layout, place).chosen.map(({ spot }) => spot) : [];

/** One rule that gives exactly these spots, or else a place for each. */
export function placesFor(state: State, spots: Spot[]): Item<'supports'>['at'][] {
  const rule = state.layout && spots.length >= LEAST_FOR_A_RULE && ruleFor(state, state.layout, spots);
  return rule ? [rule] : spots.map(placeOf);
}

function ruleFor(state: State, layout: Layout, spots: Spot[]): EndsPlace | undefined {
  const nodes = endsOf(layout);
  const exact = new Map(nodes.map((node) => [node.point.join(), node]));
  const picked = new Set<Node>();
  for (const { point } of spots) {
    const node = exact.get(point.join()) ?? nodes.find((each) => distance(each.point, point) <= layout.tolerance);
    if (!node) return undefined;
    picked.add(node);
  }
  const layerOf = new Map(drawingOf(state).curves.map(({ id, layer }) => [id, layer]));
  const layersAt = [...picked].map(({ curves }) => curves.flatMap((id) => layerOf.get(id) || []));
  const layers = [...new Set(layersAt.flat())];
  const selectors: Selector[] = [
    ...layers.filter((layer) => layersAt.every((own) => own.includes(layer))).map((layer) => ({ layer })),
    ...(layers.length > 1 ? [{ layer: layers }] : []),
    'all',
  ];
  // The lowest come first, since a cantilever that is drawn later would have a free end too.
  const rules = ([{ only: 'lowest' }, { only: 'free' }, {}] as const).flatMap((only) =>
    selectors.map((ends) => ({ ends, ...only })),
  );
  return rules.find((rule) => {
    const { chosen, passed } = resolve(state, layout, rule);
    return passed.length === 0 && chosen.length === picked.size && chosen.every((node) => picked.has(node));
  });
}
