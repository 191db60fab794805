import { counted, quote } from '../../src/messages/problems';
import type { Warning } from '../../src/messages/warning';
import { labelOf } from '../../src/structure/labels';
import { SKIPPED, type Item } from '../reading/items';
import type { FileLayer } from '../reading/layers';
import { isBattenKey, type UserText } from '../reading/text';
import { isOwnMark } from './keys';
import { meantKey } from './near-keys';

/** Text on these is not meant for the analysis, or has a warning already. */
const EXCUSED: string[] = Object.values(SKIPPED);

const describeItem = ({ id, name, layer }: Item): string =>
  `the object ${quote(labelOf({ id, name, layer: layer?.path ?? '' }))}`;

/** Warns of text that looks meant for Batten and is not read: under a misspelt key, or on a surface or the like. */
export function unreadTextWarnings(document: UserText, layers: FileLayer[], items: Item[]): Warning[] {
  const misspelt = new Map<string, { holder: string; ids: string[]; count: number }>();
  const note = (text: UserText, holder: () => string, id?: string): void => {
    for (const [key] of text.filter(([typed]) => !isBattenKey(typed))) {
      const found = misspelt.get(key) ?? { holder: holder(), ids: [], count: 0 };
      misspelt.set(key, found);
      found.count++;
      if (id !== undefined) found.ids.push(id);
    }
  };
  note(document, () => 'the document');
  for (const { text, path } of layers) note(text, () => `the layer ${quote(path)}`);
  for (const item of items) if (item.content.kind !== 'skipped') note(item.text, () => describeItem(item), item.id);

  const warnings = [...misspelt].map(([key, { holder, ids, count }]): Warning => {
    const where = holder + (count > 1 ? ` and ${counted(count - 1, 'other')}` : '');
    const message = `User text ${quote(key)} on ${where} is not read. Did you mean ${quote(meantKey(key)!)}? If not, give it another name.`;
    return { code: 'misspelt-key', message, ...(ids.length > 0 && { members: ids }) };
  });
  return [...warnings, ...strayWarnings(items)];
}

function strayWarnings(items: Item[]): Warning[] {
  const keyOf = ({ text }: Item): string | undefined => text.find(([key]) => isBattenKey(key) && !isOwnMark(key))?.[0];
  const strays = items.flatMap((item) =>
    item.content.kind === 'skipped' && !EXCUSED.includes(item.content.what) && keyOf(item)
      ? { item, what: item.content.what }
      : [],
  );
  if (strays.length === 0) return [];
  const [{ item, what }] = strays;
  const others = strays.length > 1 ? `, and nor does that on ${counted(strays.length - 1, 'other')}` : '';
  const message = `User text ${keyOf(item)} on ${describeItem(item)} (${what}) does nothing${others}. Move it to a curve or a point, or delete it.`;
  return [{ code: 'unused-text', message }];
}
