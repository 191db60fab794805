import { formatNumber } from '../../../src/messages/numbers';
import { counted } from '../../../src/messages/problems';
import { parseQuantity } from '../../../src/model/quantity';
import type { Selector } from '../../../src/model/schema/values';
import { curveLabel, curveOf, runOf, type Item, type Load } from '../state/derived';
import { SUPPORT_PRESETS } from './items';
import type { State } from '../state/state';
import { dimensionOf, type Format, type Measure } from '../state/units';

export type Place = Item<'supports'>['at'];

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

export const LOAD_NAMES: Record<Load['type'], string> = {
  gravity: 'Self-weight',
  point: 'Point load',
  line: 'Line load',
  temperature: 'Temperature',
  settlement: 'Settlement',
  moving: 'Moving load',
};

export function presetOf({ fix = [], springs }: Item<'supports'>): keyof typeof SUPPORT_PRESETS | undefined {
  const held = [...fix].sort().join();
  const presets = Object.keys(SUPPORT_PRESETS) as (keyof typeof SUPPORT_PRESETS)[];
  return springs ? undefined : presets.find((name) => [...SUPPORT_PRESETS[name]].sort().join() === held);
}

export const supportKind = (support: Item<'supports'>): string =>
  presetOf(support) ?? (support.springs ? 'Spring' : `Holds ${support.fix?.join(' ') || 'nothing'}`);

/** The label of the place that a support holds, or the first and last of several. */
export function supportLabel(state: State, support: Item<'supports'>): string | undefined {
  const index = runOf(state).input.supports?.indexOf(support);
  const labels = (state.layout?.supportPlaces ?? [])
    .filter((place) => place.support === index)
    .map(({ label }) => label);
  return labels.length > 1 ? `${labels[0]} … ${labels.at(-1)}` : (labels[0] ?? support.name);
}

/** `name` is a curve's name or its id. */
export function memberTitle(state: State, name: string): string {
  const curve = curveOf(state, name);
  return curve ? curveLabel(state, curve) : name;
}

export function selectorTitle(state: State, select: Selector): string {
  if (select === 'all') return 'all';
  const names = [select.id ?? select.name ?? select.layer ?? []].flat();
  if (names.length !== 1) return counted(names.length, select.id || select.name ? 'curve' : 'layer');
  return select.id ? memberTitle(state, names[0]) : names[0].split('::').at(-1)!;
}

export function placeTitle(state: State, at: Place): string {
  if (Array.isArray(at)) return at.map((x) => (typeof x === 'number' ? formatNumber(x) : x)).join(', ');
  if (typeof at === 'object' && 'box' in at) return 'in a box';
  if (typeof at === 'object' && 'ends' in at)
    return `${at.only ?? 'all'} ends${at.ends === 'all' ? '' : ` of ${selectorTitle(state, at.ends)}`}`;
  if (typeof at !== 'object' || !('member' in at)) return selectorTitle(state, at);
  return `${memberTitle(state, at.member)}, ${['start', 'end'][at.s] ?? `${formatNumber(100 * at.s, 3)} %`}`;
}

/** The size of a quantity or a vector in the user's units, or nothing if it cannot be read. */
export function sizeTitle(format: Format, amounts: (number | string)[], measure: Measure): string {
  try {
    return format(Math.hypot(...amounts.map((amount) => parseQuantity(amount, dimensionOf(measure)))), measure);
  } catch {
    return '';
  }
}

export function loadTitles(state: State, format: Format, load: Load): { title: string; note?: string } {
  const sized = (amounts: (number | string)[], measure: Measure): string =>
    `${LOAD_NAMES[load.type]} ${sizeTitle(format, amounts, measure)}`;
  switch (load.type) {
    case 'gravity':
      return { title: LOAD_NAMES.gravity };
    case 'point':
      return {
        title: load.force ? sized(load.force, 'force') : sized(load.moment ?? [], 'moment'),
        note: placeTitle(state, load.at),
      };
    case 'line':
      return { title: sized(load.force, 'forcePerLength'), note: selectorTitle(state, load.select) };
    case 'temperature':
      return { title: sized([load.change], 'temperature'), note: selectorTitle(state, load.select) };
    case 'settlement':
      return { title: LOAD_NAMES.settlement, note: load.support };
    case 'moving':
      return { title: sized(load.force, 'force'), note: counted(load.along.length, 'member') };
  }
}
