import type { Model } from '../model/schema/model';
import type { Draft } from './draft';
import type { Method } from './frame';

type Coupling = Model['coupling'];

/** How a joint or a support holds a freedom. The stiffnesses are Infinity for Lagrange multipliers. */
export interface Enforcement {
  method: Method;
  translation: number;
  rotation: number;
}

const LAGRANGE: Enforcement = { method: 'lagrange', translation: Infinity, rotation: Infinity };

/** An automatic penalty is this many times the members' stiffness, so its error is about the inverse of that. */
const AUTOMATIC = 1e8;

/** To give a penalty with no method is to ask for the penalty method. */
const methodOf = (coupling?: Coupling): Method | undefined =>
  coupling?.method ?? (coupling?.penalty === undefined ? undefined : 'penalty');

const penaltyOf = (coupling: Coupling | undefined, kind: 'translation' | 'rotation'): number | undefined =>
  typeof coupling?.penalty === 'number' ? coupling.penalty : coupling?.penalty?.[kind];

/** What a joint's or a support's `own` keys and the model's `coupling` ask for, at a place on some members. */
export function enforcementOf(
  { model, frame, network }: Draft,
  own: Coupling | undefined,
  at: { centreLine: number }[],
): Enforcement {
  if ((methodOf(own) ?? methodOf(model.coupling)) !== 'penalty') return LAGRANGE;
  let axial = 0;
  let bending = 0;
  for (const { centreLine } of at) {
    const { law, length } = frame.members[centreLine];
    const perLength = (network.stops[centreLine].length - 1) / length;
    axial = Math.max(axial, perLength * law.EA);
    bending = Math.max(bending, perLength * law.strongEI);
  }
  return {
    method: 'penalty',
    translation: penaltyOf(own, 'translation') ?? penaltyOf(model.coupling, 'translation') ?? AUTOMATIC * axial,
    rotation: penaltyOf(own, 'rotation') ?? penaltyOf(model.coupling, 'rotation') ?? AUTOMATIC * bending,
  };
}
