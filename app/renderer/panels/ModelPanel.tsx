import type { ReactElement } from 'react';
import type { ModelInput } from '../../../src/model/schema/model';
import { fileName } from '../../contract/file-names';
import { CHOOSE_SOURCE } from '../commands/file';
import { ADD_CURVE, ADD_REFIT, ADD_SIZING_GROUP } from '../commands/model';
import { CommandButton } from '../controls/Buttons';
import { CheckField, CheckList, named, SelectField } from '../controls/Choices';
import { AmountField, Row } from '../controls/Fields';
import { Facts, Fold, Group } from '../controls/Layout';
import { mapped, part, sparse, useBinding, type Binding } from '../document/binding';
import { selectorTitle } from '../document/titles';
import { caseNames, drawingOf, runOf, type Item } from '../state/derived';
import { useApp } from '../state/state';
import { useFormat } from '../state/units';
import { ItemList } from './ItemList';

const PLANES = [
  [undefined, 'No: it is in 3D'] as const,
  ...(['xz', 'yz', 'xy'] as const).map((plane) => [plane, `In ${plane.toUpperCase()}`] as const),
];

const useSetting = <Key extends keyof ModelInput>(key: Key, label: string): Binding<ModelInput[Key]> =>
  useBinding(`Change ${label}`, [key]);

export function ModelPanel(): ReactElement {
  return (
    <>
      <Geometry />
      <Limits />
      <Accuracy />
      <Fold title="Own sections and materials">
        <ItemList<{ shape: string }>
          label="Sections"
          path={['sections']}
          empty="Choose a custom section for a member to make one."
          titles={({ shape }, name) => ({ title: String(name), note: shape })}
        />
        <ItemList
          label="Materials"
          path={['materials']}
          titles={(_, name) => ({ title: String(name), note: 'material' })}
        />
      </Fold>
      <Fold title="Refitted and typed curves">
        <ItemList<Item<'refit'>>
          label="Refits"
          path={['refit']}
          titles={({ select }, _, state) => ({ title: 'Refit', note: selectorTitle(state, select) })}
        />
        <ItemList<Item<'curves'>>
          label="Curves"
          path={['curves']}
          titles={({ name, layer }) => ({ title: name, note: layer })}
        />
        <div className="buttons">
          <CommandButton command={ADD_REFIT} />
          <CommandButton command={ADD_CURVE} />
        </div>
      </Fold>
      <Summary />
    </>
  );
}

function Geometry(): ReactElement {
  const source = useApp((state) => state.project?.source);
  const drawing = useApp(drawingOf);
  const format = useFormat();
  const units = useSetting('sourceUnits', 'the units');
  return (
    <Group title="Geometry">
      <Row label="Rhino file">
        <span className="file-name" title={source?.path}>
          {source ? fileName(source.path) : 'None'}
        </span>
      </Row>
      {source && (
        <SelectField
          label="Its units"
          bind={units}
          options={[[undefined, `As saved (${drawing.units ?? 'none'})`], ...named(['mm', 'cm', 'm', 'in', 'ft'])]}
        />
      )}
      <AmountField
        label="Join within"
        bind={useSetting('tolerance', 'the tolerance')}
        measure="size"
        range="positive"
        blank={format(drawing.tolerance, 'size').split(' ')[0]}
        hint="Curves nearer than this are joined."
      />
      <SelectField label="Plane frame" bind={useSetting('plane', 'the plane')} options={PLANES} />
      <CommandButton command={CHOOSE_SOURCE} kind="quiet" />
    </Group>
  );
}

function Limits(): ReactElement {
  const limits = sparse(useSetting('limits', 'the limits'));
  const names = caseNames(useApp((state) => runOf(state).input));
  const cases = (key: 'strengthCases' | 'deflectionCases'): Binding<string[]> =>
    mapped(
      part(limits, key),
      (chosen) => chosen ?? [],
      (chosen) => (chosen.length > 0 ? chosen : undefined),
    );
  return (
    <Fold title="Limits and sizing">
      <AmountField label="Utilisation" bind={part(limits, 'utilisation')} range="positive" blank="1" />
      <AmountField
        label="Span/deflection"
        bind={part(limits, 'spanOverDeflection')}
        range="positive"
        blank="no limit"
      />
      <CheckField
        label="Check stability"
        hint="Finds the lowest buckling factor in every static run. Without it, nothing passes."
        bind={mapped(
          part(limits, 'stability'),
          (checked) => checked ?? true,
          (checked) => (checked ? undefined : false),
        )}
      />
      <CheckList label="Cases for strength" names={names} bind={cases('strengthCases')} />
      <CheckList label="Cases for deflection" names={names} bind={cases('deflectionCases')} />
      <p className="muted">With none ticked, Batten chooses. These are elastic limits, and no code check.</p>
      <ItemList<Item<'sizing'>>
        label="Sizing groups"
        path={['sizing']}
        titles={({ select, family }, _, state) => ({ title: selectorTitle(state, select), note: family })}
      />
      <CommandButton command={ADD_SIZING_GROUP} />
    </Fold>
  );
}

function Accuracy(): ReactElement {
  const basis = sparse(useSetting('discretization', 'the accuracy'));
  const fixed = mapped(
    basis,
    (value) => (value?.degree ?? value?.spans) !== undefined,
    (on) => (on ? { degree: 4, spans: 4 } : undefined),
  );
  return (
    <Fold title="Accuracy" note={fixed.value ? 'fixed basis' : 'automatic'}>
      {!fixed.value && (
        <AmountField
          label="Refine to"
          bind={part(basis, 'tolerance')}
          range="positive"
          blank="0.001"
          hint="The error bound to refine to."
        />
      )}
      <CheckField label="Use one fixed basis" bind={fixed} />
      {fixed.value && <AmountField label="Degree" bind={part(basis, 'degree')} range="count" />}
      {fixed.value && <AmountField label="Spans" bind={part(basis, 'spans')} range="count" />}
    </Fold>
  );
}

function Summary(): ReactElement | undefined {
  const summary = useApp((state) => (state.stale ? undefined : state.findings?.summary));
  const format = useFormat();
  if (!summary) return undefined;
  const { members, joints, length, mass, unknowns } = summary;
  return (
    <Group title="Summary">
      <Facts
        label="Summary"
        facts={[
          ['Members', String(members)],
          ['Joints', String(joints)],
          ['Length', format(length, 'length')],
          ['Mass', format(mass, 'mass')],
          ['Unknowns', String(unknowns)],
        ]}
      />
    </Group>
  );
}
