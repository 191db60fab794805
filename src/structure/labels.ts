import { RHINO_ID, type DrawnObject } from '../model/drawing';
import type { Member } from './frame';

/** Labels are what people see things called: short, unique, and the same from run to run. */

export interface Labelled {
  id: string;
  label: string;
}

type Named = Pick<DrawnObject, 'name' | 'id' | 'layer'>;

/** How many characters of a Rhino id a label shows: the fewest that tell it from the others. */
const ID_LENGTHS = [4, 6, 8, Infinity];

/** Some plug-ins keep data in an object's name, which then names nothing. */
const isReadable = (name: string): boolean => name !== '' && name.length <= 60 && !/\{.*:/.test(name);

/** The label of an object that is taken by itself. */
export const labelOf = (object: Named): string =>
  isReadable(object.name) ? object.name : withId(object, ID_LENGTHS[0]);

/** `Deck #3f2a`: its name, or else its layer's, with the start of its id. An id outlasts edits, as a count would not. */
function withId({ name, id, layer }: Named, length: number): string {
  if (!RHINO_ID.test(id)) return id;
  const parts = id.split('/').map((part) => (RHINO_ID.test(part) ? part.slice(0, length) : part));
  return `${isReadable(name) ? name : layer.split('::').at(-1)} #${parts.join('/')}`.trimStart();
}

/** A label for each object. Where only one of those that share a name `isKept`, it has the name to itself. */
export function labelObjects(objects: readonly Named[], isKept: (index: number) => boolean = () => true): Labelled[] {
  const all = countOf(objects.map(({ name }) => name));
  const kept = countOf(objects.filter((_, i) => isKept(i)).map(({ name }) => name));
  const ownsName = (name: string, i: number): boolean =>
    isReadable(name) && (all.get(name) === 1 || (isKept(i) && kept.get(name) === 1));
  const labelled = objects.map(({ id, name }, i) => ({ id, label: ownsName(name, i) ? name : '' }));
  let waiting = [...objects.keys()].filter((i) => !labelled[i].label);
  for (const length of ID_LENGTHS) {
    for (const i of waiting) labelled[i].label = withId(objects[i], length);
    const uses = countOf(waiting.map((i) => labelled[i].label));
    waiting = waiting.filter((i) => uses.get(labelled[i].label)! > 1 || all.has(labelled[i].label));
  }
  return labelled;
}

function countOf(texts: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}

/** The labels in order, with " (2)" and so on after each repeat. One that is wanted only once is never changed. */
export function distinctLabels(wanted: string[]): string[] {
  const taken = new Set(wanted);
  if (taken.size === wanted.length) return wanted;
  const uses = new Map<string, number>();
  return wanted.map((label) => {
    let count = (uses.get(label) ?? 0) + 1;
    while (count > 1 && taken.has(`${label} (${count})`)) count++;
    uses.set(label, count);
    return count > 1 ? `${label} (${count})` : label;
  });
}

/** How a result refers to a member. */
export interface MemberKeys {
  member: string;
  label?: string;
}

export const memberKeys = ({ name, label }: Member): MemberKeys =>
  label === name ? { member: name } : { member: name, label };

/** The label of the member that a part of a result refers to. */
export const labelIn = ({ member, label }: MemberKeys): string => label ?? member;
