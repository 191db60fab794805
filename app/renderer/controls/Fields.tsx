import { useId, useState, type ReactElement, type ReactNode } from 'react';
import { splitAnyAmounts } from '../../../src/model/amount-list';
import { mapped, part, set, type Binding } from '../document/binding';
import { unitOf, useUnitSystem, type Measure } from '../state/units';
import { readAmount, showAmount, siValue, type Amount } from './amounts';

/** A caption beside its control. The control carries the accessible name. */
export function Row({ label, hint, children }: { label: string; hint?: string; children: ReactNode }): ReactElement {
  return (
    <div className="row" title={hint}>
      <span className="row-label">{label}</span>
      <div className="row-control">{children}</div>
    </div>
  );
}

interface EntryProps {
  label: string;
  text: string;
  /** Throws an error that says what is wrong with the text. */
  commit(text: string): void;
  placeholder?: string;
  suffix?: string;
}

/** Text that takes effect on Enter or on leaving the field. Escape gives it up. */
export function Entry({ label, text, commit, placeholder, suffix }: EntryProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  const [fault, setFault] = useState<string>();
  const faultId = useId();
  const reset = (): void => [setTyped, setFault].forEach((clear) => clear(undefined));
  const finish = (): void => {
    try {
      if (typed !== undefined) commit(typed.trim());
      reset();
    } catch (error) {
      setFault((error as Error).message);
    }
  };
  return (
    <>
      <label className="entry" data-invalid={fault !== undefined}>
        <input
          aria-label={label}
          aria-invalid={fault !== undefined}
          aria-describedby={fault && faultId}
          data-typing={typed !== undefined}
          value={typed ?? text}
          placeholder={placeholder}
          onChange={({ target }) => setTyped(target.value)}
          onFocus={({ target }) => target.select()}
          onBlur={finish}
          onKeyDown={({ key }) => (key === 'Enter' ? finish() : key === 'Escape' && reset())}
        />
        {suffix && <span aria-hidden>{suffix}</span>}
      </label>
      {fault && (
        <p className="fault" id={faultId} role="alert">
          {fault}
        </p>
      )}
    </>
  );
}

const RANGES = {
  positive: [(value) => value > 0, 'It must be greater than 0.'],
  nonNegative: [(value) => value >= 0, 'It must not be negative.'],
  fraction: [(value) => value >= 0 && value <= 1, 'It must be from 0 to 1.'],
  count: [(value) => Number.isInteger(value) && value > 0, 'It must be a whole number, 1 or more.'],
} satisfies Record<string, [(value: number) => boolean, string]>;

interface AmountProps<Value> {
  label: string;
  bind: Binding<Value>;
  /** Left out, the value is a pure number. */
  measure?: Measure;
  range?: keyof typeof RANGES;
  /** What an empty field means. Left out, it may not be empty. */
  blank?: string;
  hint?: string;
  unitless?: boolean;
}

export function AmountInput<Value extends Amount | undefined>(props: AmountProps<Value>): ReactElement {
  const { label, bind, measure, range, blank, unitless } = props;
  const unit = unitOf(measure, useUnitSystem());
  const commit = (text: string): void => {
    if (text === '' && blank === undefined) throw new Error('It needs a value.');
    const amount = text === '' ? undefined : readAmount(text, measure, unit);
    if (amount !== undefined && range && !RANGES[range][0](siValue(amount, measure))) throw new Error(RANGES[range][1]);
    set(bind, amount as Value);
  };
  const text = bind.mixed || bind.value === undefined ? '' : showAmount(bind.value, measure, unit);
  return (
    <Entry
      {...{ label, text, commit }}
      placeholder={bind.mixed ? 'varies' : blank}
      suffix={unitless ? '' : unit.symbol}
    />
  );
}

export function AmountField<Value extends Amount | undefined>(props: AmountProps<Value>): ReactElement {
  return (
    <Row label={props.label} hint={props.hint}>
      <AmountInput {...props} />
    </Row>
  );
}

interface TupleProps<Value> extends Pick<AmountProps<Value>, 'label' | 'bind' | 'measure' | 'range' | 'hint'> {
  /** What is shown while the model has no value. */
  otherwise?: Amount[];
  parts?: string[];
}

/** A vector, or any other few numbers that go together. */
export function TupleField<Value extends Amount[] | undefined>(props: TupleProps<Value>): ReactElement {
  const { label, measure, range, hint, parts = ['X', 'Y', 'Z'], otherwise = parts.map(() => 0) } = props;
  const whole = mapped(
    props.bind,
    (value): Amount[] => value ?? otherwise,
    (value) => value as Value,
  );
  const { symbol } = unitOf(measure, useUnitSystem());
  return (
    <div className="tuple" role="group" aria-label={label} title={hint}>
      <span className="row-label">{symbol ? `${label} (${symbol})` : label}</span>
      <div className="tuple-parts">
        {parts.map((name, i) => (
          <div key={name}>
            <small aria-hidden>{name}</small>
            <AmountInput label={`${label} ${name}`} bind={part(whole, i)} {...{ measure, range }} unitless />
          </div>
        ))}
      </div>
    </div>
  );
}

/** A list of amounts typed with commas or semicolons between them. */
export function ListField<Value extends Amount[] | undefined>(props: AmountProps<Value>): ReactElement {
  const { label, bind, measure, blank, hint } = props;
  const unit = unitOf(measure, useUnitSystem());
  const commit = (text: string): void => {
    const words = splitAnyAmounts(text);
    if (words.length === 0 && blank === undefined) throw new Error('It needs at least one value.');
    set(bind, (words.length > 0 ? words.map((word) => readAmount(word, measure, unit)) : undefined) as Value);
  };
  const text = (bind.value ?? []).map((amount) => showAmount(amount, measure, unit)).join(', ');
  return (
    <Row label={label} hint={hint}>
      <Entry {...{ label, text, commit }} placeholder={blank} suffix={unit.symbol} />
    </Row>
  );
}

export function TextField(props: Omit<EntryProps, 'suffix'>): ReactElement {
  return (
    <Row label={props.label}>
      <Entry {...props} />
    </Row>
  );
}
