import { invalid } from '../../messages/problems';
import type { Model } from '../schema/model';

/** The sine of the smallest angle between two directions that still makes a plane. */
const LEAST_SINE = 1e-6;

function areParallel(a: number[], b: number[]): boolean {
  const [lengthA, lengthB] = [Math.hypot(...a), Math.hypot(...b)];
  const cosine = a.reduce((sum, value, i) => sum + (value / lengthA) * (b[i] / lengthB), 0);
  return 1 - cosine ** 2 < LEAST_SINE ** 2;
}

export function checkMemberRules({ members }: Model): void {
  members.forEach(({ cable }, index) => {
    if (typeof cable === 'object' && cable.prestress !== undefined && cable.length !== undefined) {
      throw invalid(`members[${index}].cable`, 'gives "prestress" and "length", but each sets the other. Keep one.');
    }
  });
}

export function checkJoints({ joints, plane }: Model): void {
  joints.forEach(({ type, axis }, index) => {
    if (type === 'hinge' && !axis && !plane) {
      const mend = 'Give the direction that the hinge turns about, such as [0, 1, 0], or use the type "ball".';
      throw invalid(`joints[${index}].axis`, `is missing. ${mend}`);
    }
    if (type === 'rigid' && axis) {
      const fault = 'has no effect on a rigid joint. Add "type": "hinge", or remove the axis.';
      throw invalid(`joints[${index}].axis`, fault);
    }
  });
}

export function checkSupports({ supports }: Model): void {
  supports.forEach(({ axes }, index) => {
    if (axes && areParallel(axes.x, axes.y)) {
      const key = `supports[${index}].axes.y`;
      throw invalid(key, 'is parallel to x, so the two make no plane. Give a direction across x.');
    }
  });
}

export function checkLoads({ loadCases }: Model): void {
  for (const [name, loads] of Object.entries(loadCases)) {
    loads.forEach((load, index) => {
      const key = `loadCases.${name}[${index}]`;
      if (load.type === 'point' && !load.force && !load.moment) {
        throw invalid(key, 'loads nothing. Give "force" or "moment".');
      }
      if (load.type === 'line' && load.range[0] >= load.range[1]) {
        throw invalid(`${key}.range`, 'must end after it starts. Give the smaller fraction first.');
      }
    });
  }
}
