import { Minus, Plus } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { ModelInput } from '../../../src/model/schema/model';
import { FREEDOMS, type Freedom } from '../../../src/model/schema/values';
import { Button } from '../controls/Buttons';
import { Check, named, Segmented, SelectField } from '../controls/Choices';
import { AmountField, AmountInput, TextField } from '../controls/Fields';
import type { Amount } from '../controls/amounts';
import { mapped, part, set, type Binding } from '../document/binding';
import { edit } from '../document/history';
import { namesTaken } from '../document/items';
import { withRenamed } from '../document/references';
import { selectItems } from '../document/selection';
import { caseNames, runOf } from '../state/derived';
import { getState, setState, useApp } from '../state/state';

export type Restraints = Partial<Record<Freedom, 'held' | Amount>>;

/** Each of the six freedoms is held, sprung, or free. `owner` tells one grid's controls from another's. */
export function FreedomGrid({ owner, bind }: { owner?: string; bind: Binding<Restraints> }): ReactElement {
  return (
    <div className="freedoms" role="group" aria-label={owner ?? 'Freedoms'}>
      {FREEDOMS.map((freedom) => {
        const restraint = part(bind, freedom);
        const [name, held] = [owner ? `${owner} ${freedom}` : freedom, restraint.value === 'held'];
        const measure = freedom[0] === 'u' ? 'forcePerLength' : 'rotationalStiffness';
        return (
          <div key={freedom}>
            <Check
              bare
              label={`Hold ${name}`}
              checked={restraint.mixed ? 'mixed' : held}
              toggle={(on) => set(restraint, on ? 'held' : undefined)}
            />
            <span aria-hidden>{`${freedom[0] === 'u' ? 'Along' : 'About'} ${freedom[1]}`}</span>
            <div>
              {held ? (
                <small>held</small>
              ) : (
                <AmountInput
                  label={`Spring ${name}`}
                  bind={restraint}
                  measure={measure}
                  range="nonNegative"
                  blank="free"
                />
              )}
            </div>
          </div>
        );
      })}
    </div>
  );
}

type Enforcement = NonNullable<ModelInput['coupling']>;

const METHODS = [
  ['lagrange', 'Lagrange'],
  ['penalty', 'Penalty'],
] as const;

/** Lagrange or penalty, and β. `inherited` is the method where this gives none. */
export function EnforcementFields<Value extends Enforcement | undefined>({
  bind,
  label,
}: {
  bind: Binding<Value>;
  label: string;
}): ReactElement {
  const inherited = useApp((state) => runOf(state).input.coupling?.method ?? 'lagrange');
  const whole = mapped(
    bind,
    (value): Enforcement => value ?? {},
    (value) => value as Value,
  );
  const method = mapped(
    whole,
    (value) => value.method ?? inherited,
    (chosen, { penalty, ...rest }) => ({
      ...rest,
      method: chosen,
      ...(chosen === 'penalty' && penalty ? { penalty } : {}),
    }),
  );
  const penalty = part(whole, 'penalty');
  const both = mapped(
    penalty,
    (value) => (typeof value === 'object' || value === undefined ? value : { translation: value, rotation: value }),
    (value) => (value && Object.keys(value).length > 0 ? value : undefined),
  );
  return (
    <>
      <Segmented
        label={label}
        bind={method}
        options={METHODS}
        hint="Lagrange multipliers hold exactly. A penalty is a stiff spring, which leaves a small gap."
      />
      {method.value === 'penalty' && (
        <>
          <AmountField
            label="β, translation"
            bind={part(both, 'translation')}
            measure="penalty"
            range="positive"
            blank="automatic"
          />
          <AmountField
            label="β, rotation"
            bind={part(both, 'rotation')}
            measure="rotationalPenalty"
            range="positive"
            blank="automatic"
          />
        </>
      )}
    </>
  );
}

/** A load case or a combination. `none` names the empty choice, where there is one. */
export function CaseField<Value extends string | undefined>({
  label,
  bind,
  none,
}: {
  label: string;
  bind: Binding<Value>;
  none?: string;
}): ReactElement {
  const input = useApp((state) => runOf(state).input);
  const options = [...(none ? [[undefined, none] as const] : []), ...named(caseNames(input))];
  return <SelectField label={label} bind={bind} options={options as [Value, string][]} />;
}

export function NameField({ list, name }: { list: Parameters<typeof namesTaken>[1]; name: string }): ReactElement {
  const commit = (text: string): void => {
    const { input, selection, wanted } = getState();
    if (text === name) return;
    if (text === '' || namesTaken(input, list).includes(text))
      throw new Error(text ? 'That name is taken.' : 'It needs a name.');
    if (wanted.name === name) setState({ wanted: { name: text }, activeCase: text });
    edit('Rename', (model) => withRenamed(model, list, name, text));
    if (selection.items.length > 0) selectItems([[list, text]]);
  };
  return <TextField label="Name" text={name} commit={commit} />;
}

interface RowsProps<Each> {
  noun: string;
  bind: Binding<Each[]>;
  row(bind: Binding<Each>, number: number): ReactNode;
  least?: number;
}

/** A list that grows by a copy of its last row. */
export function Rows<Each>({ noun, bind, row, least = 1 }: RowsProps<Each>): ReactElement {
  return (
    <>
      {bind.value.map((_, i) => (
        <div key={i}>{row(part(bind, i), i + 1)}</div>
      ))}
      <div className="buttons">
        <Button label={`Add ${noun}`} icon={Plus} run={() => bind.update((old) => [...old, old.at(-1)!])} />
        <Button
          label="Remove last"
          icon={Minus}
          disabled={bind.value.length <= least}
          run={() => bind.update((old) => old.slice(0, -1))}
        />
      </div>
    </>
  );
}
