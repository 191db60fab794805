import type { Rgb } from '../../src/results/figures/colours';
import { deformedCurve } from '../../src/results/figures/deformed';
import { sampleFrame } from '../../src/results/figures/samples';
import type { Plotted } from '../../src/results/figures/values';
import { namedStates } from '../../src/results/findings';
import type { StateResult } from '../../src/results/schema';
import type { Shape, Solution } from '../../src/results/solution';
import { DEFORMED_LAYER, RESULT_KEY } from '../marks';
import { nameGiver } from '../names';
import type { UserText } from '../reading/text';
import { layerName, type Canvas, type LayerRef, type LayerStyle } from './canvas';
import { drawDiagrams, drawReactions, drawSolids, memberTexts } from './extras';
import { resultLabel, type Sheet } from './sheet';

export const EXTRAS = ['solids', 'diagrams', 'reactions', 'text'] as const;
export type Extra = (typeof EXTRAS)[number];

/** Beside the shapes' layers, so none of them may take its name. */
export const MODEL_CURVES_LAYER = 'Curves of the model';

export interface Drawn {
  shapes: Shape[];
  scales: number[];
  extras: readonly Extra[];
  colourBy: Plotted;
}

const COLOURS: Rgb[] = [
  [213, 94, 0],
  [0, 114, 178],
  [0, 158, 115],
  [204, 121, 167],
  [230, 159, 0],
  [86, 180, 233],
];

/** A layer that is marked as Batten's own. */
export function resultLayer(canvas: Canvas, name: string, parent?: LayerRef, style: LayerStyle = {}): LayerRef {
  const text: UserText = [[RESULT_KEY, 'layer'], ...(style.text ?? [])];
  return canvas.layer(name, parent, { ...style, text });
}

/** A layer for each shape. The cases and the first shape are turned on, and the extras of the first alone. */
export function drawShapes(canvas: Canvas, root: LayerRef, solution: Solution, drawn: Drawn): void {
  const { frame } = solution;
  const samples = drawn.extras.length > 0 ? sampleFrame(frame) : undefined;
  const states = new Map(namedStates(solution).map(({ shape, state }) => [shape, state]));
  const freeName = nameGiver();
  freeName(MODEL_CURVES_LAYER);
  drawn.shapes.forEach((shape, index) => {
    const [scale, colour] = [drawn.scales[index], COLOURS[index % COLOURS.length]];
    const text = describeShape(shape, scale);
    const hidden = index > 0 && shape.kind !== 'case';
    const group = resultLayer(canvas, freeName(layerName(shape.name)), root, { colour, hidden, text });
    const deformed = resultLayer(canvas, DEFORMED_LAYER, group, { colour, text });
    const layer: Sheet['layer'] = (name, parent = group, off = index > 0) =>
      resultLayer(canvas, name, parent, { colour, hidden: off });
    const sheet = samples && { canvas, frame, samples, shape, scale, layer };
    const texts = sheet ? drawExtras(sheet, states.get(shape), drawn) : [];
    frame.members.forEach((member, m) => {
      canvas.curve(deformedCurve(frame, shape.field, m, scale), resultLabel(deformed, member, texts[m]));
    });
  });
}

/** Returns each member's results as user text, where that is asked for. A mode's forces mean nothing. */
function drawExtras(sheet: Sheet, state: StateResult | undefined, { extras, colourBy }: Drawn): UserText[] {
  const isMode = sheet.shape.kind === 'mode';
  if (extras.includes('solids')) drawSolids(sheet, isMode ? 'displacement' : colourBy);
  if (isMode) return [];
  if (extras.includes('diagrams')) drawDiagrams(sheet);
  if (extras.includes('reactions') && state) drawReactions(sheet, state.reactions);
  return extras.includes('text') ? memberTexts(sheet) : [];
}

function describeShape({ name, value }: Shape, scale: number): UserText {
  const text: UserText = [
    [`${RESULT_KEY}.name`, name],
    [`${RESULT_KEY}.scale`, String(scale)],
  ];
  return value === undefined ? text : [...text, [`${RESULT_KEY}.value`, String(value)]];
}
