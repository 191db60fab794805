import { describeLength, describeNames, invalid, quote } from '../messages/problems';
import { distance, type Vec3 } from '../nurbs/vector';
import { patchesOf, pointOfNode, type Frame, type Route } from './frame';
import { createMatcher, describeNearest } from './select';

/** The members that some names, ids or labels mean, which must follow each other end to end. One alone runs as it was drawn. */
export function resolveRoute(frame: Frame, names: string[], key: string): Route {
  const legs = findLegs(frame, names, key);
  const endOf = (member: number, isLast: boolean): Vec3 => {
    const patches = patchesOf(frame, frame.members[member]);
    return pointOfNode(frame, isLast ? patches.at(-1)!.endNode : patches[0].startNode);
  };
  const gapBetween = (leg: Route[number], next: Route[number]): number =>
    distance(endOf(leg.member, !leg.reversed), endOf(next.member, next.reversed));
  const senses = (leg: Route[number]): Route => [leg, { ...leg, reversed: !leg.reversed }];

  const route = legs.slice(0, 1);
  for (const leg of legs.slice(1)) {
    const behind = route.length === 1 ? senses(route[0]) : route.slice(-1);
    const options = behind.flatMap((last) => senses(leg).map((next) => ({ last, next, gap: gapBetween(last, next) })));
    const { last, next, gap } = options.reduce((best, option) => (option.gap < best.gap ? option : best));
    if (gap > 0) {
      const [from, to] = [frame.members[last.member], frame.members[next.member]];
      const fault = `${quote(to.label)} does not start where ${quote(from.label)} ends, but ${describeLength(gap)} away`;
      throw invalid(key, `${fault}. List members that follow each other end to end.`, { members: [from.id, to.id] });
    }
    route.splice(-1, 1, last, next);
  }
  return route;
}

function findLegs({ members }: Frame, names: string[], key: string): Route {
  const known = members.flatMap(({ id, name, label, copies = [] }, member) =>
    [...copies, { id, name, label, start: 0, end: 1 }].map((curve) => ({ ...curve, member, layer: '', hidden: false })),
  );
  const matcher = createMatcher(known);
  const legs: Route = [];
  let middle = 0;
  names.forEach((name, index) => {
    const named = matcher.find('name', name);
    const matches = named.length > 0 ? named : matcher.find('id', name);
    const found =
      matches.length > 0 ? matches.map((match) => known[match]) : known.filter(({ label }) => label === name);
    if (found.length === 0) {
      const fault = `no member has the name or id ${quote(name)}.${describeNearest(matcher, 'name', name, 'member')}`;
      throw invalid(`${key}[${index}]`, fault);
    }
    if (found.some(({ member }) => member !== found[0].member)) {
      const ids = found.map(({ id }) => id);
      const labels = describeNames(found.map(({ label }) => label));
      const fault = `several members are called ${quote(name)}. Rename them, or give their ids or labels: ${labels}.`;
      throw invalid(`${key}[${index}]`, fault, { members: ids });
    }
    const { member, start, end } = found[0];
    const last = legs.at(-1);
    // The lines of a refitted chain are one member, which is travelled once, in the order in which they are named.
    if (last?.member === member && Math.abs(end - start) < 1) last.reversed = (start + end) / 2 < middle;
    else legs.push({ member, reversed: end < start });
    middle = (start + end) / 2;
  });
  return legs;
}
