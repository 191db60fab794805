import { parseModel } from '../../../src/analyses/registry';
import { counted, quote } from '../../../src/messages/problems';
import type { Drawing } from '../../../src/model/drawing';
import { resolveMaterial } from '../../../src/model/materials';
import { findName } from '../../../src/model/names';
import type { Model, ModelInput } from '../../../src/model/schema/model';
import { SECTION_FAMILIES } from '../../../src/sections/catalogue';
import { resolveSection } from '../../../src/sections/resolve';
import type { Assignment, Item } from '../state/derived';
import { selectorFor } from './rules';

/** Young's modulus of any steel, stainless included, lies between these. */
const STEEL = [180e9, 220e9];

type Properties = Pick<Model, 'sections' | 'materials'>;

export const catalogueFamily = (section = ''): string | undefined =>
  SECTION_FAMILIES.find((family) => section.toUpperCase().startsWith(family));

export const propertiesOf = ({ sections, materials }: ModelInput): Properties =>
  parseModel({ batten: 1, sections, materials });

/**
 * What a member is sized among, so that it keeps its kind of section: the catalogue family of a catalogue section in
 * steel, or else its own shape. A general section has none.
 */
export function familyOf(properties: Properties, { section, material }: Assignment): string | undefined {
  if (section === undefined || material === undefined) return undefined;
  const { name, shape } = resolveSection(properties, section, 'section');
  const { E } = resolveMaterial(properties, material, 'material');
  const isStock = !findName(section, Object.keys(properties.sections)) && E >= STEEL[0] && E <= STEEL[1];
  if (isStock) return catalogueFamily(name);
  return shape.shape === 'general' ? undefined : shape.shape;
}

/** One group for each section and material on each layer, and a sentence on whatever cannot be sized. */
export function proposeGroups(
  run: ModelInput,
  drawing: Drawing,
  assigned: Map<string, Assignment>,
): { groups: Item<'sizing'>[]; notes: string[] } {
  const properties = propertiesOf(run);
  const alike = new Map<string, { given: Assignment; ids: string[] }>();
  let cables = 0;
  for (const { id, layer } of drawing.curves) {
    const given = assigned.get(id);
    if (given?.cable) cables++;
    if (!given || given.cable) continue;
    const key = JSON.stringify([layer, given.section, given.material]);
    if (!alike.get(key)?.ids.push(id)) alike.set(key, { given, ids: [id] });
  }
  const groups: Item<'sizing'>[] = [];
  const notes = new Set(cables > 0 ? [`Cables are not sized: ${counted(cables, 'cable')} left unchanged.`] : []);
  for (const { given, ids } of alike.values()) {
    const family = familyOf(properties, given);
    if (family) groups.push({ select: selectorFor(drawing, ids), family });
    else notes.add(`${quote(given.section!)} cannot be sized: a general section has no shape. Give it one.`);
  }
  return { groups, notes: [...notes] };
}
