import type { ReactElement } from 'react';
import { FREEDOMS } from '../../../src/model/schema/values';
import { valueAt, withValue, type Path } from '../../contract/model-paths';
import { CheckField, named, Select, SelectField } from '../controls/Choices';
import { AmountField, Row, TupleField } from '../controls/Fields';
import { Fold, Group } from '../controls/Layout';
import { mapped, narrow, part, present, useBinding, type Binding } from '../document/binding';
import { edit } from '../document/history';
import { activateCase } from '../document/items';
import { selectItems } from '../document/selection';
import { runOf, type Item, type Load } from '../state/derived';
import { getState, useApp } from '../state/state';
import { CaseField } from './Shared';
import { PlaceField, RouteField, SelectorField } from './Targets';

type Of<Type extends Load['type']> = { bind: Binding<Extract<Load, { type: Type }>> };

export function LoadEditor({ paths }: { paths: Path[] }): ReactElement {
  const bind = useBinding<Load>('Change load', ...paths);
  const cases = useApp((state) => state.input.loadCases);
  if (part(bind, 'type').mixed) return <p className="empty">These loads are of different kinds.</p>;
  const Fields = FIELDS[bind.value.type];
  return (
    <>
      <Fields bind={narrow<never>(bind)} />
      {paths.length === 1 && (
        <section className="group">
          <Row label="Load case">
            <Select
              label="Load case"
              value={paths[0][1] as string}
              options={named(Object.keys(cases!))}
              choose={(name) => moveLoad(paths[0], name)}
            />
          </Row>
        </section>
      )}
    </>
  );
}

function moveLoad(path: Path, name: string): void {
  const to = ['loadCases', name, getState().input.loadCases![name].length];
  edit('Move load', (input) => withValue(withValue(input, to, valueAt(input, path)), path, undefined));
  selectItems([to]);
  activateCase(name);
}

const WEIGHED = [
  [undefined, 'Not set: left out'],
  ['in', 'Included'],
  ['out', 'Left out'],
] as const;

const Gravity = ({ bind }: Of<'gravity'>): ReactElement => (
  <section className="group">
    <TupleField
      label="Acceleration"
      bind={part(bind, 'acceleration')}
      measure="acceleration"
      otherwise={[0, 0, -9.81]}
    />
    <SelectField
      label="Added masses"
      hint="Whether this acts on the added masses too. Leave them out where other loads stand for their weight."
      bind={mapped(
        part(bind, 'masses'),
        (masses) => (masses === undefined ? undefined : masses ? 'in' : 'out'),
        (choice) => choice && choice === 'in',
      )}
      options={WEIGHED}
    />
  </section>
);

const Point = ({ bind }: Of<'point'>): ReactElement => (
  <>
    <section className="group">
      <TupleField label="Force" bind={part(bind, 'force')} measure="force" />
      <TupleField label="Moment" bind={part(bind, 'moment')} measure="moment" />
    </section>
    <Group title="Where">
      <PlaceField bind={part(bind, 'at')} />
    </Group>
  </>
);

const AXES = [
  ['global', 'Global'],
  ['local', 'Section axes'],
  ['projected', 'Projected, as snow'],
] as const;

function Line({ bind }: Of<'line'>): ReactElement {
  const [end, range] = [part(bind, 'forceEnd'), part(bind, 'range')];
  return (
    <>
      <section className="group">
        <TupleField label="Force" bind={part(bind, 'force')} measure="forcePerLength" />
        <SelectField
          label="Axes"
          bind={mapped(
            part(bind, 'axes'),
            (axes) => axes ?? 'global',
            (axes) => axes,
          )}
          options={AXES}
        />
      </section>
      <Fold title="Partial or varying" note={end.value || range.value ? 'set' : undefined}>
        <TupleField
          label="Fraction of the length"
          bind={range}
          parts={['from', 'to']}
          otherwise={[0, 1]}
          range="fraction"
        />
        <CheckField label="Varies along the member" bind={present(end, bind.value.force)} />
        {end.value && <TupleField label="Force at the end" bind={end} measure="forcePerLength" />}
      </Fold>
      <Group title="Where">
        <SelectorField bind={part(bind, 'select')} />
      </Group>
    </>
  );
}

const Temperature = ({ bind }: Of<'temperature'>): ReactElement => (
  <section className="group">
    <AmountField label="Change" bind={part(bind, 'change')} measure="temperature" />
    <SelectorField bind={part(bind, 'select')} />
  </section>
);

function Settlement({ bind }: Of<'settlement'>): ReactElement {
  const supports = useApp((state) => runOf(state).input.supports) ?? [];
  return (
    <section className="group">
      <SelectField
        label="Support"
        bind={part(bind, 'support')}
        options={named([...new Set(supports.flatMap(({ name }) => name ?? []))])}
        hint="Only supports with a name are listed."
      />
      {FREEDOMS.map((freedom) => (
        <AmountField
          key={freedom}
          label={`${freedom[0] === 'u' ? 'Along' : 'About'} ${freedom[1]}`}
          bind={part(part(bind, 'move'), freedom)}
          measure={freedom[0] === 'u' ? 'size' : 'angle'}
          blank="0"
        />
      ))}
    </section>
  );
}

const Moving = ({ bind }: Of<'moving'>): ReactElement => (
  <section className="group">
    <TupleField label="Force" bind={part(bind, 'force')} measure="force" />
    <AmountField label="Speed" bind={part(bind, 'speed')} measure="speed" range="positive" />
    <RouteField bind={part(bind, 'along')} />
    <p className="muted">It acts in a time history or a speed sweep of its case.</p>
  </section>
);

const FIELDS = {
  gravity: Gravity,
  point: Point,
  line: Line,
  temperature: Temperature,
  settlement: Settlement,
  moving: Moving,
};

export function MassEditor({ paths }: { paths: Path[] }): ReactElement {
  type Mass<Type> = Extract<Item<'masses'>, { type: Type }>;
  const bind = useBinding<Item<'masses'>>('Change mass', ...paths);
  const [point, line, loads] = [narrow<Mass<'point'>>(bind), narrow<Mass<'line'>>(bind), narrow<Mass<'case'>>(bind)];
  const type = part(bind, 'type').mixed ? undefined : bind.value.type;
  return (
    <section className="group">
      {type === 'point' && <AmountField label="Mass" bind={part(point, 'mass')} measure="mass" range="positive" />}
      {type === 'point' && <PlaceField bind={part(point, 'at')} />}
      {type === 'line' && (
        <AmountField label="Mass" bind={part(line, 'mass')} measure="massPerLength" range="positive" />
      )}
      {type === 'line' && <SelectorField bind={part(line, 'select')} />}
      {type === 'case' && <CaseField label="Load case" bind={part(loads, 'case')} />}
      {type === 'case' && <AmountField label="Factor" bind={part(loads, 'factor')} range="positive" blank="1" />}
      <p className="muted">An added mass moves with the structure, but has no weight.</p>
    </section>
  );
}
