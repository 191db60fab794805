import type { ReactElement } from 'react';
import { z } from 'zod';
import { analysisFor } from '../../../src/analyses/registry';
import type { FormField } from '../../../src/analyses/shared/run/analysis';
import type { dampingSchema, imperfectionSchema } from '../../../src/analyses/shared/run/requests';
import type { AnalysisRequest } from '../../../src/model/schema/model';
import type { Path } from '../../contract/model-paths';
import { CheckField, SelectField } from '../controls/Choices';
import { AmountField, ListField, TupleField } from '../controls/Fields';
import { Fold } from '../controls/Layout';
import type { Amount } from '../controls/amounts';
import { mapped, narrow, part, present, useBinding, type Binding } from '../document/binding';
import { CaseField, Rows } from './Shared';
import { RouteField } from './Targets';

type RequestBinding = Binding<Record<string, unknown>>;

/** The form that the request's analysis describes. */
export function AnalysisEditor({ paths: [path] }: { paths: Path[] }): ReactElement {
  const bind = useBinding<AnalysisRequest>('Change analysis', path);
  return (
    <section className="group">
      {analysisFor(bind.value).form.map((field, i) => (
        <Control key={`${bind.value.type} ${i}`} field={field} request={narrow(bind)} />
      ))}
    </section>
  );
}

function Control({ field, request }: { field: FormField; request: RequestBinding }): ReactElement {
  const { key, ...props } = { key: field.control, label: '', ...field };
  const bind = narrow<never>(part(request, key));
  if (field.control === 'note') return <p className="muted">{field.text}</p>;
  if (field.control === 'check') return <CheckField {...props} bind={present(narrow<true | undefined>(bind), true)} />;
  if (field.control === 'history') return <LoadHistory request={request} />;
  const Field = CONTROLS[field.control] as (props: { bind: Binding<never> }) => ReactElement;
  return <Field {...props} bind={bind} />;
}

const CONTROLS = {
  amount: AmountField,
  list: ListField,
  vector: TupleField,
  case: CaseField,
  along: RouteField,
  damping: Damping,
  imperfection: BuckledShape,
  until: Until,
};

const STOPS = [
  ['factor', 'A load factor'],
  ['limitPoints', 'A limit point'],
] as const;

function Until({ bind: until }: { bind: Binding<Record<string, number>> }): ReactElement {
  const stop = mapped(
    until,
    (value) => Object.keys(value)[0],
    (key) => ({ [key]: 1 }),
  );
  const byFactor = stop.value === 'factor';
  return (
    <>
      <SelectField label="Stop at" bind={stop} options={STOPS} />
      <AmountField
        label={byFactor ? 'Load factor' : 'Limit points'}
        bind={part(until, stop.value)}
        range={byFactor ? undefined : 'count'}
      />
    </>
  );
}

function BuckledShape({ bind }: { bind: Binding<z.input<typeof imperfectionSchema> | undefined> }): ReactElement {
  return (
    <>
      <CheckField label="Start from a buckled shape" bind={present(bind, { amplitude: '10 mm' })} />
      {bind.value && <AmountField label="Amplitude" bind={part(bind, 'amplitude')} measure="size" />}
      {bind.value && <AmountField label="Buckling mode" bind={part(bind, 'mode')} range="count" blank="1" />}
      {bind.value && <CaseField label="Buckled by" bind={part(bind, 'case')} none="The same loads" />}
    </>
  );
}

function LoadHistory({ request }: { request: RequestBinding }): ReactElement {
  const history = part(request, 'history');
  const ramp = present(history, [
    [0, 0],
    [request.value.duration, 1],
  ]);
  return (
    <Fold title="Load history" note={history.value ? 'set' : 'constant'}>
      <CheckField label="The loads vary in time" bind={ramp} />
      {history.value !== undefined && (
        <Rows
          noun="time"
          bind={narrow<[Amount, number][]>(history)}
          row={(pair, number) => (
            <>
              <AmountField label={`Time ${number}`} bind={part(pair, 0)} measure="time" range="nonNegative" />
              <AmountField label={`Factor ${number}`} bind={part(pair, 1)} />
            </>
          )}
        />
      )}
    </Fold>
  );
}

type DampingInput = z.input<typeof dampingSchema> | undefined;

const DAMPINGS = {
  None: undefined,
  'A ratio of critical': 0.02,
  'A ratio at two frequencies': { ratio: 0.02, frequencies: [1, 10] },
  'Rayleigh coefficients': { mass: 0.1, stiffness: 0.001 },
  'A ratio in each mode': { modal: 0.02 },
} satisfies Record<string, DampingInput>;

function dampingKind(damping: DampingInput): keyof typeof DAMPINGS {
  if (typeof damping !== 'object') return damping === undefined ? 'None' : 'A ratio of critical';
  return 'ratio' in damping
    ? 'A ratio at two frequencies'
    : 'modal' in damping
      ? 'A ratio in each mode'
      : 'Rayleigh coefficients';
}

function Damping({ bind }: { bind: Binding<DampingInput> }): ReactElement {
  const kind = mapped(bind, dampingKind, (name) => DAMPINGS[name]);
  const number = (key: string): Binding<number | undefined> =>
    part(narrow<Record<string, number | undefined>>(bind), key);
  const ratio = {
    'A ratio of critical': narrow<number | undefined>(bind),
    'A ratio at two frequencies': number('ratio'),
    'A ratio in each mode': number('modal'),
  }[kind.value as string];
  return (
    <>
      <SelectField
        label="Damping"
        bind={kind}
        options={(Object.keys(DAMPINGS) as (keyof typeof DAMPINGS)[]).map((name) => [name, name])}
      />
      {ratio && <AmountField label="Damping ratio" bind={ratio} range="fraction" hint="0.02 is 2 % of critical." />}
      {kind.value === 'A ratio at two frequencies' && (
        <TupleField
          label="Frequencies"
          bind={part(narrow<{ frequencies?: Amount[] }>(bind), 'frequencies')}
          measure="frequency"
          parts={['low', 'high']}
          otherwise={[1, 10]}
        />
      )}
      {kind.value === 'Rayleigh coefficients' &&
        ['mass', 'stiffness'].map((key) => (
          <AmountField key={key} label={`On ${key}`} bind={number(key)} range="nonNegative" blank="0" />
        ))}
      {kind.value === 'A ratio in each mode' && (
        <AmountField label="Modes" bind={number('modes')} range="count" blank="20" />
      )}
    </>
  );
}
