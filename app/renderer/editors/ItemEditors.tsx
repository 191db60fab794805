import type { ReactElement, ReactNode } from 'react';
import { FORCES, QUANTITIES } from '../../../src/results/figures/values';
import type { ProbeResult } from '../../../src/results/schema';
import { SECTION_FAMILIES } from '../../../src/sections/catalogue';
import { valueAt, withKey, type Path } from '../../contract/model-paths';
import { named, SelectField } from '../controls/Choices';
import { AmountField, ListField, TextField, TupleField } from '../controls/Fields';
import { Facts, Group } from '../controls/Layout';
import { part, set, useBinding } from '../document/binding';
import type { Place } from '../document/titles';
import { runOf, type Item } from '../state/derived';
import { useApp } from '../state/state';
import { useFormat } from '../state/units';
import { MaterialEditor } from './MaterialEditor';
import { NEW_SHAPES, SectionEditor, sectionNamed, SectionPreview } from './SectionEditor';
import { EnforcementFields, NameField, Rows } from './Shared';
import { PlaceField, SelectorField } from './Targets';

interface Props {
  paths: Path[];
}

const nameOf = ([path]: Path[]): string => path[1] as string;
const Fields = ({ children }: { children: ReactNode }): ReactElement => <section className="group">{children}</section>;

export const CaseEditor = ({ paths }: Props): ReactElement => (
  <Fields>
    <NameField list="loadCases" name={nameOf(paths)} />
    <p className="muted">New loads go into this case.</p>
  </Fields>
);

export function CombinationEditor({ paths }: Props): ReactElement {
  const bind = useBinding<Record<string, number | undefined>>('Change combination', paths[0]);
  const cases = useApp((state) => runOf(state).input.loadCases);
  return (
    <>
      <Fields>
        <NameField list="combinations" name={nameOf(paths)} />
      </Fields>
      <Group title="Factors">
        {Object.keys({ ...cases, ...bind.value }).map((name) => (
          <AmountField key={name} label={name} bind={part(bind, name)} blank="not included" />
        ))}
      </Group>
    </>
  );
}

export function OwnSectionEditor({ paths }: Props): ReactElement {
  const section = sectionNamed(
    useApp((state) => state.input),
    nameOf(paths),
  );
  return (
    <Fields>
      {section && <SectionPreview section={section} />}
      <SectionEditor name={nameOf(paths)} />
    </Fields>
  );
}

export const OwnMaterialEditor = ({ paths }: Props): ReactElement => (
  <Fields>
    <MaterialEditor name={nameOf(paths)} />
  </Fields>
);

export function ProbeEditor({ paths }: Props): ReactElement {
  const bind = useBinding<Place>('Move probe', paths[0]);
  const shape = useApp((state) => (state.stale ? undefined : state.shape));
  const format = useFormat();
  const probe = valueAt(shape?.state?.probes, [nameOf(paths)]) as ProbeResult | undefined;
  return (
    <>
      <Fields>
        <NameField list="probes" name={nameOf(paths)} />
        <PlaceField bind={bind} />
      </Fields>
      {probe && (
        <Group title={`In ${shape!.name}`}>
          <Facts
            label="Probe results"
            facts={[
              ...probe.u.map((u, c): [string, string] => [`u${'xyz'[c]}`, format(u, 'size')]),
              ...FORCES.map((force): [string, string] => [force, format(probe[force], QUANTITIES[force].dimension!)]),
            ]}
          />
        </Group>
      )}
    </>
  );
}

const FAMILIES = [
  ...named(SECTION_FAMILIES),
  ...Object.keys(NEW_SHAPES).flatMap((shape) =>
    shape === 'general' ? [] : [[shape, `Its ${shape}, scaled`] as const],
  ),
];

export function SizingEditor({ paths }: Props): ReactElement {
  const bind = useBinding<Item<'sizing'>>('Change sizing group', ...paths);
  return (
    <Fields>
      <SelectField label="Family" bind={part(bind, 'family')} options={FAMILIES} />
      <SelectorField bind={part(bind, 'select')} />
    </Fields>
  );
}

export function RefitEditor({ paths }: Props): ReactElement {
  const bind = useBinding<Item<'refit'>>('Change refit', ...paths);
  return (
    <Fields>
      <AmountField label="Deviation" bind={part(bind, 'tolerance')} measure="size" range="positive" blank="automatic" />
      <SelectorField bind={part(bind, 'select')} />
    </Fields>
  );
}

/** A rule for joints as the model has it, which may cover many. */
export function JointRuleEditor({ paths }: Props): ReactElement {
  const bind = useBinding<Item<'joints'>>('Change joint', ...paths);
  return (
    <Fields>
      <PlaceField bind={part(bind, 'at')} />
      <SelectField
        label="Joint type"
        bind={part(bind, 'type')}
        options={named(['rigid', 'ball', 'hinge', 'none'] as const)}
      />
      {bind.value.type === 'hinge' && <TupleField label="Hinge axis" bind={part(bind, 'axis')} />}
      <EnforcementFields label="Coupling method" bind={bind} />
    </Fields>
  );
}

export function CurveEditor({ paths }: Props): ReactElement {
  const bind = useBinding<Item<'curves'>>('Change curve', paths[0]);
  const { name, layer = '' } = bind.value;
  return (
    <Fields>
      <TextField label="Name" text={name} commit={(text) => set(part(bind, 'name'), text || name)} />
      <TextField
        label="Layer"
        text={layer}
        commit={(text) => bind.update((old) => withKey(old, 'layer', text || undefined))}
      />
      <AmountField label="Degree" bind={part(bind, 'degree')} range="count" blank="1" />
      <ListField label="Weights" bind={part(bind, 'weights')} blank="all 1" />
      <ListField label="Knots" bind={part(bind, 'knots')} blank="uniform" />
      <Rows
        noun="point"
        least={2}
        bind={part(bind, 'points')}
        row={(point, number) => <TupleField label={`Point ${number}`} bind={point} measure="length" />}
      />
    </Fields>
  );
}
