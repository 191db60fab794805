import { utilisationLimit } from '../../../design/checks/limits';
import { isFollowed } from '../../../design/coverage';
import { HIGHEST_FACTOR, judgeFlattening, judgeMargin, requiredFactor, type Margin } from '../../../design/stability';
import type { Member } from '../../../structure/frame';
import type { Stiffness } from '../linear/joints';
import type { Run } from '../run/run';
import { flatteningEnvelope, flatteningOf, type Flattening } from './flattening';
import type { ForceState } from './forces';
import { bucklingOf, isStable, lowestBuckling, type Buckling } from './lowest';
import { drivingMembers, modeEnergies, modeField } from './mode';
import { StabilitySystem, type Geometric, type StabilityCase } from './system';

/** The loads whose stability is to be judged. */
export interface Loads {
  stiffness: Stiffness;
  states: ForceState[];
  /** The likeliest to buckle comes first. */
  cases: readonly StabilityCase[];
  /** The largest utilisation in any of the cases, and the case that gives it. */
  mostUtilised: { value: number; case: StabilityCase };
  utilisationIn(item: StabilityCase): number;
  /** How a message names a case. */
  describe(item: StabilityCase): string;
}

export interface Stability {
  /** Left out above `HIGHEST_FACTOR`. */
  lowest?: { factor: number; case: string; member: Member };
  /** Whether it gave a reason against a pass. */
  isDoubted: boolean;
}

/** Second-order effects may take a stress this far past its limit, as they may above `HIGHEST_FACTOR`. */
const OVERLOOKED = 1.1;
/** Above `HIGHEST_FACTOR`, flattening adds no more than this to a stress. */
const MOST_FLATTENING = 1.2;

/** Finds the lowest buckling factor, and gives the reasons that follow from how near it is. */
export function judgeStability(run: Run, loads: Loads): Stability {
  const system = new StabilitySystem(run, loads.stiffness, loads.states, loads.cases);
  const lowest = lowestBuckling(system, loads.cases);
  const judge = new MarginJudge(system, loads, lowest);
  const { value: utilisation, case: mostUtilised } = loads.mostUtilised;
  const limit = utilisationLimit(run.model);
  if (!lowest) {
    const isNearLimit = utilisation <= limit && MOST_FLATTENING * utilisation > OVERLOOKED * limit;
    return { isDoubted: isNearLimit && judge.maySnap(mostUtilised, system.geometric([mostUtilised])) };
  }
  const [member] = judge.show(lowest).members;
  // One reason is enough, and each other case costs as much again.
  const others = utilisation > limit ? [] : loads.cases.filter((item) => item !== lowest.case);
  const isDoubted =
    judge.doubts(lowest.case, lowest.G) ||
    (!judge.clears(others) && others.some((item) => judge.doubts(item, system.geometric([item]))));
  return { lowest: { factor: lowest.factor, case: lowest.case.name, member }, isDoubted };
}

/** Judges one case at a time. No case's factor is below the lowest, which spares most of them any count of pivots. */
class MarginJudge {
  private readonly run: Run;
  private readonly shown = new Map<Buckling, Pick<Margin, 'members' | 'shape'>>();
  /** How many times the lowest factor is that which the most utilised case needs. */
  private readonly reserve: number;

  constructor(
    private readonly system: StabilitySystem,
    private readonly loads: Loads,
    private readonly lowest: Buckling | undefined,
  ) {
    this.run = system.run;
    this.reserve = lowest ? lowest.factor / requiredFactor(this.run.model, loads.mostUtilised.value) : Infinity;
  }

  /** Keeps a mode as a shape, and finds its members. */
  show(buckling: Buckling): Pick<Margin, 'members' | 'shape'> {
    if (!this.shown.has(buckling)) {
      const [name, field] = [`${buckling.case.name} stability`, modeField(this.system, buckling)];
      const shape = this.run.addShape({ name, kind: 'mode', measure: 'bucklingFactor', value: buckling.factor, field });
      this.shown.set(buckling, { members: drivingMembers(this.system, buckling), shape });
    }
    return this.shown.get(buckling)!;
  }

  doubts(item: StabilityCase, G: Geometric): boolean {
    return this.isTooNear(item, G) || this.maySnap(item, G);
  }

  /** Whether one screen shows that none of many cases is too near buckling or snapping. */
  clears(cases: readonly StabilityCase[]): boolean {
    const { system, loads, run } = this;
    if (cases.length < 2 || this.reserve <= 1) return false;
    const envelope = flatteningEnvelope(system, cases);
    if (this.overFlattened(envelope, () => loads.mostUtilised.value).length > 0) return false;
    if (envelope.mostGain <= this.reserve) return true;
    const required = requiredFactor(run.model, loads.mostUtilised.value);
    return isStable(system, system.geometric(cases, required, envelope.morePush), required);
  }

  private isTooNear(item: StabilityCase, G: Geometric): boolean {
    if (this.reserve > 1) return false;
    const buckling = this.shortOfRequired(item, G);
    if (!buckling) return false;
    this.keep(buckling);
    const margin = { factor: buckling.factor, load: this.loads.describe(item), ...this.show(buckling) };
    return judgeMargin(this.run, margin, this.loads.utilisationIn(item));
  }

  maySnap(item: StabilityCase, G: Geometric): boolean {
    const { system, run, loads } = this;
    if (isFollowed(run, item.name)) return false;
    const flattening = flatteningOf(system, G, (p) => system.slopeOn([item], p));
    let prone = this.overFlattened(flattening, () => loads.utilisationIn(item));
    if (prone.length === 0) {
      if (flattening.mostGain <= this.reserve) return false;
      const buckling = this.shortOfRequired(item, system.geometric([item], HIGHEST_FACTOR, flattening.morePush));
      if (!buckling) return false;
      this.keep(buckling);
      prone = drivingMembers(system, buckling);
    }
    const isCase = run.frame.cases.some((one) => one === item);
    judgeFlattening(run, loads.describe(item), prone, isCase);
    return true;
  }

  /** The members that flattening alone may snap or overstress. */
  private overFlattened({ snapping, strains }: Flattening, utilisation: () => number): Member[] {
    const { loads } = this;
    const { frame, model } = this.run;
    const memberOf = (p: number): Member => frame.members[frame.patches[p].member];
    const overstressed = [...strains.keys()].filter((p) => {
      const { E, strength = Infinity, compressiveStrength = strength } = memberOf(p).material;
      const room = OVERLOOKED * utilisationLimit(model) - (E * strains[p]) / compressiveStrength;
      return loads.mostUtilised.value > room && utilisation() > room;
    });
    return [...new Set([...snapping, ...overstressed].map(memberOf))];
  }

  /** The case's mode, if its factor is less than its utilisation requires. */
  private shortOfRequired(item: StabilityCase, G: Geometric): Buckling | undefined {
    const { system, lowest } = this;
    const required = requiredFactor(this.run.model, this.loads.utilisationIn(item));
    if (G === lowest?.G) return lowest.factor <= required ? lowest : undefined;
    return isStable(system, G, required) ? undefined : bucklingOf(system, item, G, required);
  }

  private keep(buckling: Buckling): void {
    const { system } = this;
    const utilisation = this.loads.utilisationIn(buckling.case);
    this.run.keepCriticalMode({ factor: buckling.factor, utilisation, energies: () => modeEnergies(system, buckling) });
  }
}
