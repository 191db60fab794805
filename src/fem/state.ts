import { movePose } from './pose';

/** A configuration, in equilibrium or on its way there. */
export interface State {
  pose: Float64Array;
  /** The forces that are unknowns of their own: those in the members, and then one for each row of a constraint. */
  forces: Float64Array;
  /** The factor on each loading. In statics the first is the load factor. */
  levels: number[];
  /** How much of the misfit of laths and cables has been let in, from 0 to 1. */
  prestress: number;
}

/** A change of state: a translation and a spin for each node, and a change in each force. */
export interface Change {
  motion: Float64Array;
  forces: Float64Array;
  /** In the load factor. */
  rise: number;
}

export const copyState = ({ pose, forces, levels, prestress }: State): State => ({
  pose: pose.slice(),
  forces: forces.slice(),
  levels: [...levels],
  prestress,
});

export function applyChange(state: State, { motion, forces, rise }: Change, share: number, forceShare = share): void {
  movePose(state.pose, motion, share);
  for (let i = 0; i < forces.length; i++) state.forces[i] += forceShare * forces[i];
  state.levels[0] += share * rise;
}
