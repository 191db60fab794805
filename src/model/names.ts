import { distance } from 'fastest-levenshtein';
import { describeChoices, describeNames, quote } from '../messages/problems';

/**
 * A name with its Unicode form and letter case taken out, and its no-break spaces made plain. Going by upper case makes
 * "ß" and "SS" agree.
 */
export function foldName(name: string): string {
  return name
    .normalize('NFD')
    .toUpperCase()
    .toLowerCase()
    .normalize('NFC')
    .replace(/[\u00a0\u202f]/g, ' ');
}

/** The candidate that `name` means: the same text if there is one, or else the first that folds to the same. */
export function findName(name: string, candidates: Iterable<string>): string | undefined {
  const all = [...candidates];
  if (all.includes(name)) return name;
  const folded = foldName(name);
  return all.find((candidate) => foldName(candidate) === folded);
}

/** Longer text is compared by its start, which keeps the quadratic edit distance cheap. */
const COMPARED_LENGTH = 100;

/** Edits from one folded name to the other. Swapped letters count as one, and so nearly does a missing part. */
function remoteness(a: string, b: string): number {
  const edits = distance(a, b);
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  if (shorter.length >= 3 && longer.includes(shorter)) return Math.min(edits, 2 - shorter.length / longer.length);
  const isSwap = edits === 2 && [...a].sort().join('') === [...b].sort().join('');
  return isSwap ? 0.9 : edits;
}

/** Whether `typed` is `name`, but for one wrong, missing or extra letter, or two neighbours swapped. */
export function isSlipOf(typed: string, name: string): boolean {
  const [a, b] = [foldName(typed), foldName(name)];
  const at = [...a].findIndex((letter, i) => letter !== b[i]);
  return distance(a, b) <= 1 || a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b;
}

function rank(name: string, candidates: Iterable<string>): { candidate: string; edits: number }[] {
  const fold = (text: string): string => foldName(text.slice(0, COMPARED_LENGTH).normalize('NFKC').trim());
  const folded = fold(name);
  return [...new Set(candidates)]
    .map((candidate) => ({ candidate, edits: remoteness(folded, fold(candidate)) }))
    .sort((a, b) => a.edits - b.edits);
}

/** The candidates most like `name`, nearest first, however unlike it they are. */
export function nearestNames(name: string, candidates: Iterable<string>, most = 3): string[] {
  return rank(name, candidates)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

/**
 * A sentence to follow a refusal, with its leading space: the likely names for a slip of the hand, or else some of
 * those that exist. Empty where there are no candidates.
 */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const ranked = rank(name, candidates);
  if (ranked.length === 0) return '';
  const fewest = ranked[0].edits;
  const length = Math.min(name.length, COMPARED_LENGTH);
  if (fewest >= Math.min(length, Math.max(2, length / 2))) {
    const names = ranked.map(({ candidate }) => candidate);
    return ` The ${names.length > 1 ? 'choices are' : 'only choice is'} ${describeNames(names, 8)}.`;
  }
  const likely = ranked.filter(({ edits }) => edits === fewest).slice(0, 3);
  return ` Did you mean ${describeChoices(likely.map(({ candidate }) => quote(candidate)))}?`;
}
