import { describeKey } from '../../src/messages/problems';
import type { ModelInput } from '../../src/model/schema/model';

export type Key = string | number;

/** The way to a value in a model, such as `['loadCases', 'wind', 0]`. */
export type Path = readonly Key[];

/** Only a container's own keys count, so "constructor" is a name like any other. */
export function valueOf(container: unknown, key: Key): unknown {
  const has = typeof container === 'object' && container !== null && Object.hasOwn(container, key);
  return has ? (container as Record<Key, unknown>)[key] : undefined;
}

export const valueAt = (root: unknown, path: Path): unknown => path.reduce(valueOf, root);

/** A copy with one entry changed, or removed where `value` is undefined. */
export function withKey<Container>(container: Container | undefined, key: Key, value: unknown): Container {
  if (typeof key === 'number') {
    const list = [...((container ?? []) as unknown[])];
    list.splice(key, 1, ...(value === undefined ? [] : [value]));
    return list as Container;
  }
  const copy: Record<string, unknown> = { ...container, [key]: value };
  if (value === undefined) delete copy[key];
  return copy as Container;
}

/** A copy that shares all that lies off the path. */
export function withValue<Root>(root: Root, [key, ...rest]: Path, value: unknown): Root {
  return withKey(root, key, rest.length > 0 ? withValue(valueOf(root, key), rest, value) : value);
}

const keysOf = (container: unknown): Key[] =>
  Array.isArray(container) ? [...container.keys()] : Object.keys(container ?? {});

const SETTINGS = ['coupling', 'discretization', 'limits'];

/** The support, load, rule or other item that a problem's key points into. */
export function itemOfKey(input: ModelInput, key: string): Path | undefined {
  const leadsToKey = (path: Path): boolean => ['.', '['].some((next) => `${key}.`.startsWith(describeKey(path) + next));
  let path: Path = [];
  for (let depth = 0; depth < (path[0] === 'loadCases' ? 3 : 2); depth++) {
    const container = valueAt(input, path);
    if (typeof container !== 'object' || SETTINGS.includes(path[0] as string)) break;
    const steps = keysOf(container).filter((step) => leadsToKey([...path, step]));
    if (steps.length === 0) break;
    path = [...path, steps.reduce((a, b) => (String(b).length > String(a).length ? b : a))];
  }
  return path.length > 0 ? path : undefined;
}
