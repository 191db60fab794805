import type { ReactElement, ReactNode } from 'react';
import { counted } from '../../../src/messages/problems';
import { valueAt, type Key, type Path } from '../../contract/model-paths';
import { List, Pick } from '../controls/List';
import { guessedItemsOf } from '../document/guesses';
import { pathKey, selectItems } from '../document/selection';
import { runOf } from '../state/derived';
import { getState, useApp, type State } from '../state/state';
import { useUnitSystem } from '../state/units';

export interface Titles {
  title: string;
  note?: string;
  icon?: ReactNode;
}

interface ItemListProps<Item> {
  label: string;
  path: Path;
  titles(item: Item, key: Key, state: State): Titles;
  /** What to say while there are none. */
  empty?: string;
  onPick?(key: Key): void;
}

const sizeOf = (container: unknown): number => Object.keys(container ?? {}).length;

/** A list or a record of the model, whose rows select their items. */
export function ItemList<Item>({ label, path, titles, empty, onPick }: ItemListProps<Item>): ReactElement {
  const container = useApp((state) => valueAt(state.input, path)) ?? [];
  const fromRhino = useApp((state) => sizeOf(valueAt(runOf(state).input, path))) - sizeOf(container);
  const selected = new Set(useApp((state) => state.selection.items).map(pathKey));
  const guessed = new Set(useApp(guessedItemsOf).map(pathKey));
  // Titles are made of these too.
  useUnitSystem();
  useApp((state) => state.layout);
  const keys: Key[] = Array.isArray(container) ? [...container.keys()] : Object.keys(container);
  const row = (index: number): ReactElement => {
    const [item, value] = [[...path, keys[index]], valueAt(container, [keys[index]]) as Item];
    return (
      <Pick
        {...titles(value, keys[index], getState())}
        selected={selected.has(pathKey(item))}
        guessed={guessed.has(pathKey(item))}
        pick={(manner) => {
          selectItems([item], manner);
          onPick?.(keys[index]);
        }}
      />
    );
  };
  return (
    <>
      {keys.length > 0 ? (
        <List label={label} count={keys.length} row={row} />
      ) : (
        empty && fromRhino <= 0 && <p className="muted">{empty}</p>
      )}
      {fromRhino > 0 && <p className="muted">{counted(fromRhino, 'item')} from user text, to be changed in Rhino.</p>}
    </>
  );
}
