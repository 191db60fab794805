import { closestAlong, isClosed, isOpenEnd, pointAlong, type Path } from './path';

/** Where centre line `a` meets a later centre line `b`, or a later part of itself. */
export interface Contact {
  a: number;
  b: number;
  alongA: number;
  alongB: number;
  gap: number;
  touches: boolean;
}

/**
 * One contact for each stretch over which two centre lines keep within the tolerance, out of all that centre line `a`'s pieces
 * gave. Of its misses in mid-span, the nearest to each other centre line is kept.
 */
export function distinctContacts(centreLines: Path[], contacts: Contact[], tolerance: number): Contact[] {
  if (contacts.length <= FEW && areAllDistinct(contacts, tolerance)) return contacts;
  contacts.sort((first, second) => first.b - second.b || first.alongA - second.alongA || first.alongB - second.alongB);
  const kept: Contact[] = [];
  for (let start = 0, end = 1; start < contacts.length; start = end++) {
    const { a, b, gap } = contacts[start];
    while (end < contacts.length && contacts[end].b === b) end++;
    if (end === start + 1 && a !== b && gap <= tolerance) kept.push(contacts[start]);
    else
      for (const contact of reducePair(centreLines[a], centreLines[b], contacts.slice(start, end), tolerance))
        kept.push(contact);
  }
  return kept;
}

const FEW = 16;

/** The usual case: each is with a different centre line. */
function areAllDistinct(contacts: Contact[], tolerance: number): boolean {
  for (let i = 0; i < contacts.length; i++) {
    const { a, b, gap } = contacts[i];
    if (a === b || gap > tolerance) return false;
    for (let j = 0; j < i; j++) if (contacts[j].b === b) return false;
  }
  return true;
}

/** A centre line that crosses another's seam, or a place that the other passes twice, has several stretches open at once. */
const OPEN_STRETCHES = 4;

/** Contacts from `earliest` to `latest` that stand for one meeting. */
interface Run {
  earliest: Contact;
  latest: Contact;
  best: Contact;
}

function reducePair(first: Path, second: Path, contacts: Contact[], tolerance: number): Contact[] {
  const stretches: Run[] = [];
  let miss: Contact | undefined;
  const extend = (next: Run, open: Run[]): boolean => {
    const stretch = open.find(({ latest }) => keepTogether(first, second, latest, next.earliest, tolerance));
    if (!stretch) return false;
    stretch.latest = next.latest;
    if (isBetter(first, second, next.best, stretch.best, tolerance)) stretch.best = next.best;
    return true;
  };
  for (const contact of contacts) {
    if (contact.gap > tolerance) {
      const isInSpan = first !== second && countEnds(first, second, contact, tolerance) === 0;
      if (isInSpan && contact.gap < (miss?.gap ?? Infinity)) miss = contact;
      continue;
    }
    if (first === second && isOwnNeighbour(first, contact, tolerance)) continue;
    const next = { earliest: contact, latest: contact, best: contact };
    if (!extend(next, stretches.slice(-OPEN_STRETCHES))) stretches.push(next);
  }
  if (first !== second && isClosed(first, tolerance)) {
    // The last stretches may run on through the seam into the first.
    for (let i = Math.min(OPEN_STRETCHES, stretches.length - 1) - 1; i >= 0; i--) {
      if (extend(stretches[i], stretches.slice(i + 1).slice(-OPEN_STRETCHES))) stretches.splice(i, 1);
    }
  }
  return miss && stretches.length === 0 ? [miss] : stretches.map(({ best }) => best);
}

/** Where a path meets itself its seam counts, since that contact is what closes it. */
function countEnds(first: Path, second: Path, { alongA, alongB }: Contact, tolerance: number): number {
  if (first === second) return Number(alongA === 0) + Number(alongB === first.length);
  return Number(isOpenEnd(first, alongA, tolerance)) + Number(isOpenEnd(second, alongB, tolerance));
}

/** A designer who ends a curve on another means that end. Failing that, curves are joined where they touch. */
function isBetter(first: Path, second: Path, contact: Contact, best: Contact, tolerance: number): boolean {
  const ends = countEnds(first, second, contact, tolerance) - countEnds(first, second, best, tolerance);
  return (ends || Number(contact.touches) - Number(best.touches) || best.gap - contact.gap) > 0;
}

/** Whether a path meets itself only because the two places follow each other, as on both sides of a sharp corner. */
function isOwnNeighbour(path: Path, contact: Contact, tolerance: number): boolean {
  const middle = (contact.alongA + contact.alongB) / 2;
  if (Math.abs(contact.alongB - contact.alongA) <= 4 * tolerance) return true;
  return keepTogether(path, path, contact, { ...contact, alongA: middle, alongB: middle }, tolerance);
}

/** Whether two paths keep within the tolerance all the way from one contact to another. */
function keepTogether(first: Path, second: Path, from: Contact, to: Contact, tolerance: number): boolean {
  // On a closed path the shorter way may lead through the seam.
  const shortest = (path: Path, step: number): number =>
    Math.abs(step) > path.length / 2 && first !== second && isClosed(path, tolerance)
      ? step - Math.sign(step) * path.length
      : step;
  const stepA = shortest(first, to.alongA - from.alongA);
  const stepB = shortest(second, to.alongB - from.alongB);
  const [runA, runB] = [Math.abs(stepA), Math.abs(stepB)];
  if (Math.max(runA, runB) <= tolerance) return true;
  if (Math.max(runA, runB) > 4 * (Math.min(runA, runB) + tolerance)) return false;
  const [low, high] = [Math.min(from.alongB, to.alongB), Math.max(from.alongB, to.alongB)];
  // Two ranges of one path that share a part lie together there without meeting.
  if (first === second && Math.max(from.alongA, to.alongA) > low + 4 * tolerance) return false;
  const ranges =
    stepB === to.alongB - from.alongB
      ? [[low, high]]
      : [
          [0, low],
          [high, second.length],
        ];
  return [0.5, 0.19, 0.81, 0.37, 0.63].every((share) => {
    const along = from.alongA + share * stepA;
    const point = pointAlong(
      first,
      along < 0 ? along + first.length : along > first.length ? along - first.length : along,
    );
    return ranges.some(([start, end]) => {
      const closest = closestAlong(second, point, start, end, tolerance);
      return closest.gap <= tolerance && closest.along >= start - 4 * tolerance && closest.along <= end + 4 * tolerance;
    });
  });
}
