import { useMemo, type ReactElement } from 'react';
import { counted } from '../../../src/messages/problems';
import type { ModelInput } from '../../../src/model/schema/model';
import { SELECT_JOINTS } from '../commands/edit';
import { STUDY } from '../commands/model';
import { Button, CommandButton } from '../controls/Buttons';
import { Fold, GlyphIcon, Group } from '../controls/Layout';
import { List, Pick } from '../controls/List';
import { useBinding } from '../document/binding';
import { selectSpots } from '../document/selection';
import { jointsAt, jointSpot } from '../document/spots';
import { capitalised, placeTitle } from '../document/titles';
import { EnforcementFields } from '../editors/Shared';
import type { Item } from '../state/derived';
import { useApp } from '../state/state';
import { ItemList } from './ItemList';

export function JointsPanel(): ReactElement {
  const layout = useApp((state) => state.layout);
  const spots = useApp((state) => state.selection.spots);
  const rules = useApp((state) => state.input.joints?.length ?? 0);
  const coupling = useBinding<ModelInput['coupling']>('Change coupling', ['coupling']);
  const selected = useMemo(() => new Set(layout ? jointsAt(layout, spots) : []), [layout, spots]);
  const count = layout?.joints.length ?? 0;
  const row = (joint: number): ReactElement => {
    const { type, method, sides } = layout!.joints[joint];
    return (
      <Pick
        title={`Joint ${joint + 1}, ${type}${method === 'penalty' ? ', penalty' : ''}`}
        note={sides.map(({ member }) => layout!.frame.members[member].label).join(', ')}
        icon={<GlyphIcon glyph={type} />}
        selected={selected.has(joint)}
        pick={(manner) => selectSpots([jointSpot(layout!, joint)], manner)}
      />
    );
  };
  return (
    <>
      <Group title="How joints and supports are held">
        <EnforcementFields label="Default method" bind={coupling} />
        <CommandButton command={STUDY} />
      </Group>
      <Group
        filling
        title={counted(count, 'joint')}
        actions={count > 0 && <Button label="Select all" kind="quiet" run={SELECT_JOINTS.run} />}
      >
        {count > 0 ? (
          <List label="Joints" count={count} rows={40} row={row} />
        ) : (
          <p className="muted">Members are joined wherever they meet, touch or cross.</p>
        )}
      </Group>
      {rules > 0 && (
        <Fold title="Exceptions in the model" note={String(rules)}>
          <ItemList<Item<'joints'>>
            label="Joint rules"
            path={['joints']}
            titles={({ type = 'rigid', at }, _, state) => ({ title: capitalised(type), note: placeTitle(state, at) })}
          />
        </Fold>
      )}
    </>
  );
}
