import type { ModelInput } from '../../model/schema/model';
import type { DrawnShape } from '../../model/schema/sections';
import type { Selector } from '../../model/schema/values';
import { inMillimetres, STEPPED_NAME } from './steps';

/** A member rule that gives a chosen section. */
export interface SizeRule {
  select: Selector;
  section: string;
  /** For a section that is in no catalogue. */
  shape?: DrawnShape;
}

/** The model with these rules last. Each takes the place of the section in any earlier rule that selects alike. */
export function withSizes(input: ModelInput, rules: readonly SizeRule[]): ModelInput {
  const replaced = new Set(rules.map(({ select }) => selectorKey(select)));
  const kept = (input.members ?? []).flatMap((rule) => {
    if (rule.section === undefined || !replaced.has(selectorKey(rule.select))) return [rule];
    const rest = { ...rule };
    delete rest.section;
    return Object.keys(rest).length > 1 ? [rest] : [];
  });
  const members = [...kept, ...rules.map(({ select, section }) => ({ select, section }))];
  const shapes = rules.flatMap(({ section, shape }) => (shape ? [[section, inMillimetres(shape)]] : []));
  if (shapes.length === 0) return { ...input, members };
  // An earlier sizing's sections would pile up. The user's own stay, used or not.
  const isLeftOver = (name: string): boolean =>
    STEPPED_NAME.test(name) &&
    members.every(({ section }) => section !== name) &&
    !!input.members?.some(({ section }) => section === name);
  const sections = Object.entries(input.sections ?? {}).filter(([name]) => !isLeftOver(name));
  return { ...input, sections: Object.fromEntries([...sections, ...shapes]), members };
}

function selectorKey(select: Selector): string {
  if (select === 'all') return select;
  return JSON.stringify([select.layer, select.name, select.id].map((names) => [names ?? []].flat().sort()));
}
