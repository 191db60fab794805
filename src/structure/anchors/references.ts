import { toDecimals } from '../../messages/numbers';
import { findName } from '../../model/names';
import { parseQuantity } from '../../model/quantity';
import type { ModelInput } from '../../model/schema/model';

/** For each old id, the object that it now means, or `undefined` where there is none. Other ids stay. */
export type Moves = Map<string, { id: string; reversed: boolean } | undefined>;

type Entry<Key extends keyof ModelInput> = NonNullable<ModelInput[Key]> extends (infer Item)[] ? Item : never;
type Rule = Entry<'members'>;
type Load = NonNullable<ModelInput['loadCases']>[string][number];
type Place = Entry<'supports'>['at'];
type Selector = Rule['select'];
type References = { select?: Selector; at?: Place; along?: string[]; groups?: string[][] };

/** The keys under which a model can name an object by its id. */
const ID_KEYS = new Set(['id', 'member', 'along', 'groups']);
/** A model's own curves have no ids, and a guess that has been replaced refers to nothing. */
const UNANCHORED = new Set(['curves', 'guesses']);

/** All the text in a model that may be an id. The model need not have been checked. */
export function idsIn(value: unknown, ids = new Set<string>(), isId = false): Set<string> {
  if (typeof value === 'string' && isId) ids.add(value);
  else if (Array.isArray(value)) for (const item of value) idsIn(item, ids, isId);
  else if (value && typeof value === 'object') {
    for (const [key, item] of Object.entries(value)) {
      if (!('batten' in value && UNANCHORED.has(key))) idsIn(item, ids, ID_KEYS.has(key));
    }
  }
  return ids;
}

/** The model with its ids replaced. What lay on a curve that has been reversed stays where it was in space. */
export function moveReferences(input: ModelInput, moves: Moves): ModelInput {
  if (moves.size === 0) return input;
  const move = <Item extends object>(items: Item[], reverse?: (item: Item) => Item): Item[] =>
    items.flatMap((item) => moveEntry(item, moves, reverse));
  const output = { ...input };
  for (const key of ['supports', 'joints', 'masses', 'refit', 'sizing', 'analyses'] as const) {
    if (input[key]) Object.assign(output, { [key]: move<object>(input[key]) });
  }
  if (input.guesses?.supports) output.guesses = { ...input.guesses, supports: move(input.guesses.supports) };
  if (input.members) output.members = move(input.members, reverseRule);
  if (input.probes) output.probes = mapRecord(input.probes, (place) => movePlace(place, moves));
  const supportNames = (output.supports ?? []).flatMap(({ name }) => name ?? []);
  const hasItsSupport = (load: Load): boolean => load.type !== 'settlement' || !!findName(load.support, supportNames);
  if (input.loadCases) {
    output.loadCases = mapRecord(input.loadCases, (loads) => move(loads, reverseLoad).filter(hasItsSupport));
  }
  return output;
}

/** None where the entry has nothing left to apply to, and two where only some of its curves are reversed. */
function moveEntry<Item extends object>(entry: Item, moves: Moves, reverse?: (item: Item) => Item): Item[] {
  const { select, at, along, groups } = entry as References;
  if (along) {
    const route = moveIds(along, moves);
    return route.length === along.length ? [{ ...entry, along: route }] : [];
  }
  if (at) {
    const place = movePlace(at, moves);
    const kept = groups?.map((group) => moveIds(group, moves)).filter((group) => group.length > 0);
    return place ? [{ ...entry, at: place, ...(kept && { groups: kept }) }] : [];
  }
  if (typeof select !== 'object' || select.id === undefined) return [entry];
  const ids = [select.id].flat();
  const turned = reverse?.(entry) ?? entry;
  const isTurned = (id: string): boolean => turned !== entry && !!moves.get(id)?.reversed;
  const applied = (item: Item, chosen: string[]): Item[] => {
    const place = movePlace({ ...select, id: chosen.length === ids.length ? select.id : chosen }, moves);
    return place ? [{ ...item, select: place }] : [];
  };
  const straight = ids.filter((id) => !isTurned(id));
  return [...applied(entry, straight), ...applied(turned, ids.filter(isTurned))];
}

function movePlace(place: Place, moves: Moves): Place | undefined {
  if (typeof place !== 'object' || Array.isArray(place) || 'box' in place) return place;
  if ('member' in place) {
    const [member] = moveIds([place.member], moves);
    const s = moves.get(place.member)?.reversed ? fromOtherEnd(place.s) : place.s;
    return member === undefined ? undefined : { member, s };
  }
  if ('ends' in place) {
    const ends = movePlace(place.ends, moves) as Selector | undefined;
    return ends && { ...place, ends };
  }
  if (place.id === undefined) return place;
  const ids = moveIds([place.id].flat(), moves);
  return ids.length > 0 ? { ...place, id: Array.isArray(place.id) ? ids : ids[0] } : undefined;
}

function moveIds(ids: string[], moves: Moves): string[] {
  return ids.flatMap((id) => (moves.has(id) ? (moves.get(id)?.id ?? []) : id));
}

function reverseRule(rule: Rule): Rule {
  const { release, twist, orient } = rule;
  const guides = Object.entries(orient ?? {}).filter(([, guide]) => Array.isArray(guide[0]));
  if (!release && !twist && guides.length === 0) return rule;
  const turned = { ...rule };
  if (release) {
    turned.release = { ...(release.end && { start: release.end }), ...(release.start && { end: release.start }) };
  }
  if (twist) turned.twist = [0 - parseQuantity(twist[1], 'angle'), 0 - parseQuantity(twist[0], 'angle')];
  for (const [axis, guide] of guides) turned.orient = { [axis]: [...guide].reverse() } as Rule['orient'];
  return turned;
}

function reverseLoad(load: Load): Load {
  if (load.type !== 'line' || (!load.range && !load.forceEnd)) return load;
  return {
    ...load,
    ...(load.range && { range: [fromOtherEnd(load.range[1]), fromOtherEnd(load.range[0])] }),
    ...(load.forceEnd && { force: load.forceEnd, forceEnd: load.force }),
  };
}

/** Rounded, so that 0.7 becomes 0.3 in the saved file. */
const fromOtherEnd = (s: number): number => toDecimals(1 - s, 15);

function mapRecord<Value>(
  record: Record<string, Value>,
  change: (value: Value) => Value | undefined,
): Record<string, Value> {
  const entries = Object.entries(record).map(([name, value]) => [name, change(value)] as const);
  return Object.fromEntries(entries.filter((entry): entry is [string, Value] => entry[1] !== undefined));
}
