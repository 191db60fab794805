import { z } from 'zod';
import { BattenError, counted, describeChoices, quote } from '../../src/messages/problems';
import type { Vec3 } from '../../src/nurbs/vector';
import { isCoordinate } from '../reading/curves';
import { parseOrNothing, type HopsRequest, type Item } from './protocol';
import { INPUTS, ROUTES, type InputName, type RouteName } from './routes';

export const refuse = (message: string): BattenError => new BattenError('invalid-model', message);

/** Grasshopper counts from 0. */
export const describeItem = (name: InputName, index: number): string => `${name}, item ${index}`;

const coordinate = z.number().refine(isCoordinate);
const triple = z.object({ X: coordinate, Y: coordinate, Z: coordinate }).transform(({ X, Y, Z }): Vec3 => [X, Y, Z]);

/** What is wired to a component, as plain lists. */
export class Inputs {
  private readonly lists = new Map<string, Item[]>();
  /** The branch that the curves came in. The outputs go in the same one. */
  readonly path: string;

  constructor({ values }: HopsRequest, route: RouteName) {
    const known: string[] = ROUTES[route].inputs;
    for (const { ParamName, InnerTree } of values) {
      const items = Object.values(InnerTree ?? {}).flat();
      if (items.length > 0 && !known.includes(ParamName))
        throw refuse(`/${route} has no input ${quote(ParamName)}. Use ${describeChoices(known)}.`);
      this.lists.set(ParamName, [...this.items(ParamName as InputName), ...items]);
    }
    const empty = ROUTES[route].inputs.find((name) => INPUTS[name].AtLeast && this.items(name).length === 0);
    if (empty) throw refuse(`${empty} is empty. ${INPUTS[empty].Description}`);
    const [branch] = Object.keys(values.find(({ ParamName }) => ParamName === 'Curves')!.InnerTree ?? {});
    this.path = /^\{(\d+(?:;\d+)*)\}$/.exec(branch)?.[1] ?? '0';
  }

  /** The JSON of each item. A null is refused, since to skip it would shift the rest against the other lists. */
  data(name: InputName): string[] {
    return this.items(name).map((item, index) => {
      if (item?.data && item.data !== 'null') return item.data;
      throw refuse(`${describeItem(name, index)} is null. Mend the component that makes it, or use Clean Tree.`);
    });
  }

  texts(name: InputName): string[] {
    return this.read(name, z.string(), 'text');
  }

  vectors(name: InputName): Vec3[] {
    return this.read(name, triple, `a valid ${INPUTS[name].ParamType.toLowerCase()}`);
  }

  get gravity(): boolean {
    return this.single('Gravity', z.boolean(), 'true or false');
  }

  get count(): number {
    return this.single('Count', z.int().min(1), 'a whole number from 1');
  }

  private items(name: InputName): Item[] {
    return this.lists.get(name) ?? [];
  }

  private read<Value>(name: InputName, schema: z.ZodType<Value>, expected: string): Value[] {
    const input = INPUTS[name];
    if (this.items(name).length === 0 && 'Default' in input) return [input.Default as Value];
    return this.data(name).map((data, index) => {
      const parsed = schema.safeParse(parseOrNothing(data));
      if (!parsed.success) throw refuse(`${describeItem(name, index)} is not ${expected}.`);
      return parsed.data;
    });
  }

  private single<Value>(name: InputName, schema: z.ZodType<Value>, expected: string): Value {
    const values = this.read(name, schema, expected);
    if (values.length > 1) throw refuse(`${name} has ${values.length} items. Give one.`);
    return values[0];
  }
}

/** One value for all, or one for each. Grasshopper would repeat the last of a short list, which hides a slip. */
export function oneForEach<Value>(name: InputName, values: Value[], other: InputName, count: number): Value[] {
  if (values.length === count) return values;
  if (values.length === 1 && count > 0) return new Array<Value>(count).fill(values[0]);
  const fault = `${name} has ${counted(values.length, 'item')} and ${other} has ${count}`;
  throw refuse(`${fault}. ${count === 0 ? `Wire ${other} too.` : 'Give one for all, or one for each.'}`);
}
