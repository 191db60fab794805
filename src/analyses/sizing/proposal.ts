import { greatest } from 'd3-array';
import type { Section } from '../../model/properties';
import { expectedAfter, expectedOf, type Expected, type Forecast } from './forecast';
import { isBetter, type Choice } from './trial';

/** How many of the next sizes up are looked at in one move. */
const MOST_STEPS_UP = 4;
/** A forecast is not trusted to make a group stiffer than this at one go. */
const LEAST_FLEXIBILITY = 0.1;

/** The lightest choice that the forecast expects to fit, or to miss by least. */
export function proposeChoice(forecast: Forecast): Choice {
  const { groups, influence, shortfalls } = forecast;
  const worthwhile = groups.map((_, g) => worthwhileSizes(forecast, g));
  // The size of a group that sways no deflection is settled by its strength, unless the frame is short of stiffness.
  const swaying = [...groups.keys()].filter((g) => shortfalls.length > 0 || influence[g].some((part) => part > 0));
  const changesOf = (from: Expected, g: number, sizes: number[]): Expected[] =>
    sizes.map((size) => expectedAfter(forecast, from, g, size));
  const stepsUp = (from: Expected, g: number): Expected[] =>
    changesOf(from, g, worthwhile[g].filter((size) => size > from.choice[g]).slice(0, MOST_STEPS_UP));
  const lighten = (from: Expected, g: number): Expected =>
    changesOf(
      from,
      g,
      worthwhile[g].filter((size) => size < from.choice[g]),
    ).reduce(betterOf, from);

  const strongEnough = expectedOf(
    forecast,
    worthwhile.map(([lightest]) => lightest),
  );
  const stiffened = stiffen(strongEnough, (from) => swaying.flatMap((g) => stepsUp(from, g)));
  let best = swaying.reduce(lighten, stiffened);
  // One heavier group may let others be lighter by more.
  for (const g of swaying) {
    const others = swaying.filter((h) => h !== g);
    best = stepsUp(best, g)
      .map((change) => others.reduce(lighten, change))
      .reduce(betterOf, best);
  }
  return best.choice;
}

const betterOf = (best: Expected, other: Expected): Expected => (isBetter(other, best) ? other : best);

/** The sizes that are strong enough, and better in some way than any lighter one that is; or else the strongest alone. */
function worthwhileSizes({ groups, shortfalls, ...forecast }: Forecast, g: number): number[] {
  const [strength, flexibility] = [forecast.strength[g], forecast.flexibility[g]];
  const meritsOf = ({ Iy, Iz, J }: Section, size: number): number[] =>
    shortfalls.length > 0
      ? [1 / flexibility[size], 1 / strength[size], Math.min(Iy, Iz), Iz * J]
      : [1 / Math.max(flexibility[size], LEAST_FLEXIBILITY)];
  const sizes: number[] = [];
  let best: number[] = [];
  groups[g].sizes.forEach((section, size) => {
    const merits = meritsOf(section, size);
    if (strength[size] > 1 || merits.every((merit, i) => merit <= best[i])) return;
    best = merits.map((merit, i) => Math.max(merit, best[i] ?? 0));
    sizes.push(size);
  });
  return sizes.length > 0 ? sizes : [strength.indexOf(Math.min(...strength))];
}

/** Takes the change that removes most excess for the weight that it adds, until none is left or none helps. */
function stiffen(start: Expected, changesOf: (from: Expected) => Expected[]): Expected {
  for (let present = start; ;) {
    const { excess, weight } = present;
    const helpful = excess > 0 ? changesOf(present).filter((change) => change.excess < excess - 1e-9) : [];
    const next = greatest(helpful, (change) => (excess - change.excess) / Math.max(change.weight - weight, 1e-12));
    if (!next) return present;
    present = next;
  }
}
