import { toDecimals } from '../../../src/messages/numbers';
import { cross, norm, unit, vectorAt } from '../../../src/nurbs/vector';
import { stationsOf } from '../../../src/results/figures/samples';
import type { Layout } from '../../contract/findings';
import { runOf, type Item } from '../state/derived';
import { getState, type State } from '../state/state';
import { edit } from './history';
import { jointSpot, placeOf } from './spots';

export type JointRule = Item<'joints'>;

const ownPlace = (layout: Layout, joint: number): JointRule['at'] => placeOf(jointSpot(layout, joint));

/** Finds the rule that governs each joint, even while the layout is still that of the model before an edit. */
export function jointRules(state: State, layout: Layout, joints: number[]): (JointRule | undefined)[] {
  const rules = runOf(state).input.joints ?? [];
  const byPlace = new Map(rules.map((rule) => [JSON.stringify(rule.at), rule]));
  return joints.map((joint) => {
    const own = byPlace.get(JSON.stringify(ownPlace(layout, joint)));
    const found = rules[layout.joints[joint].rule ?? -1];
    return state.stale ? (own ?? found) : found;
  });
}

/** Changes these joints and no others: each gets a rule of its own, after any that it shares. */
export function changeJoints(joints: number[], change: (rule: JointRule, joint: number) => JointRule): void {
  const state = getState();
  const layout = state.layout!;
  const governing = jointRules(state, layout, joints);
  const changed = joints.map((joint, i) => change({ ...governing[i], at: ownPlace(layout, joint) }, joint));
  const places = new Set(changed.map(({ at }) => JSON.stringify(at)));
  const isOnePlace = ({ at }: JointRule): boolean => Array.isArray(at) || (typeof at === 'object' && 'member' in at);
  const replaced = new Set(governing.filter((rule) => rule && isOnePlace(rule)));
  edit('Change joint', (input) => {
    const others = (input.joints ?? []).filter((rule) => !replaced.has(rule) && !places.has(JSON.stringify(rule.at)));
    return { ...input, joints: [...others, ...changed] };
  });
}

/** The normal to the plane of the first two members that meet at an angle, or else the first one's width. */
export function hingeAxis({ joints, frame, samples }: Layout, joint: number): JointRule['axis'] {
  if (frame.planeNormal !== undefined)
    return [0, 1, 2].map((c) => Number(c === frame.planeNormal)) as JointRule['axis'];
  const stations = joints[joint].sides.map(({ member, s }) => {
    const [first, end] = stationsOf(frame, samples, member);
    return (
      first +
      Math.max(
        0,
        samples.s.subarray(first, end).findIndex((along) => along >= s - 1e-9),
      )
    );
  });
  const [first, ...rest] = stations.map((station) => vectorAt(samples.tangent, 3 * station));
  const normal = rest.map((tangent) => cross(first, tangent)).find((product) => norm(product) > 0.05);
  return unit(normal ?? vectorAt(samples.y, 3 * stations[0])).map((x) => toDecimals(x, 12) + 0) as JointRule['axis'];
}
