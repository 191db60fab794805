import type { ReactElement } from 'react';
import { formatNumber } from '../../../src/messages/numbers';
import { distance, norm } from '../../../src/nurbs/vector';
import { QUANTITIES } from '../../../src/results/figures/values';
import { capitalised, memberTitle, supportKind } from '../document/titles';
import { assignmentsOf, runOf } from '../state/derived';
import { getState, type State } from '../state/state';
import { useFormat, type Format } from '../state/units';
import type { Hover } from './hover';
import { colouringOf, drawnShape, readingOf } from './pose';
import { eye, useView } from './view';

/** Says what is under the pointer, and the value there. */
export function Readout(): ReactElement | undefined {
  const hover = useView((view) => view.hover);
  const format = useFormat();
  if (!hover) return undefined;
  const [title, ...lines] = linesOf(getState(), hover, format);
  const [x, y] = hover.pixel;
  const style = x > eye.width / 2 ? { right: eye.width - x + 14, top: y + 14 } : { left: x + 14, top: y + 14 };
  return (
    <div className="readout" role="tooltip" style={style}>
      <strong>{title}</strong>
      {lines.map((line) => line && <span key={line}>{line}</span>)}
    </div>
  );
}

function linesOf(state: State, hover: Hover, format: Format): (string | undefined)[] {
  const nameOf = (id: string): string => memberTitle(state, id);
  const { support, joint, spot, id } = hover;
  if (support !== undefined) {
    const reactions = state.stale ? [] : (drawnShape(state)?.state?.reactions ?? []);
    const reaction = reactions.find(({ at }) => distance(at, hover.snap!) <= state.layout!.tolerance);
    const item = runOf(state).input.supports?.[support];
    const place = state.layout!.supportPlaces.find(
      (each) => each.support === support && distance(each.point, hover.snap!) === 0,
    );
    return [place?.label, item && supportKind(item), reaction && `Reaction ${format(norm(reaction.force), 'force')}`];
  }
  if (joint !== undefined) {
    const { type, method, sides } = state.layout!.joints[joint];
    return [
      type === 'none' ? 'Not joined' : `${capitalised(type)} joint`,
      `${sides.length} members, ${method === 'penalty' ? 'penalty' : 'Lagrange'}`,
    ];
  }
  if (spot) return [nameOf(spot.member), ['Start', 'End'][spot.s] ?? `${formatNumber(100 * spot.s, 3)} % along`];
  const assigned = assignmentsOf(state).get(id!);
  const section = assigned ? (assigned.section ?? 'No section yet') : 'Not structure';
  return [nameOf(id!), section, ...(hover.on && !state.stale ? valuesAt(state, hover.on) : [])];
}

function valuesAt(state: State, { s, station, along }: NonNullable<Hover['on']>): string[] {
  const shape = drawnShape(state);
  if (!shape?.forces) return [];
  const coloured = colouringOf(state);
  const drawn =
    state.diagram &&
    state.diagram !== coloured?.quantity &&
    readingOf(state.layout!, shape, state.diagram, state.preferences.units);
  return [coloured, drawn].flatMap((reading) => {
    if (!reading) return [];
    const { values, unit, quantity } = reading;
    const value = values[station] + along * (values[station + 1] - values[station]);
    return [`${QUANTITIES[quantity].label} ${formatNumber(value, 3)} ${unit.symbol} at ${Math.round(100 * s)} %`];
  });
}
