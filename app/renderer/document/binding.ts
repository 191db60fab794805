import { valueAt, valueOf, withKey, withValue, type Path } from '../../contract/model-paths';
import { useApp } from '../state/state';
import { edit } from './history';

/** A value of the model with the way to change it. Where several things are selected, it stands for all of them. */
export interface Binding<Value> {
  value: Value;
  /** The selected things differ here; `value` is that of the first. */
  mixed: boolean;
  values: Value[];
  update(change: (old: Value) => Value): void;
}

export function bindAll<Value>(values: Value[], update: Binding<Value>['update']): Binding<Value> {
  const [value] = values;
  const text = values.length > 1 ? JSON.stringify(value) : '';
  return { value, values, update, mixed: values.some((other) => other !== value && JSON.stringify(other) !== text) };
}

export const set = <Value>(binding: Binding<Value>, value: Value): void => binding.update(() => value);

/** One entry of a record or a list. `blank` is the container to start from where there is none yet. */
export function part<Value, Key extends keyof NonNullable<Value> & (string | number)>(
  whole: Binding<Value>,
  key: Key,
  blank?: NonNullable<Value>,
): Binding<NonNullable<Value>[Key]> {
  type Part = NonNullable<Value>[Key];
  const read = (value: Value): Part => valueOf(value ?? blank, key) as Part;
  return bindAll(whole.values.map(read), (change) =>
    whole.update((old) => withKey(old ?? blank, key, change(read(old))) as Value),
  );
}

/** The same value seen in another form. */
export function mapped<Value, Seen>(
  binding: Binding<Value>,
  read: (value: Value) => Seen,
  write: (seen: Seen, old: Value) => Value,
): Binding<Seen> {
  return bindAll(binding.values.map(read), (change) => binding.update((old) => write(change(read(old)), old)));
}

/** Whether there is a value. Turning it on gives `start`. */
export function present<Value>(binding: Binding<Value | undefined>, start: NoInfer<Value>): Binding<boolean> {
  return mapped(binding, Boolean, (on) => (on ? start : undefined));
}

/** A record that is left out of the model when it has nothing in it. */
export function sparse<Value extends object>(binding: Binding<Value | undefined>): Binding<Value | undefined> {
  return mapped(
    binding,
    (value) => value,
    (value) => (value && Object.keys(value).length > 0 ? value : undefined),
  );
}

/** For a member of a union, once its kind has been tested. */
export const narrow = <Value>(binding: object): Binding<Value> => binding as Binding<Value>;

/** The values at `paths`. `label` names the change for undo. */
export function useBinding<Value>(label: string, ...paths: Path[]): Binding<Value> {
  const input = useApp((state) => state.input);
  return bindAll(
    paths.map((path) => valueAt(input, path) as Value),
    (change) =>
      edit(label, (model) =>
        paths.reduce((next, path) => withValue(next, path, change(valueAt(next, path) as Value)), model),
      ),
  );
}
