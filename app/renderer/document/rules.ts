import type { Drawing, DrawnCurve } from '../../../src/model/drawing';
import type { ModelInput } from '../../../src/model/schema/model';
import type { Selector } from '../../../src/model/schema/values';
import { withKey } from '../../contract/model-paths';
import { curvesMatching, type Assignment, type Rule } from '../state/derived';

/** The selector that best survives the designer's edits: whole layers where the curves are just that, or else ids. */
export function selectorFor(drawing: Drawing, ids: Iterable<string>): Selector {
  const chosen = new Set(ids);
  const curves = drawing.curves.filter(({ id }) => chosen.has(id));
  const layers = [...new Set(curves.map(({ layer }) => layer))];
  const isWhole = !layers.includes('') && curvesMatching(drawing, { layer: layers }).length === curves.length;
  return isWhole ? { layer: oneOrAll(layers) } : { id: oneOrAll([...chosen]) };
}

const oneOrAll = (names: string[]): string | string[] => (names.length === 1 ? names[0] : names);
const idsOf = (curves: DrawnCurve[]): string[] => curves.map(({ id }) => id);
const isBare = (rule: Rule): boolean => Object.keys(rule).length === 1;
const sameSelector = (a: Selector, b: Selector): boolean => JSON.stringify(a) === JSON.stringify(b);

/** What a selector would be without some curves: itself if it has none of them, and undefined if it has no others. */
function narrowed(drawing: Drawing, select: Selector, ids: Set<string>): Selector | undefined {
  const matched = idsOf(curvesMatching(drawing, select));
  const others = matched.filter((id) => !ids.has(id));
  if (others.length === matched.length) return select;
  // Ids that are lost for now stay in the list.
  const listed = select !== 'all' && select.id && Object.keys(select).length === 1;
  const kept = listed ? [select.id!].flat().filter((id) => !ids.has(id)) : others;
  if (kept.length === 0) return undefined;
  return listed ? { id: oneOrAll(kept) } : selectorFor(drawing, kept);
}

/** Gives the curves that `select` matches one key's value, or with undefined its default, and keeps the rules few. */
export function assign<Key extends keyof Assignment>(
  input: ModelInput,
  drawing: Drawing,
  select: Selector,
  key: Key,
  value: Assignment[Key],
): ModelInput {
  const ids = new Set(idsOf(curvesMatching(drawing, select)));
  const rules = (input.members ?? []).flatMap((rule): Rule[] => {
    const rest = rule[key] === undefined ? rule.select : narrowed(drawing, rule.select, ids);
    // A wider rule can stay under the new one, unless the default has to show through.
    if (rest === rule.select || (rest && value !== undefined)) return [rule];
    return [withKey(rule, key, undefined), ...(rest ? [{ select: rest, [key]: rule[key] }] : [])];
  });
  const last = rules.at(-1);
  if (value !== undefined && last && sameSelector(last.select, select))
    rules[rules.length - 1] = { ...last, [key]: value };
  else if (value !== undefined) rules.push({ select, [key]: value });
  return { ...input, members: withoutIdleRules(rules) };
}

/** A rule that gives nothing is still needed to make its curves structure, unless another selects the same. */
function withoutIdleRules(rules: Rule[]): Rule[] {
  const repeats = (rule: Rule, r: number): boolean =>
    rules.some((other, o) => o !== r && (o < r || !isBare(other)) && sameSelector(other.select, rule.select));
  return rules.filter((rule, r) => !isBare(rule) || !repeats(rule, r));
}

export function addToStructure(input: ModelInput, drawing: Drawing, ids: string[], like: Assignment = {}): ModelInput {
  const { section, material } = like;
  const rule = { select: selectorFor(drawing, ids), ...(section && material ? { section, material } : {}) };
  return { ...input, members: [...(input.members ?? []), rule] };
}

/** Takes curves out of the structure, and with them the loads, masses and supports that were only on them. */
export function removeFromStructure(input: ModelInput, drawing: Drawing, removed: string[]): ModelInput {
  const ids = new Set(removed);
  const without = <Each extends object>(items: Each[]): Each[] =>
    items.flatMap((item) => {
      const { select, at } = item as { select?: Selector; at?: { member?: string; ends?: Selector } };
      if (at?.member !== undefined && ids.has(at.member)) return [];
      if (at?.ends && !narrowed(drawing, at.ends, ids)) return [];
      if (!select) return [item];
      // Only rules make structure, so elsewhere "all" narrows by itself.
      const rest = select === 'all' && items !== input.members ? select : narrowed(drawing, select, ids);
      return rest ? [rest === select ? item : { ...item, select: rest }] : [];
    });
  let result = input;
  for (const key of ['members', 'supports', 'joints', 'masses', 'sizing', 'refit'] as const) {
    result = withKey(result, key, input[key] && without<object>(input[key]));
  }
  const cases = Object.entries(input.loadCases ?? {}).map(([name, loads]) => [name, without(loads)]);
  return input.loadCases ? { ...result, loadCases: Object.fromEntries(cases) } : result;
}
