import type { ReactElement } from 'react';
import { FREEDOMS } from '../../../src/model/schema/values';
import { withKey, withValue, type Path } from '../../contract/model-paths';
import { CheckField, named, Segmented } from '../controls/Choices';
import { TextField, TupleField } from '../controls/Fields';
import { Facts, Fold, GlyphIcon, Group } from '../controls/Layout';
import { mapped, part, present, useBinding } from '../document/binding';
import { edit } from '../document/history';
import { SUPPORT_PRESETS } from '../document/items';
import { withRenamedUses } from '../document/references';
import { presetOf } from '../document/titles';
import { runOf, type Item } from '../state/derived';
import { useApp } from '../state/state';
import { useFormat } from '../state/units';
import { supportGlyph } from '../viewport/markers';
import { EnforcementFields, FreedomGrid, type Restraints } from './Shared';
import { PlaceField } from './Targets';

type Support = Item<'supports'>;

const PRESETS = named(Object.keys(SUPPORT_PRESETS) as (keyof typeof SUPPORT_PRESETS)[]);
const GLOBAL: NonNullable<Support['axes']> = { x: [1, 0, 0], y: [0, 1, 0] };

const restraintsOf = ({ fix = [], springs }: Support): Restraints => ({
  ...springs,
  ...Object.fromEntries(fix.map((name) => [name, 'held'])),
});

function restrained(restraints: Restraints, support: Support): Support {
  const springs = Object.entries(restraints).filter(([, value]) => value !== 'held');
  const fix = FREEDOMS.filter((name) => restraints[name] === 'held');
  return withKey({ ...support, fix }, 'springs', springs.length > 0 ? Object.fromEntries(springs) : undefined);
}

export function SupportEditor({ paths }: { paths: Path[] }): ReactElement {
  const bind = useBinding<Support>('Change support', ...paths);
  const preset = mapped(bind, presetOf, (name, old) =>
    withKey({ ...old, fix: SUPPORT_PRESETS[name!] }, 'springs', undefined),
  );
  const axes = part(bind, 'axes');
  const { name } = bind.value;
  const rename = (text: string): void =>
    edit('Name support', (input) =>
      withValue(
        name && text ? withRenamedUses(input, 'supports', name, text) : input,
        [...paths[0], 'name'],
        text || undefined,
      ),
    );
  return (
    <>
      <section className="group">
        <Segmented
          label="Support type"
          bind={preset}
          options={PRESETS}
          icon={(each) => <GlyphIcon glyph={supportGlyph({ at: 'all', fix: SUPPORT_PRESETS[each!] })} />}
        />
        <FreedomGrid bind={mapped(bind, restraintsOf, restrained)} />
      </section>
      <Group title="Where">
        <PlaceField bind={part(bind, 'at')} />
        {paths.length === 1 && <TextField label="Name" text={name ?? ''} placeholder="none" commit={rename} />}
      </Group>
      <Fold title="Axes" note={axes.value ? 'skew' : 'global'}>
        <CheckField label="Skew support" bind={present(axes, GLOBAL)} />
        {axes.value &&
          (['x', 'y'] as const).map((axis) => (
            <TupleField key={axis} label={`Its ${axis} axis`} bind={part(axes, axis, GLOBAL)} />
          ))}
      </Fold>
      <Fold title="Method" note={bind.value.method}>
        <EnforcementFields label="Support method" bind={bind} />
      </Fold>
      <Reaction supports={bind.values} />
    </>
  );
}

function Reaction({ supports }: { supports: Support[] }): ReactElement | undefined {
  const shape = useApp((state) => (state.stale ? undefined : state.shape));
  const all = useApp((state) => runOf(state).input.supports);
  const format = useFormat();
  const chosen = new Set(supports);
  const reactions = shape?.state?.reactions.filter(({ support }) => chosen.has(all![support]));
  if (!reactions?.length) return undefined;
  const noise = 1e-9 * reactions.reduce((sum, { force, moment }) => sum + Math.hypot(...force, ...moment), 0);
  const facts = (['force', 'moment'] as const).slice(0, reactions.length === 1 ? 2 : 1).flatMap((kind) =>
    ['x', 'y', 'z'].map((axis, c): [string, string] => {
      const sum = reactions.reduce((total, reaction) => total + reaction[kind][c], 0);
      return [kind[0].toUpperCase() + axis, format(Math.abs(sum) > noise ? sum : 0, kind)];
    }),
  );
  return (
    <Group title={`${reactions.length > 1 ? `Sum of ${reactions.length} reactions` : 'Reaction'} in ${shape!.name}`}>
      <Facts label="Reaction" facts={facts} />
    </Group>
  );
}
