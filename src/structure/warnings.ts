import { sum } from 'd3-array';
import { significant } from '../messages/numbers';
import { counted, describeLength, describeNames, describePoint, quote } from '../messages/problems';
import type { Warning } from '../messages/warning';
import type { Drawing } from '../model/drawing';
import { add } from '../nurbs/vector';
import type { NearMiss } from './frame';
import type { Labelled } from './labels';
import { sizeOf } from './network/centre-line';
import type { Duplicate } from './network/duplicates';
import type { Network } from './network/network';
import { groupBy } from './network/partition';

/** How many faults of one kind are named one by one. */
const LISTED = 10;

/** What was left out of, or changed in, the `curves` that a network connects. `sectionOf` names a curve's section. */
export function curveWarnings(network: Network, curves: Labelled[], sectionOf?: (curve: number) => string): Warning[] {
  const leftOut = [...groupBy(network.leftOut, ({ reason }) => reason)].map(([code, group]) => {
    const objects = group.map(({ curve }) => curves[curve]);
    const fault = code === 'zero-length' ? 'of zero length' : 'whose points, weights or knots are not valid numbers';
    const message = `Left out ${counted(group.length, 'curve')} ${fault}: ${describeNames(objects.map(({ label }) => label))}.`;
    return { code, message, members: objects.map(({ id }) => id) };
  });
  const sectionsOf = ({ kept, copy }: Duplicate): string[] => (sectionOf ? [sectionOf(kept), sectionOf(copy)] : []);
  const kinds = groupBy(network.duplicates, (duplicate) => JSON.stringify([duplicate.whole, sectionsOf(duplicate)]));
  const duplicates = [...kinds.values()].map((group) => duplicateWarning(group, curves, sectionsOf(group[0])));
  return [...leftOut, ...duplicates, ...refitWarnings(network, curves)];
}

function duplicateWarning(group: Duplicate[], curves: Labelled[], [used, unused]: string[]): Warning {
  const { whole } = group[0];
  const pairs = group.slice(0, LISTED / 2).map(({ copy, kept, length }) => {
    const pair = `${quote(curves[copy].label)} lies on ${quote(curves[kept].label)}`;
    return whole ? pair : `${describeLength(length)} of ${pair}`;
  });
  const more = group.length > pairs.length ? `; and ${group.length - pairs.length} more` : '';
  const count = counted(new Set(group.map(({ copy }) => copy)).size, whole ? 'duplicate curve' : 'curve');
  const opening = whole
    ? `Left out ${count}, so that each member counts once`
    : `Left out the duplicate part of ${count}, so that overlaps count once`;
  const owner = group.length === 1 ? quote(curves[group[0].kept].label) : 'the curves that were kept';
  const sections =
    used === unused ? '' : ` The section of ${owner}, ${quote(used)}, is used there, not ${quote(unused)}.`;
  const members = [...new Set(group.flatMap(({ copy, kept }) => [curves[copy].id, curves[kept].id]))];
  const mend = whole && { mend: { drop: [...new Set(group.map(({ copy }) => curves[copy].id))] } };
  return { code: 'duplicate', message: `${opening}: ${pairs.join('; ')}${more}.${sections}`, members, ...mend };
}

function refitWarnings({ refits }: Network, curves: Labelled[]): Warning[] {
  return [...groupBy(refits, ({ accepted }) => accepted)].map(([accepted, group]) => {
    const worst = group.reduce((most, refit) => (refit.deviation > most.deviation ? refit : most));
    const lines = sum(group, (refit) => refit.lines);
    const chains = `${counted(group.length, 'chain')} of ${counted(lines, 'line')}`;
    const deviation = `The largest deviation from the lines is ${describeLength(worst.deviation)}, on ${quote(curves[worst.curves[0]].label)}.`;
    const outcome = accepted
      ? `Refitted ${chains}, each chain as one smooth curve.`
      : `Left ${chains} as drawn: a smooth curve would pass the refit's "tolerance".`;
    const message = `${outcome} ${deviation}`;
    return { code: 'refit', message, members: group.flatMap((refit) => refit.curves.map((curve) => curves[curve].id)) };
  });
}

/** A round tolerance a little over a gap. */
function toleranceFor(gap: number): number {
  const step = 10 ** (Math.floor(Math.log10(gap)) - 1);
  return significant(step * Math.ceil((1.01 * gap) / step), 2);
}

/** The near misses of a network of `curves`, nearest first. */
export function nearMissWarnings({ centreLines, origin }: Network, curves: Labelled[], misses: NearMiss[]): Warning[] {
  const pairOf = ({ member, other }: NearMiss): Labelled[] => [member, other].map((m) => curves[centreLines[m].curve]);
  const warnings = misses.slice(0, LISTED).map((miss): Warning => {
    const [first, second] = pairOf(miss);
    const at = add(miss.point, origin);
    const tolerance = toleranceFor(miss.gap);
    const fault = `${quote(first.label)} misses ${quote(second.label)} by ${describeLength(miss.gap)} at ${describePoint(at)}, so they are not joined there`;
    const message = `${fault}. A "tolerance" of ${describeLength(tolerance)} would close the gap.`;
    return { code: 'near-miss', message, at, members: [first.id, second.id], mend: { tolerance } };
  });
  const rest = misses.slice(LISTED);
  if (rest.length === 0) return warnings;
  const { gap } = rest[rest.length - 1];
  const tolerance = toleranceFor(gap);
  const message = `And ${counted(rest.length, 'more gap')} of up to ${describeLength(gap)}. A "tolerance" of ${describeLength(tolerance)} would close them all.`;
  const members = [...new Set(rest.flatMap(pairOf).map(({ id }) => id))];
  return [...warnings, { code: 'near-miss', message, members, mend: { tolerance } }];
}

/** Members that run side by side no further apart than `reachOf` the later one, and so are probably one member drawn twice. */
export function twinWarnings(
  { twins, centreLines, origin }: Network,
  curves: Labelled[],
  reachOf: (centreLine: number) => number,
): Warning[] {
  const close = twins.filter(({ centreLine, gap }) => gap <= reachOf(centreLine));
  if (close.length === 0) return [];
  const pairs = close.map(({ centreLine, other }) => [centreLine, other].map((m) => curves[centreLines[m].curve]));
  const [first, second] = pairs[0].map((curve) => quote(curve.label));
  const at = add(close[0].point, origin);
  const fact = `${first} runs within ${describeLength(close[0].gap)} of ${second} from one joint to the next, at ${describePoint(at)}`;
  const more = close.length > 1 ? `, and so it goes at ${counted(close.length - 1, 'more place')}` : '';
  const message = `${fact}${more}. Both count. If they are one member drawn twice, select only one.`;
  return [{ code: 'side-by-side', message, at, members: [...new Set(pairs.flat().map(({ id }) => id))] }];
}

/** Few structures are smaller or larger than these, in metres. */
const PLAUSIBLE_SIZE = [0.25, 3000];

/** Warns if a drawing's curves have a size that suggests other units. `depth` is that of their least deep section. */
export function unitWarnings(network: Network, { units, metresPerUnit }: Drawing, depth = 0): Warning[] {
  const size = sizeOf(network);
  const isSmall = size > 0 && size < Math.max(PLAUSIBLE_SIZE[0], 2 * depth) && metresPerUnit < 0.1;
  if (!isSmall && !(size > PLAUSIBLE_SIZE[1] && metresPerUnit > 0.1)) return [];
  const [sourceUnits, factor] = isSmall ? ['m', 1] : ['mm', 1e-3];
  const fact = `The curves are ${isSmall ? 'only ' : ''}${describeLength(size)} across when read in ${units ?? 'metres'}`;
  const mend = `If they were drawn in ${sourceUnits}, which makes them ${describeLength((size * factor) / metresPerUnit)}, set "sourceUnits": "${sourceUnits}".`;
  return [{ code: 'units', message: `${fact}. ${mend}`, key: 'sourceUnits', mend: { sourceUnits } }];
}
