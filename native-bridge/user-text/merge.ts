import { parseModel } from '../../src/analyses/registry';
import type { Warning } from '../../src/messages/warning';
import { findName } from '../../src/model/names';
import type { ModelInput } from '../../src/model/schema/model';
import { readAttachments } from './attachments';
import type { Holders } from './holders';
import { propertyReader, type Properties, type PropertyReader } from './rules';
import { readSettings } from './settings';
import type { Rule } from './values';

/** A model with the user text merged into it. What the model says already is not said again. */
export function mergeUserText(model: ModelInput, holders: Holders, warnings: Warning[]): ModelInput {
  refuseMisshapen(model);
  const attached = readAttachments(holders.carriers);
  warnings.push(...attached.warnings);
  const settings = readSettings(holders.document, [
    ...Object.keys(model.loadCases ?? {}),
    ...attached.loadCases.keys(),
  ]);
  const merged = { ...settings, ...model };
  for (const key of ['sections', 'materials', 'combinations'] as const) {
    if (settings[key] && model[key]) Object.assign(merged, { [key]: under(model[key], Object.entries(settings[key])) });
  }
  const reader = propertyReader(merged);
  const members = mergeRules(model.members ?? [], holders, reader);
  return {
    ...merged,
    sections: under(merged.sections ?? {}, [...reader.sections]),
    members,
    supports: [...(model.supports ?? []), ...without(attached.supports, model.supports)],
    joints: [...(model.joints ?? []), ...without(attached.joints, model.joints)],
    masses: [...(model.masses ?? []), ...without(attached.masses, model.masses)],
    loadCases: mergeLoads(model.loadCases ?? {}, [...Object.entries(settings.loadCases ?? {}), ...attached.loadCases]),
    probes: under(model.probes ?? {}, [...attached.probes]),
  };
}

/** From weakest to strongest: the document's text, the layers', the model's rules, and each object's text. */
function mergeRules(rules: Rule[], holders: Holders, { read }: PropertyReader): Rule[] {
  const saysAnything = (rule: Rule): boolean => Object.keys(rule).length > 1;
  const byLayer = holders.layers.map(([layer, lines]) => ({ select: { layer }, ...read(lines) })).filter(saysAnything);
  const byObject = objectRules(rules, holders, read).filter(saysAnything);
  // Only a section on the document makes every curve a member; its other keys are defaults for the members there are.
  const defaults = read(holders.document);
  const selectors = [...byLayer, ...rules, ...byObject].map(({ select }) => select);
  const byDocument = (defaults.section ? ['all' as const, ...selectors] : selectors)
    .map((select) => ({ select, ...defaults }))
    .filter(saysAnything);
  const byBlock = holders.defaultOrients.map(([id, orient]) => ({ select: { id: [id] }, orient }));
  return [...without(byBlock, rules), ...byDocument, ...without(byLayer, rules), ...rules, ...byObject];
}

/** A rule of the model that names the object by its id is stronger still, for the keys that it gives. */
function objectRules(rules: Rule[], { curves }: Holders, read: PropertyReader['read']): Rule[] {
  const settled = new Map<string, string[]>();
  for (const { select, ...given } of rules) {
    const ids = typeof select === 'object' ? [select?.id ?? []].flat() : [];
    for (const id of ids) settled.set(id, [...(settled.get(id) ?? []), ...Object.keys(given)]);
  }
  const alike = new Map<string, { select: { id: string[] } } & Properties>();
  for (const [id, lines] of curves) {
    const left = Object.entries(read(lines)).filter(([key]) => !settled.get(id)?.includes(key));
    const likeness = JSON.stringify(left);
    if (!alike.get(likeness)?.select.id.push(id))
      alike.set(likeness, { select: { id: [id] }, ...Object.fromEntries(left) });
  }
  return [...alike.values()];
}

type LoadCases = NonNullable<ModelInput['loadCases']>;

function mergeLoads(cases: LoadCases, added: Iterable<[string, LoadCases[string]]>): LoadCases {
  const merged = new Map(Object.entries(cases));
  for (const [typed, loads] of added) {
    const name = findName(typed, merged.keys()) ?? typed;
    const before = merged.get(name) ?? [];
    const weighs = before.some((load) => load.type === 'gravity');
    merged.set(name, [...before, ...without(loads, before).filter(({ type }) => !(weighs && type === 'gravity'))]);
  }
  return Object.fromEntries(merged);
}

/** A record with those of the entries whose names it does not have. */
function under<Value>(record: Record<string, Value>, entries: [string, Value][]): Record<string, Value> {
  const names = Object.keys(record);
  return Object.fromEntries([...Object.entries(record), ...entries.filter(([name]) => !findName(name, names))]);
}

function without<Item>(items: Item[], present: unknown[] = []): Item[] {
  const texts = new Set(present.map((item) => JSON.stringify(item)));
  return texts.size > 0 ? items.filter((item) => !texts.has(JSON.stringify(item))) : items;
}

/** The model cannot be checked before it is merged, as it may name the text's load cases. Its outline can. */
function refuseMisshapen(model: ModelInput): void {
  const isObject = (value: unknown): boolean => !!value && typeof value === 'object' && !Array.isArray(value);
  const { members = [], supports = [], joints = [], masses = [], loadCases = {}, probes = {} } = model;
  const isSound =
    [loadCases, probes, model.sections ?? {}].every(isObject) &&
    [members, supports, joints, masses, ...Object.values(loadCases)].every(
      (list) => Array.isArray(list) && list.every(isObject),
    );
  if (!isSound) parseModel(model);
}
