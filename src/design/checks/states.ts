import type { MemberCheck, PeakResult, StateChecks } from '../../results/check-schema';
import type { Field } from '../../structure/field';
import type { Frame } from '../../structure/frame';
import { governing, referTo } from './check';
import { checkDeflection } from './deflection';
import { checkStrength } from './strength';

/** What tells a state from the others of its analysis. */
export type StateName = Pick<PeakResult, 'case' | 'factor' | 'time'>;

const STRESSES = ['stress', 'shear', 'utilisation'] as const;

/** Each member's worst over the states of a load path or a time history, which come one by one. */
export class StateEnvelope {
  private readonly members: MemberCheck[];

  /** Deflections take as long as stresses, so they are measured only on request. */
  constructor(
    private readonly frame: Frame,
    private readonly withDeflections: boolean,
  ) {
    this.members = frame.members.map(referTo);
  }

  /** Deflection is measured from `unloaded`, where that is not the drawn shape. Returns the largest utilisation. */
  add(field: Field, name: StateName, unloaded?: Field): number {
    const { frame, members } = this;
    let largest = 0;
    const states = { fields: [field], cases: [{ name: name.case, factors: [1] }], wavy: true };
    checkStrength(frame, states).forEach((found, m) => {
      largest = Math.max(largest, found.utilisation?.value ?? 0);
      for (const key of STRESSES) {
        const peak = found[key];
        if (peak && peak.value > (members[m][key]?.value ?? -1)) members[m][key] = { ...peak, ...name };
      }
    });
    if (!this.withDeflections) return largest;
    const moved = { fields: unloaded ? [field, unloaded] : [field], cases: [{ name: name.case, factors: [1, -1] }] };
    checkDeflection(frame, { ...moved, wavy: true }).forEach((found, m) => {
      const least = members[m].deflection?.spanOverDeflection ?? Infinity;
      if (found && found.spanOverDeflection < least) members[m].deflection = { ...found, ...name };
    });
    return largest;
  }

  get checks(): StateChecks {
    return { ...governing(this.members), members: this.members };
  }
}
