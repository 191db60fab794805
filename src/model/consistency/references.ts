import { describeNames, invalid, quote } from '../../messages/problems';
import { didYouMean, foldName } from '../names';
import type { Model } from '../schema/model';

/** Gives the declared spelling of the name that the model uses at `key`. */
type Speller = (name: string, key: string) => string;

/** Spells `names` as declared. Any other name goes to `unknown`, and one that could be two of them is refused. */
function spellerOf(names: string[], unknown: Speller): Speller {
  const exact = new Set(names);
  const alike = new Map<string, string[]>();
  for (const name of exact) alike.set(foldName(name), [...(alike.get(foldName(name)) ?? []), name]);
  return (name, key) => {
    if (exact.has(name)) return name;
    const folded = alike.get(foldName(name)) ?? [];
    const sameLetters = folded.filter((other) => other.normalize() === name.normalize());
    const matches = sameLetters.length > 0 ? sameLetters : folded;
    if (matches.length < 2) return matches[0] ?? unknown(name, key);
    throw invalid(key, `${quote(name)} matches both ${describeNames(matches)}. Spell it as one of them.`);
  };
}

function strictSpeller(names: string[], noun: string, mendWhenNone: string): Speller {
  return spellerOf(names, (name, key) => {
    throw invalid(key, `there is no ${noun} ${quote(name)}.${didYouMean(name, names) || ` ${mendWhenNone}`}`);
  });
}

/** Names that the model does not declare are left for the catalogues. */
function spellProperties(model: Model): void {
  const section = spellerOf(Object.keys(model.sections), (name) => name);
  const material = spellerOf(Object.keys(model.materials), (name) => name);
  model.members.forEach((rule, index) => {
    if (rule.section !== undefined) rule.section = section(rule.section, `members[${index}].section`);
    if (rule.material !== undefined) rule.material = material(rule.material, `members[${index}].material`);
  });
}

function spellSettlements(model: Model): void {
  const names = model.supports.flatMap(({ name }) => name ?? []);
  const support = strictSpeller(names, 'support named', 'Give the support a "name".');
  for (const [name, loads] of Object.entries(model.loadCases)) {
    loads.forEach((load, index) => {
      if (load.type === 'settlement') load.support = support(load.support, `loadCases.${name}[${index}].support`);
    });
  }
}

function spellCombinations({ loadCases, combinations }: Model): void {
  const cases = Object.keys(loadCases);
  const loadCase = strictSpeller(cases, 'load case', 'Add it to "loadCases".');
  const taken = new Set(cases.map((name) => name.normalize()));
  for (const [name, factors] of Object.entries(combinations)) {
    if (taken.has(name.normalize())) {
      throw invalid(`combinations.${name}`, 'is also the name of a load case. Rename one of the two.');
    }
    const spelt: Record<string, number> = Object.create(null);
    for (const [part, factor] of Object.entries(factors)) {
      const key = `combinations.${name}.${part}`;
      if (part !== name && part in combinations && !(part in loadCases)) {
        throw invalid(key, 'is a combination, and only load cases can be combined. List its cases here.');
      }
      const declared = loadCase(part, key);
      if (declared in spelt) throw invalid(key, `names the load case ${quote(declared)} a second time. Keep one.`);
      spelt[declared] = factor;
    }
    combinations[name] = spelt;
  }
}

function spellCases(model: Model): void {
  const names = [...Object.keys(model.loadCases), ...Object.keys(model.combinations)];
  const spell = strictSpeller(names, 'load case or combination', 'Add it to "loadCases".');
  const spellKeys = (owner: object | undefined, key: string): void => {
    const references = (owner ?? {}) as Partial<Record<'case' | 'preload' | 'from', string>>;
    for (const name of ['case', 'preload', 'from'] as const) {
      if (references[name] !== undefined) references[name] = spell(references[name], `${key}.${name}`);
    }
  };
  model.masses.forEach((mass, index) => spellKeys(mass, `masses[${index}]`));
  model.analyses.forEach((analysis, index) => {
    spellKeys(analysis, `analyses[${index}]`);
    spellKeys(analysis.imperfection, `analyses[${index}].imperfection`);
  });
  for (const list of ['strengthCases', 'deflectionCases'] as const) {
    model.limits[list] &&= model.limits[list].map((name, index) => spell(name, `limits.${list}[${index}]`));
  }
}

/** Rewrites each name that the model refers to in its declared spelling, and refuses one that nothing declares. */
export function spellReferences(model: Model): void {
  spellProperties(model);
  spellSettlements(model);
  spellCombinations(model);
  spellCases(model);
}
