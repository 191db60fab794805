import type { ReactElement } from 'react';
import { counted } from '../../../src/messages/problems';
import { FREEDOMS } from '../../../src/model/schema/values';
import type { Vec3 } from '../../../src/nurbs/vector';
import { ADD_LINE_LOAD } from '../commands/model';
import { Button, CommandButton } from '../controls/Buttons';
import { CheckField, SelectField } from '../controls/Choices';
import { AmountField, TupleField } from '../controls/Fields';
import { Fold, Group } from '../controls/Layout';
import type { Amount } from '../controls/amounts';
import { mapped, part, present, sparse, type Binding } from '../document/binding';
import { bindAssigned, setStructural } from '../document/members';
import { selectSpots } from '../document/selection';
import { spotsAlong } from '../document/spots';
import { assignmentsOf, type Assignment } from '../state/derived';
import { getState, useApp } from '../state/state';
import { MaterialPicker, SectionPicker } from './Catalogues';
import { FreedomGrid, Rows, type Restraints } from './Shared';

type Bound<Key extends keyof Assignment> = Binding<Assignment[Key]>;

const THEORIES = [
  ['bernoulli', 'Bernoulli-Euler'],
  ['timoshenko', 'Timoshenko (with shear)'],
] as const;

const POINTS = { Start: [0], Middle: [0.5], End: [1], 'Both ends': [0, 1] };

export function MemberEditor({ ids: selected }: { ids: string[] }): ReactElement {
  const assigned = useApp(assignmentsOf);
  const layout = useApp((state) => state.layout);
  const ids = selected.filter((id) => assigned.has(id));
  const others = selected.length - ids.length;
  const bound = <Key extends keyof Assignment>(key: Key): Bound<Key> => bindAssigned(getState(), ids, key);
  const add = (
    <Button
      label={`Add ${counted(others, 'curve')} to the structure`}
      kind="primary"
      run={() => setStructural(selected, true)}
    />
  );
  if (ids.length === 0) return <Group title="Not structure">{add}</Group>;
  return (
    <>
      <section className="group">
        {others > 0 && add}
        <SectionPicker ids={ids} bind={bound('section')} />
        <MaterialPicker ids={ids} bind={bound('material')} />
        <SelectField
          label="Theory"
          bind={mapped(
            bound('theory'),
            (theory) => theory ?? 'bernoulli',
            (theory) => theory,
          )}
          options={THEORIES}
        />
      </section>
      <Orientation orient={bound('orient')} twist={bound('twist')} />
      <Releases bind={sparse(bound('release'))} />
      <FormFinding rest={bound('rest')} cable={bound('cable')} />
      <Group title="Select a place, to support or load it">
        <div className="buttons">
          {Object.entries(POINTS).map(([label, fractions]) => (
            <Button
              key={label}
              label={label}
              disabled={!layout}
              run={() => selectSpots(spotsAlong(layout!, ids, fractions))}
            />
          ))}
        </div>
      </Group>
      <div className="group buttons">
        <CommandButton command={ADD_LINE_LOAD} />
        <Button
          label="Not structure"
          kind="quiet"
          hint="Leave these curves out of the analysis"
          run={() => setStructural(ids, false)}
        />
      </div>
    </>
  );
}

const GUIDES = [
  ['automatic', 'Automatic'],
  ['z', 'Depth (z) towards…'],
  ['y', 'Width (y) towards…'],
] as const;

function Orientation({ orient, twist }: { orient: Bound<'orient'>; twist: Bound<'twist'> }): ReactElement {
  type Orient = Assignment['orient'];
  const axisOf = (value: Orient): 'automatic' | 'y' | 'z' => (!value ? 'automatic' : 'z' in value ? 'z' : 'y');
  const vectorsOf = (value: Orient): Vec3[] => {
    const guide = Object.values(value ?? { z: [0, 0, 1] })[0];
    return (Array.isArray(guide[0]) ? guide : [guide]) as Vec3[];
  };
  const oriented = (axis: string, vectors: Vec3[]): Orient =>
    axis === 'automatic' ? undefined : ({ [axis]: vectors.length > 1 ? vectors : vectors[0] } as Orient);
  const axis = mapped(orient, axisOf, (next, old) =>
    oriented(next, old ? vectorsOf(old) : [next === 'y' ? [0, 1, 0] : [0, 0, 1]]),
  );
  const vectors = mapped(orient, vectorsOf, (next, old) => oriented(axisOf(old), next));
  return (
    <Fold title="Orientation" note={orient.value || twist.value ? 'set' : 'automatic'}>
      <SelectField label="Keep" bind={axis} options={GUIDES} />
      {orient.value && (
        <Rows
          noun="direction"
          bind={vectors}
          row={(bind, number) => (
            <TupleField label={`Direction ${number}`} bind={bind} hint="Several are spread evenly along the member." />
          )}
        />
      )}
      <TupleField label="Twist" bind={twist} measure="angle" parts={['start', 'end']} />
    </Fold>
  );
}

type Released = NonNullable<Assignment['release']>['start'];

const PINNED = { ry: 0, rz: 0 };
const ENDS = [
  ['rigid', 'Rigid'],
  ['pinned', 'Pinned (free to bend)'],
] as const;

function Releases({ bind }: { bind: Bound<'release'> }): ReactElement {
  return (
    <Fold title="End releases" note={Object.keys(bind.value ?? {}).join(' and ') || 'none'}>
      <EndRelease label="Start" bind={sparse(part(bind, 'start'))} />
      <EndRelease label="End" bind={sparse(part(bind, 'end'))} />
    </Fold>
  );
}

/** A release lists what is not held, with 0 for free. */
function EndRelease({ label, bind }: { label: string; bind: Binding<Released> }): ReactElement {
  const preset = mapped<Released, string>(
    bind,
    (freed) => (!freed ? 'rigid' : JSON.stringify(freed) === JSON.stringify(PINNED) ? 'pinned' : 'Custom'),
    (name) => (name === 'pinned' ? PINNED : undefined),
  );
  const restraints = mapped<Released, Restraints>(
    bind,
    (freed) =>
      Object.fromEntries(FREEDOMS.map((name) => [name, freed?.[name] === 0 ? undefined : (freed?.[name] ?? 'held')])),
    (next) => Object.fromEntries(FREEDOMS.flatMap((name) => (next[name] === 'held' ? [] : [[name, next[name] ?? 0]]))),
  );
  return (
    <>
      <SelectField label={`${label} release`} bind={preset} options={ENDS} />
      {bind.value && <FreedomGrid owner={label.toLowerCase()} bind={restraints} />}
    </>
  );
}

function FormFinding({ rest, cable }: { rest: Bound<'rest'>; cable: Bound<'cable'> }): ReactElement {
  const straight = mapped(
    rest,
    (value) => value === 'straight',
    (on) => (on ? ('straight' as const) : undefined),
  );
  /** A cable has a prestress or a length, so typing one clears the other. */
  const given = (key: 'prestress' | 'length'): Binding<Amount | undefined> =>
    mapped<Assignment['cable'], Amount | undefined>(
      cable,
      (value) => (typeof value === 'object' ? value[key] : undefined),
      (amount) => amount === undefined || { [key]: amount },
    );
  return (
    <Fold title="Form finding" note={cable.value ? 'cable' : straight.value ? 'bent from straight' : undefined}>
      <CheckField label="Was straight before it was bent" bind={straight} />
      <CheckField label="Cable: carries tension only" bind={present(cable, true)} />
      {cable.value && (
        <AmountField label="Prestress" bind={given('prestress')} measure="force" range="nonNegative" blank="none" />
      )}
      {cable.value && (
        <AmountField label="Cut length" bind={given('length')} measure="length" range="positive" blank="as drawn" />
      )}
      <p className="muted">A large displacement analysis finds the shape that these take.</p>
    </Fold>
  );
}
