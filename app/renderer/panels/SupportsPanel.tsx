import type { ReactElement } from 'react';
import { ADD_SUPPORT, ADD_TYPED_SUPPORT, SUPPORT_LOWEST } from '../commands/model';
import { Button, CommandButton } from '../controls/Buttons';
import { GlyphIcon, Group } from '../controls/Layout';
import { selectItems } from '../document/selection';
import { placeTitle, supportKind, supportLabel } from '../document/titles';
import { runOf, type Item } from '../state/derived';
import { useApp } from '../state/state';
import { supportGlyph } from '../viewport/markers';
import { ItemList } from './ItemList';

export function SupportsPanel(): ReactElement {
  const supports = useApp((state) => state.input.supports) ?? [];
  const unheld = useApp((state) => !runOf(state).input.supports?.length);
  const selectAll = (): void => selectItems(supports.map((_, i) => ['supports', i]));
  return (
    <Group title="Supports" actions={supports.length > 1 && <Button label="Select all" kind="quiet" run={selectAll} />}>
      <ItemList<Item<'supports'>>
        label="Supports"
        path={['supports']}
        empty="Nothing holds the structure yet."
        titles={(support, _, state) => ({
          title: supportLabel(state, support) ?? supportKind(support),
          note: `${supportKind(support)}, ${placeTitle(state, support.at)}`,
          icon: <GlyphIcon glyph={supportGlyph(support)} />,
        })}
      />
      <div className="buttons">
        <CommandButton command={ADD_SUPPORT} />
        {unheld && <CommandButton command={SUPPORT_LOWEST} />}
        <CommandButton command={ADD_TYPED_SUPPORT} kind="quiet" />
      </div>
    </Group>
  );
}
