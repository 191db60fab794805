import { least, range } from 'd3-array';
import { toDecimals } from '../../messages/numbers';
import { invalid, quote } from '../../messages/problems';
import { findName } from '../../model/names';
import type { Section } from '../../model/properties';
import type { Model, ModelInput } from '../../model/schema/model';
import type { DrawnShape } from '../../model/schema/sections';
import { measureSection } from '../../sections/geometry';

/** Families that are no catalogue: a section of the user's own, scaled in steps with its proportions kept. */
export const STEPPED_FAMILIES = ['rectangle', 'circle', 'tube', 'box', 'I', 'channel', 'T', 'angle'];

export const STEPPED_NAME = new RegExp(`^(${STEPPED_FAMILIES.join('|')}) [\\d.x]+$`);

/** In millimetres. */
const STEPS = [
  ...range(4, 30, 2),
  ...range(30, 60, 5),
  ...range(60, 200, 10),
  ...range(200, 600, 20),
  ...range(600, 2401, 40),
];

/** A rectangle or a circle needs no section to start from. */
const USUAL: Record<string, DrawnShape> = {
  rectangle: { shape: 'rectangle', width: 0.1, depth: 0.2 },
  circle: { shape: 'circle', diameter: 0.1 },
};

const dimensionsOf = (shape: DrawnShape): [string, number][] =>
  Object.entries(shape).filter((entry): entry is [string, number] => typeof entry[1] === 'number');

/** Every step of a shape, lightest first. `key` is where the model names the family. */
export function steppedSections(family: string, present: Section, model: Model, key: string): Section[] {
  const shape = present.shape.shape === family ? (present.shape as DrawnShape) : USUAL[family];
  if (!shape) {
    const mend = `Give them a section of that shape, or name a catalogue family such as "CHS".`;
    throw invalid(key, `${quote(family)} scales the members' own section, and theirs is no ${family}. ${mend}`);
  }
  const size = 'diameter' in shape ? shape.diameter : Math.max(shape.width, shape.depth);
  return STEPS.flatMap((step) => {
    const dimensions = dimensionsOf(shape).map(
      ([name, value]) => [name, rounded(shape, name, (value / size) * step)] as const,
    );
    const walls = dimensions.filter(([name]) => !/radius/i.test(name)).map(([, value]) => value);
    if (walls.some((value) => value < 1)) return [];
    const entries = dimensions.map(([name, value]) => [name, value / 1e3]);
    const scaled = { shape: shape.shape, ...Object.fromEntries(entries) } as DrawnShape;
    return [measureSection(freeName(model.sections, `${family} ${walls.join('x')}`, scaled), scaled)];
  });
}

/** The sides of a rectangle are both steps. A radius is rounded down, so that it still fits. */
function rounded({ shape }: DrawnShape, name: string, millimetres: number): number {
  if (shape === 'rectangle' && millimetres >= STEPS[0]) return least(STEPS, (step) => Math.abs(step - millimetres))!;
  return (/radius/i.test(name) ? Math.max(0, Math.floor(10 * millimetres) - 1) : Math.round(10 * millimetres)) / 10;
}

/** The model may have a different section of that name. */
function freeName(sections: Model['sections'], name: string, shape: DrawnShape): string {
  const taken = findName(name, Object.keys(sections));
  if (taken === undefined) return name;
  const own: Record<string, unknown> = sections[taken];
  const isSame =
    own.shape === shape.shape && dimensionsOf(shape).every(([key, value]) => Math.abs(Number(own[key]) - value) < 1e-9);
  return isSame ? taken : freeName(sections, `${name}, sized`, shape);
}

/** A shape as a person would type it. */
export const inMillimetres = (shape: DrawnShape): NonNullable<ModelInput['sections']>[string] =>
  ({
    shape: shape.shape,
    ...Object.fromEntries(dimensionsOf(shape).map(([name, value]) => [name, `${toDecimals(1e3 * value, 1)} mm`])),
  }) as DrawnShape;
