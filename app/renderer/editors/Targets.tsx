import type { ReactElement } from 'react';
import { toDecimals } from '../../../src/messages/numbers';
import { counted } from '../../../src/messages/problems';
import type { Selector } from '../../../src/model/schema/values';
import type { Vec3 } from '../../../src/nurbs/vector';
import type { EndsPlace } from '../../../src/structure/ends';
import { Button } from '../controls/Buttons';
import { CheckList, Select } from '../controls/Choices';
import { AmountField, Row, TextField, TupleField } from '../controls/Fields';
import type { Amount } from '../controls/amounts';
import { mapped, narrow, part, set, type Binding } from '../document/binding';
import { spotsOfEnds } from '../document/ends';
import { splitSelectedEnds } from '../document/items';
import { selectorFor } from '../document/rules';
import { restingWires } from '../document/spots';
import { memberTitle, type Place } from '../document/titles';
import { assignmentsOf, curveLabel, drawingOf } from '../state/derived';
import { getState, useApp, type State } from '../state/state';
import { figureOf } from '../viewport/figure';
import { boxOf } from '../viewport/lines';
import { pointOnScreen } from '../viewport/markers';

const wordsOf = (text: string): string[] => text.split(',').flatMap((word) => word.trim() || []);

/** The id of the member that the user means by `text`, which may be its name, its label or its id. */
function memberId(text: string): string {
  const curve = drawingOf(getState()).curves.find((each) => [each.id, curveLabel(getState(), each)].includes(text));
  if (!curve) throw new Error(`No curve is called "${text}".`);
  return curve.id;
}

function UseLastCurves({ take }: { take(ids: string[]): void }): ReactElement | false {
  const ids = useApp((state) => state.lastCurves);
  return (
    ids.length > 0 && <Button label={`Use the ${counted(ids.length, 'curve')} last selected`} run={() => take(ids)} />
  );
}

/** Which curves, or which of Rhino's point objects, something applies to. */
export function SelectorField({
  bind,
  of = 'curves',
}: {
  bind: Binding<Selector>;
  of?: 'curves' | 'points';
}): ReactElement {
  const drawing = useApp(drawingOf);
  const select = bind.value;
  const objects = drawing[of];
  const layers = [...new Set(objects.map(({ layer }) => layer))].filter(Boolean);
  const kind = select === 'all' ? 'all' : select.id ? 'id' : select.name ? 'name' : 'layer';
  const listed = (key: 'layer' | 'name'): Binding<string[]> =>
    mapped(
      bind,
      (old) => (old === 'all' ? [] : [old[key] ?? []].flat()),
      (names, old) => ({ ...(old === 'all' ? {} : old), [key]: names }),
    );
  const name = objects.find((object) => object.name)?.name;
  const starts = { all: 'all', layer: { layer: layers.slice(0, 1) }, name: { name: name ?? [] }, id: select } as const;
  const picked = select !== 'all' && select.id ? ([['id', `${[select.id].flat().length} picked`]] as const) : [];
  return (
    <>
      <Row label={of === 'curves' ? 'Applies to' : 'Points'}>
        <Select
          label="Applies to"
          value={kind}
          options={[['all', 'All that are visible'], ['layer', 'Layers'], ['name', 'Names'], ...picked]}
          choose={(next) => set(bind, starts[next] as Selector)}
        />
      </Row>
      {kind === 'layer' && <CheckList label="Layers" names={layers} bind={listed('layer')} />}
      {kind === 'name' && (
        <TextField
          label="Names"
          text={listed('name').value.join(', ')}
          commit={(text) => set(listed('name'), wordsOf(text))}
        />
      )}
      {of === 'curves' && <UseLastCurves take={(ids) => set(bind, selectorFor(drawing, ids))} />}
    </>
  );
}

/** Members end to end, in the order in which they are crossed. */
export function RouteField({ bind }: { bind: Binding<string[]> }): ReactElement {
  const text = useApp((state) => bind.value.map((name) => memberTitle(state, name)).join(', '));
  return (
    <>
      <TextField label="Along" text={text} commit={(typed) => set(bind, wordsOf(typed).map(memberId))} />
      <UseLastCurves take={(ids) => set(bind, ids)} />
    </>
  );
}

const PLACE_KINDS = [
  ['member', 'On a member'],
  ['point', 'Coordinates'],
  ['box', 'Joints and ends in a box'],
  ['ends', 'Ends of members'],
  ['objects', 'Rhino points'],
] as const;

type PlaceKind = (typeof PLACE_KINDS)[number][0];

function kindOf(at: Place): PlaceKind {
  if (Array.isArray(at)) return 'point';
  return (['member', 'box', 'ends'] as const).find((key) => at !== 'all' && key in at) ?? 'objects';
}

/** A place of another kind, as near as can be to the old one. A box starts round the foot of the frame. */
function converted(state: State, old: Place, kind: PlaceKind): Place {
  const rounded = (point: number[]): Vec3 => point.map((x) => toDecimals(x, 9)) as Vec3;
  if (kind === 'member') return { member: [...assignmentsOf(state).keys()][0], s: 0 };
  if (kind === 'objects') return 'all';
  if (kind === 'ends') return { ends: 'all', only: 'lowest' };
  const { layout } = state;
  const figure = { ...figureOf(state), ...(layout && { members: restingWires(layout) }) };
  const { min, max } = boxOf(figure.members);
  const margin = Math.max(0.001, layout?.tolerance ?? 0);
  if (kind === 'box')
    return {
      box: [rounded(min.clone().subScalar(margin).toArray()), rounded(max.setZ(min.z).addScalar(margin).toArray())],
    };
  return rounded(
    (kindOf(old) === 'member' && pointOnScreen(state, figure, old as { member: string; s: number })) || min.toArray(),
  );
}

const WHICH_ENDS = [
  ['lowest', 'The lowest'],
  ['free', 'Those that are free'],
  ['every', 'Every end'],
] as const;

function EndsFields({ bind }: { bind: Binding<EndsPlace> }): ReactElement {
  const count = useApp((state) => spotsOfEnds(state, bind.value).length);
  const isListed = useApp((state) => typeof state.selection.items[0]?.at(-1) === 'number');
  return (
    <>
      <Row label="Ends">
        <Select
          label="Ends"
          value={bind.value.only ?? 'every'}
          options={WHICH_ENDS}
          choose={(next) => set(part(bind, 'only'), next === 'every' ? undefined : next)}
        />
      </Row>
      <SelectorField bind={part(bind, 'ends')} />
      <p className="muted">{counted(count, 'place')} now. They are found afresh whenever the drawing changes.</p>
      {isListed && count > 0 && (
        <Button
          label="Edit them one by one"
          hint="Replace the rule with an item for each place"
          run={splitSelectedEnds}
        />
      )}
    </>
  );
}

export function PlaceField({ bind }: { bind: Binding<Place> }): ReactElement {
  const kind = kindOf(bind.value);
  const onMember = narrow<{ member: string; s: number }>(bind);
  const member = useApp((state) => (kind === 'member' ? memberTitle(state, onMember.value.member) : ''));
  if (bind.values.length > 1) return <p className="muted">Select one to change where it is.</p>;
  const corner = (i: 0 | 1): Binding<Amount[]> => part(part(narrow<{ box: Amount[][] }>(bind), 'box'), i);
  return (
    <>
      <Row label="Place">
        <Select
          label="Place"
          value={kind}
          options={PLACE_KINDS}
          choose={(next) => set(bind, converted(getState(), bind.value, next))}
        />
      </Row>
      {kind === 'member' && (
        <TextField label="Member" text={member} commit={(text) => set(part(onMember, 'member'), memberId(text))} />
      )}
      {kind === 'member' && (
        <AmountField
          label="Fraction along"
          bind={part(onMember, 's')}
          range="fraction"
          hint="0 is the start and 1 the end."
        />
      )}
      {kind === 'point' && <TupleField label="Position" bind={narrow<Amount[]>(bind)} measure="length" />}
      {kind === 'box' && <TupleField label="Lower corner" bind={corner(0)} measure="length" />}
      {kind === 'box' && <TupleField label="Upper corner" bind={corner(1)} measure="length" />}
      {kind === 'ends' && <EndsFields bind={narrow(bind)} />}
      {kind === 'objects' && <SelectorField bind={narrow(bind)} of="points" />}
    </>
  );
}
