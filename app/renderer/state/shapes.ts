import type { ShapeData } from '../../contract/findings';
import { shapeInfoOf } from './derived';
import { getState, setState } from './state';
import { askSolver } from './solver-client';

const BYTES_KEPT = 200e6;

let kept = new Map<string, ShapeData>();

/** `sameRun` keeps those that came with the early findings. */
export function rememberShapes(shapes: ShapeData[], sameRun: boolean): Map<string, ShapeData> {
  if (!sameRun) kept = new Map();
  for (const shape of shapes) kept.set(shape.name, shape);
  // The oldest go first, but never those that a running solve has sent and will not send again.
  const most = getState().work ? Infinity : Math.max(2, BYTES_KEPT / (2 * (shapes[0]?.motion.byteLength ?? 1)));
  for (const name of [...kept.keys()].slice(0, Math.max(0, kept.size - most))) kept.delete(name);
  return kept;
}

/** Shows one of the solution's shapes. A mode starts to move, and a step of an animation keeps its series' scale. */
export async function showShape(name: string): Promise<void> {
  const { findings, stale } = getState();
  const info = findings?.shapes.find((shape) => shape.name === name);
  setState({ wanted: { name, analysis: info?.analysis } });
  if (!info || stale) return;
  const shape = kept.get(name) ?? (await askSolver('shape', name));
  const state = getState();
  if (!shape || state.stale || state.findings !== findings) return;
  rememberShapes([shape], true);
  if (state.wanted.name !== name) return;
  const before = shapeInfoOf(state);
  // A static analysis has its buckling mode beside its cases.
  const isAlike = before?.analysis === info.analysis && (before.kind === 'mode') === (info.kind === 'mode');
  setState(isAlike ? { shape } : { shape, scale: undefined, playing: info.kind === 'mode' });
}
