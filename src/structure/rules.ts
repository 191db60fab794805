import { describeNames, invalid } from '../messages/problems';
import type { Warning } from '../messages/warning';
import type { DrawnCurve } from '../model/drawing';
import { resolveMaterial } from '../model/materials';
import type { Material, Section } from '../model/properties';
import type { Model } from '../model/schema/model';
import { resolveSection } from '../sections/resolve';
import { labelObjects } from './labels';
import { select, withMisspellings, type Matcher } from './select';

type Rule = Model['members'][number];

/** All that the rules say of a curve. Curves that the same rules select share one. */
export interface Settings extends Omit<Rule, 'select' | 'section' | 'material'> {
  section: Section;
  material: Material;
  /** The rule that gave `orient`. */
  orientKey?: string;
}

/** The curves that some rule selects. */
export interface Structure {
  curves: DrawnCurve[];
  settings: Settings[];
  /** For each of all the drawn curves, its index here, or −1. */
  slots: Int32Array;
}

export function applyRules(model: Model, drawn: DrawnCurve[], matcher: Matcher, warnings: Warning[]): Structure {
  try {
    return structureOf(model, drawn, matcher, warnings);
  } catch (error) {
    throw withMisspellings(error, warnings);
  }
}

function structureOf(model: Model, drawn: DrawnCurve[], matcher: Matcher, warnings: Warning[]): Structure {
  if (drawn.length === 0) {
    const fault = 'there are no curves. Give "curves", or a "source" that has some.';
    throw invalid(model.source ? 'source' : 'curves', fault);
  }
  if (model.members.length === 0) {
    const example = '{"select": "all", "section": "IPE 300", "material": "S355"}';
    throw invalid('members', `no rule selects any curve, so there is no structure. Add one, such as ${example}.`);
  }
  const assigned = new Array<Partial<Settings> | undefined>(drawn.length).fill(undefined);
  const lastRules = new Int32Array(drawn.length);
  const resolve = ruleResolver(model);
  model.members.forEach((rule, index) => {
    const given = resolve(rule, `members[${index}]`);
    const merged = new Map<Partial<Settings> | undefined, Partial<Settings>>();
    for (const curve of select(matcher, rule.select, `members[${index}].select`, 'curve', warnings)) {
      if (!merged.has(assigned[curve])) merged.set(assigned[curve], { ...assigned[curve], ...given });
      assigned[curve] = merged.get(assigned[curve]);
      lastRules[curve] = index;
    }
  });

  const structure: Structure = { curves: [], settings: [], slots: new Int32Array(drawn.length).fill(-1) };
  assigned.forEach((settings, curve) => {
    if (!settings) return;
    const missing = !settings.section ? 'section' : !settings.material && 'material';
    const alike = (): DrawnCurve[] => drawn.filter((_, other) => assigned[other] === settings);
    if (missing) throw lacking(missing, alike(), lastRules[curve]);
    structure.slots[curve] = structure.curves.push(drawn[curve]) - 1;
    structure.settings.push(settings as Settings);
  });
  return structure;
}

/** Turns a rule into the settings that it gives, measuring each section once. */
function ruleResolver(model: Model): (rule: Rule, key: string) => Partial<Settings> {
  const sections = new Map<string, Section>();
  const materials = new Map<string, Material>();
  return ({ section, material, ...rest }, key) => {
    const entries = Object.entries(rest).filter(([name, value]) => name !== 'select' && value !== undefined);
    const given: Partial<Settings> = Object.fromEntries(entries);
    if (section !== undefined) {
      given.section = sections.get(section) ?? resolveSection(model, section, `${key}.section`);
      sections.set(section, given.section);
    }
    if (material !== undefined) {
      given.material = materials.get(material) ?? resolveMaterial(model, material, `${key}.material`);
      materials.set(material, given.material);
    }
    if (rest.orient) given.orientKey = `${key}.orient`;
    return given;
  };
}

function lacking(property: string, curves: DrawnCurve[], rule: number): Error {
  const subject = `${describeNames(labelObjects(curves).map(({ label }) => label))} ${curves.length > 1 ? 'have' : 'has'}`;
  const members = curves.map(({ id }) => id);
  return invalid(`members[${rule}]`, `${subject} no ${property}. Give "${property}" in this rule or in another.`, {
    members,
  });
}
