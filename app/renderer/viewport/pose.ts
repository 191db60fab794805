import { colourScale, coloursOf, type ColourScale } from '../../../src/results/figures/colours';
import { autoScale } from '../../../src/results/figures/deformed';
import { poseSamples, type Samples } from '../../../src/results/figures/samples';
import { valuesOf, type Plotted } from '../../../src/results/figures/values';
import type { Layout, ShapeData } from '../../contract/findings';
import { runOf, seriesOf, shapeInfoOf } from '../state/derived';
import { memo } from '../state/memo';
import type { State } from '../state/state';
import { unitOfQuantity, type DisplayUnit, type UnitSystem } from '../state/units';

/** The shape to draw. A frame that has no supports yet is unfinished, and is not shown flying off. */
export function drawnShape(state: State): ShapeData | undefined {
  const unfinished = state.findings?.mechanism && !runOf(state).input.supports?.length;
  return unfinished || !state.layout ? undefined : state.shape;
}

/** The states of one analysis share a scale, so that they can be compared as they play. */
function largestOf(state: State): number {
  const info = shapeInfoOf(state)!;
  const shapes = info.kind === 'case' || info.kind === 'mode' ? [info] : seriesOf(state);
  return shapes.reduce((most, { largest }) => Math.max(most, largest), 0);
}

export function automaticScale(state: State): number {
  const info = shapeInfoOf(state);
  return info && state.layout ? autoScale(state.layout.frame, info, largestOf(state)) : 1;
}

/** What displacements are multiplied by on screen. Unless the user says otherwise, a diagram stands on the true shape. */
export function scaleOf(state: State): number {
  return state.scale ?? (state.diagram && state.shape?.forces ? 1 : automaticScale(state));
}

const posed = memo((samples: Samples, shape: ShapeData | undefined, scale: number) =>
  shape && scale !== 0 ? poseSamples(samples, shape.motion, scale) : samples,
);

/** `swing` runs between −1 and 1 as a mode moves. Things are placed on the frame as it was drawn. */
export function posedSamples(state: State, layout: Layout, swing: number): Samples {
  return posed(layout.samples, drawnShape(state), state.tool === 'select' ? swing * scaleOf(state) : 0);
}

/** One quantity at every station, in the user's units. */
export interface Reading {
  quantity: Plotted;
  unit: DisplayUnit;
  values: Float64Array;
}

export function readingOf(layout: Layout, shape: ShapeData, quantity: Plotted, system: UnitSystem): Reading {
  // A mode has a shape but no size.
  const unit = shape.forces ? unitOfQuantity(quantity, system) : { symbol: '', size: 1 };
  const values = valuesOf(
    layout.frame,
    layout.samples,
    quantity,
    quantity === 'displacement' ? shape.motion : shape.forces!,
  );
  return { quantity, unit, values: values.map((value) => value / unit.size) };
}

export interface Colouring extends Reading {
  scale: ColourScale;
  colours: Uint8Array;
  cssAt(value: number): string;
}

const colouring = memo(
  (
    layout: Layout,
    shape: ShapeData,
    quantity: Plotted,
    system: UnitSystem,
    largest: number,
    dark: boolean,
  ): Colouring => {
    const reading = readingOf(layout, shape, quantity, system);
    const scale = colourScale(quantity === 'displacement' ? [largest / reading.unit.size] : reading.values, quantity);
    // The scale's dark end would be lost on a dark ground.
    const paint = (values: ArrayLike<number>): Uint8Array =>
      coloursOf(scale, values).map((c) => (dark ? c + 0.24 * (255 - c) : c));
    return { ...reading, scale, colours: paint(reading.values), cssAt: (value) => `rgb(${paint([value]).join()})` };
  },
);

export function colouringOf(state: State): Colouring | undefined {
  const shape = drawnShape(state);
  if (!shape || !state.colourBy) return undefined;
  const quantity = shape.forces ? state.colourBy : 'displacement';
  return colouring(state.layout!, shape, quantity, state.preferences.units, largestOf(state), state.dark);
}
