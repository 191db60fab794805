import { greatest, sum } from 'd3-array';
import { describeNames, invalid } from '../../messages/problems';
import type { Drawing } from '../../model/drawing';
import { findName } from '../../model/names';
import type { Section } from '../../model/properties';
import type { Model } from '../../model/schema/model';
import type { DrawnShape } from '../../model/schema/sections';
import type { Selector } from '../../model/schema/values';
import { describeSelector } from '../../results/selector-words';
import { familySections } from '../../sections/catalogue';
import { buildFrame, type FrameMemory } from '../../structure/build';
import { drawnCurves } from '../../structure/curves';
import type { Frame, Member } from '../../structure/frame';
import { createMatcher, select } from '../../structure/select';
import type { SizeRule } from './rules';
import { STEPPED_FAMILIES, steppedSections } from './steps';
import type { Choice } from './trial';

/** Members that are to share one section of a family. */
export interface Group {
  key: string;
  label: string;
  family: string;
  /** Lightest first. */
  sizes: Section[];
  /** What the rules that give it a section must select. */
  selectors: Selector[];
  /** Indices in `frame.members`. */
  members: number[];
  weightPerArea: number;
}

type Selected = Omit<Group, 'sizes' | 'members' | 'weightPerArea'> & { ids: Set<string> };

/** For a material without a density, "lightest" means least volume. */
const NOMINAL_DENSITY = 1000;

/** The groups of a model's `sizing`, and the members in none. A member that several select belongs to the last. */
export function findGroups(
  model: Model,
  drawing: Drawing | undefined,
  memory: FrameMemory,
): { groups: Group[]; others: Member[] } {
  if (model.sizing.length === 0) {
    throw invalid('sizing', 'there is nothing to size. Add a group, such as {"select": "all", "family": "CHS"}.');
  }
  if (Object.keys(model.loadCases).length === 0) throw invalid('loadCases', 'sizing needs a load. Add a load case.');
  const selected = selectGroups(model, drawing);
  // Members that are to be sized need no section yet.
  const standIn = familySections('CHS')[0].name;
  const standIns = selected.flatMap(({ selectors }) =>
    selectors.map((selector) => ({ select: selector, section: standIn })),
  );
  const frame = buildFrame({ ...model, members: [...standIns, ...model.members] }, drawing, memory);
  const sized = selected.map((group) => withMembers(group, model, frame));
  return { groups: sized, others: frame.members.filter(({ id }) => !selected.some(({ ids }) => ids.has(id))) };
}

export function rulesFor(groups: readonly Group[], choice: Choice): SizeRule[] {
  return groups.flatMap(({ selectors, sizes, family }, g) => {
    const { name, shape } = sizes[choice[g]];
    const own = isStepped(family) && { shape: shape as DrawnShape };
    return selectors.map((selector) => ({ select: selector, section: name, ...own }));
  });
}

const isStepped = (family: string): boolean => findName(family, STEPPED_FAMILIES) !== undefined;

function sizesOf(family: string, members: Member[], model: Model, key: string): Section[] {
  const stepped = findName(family, STEPPED_FAMILIES);
  if (!stepped) return familySections(family, key, STEPPED_FAMILIES);
  const alike = members.filter(({ section }) => section.shape.shape === stepped);
  return steppedSections(stepped, (greatest(alike, ({ length }) => length) ?? members[0]).section, model, key);
}

function selectGroups(model: Model, drawing?: Drawing): Selected[] {
  const curves = drawnCurves(model, drawing);
  const matcher = createMatcher(curves);
  const matchedBy = (rules: { select: Selector }[]): Set<number> =>
    new Set(rules.flatMap((rule) => matcher.match(rule.select)));
  const isById = (rule: { select: Selector }): boolean => rule.select !== 'all' && rule.select.id !== undefined;
  const structure = matchedBy(model.members);
  // A section given to one object, as Rhino user text does, yields only to a rule that selects by id.
  const givenById = matchedBy([...model.members.filter(({ section }) => section), ...model.sizing].filter(isById));
  return model.sizing.map((entry, index) => {
    const key = `sizing[${index}]`;
    const matched = select(matcher, entry.select, `${key}.select`, 'curve', []);
    const later = matchedBy(model.sizing.slice(index + 1));
    const own = matched.filter((curve) => structure.has(curve) && !later.has(curve));
    // A rule must not turn other curves into structure.
    const isExact = matched.every((curve) => structure.has(curve));
    const listed = isExact ? own.filter((curve) => !isById(entry) && givenById.has(curve)) : own;
    const byId = listed.length > 0 ? [{ id: listed.map((curve) => curves[curve].id) }] : [];
    return {
      key,
      label: describeSelector(entry.select),
      family: entry.family,
      selectors: isExact ? [entry.select, ...byId] : byId,
      ids: new Set(own.map((curve) => curves[curve].id)),
    };
  });
}

function withMembers({ ids, ...group }: Selected, model: Model, frame: Frame): Group {
  const members = [...frame.members.keys()].filter((member) => ids.has(frame.members[member].id));
  const own = members.map((member) => frame.members[member]);
  if (members.length === 0) {
    const fault = 'selects no member: its curves are not structure, or a later group takes them all.';
    throw invalid(`${group.key}.select`, fault);
  }
  const unrated = own.filter(({ material }) => !material.strength).map(({ material }) => material.name);
  if (unrated.length > 0 && model.limits.spanOverDeflection === undefined) {
    const mend = 'Give the material a "strength", or set limits.spanOverDeflection.';
    const fault = `there is nothing to size for, as ${describeNames([...new Set(unrated)])} has no strength. ${mend}`;
    throw invalid(group.key, fault);
  }
  const weightPerArea = sum(own, ({ length, material }) => length * (material.density || NOMINAL_DENSITY));
  return { ...group, sizes: sizesOf(group.family, own, model, `${group.key}.family`), members, weightPerArea };
}
