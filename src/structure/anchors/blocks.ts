// The id of a block instance, or of a polycurve with gaps, stands for its parts, whose ids go on from it after a slash.
// It is anchored by some of them.
import type { Match } from './match';

/** The items that are parts of each of `wholes`. */
export function partsOf<Item>(
  wholes: Set<string>,
  items: Iterable<Item>,
  idOf: (item: Item) => string,
): Map<string, Item[]> {
  const parts = new Map<string, Item[]>();
  for (const item of items) {
    const id = idOf(item);
    for (let at = id.indexOf('/'); at > 0; at = id.indexOf('/', at + 1)) {
      const whole = id.slice(0, at);
      if (wholes.has(whole) && !parts.get(whole)?.push(item)) parts.set(whole, [item]);
    }
  }
  return parts;
}

/** The one instance in which most of a whole's parts were found, and none elsewhere. */
export function matchWhole(whole: string, parts: string[], matches: Map<string, Match>): Match | undefined {
  const found = parts.flatMap((part) => matches.get(part) ?? []);
  const depth = whole.split('/').length;
  const [id, ...others] = new Set(found.map((match) => match.id.split('/').slice(0, depth).join('/')));
  if (others.length > 0 || 2 * found.length <= parts.length) return undefined;
  const isReversed = found.every(({ reversed }) => reversed);
  return { id, by: id === whole ? 'id' : found[0].by === 'name' ? 'name' : 'geometry', reversed: isReversed };
}
