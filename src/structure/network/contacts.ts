import { checkLimit, LIMITS } from '../../messages/limits';
import { searchBoxTree } from './box-tree';
import type { CentreLineIndex } from './centre-line';
import { distinctContacts, type Contact } from './distinct';
import { confirmOverlaps, type Overlap, type OverlapCandidate } from './overlaps';
import { alongOf, type Path } from './path';
import { comparePieces, NEAR_MISS, sharedEnd } from './piece-pair';

/** The places where centre lines meet, packed: contact i is between entries 2i and 2i + 1 of both lists. */
export interface ContactList {
  centreLines: number[];
  alongs: number[];
}

export interface Contacts {
  contacts: ContactList;
  /** Crossings in mid-span that miss by a few tolerances. */
  passes: Contact[];
  overlaps: Overlap[];
}

/** On average. It lets the limit on joints stop a search long before its contacts fill the memory. */
const MOST_PAIRS_A_JOINT = 10;

/** How all centre lines meet. Where `skipCopies` is set, the contacts of a centre line that copies an earlier one are left out. */
export function findContacts(index: CentreLineIndex, tolerance: number, skipCopies: boolean): Contacts {
  const { centreLines } = index;
  const found: Contacts = { contacts: { centreLines: [], alongs: [] }, passes: [], overlaps: [] };
  const isCopy = new Uint8Array(centreLines.length);
  for (let a = 0; a < centreLines.length; a++) {
    if (isCopy[a]) continue;
    const contacts: Contact[] = [];
    const candidates: OverlapCandidate[] = [];
    for (let item = index.firstItems[a]; item < index.firstItems[a + 1]; item++) {
      for (const other of searchBoxTree(index.tree, index.tree.boxes, 6 * item, NEAR_MISS * tolerance, item + 1)) {
        if (!isCopy[index.owners[other]]) meetPieces(index, item, other, tolerance, contacts, candidates);
      }
    }
    for (const overlap of candidates.length > 0 ? confirmOverlaps(centreLines, candidates, tolerance) : []) {
      found.overlaps.push(overlap);
      if (skipCopies && coversBoth(centreLines, overlap, tolerance)) isCopy[overlap.b] = 1;
    }
    const wanted = candidates.length > 0 ? contacts.filter(({ b }) => !isCopy[b]) : contacts;
    record(found, distinctContacts(centreLines, wanted, tolerance), tolerance);
  }
  return found;
}

function coversBoth(centreLines: Path[], { a, b, fromB, toB }: Overlap, tolerance: number): boolean {
  const longer = Math.max(centreLines[a].length, centreLines[b].length);
  return Math.abs(toB - fromB) > longer - Math.min(tolerance, longer / 100);
}

function record({ contacts: list, passes }: Contacts, contacts: Contact[], tolerance: number): void {
  checkCrowding(contacts, tolerance);
  for (const contact of contacts) {
    if (contact.gap > tolerance) passes.push(contact);
    else {
      list.centreLines.push(contact.a, contact.b);
      list.alongs.push(contact.alongA, contact.alongB);
    }
  }
  checkLimit('joints', list.centreLines.length / 2 / MOST_PAIRS_A_JOINT);
}

/** Adds what two of the index's pieces have in common to `contacts` and `candidates`. */
function meetPieces(
  { centreLines, owners, firstItems }: CentreLineIndex,
  item: number,
  other: number,
  tolerance: number,
  contacts: Contact[],
  candidates: OverlapCandidate[],
): void {
  const a = owners[item];
  const b = owners[other];
  const i = item - firstItems[a];
  const j = other - firstItems[b];
  const ends = sharedEnd(centreLines[a].pieces[i], centreLines[b].pieces[j], tolerance);
  if (ends >= 0) {
    if (a === b && j === i + 1 && ends === 2) return;
    const alongA = alongOf(centreLines[a], i, ends >> 1);
    contacts.push({ a, b, alongA, alongB: alongOf(centreLines[b], j, ends & 1), gap: 0, touches: false });
    return;
  }
  const { meetings, overlap } = comparePieces(centreLines[a].pieces[i], centreLines[b].pieces[j], tolerance);
  for (const { a: xiA, b: xiB, gap, touches } of meetings) {
    const alongA = alongOf(centreLines[a], i, xiA);
    contacts.push({ a, b, alongA, alongB: alongOf(centreLines[b], j, xiB), gap, touches });
  }
  if (!overlap) return;
  const { start, end, curvature, mismatch } = overlap;
  const [fromA, toA] = [alongOf(centreLines[a], i, start.a), alongOf(centreLines[a], i, end.a)];
  const [fromB, toB] = [alongOf(centreLines[b], j, start.b), alongOf(centreLines[b], j, end.b)];
  const sameShape = mismatch <= curvature / 5 && toA - fromA > tolerance;
  candidates.push({ a, b, fromA, toA, fromB, toB, sameShape, mismatch });
}

/** Refuses thousands of curves through one point at the first of them, before all their pairs are tried. */
function checkCrowding(contacts: Contact[], tolerance: number): void {
  if (contacts.length < LIMITS.membersAtJoint) return;
  const alongs = Float64Array.from(contacts, ({ alongA }) => alongA).sort();
  let most = 0;
  for (let first = 0, last = 0; last < alongs.length; last++) {
    while (alongs[last] - alongs[first] > tolerance) first++;
    most = Math.max(most, last - first + 2);
  }
  checkLimit('membersAtJoint', most);
}
