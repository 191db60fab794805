import { max } from 'd3-array';
import { wallDemand } from '../../design/thin-walls';
import type { Section } from '../../model/properties';
import { utilisationOf } from '../../sections/utilisation';
import type { Group } from './groups';
import type { Shortfall } from './shortfall';
import { excessOf, weightOf, type Choice, type Trial } from './trial';

/** A guess, from one analysis, at how other sizes would fare. It only says what is worth analysing. */
export interface Forecast {
  groups: readonly Group[];
  base: Trial;
  /** For each group and size: the part of the strength limit used, if the forces stayed as they are. */
  strength: number[][];
  /** For each group and size: its flexibility, as a multiple of the present size's. */
  flexibility: number[][];
  /** `influence[g][h]`: how much of group h's deflection comes from group g's flexibility. The last h is the rest. */
  influence: number[][];
  /** Those of the trials so far. */
  shortfalls: readonly Shortfall[];
  utilisationLimit: number;
}

export function forecastFrom(
  { groups, shortfalls, utilisationLimit }: Pick<Forecast, 'groups' | 'shortfalls' | 'utilisationLimit'>,
  base: Trial,
  tryChoice: (choice: Choice) => Trial,
): Forecast {
  const strength = groups.map(({ sizes }, g) => {
    const { critical, strength: now } = base.groups[g];
    const largest = (measure: typeof utilisationOf, size: Section): number =>
      max(critical, ({ forces, material }) => measure(size, material, forces)) ?? 0;
    const scale = now / (largest(utilisationOf, sizes[base.choice[g]]) || 1);
    return sizes.map((size) => {
      // A wall that would buckle rules a size out, but adds nothing to the stress in one that is kept.
      const wall = largest(wallDemand, size);
      return Math.max(scale * largest(utilisationOf, size), wall > 1 ? wall : 0);
    });
  });
  const flexibility = groups.map(({ sizes }, g) =>
    sizes.map((size) => flexibilityOf(size, sizes[base.choice[g]], base.groups[g].energy)),
  );
  const influence = groups.map((_, g) => influenceOf(base, g, flexibility[g], tryChoice));
  return { groups, base, strength, flexibility, influence, shortfalls, utilisationLimit };
}

const deflectionsOf = ({ groups, outside }: Trial): number[] =>
  [...groups, outside].map(({ deflection }) => deflection);

function flexibilityOf(size: Section, present: Section, shares: number[]): number {
  return (['A', 'J', 'Iy', 'Iz'] as const).reduce((sum, key, i) => sum + (shares[i] * present[key]) / size[key], 0);
}

/** Found by analysing with the group about a third stiffer: an arch may decide how far the deck below it sags. */
function influenceOf(base: Trial, g: number, flexibility: number[], tryChoice: (choice: Choice) => Trial): number[] {
  const miss = (size: number): number => Math.abs(Math.log(flexibility[size] / 0.75));
  const others = [...flexibility.keys()].filter((size) => Math.abs(flexibility[size] - 1) > 0.05);
  const before = deflectionsOf(base);
  if (others.length === 0 || before.every((deflection) => deflection === 0)) return before.map(() => 0);
  const size = others.reduce((best, other) => (miss(other) < miss(best) ? other : best));
  const after = deflectionsOf(tryChoice(withSize(base.choice, g, size)));
  return before.map((deflection, h) => Math.max(0, (after[h] - deflection) / (flexibility[size] - 1)));
}

export const withSize = (choice: Choice, g: number, size: number): Choice =>
  choice.map((present, h) => (h === g ? size : present));

/** A choice with what the forecast expects of it. */
export interface Expected extends Pick<Trial, 'choice' | 'excess' | 'weight'> {
  /** For each group, and then the rest: the part of the deflection limit used. */
  deflections: number[];
  /** The largest part of any limit that any group uses. */
  demand: number;
}

export function expectedOf(forecast: Forecast, choice: Choice): Expected {
  const { base } = forecast;
  const start = { ...base, deflections: deflectionsOf(base), demand: 0 };
  return choice.reduce((from: Expected, size, g) => expectedAfter(forecast, from, g, size), start);
}

/** The same, with one group's size changed. */
export function expectedAfter(forecast: Forecast, from: Expected, g: number, size: number): Expected {
  const { groups, base, strength, flexibility, influence, shortfalls, utilisationLimit } = forecast;
  const choice = withSize(from.choice, g, size);
  const softening = flexibility[g][size] - flexibility[g][from.choice[g]];
  const deflections = from.deflections.map((deflection, h) => deflection + influence[g][h] * softening);
  const strengths = [...choice.map((own, h) => strength[h][own]), base.outside.strength];
  const demands = strengths.map((own, h) => Math.max(own, deflections[h]));
  const utilisation = utilisationLimit * Math.max(...strengths);
  demands.push(...shortfalls.map((shortfall) => shortfall.demandOf(choice, utilisation)));
  const excess = demands.reduce((total, demand) => total + excessOf(demand), 0);
  return { choice, deflections, excess, demand: Math.max(...demands), weight: weightOf(groups, choice) };
}
