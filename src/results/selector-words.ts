import { describeNames } from '../messages/problems';
import type { Selector } from '../model/schema/values';

const MOST_NAMES = 12;

/** `layer "Deck"`, `"rib 1" and "rib 2"`, `12 curves by id` */
export function describeSelector(selector: Selector, noun = 'curve'): string {
  if (selector === 'all') return `all ${noun}s`;
  const [layers, names, ids] = [selector.layer, selector.name, selector.id].map((values) => [values ?? []].flat());
  const parts = [
    ids.length > 0 && (ids.length === 1 ? `${noun} ${ids[0]}` : `${ids.length} ${noun}s by id`),
    names.length > 0 && describeNames(names, MOST_NAMES),
    layers.length > 0 && `${layers.length === 1 ? 'layer' : 'layers'} ${describeNames(layers, MOST_NAMES)}`,
  ];
  return parts.filter(Boolean).join(' on ');
}
