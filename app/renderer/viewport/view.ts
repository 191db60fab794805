import { Vector3 } from 'three';
import { create } from 'zustand';
import type { Vec3 } from '../../../src/nurbs/vector';
import { isEmpty } from '../document/selection';
import { restingWires } from '../document/spots';
import { curveWires, worldPoint, type Wires } from '../document/wires';
import { curveOf, shapeInfoOf } from '../state/derived';
import { getState, setState } from '../state/state';
import { Eye, STANDARD_VIEWS, type Margins, type ViewName } from './camera';
import { figureOf } from './figure';
import type { Hover } from './hover';
import { boxOf } from './lines';
import { selectedPoints } from './markers';
import { selectedIds } from './painter';
import type { Pixel } from './picking';

const INSPECTOR_ROOM = 340;
const TIMELINE_ROOM = 44;

export const eye = new Eye();

interface View {
  /** Counts the eye's moves. */
  moves: number;
  /** Undefined once the user has turned the view. */
  name?: ViewName;
  /** Until the user moves the eye, it keeps the whole model in view. */
  following: boolean;
  hover?: Hover;
  box?: [from: Pixel, to: Pixel];
}

/** What changes with every move of the pointer is kept apart from the document. */
export const useView = create<View>(() => ({ moves: 0, following: true }));

export function moveEye(move: () => void, view: Partial<View> = { following: false }): void {
  move();
  useView.setState(({ moves }) => ({ ...view, moves: moves + 1, hover: undefined }));
}

export const orbit = (dx: number, dy: number): void =>
  moveEye(() => eye.orbit(dx, dy), { following: false, name: undefined });

/** The members where they were drawn, or with none, the other curves. */
function subject(): Wires {
  const state = getState();
  const { members, others } = figureOf(state);
  return state.layout ? restingWires(state.layout) : members.ids.length > 0 ? members : others;
}

function pointsOf(wires: Wires, only?: Set<string>): Vector3[] {
  const points: Vector3[] = [];
  wires.ids.forEach((id, w) => {
    if (only && !only.has(id)) return;
    for (let i = wires.starts[w]; i < wires.starts[w + 1]; i++) points.push(new Vector3(...worldPoint(wires, i)));
  });
  return points;
}

/** Room for the legend, the floating bars and the inspector.  */
function margins(): Margins {
  const [side, upright] = [Math.max(96, 0.09 * eye.width), Math.max(76, 0.12 * eye.height)];
  const hasTimeline = !['case', 'mode', undefined].includes(shapeInfoOf(getState())?.kind);
  return {
    left: side,
    right: isEmpty(getState().selection) ? side : INSPECTOR_ROOM,
    top: upright,
    bottom: upright + (hasTimeline ? TIMELINE_ROOM : 0),
  };
}

const sizeOf = (wires: Wires): number => boxOf(wires).getSize(new Vector3()).length() || 1;

/** Tells the eye how large the model is, and fits it if the user has not taken over. */
export function followModel(): void {
  eye.reach = sizeOf(subject()) + boxOf(subject()).getCenter(new Vector3()).distanceTo(eye.target);
  if (useView.getState().following) zoomExtents();
}

export function zoomExtents(): void {
  const wires = subject();

  // A shape that has moved far is drawn at true size, and may leave the box of the drawn curves.
  const moved = shapeInfoOf(getState())?.large ? pointsOf(figureOf(getState()).members) : [];
  eye.reach = sizeOf(wires);
  moveEye(() => eye.fit([...pointsOf(wires), ...moved], eye.reach / 100, margins()), { following: true });
}

export function zoomToSelection(): void {
  const state = getState();
  const figure = figureOf(state);
  const ids = new Set(selectedIds(state));
  const curves = pointsOf(figure.members, ids);
  const others = curves.length > 0 ? [] : pointsOf(curveWires([...ids].flatMap((id) => curveOf(state, id) ?? [])));
  const points = [...curves, ...others, ...selectedPoints(state, figure).map((point) => new Vector3(...point))];
  moveEye(() => eye.fit(points, sizeOf(subject()) / 10, margins()));
}

export function zoomToPoint(point: Vec3): void {
  moveEye(() => eye.fit([new Vector3(...point)], sizeOf(subject()) / 8, margins()));
}

export function showView(name: ViewName): void {
  eye.orthographic = name !== 'Perspective';
  setState(({ shown }) => ({ shown: { ...shown, orthographic: eye.orthographic } }));
  moveEye(() => ([eye.azimuth, eye.elevation] = STANDARD_VIEWS[name]), { name });
  zoomExtents();
}

/** An upright plane frame is best seen face on. */
export function showFirstView(): void {
  const { x, y, z } = boxOf(subject()).getSize(new Vector3());
  const flat = 1e-4 * Math.max(x, y, z);
  showView(y <= flat ? 'Front' : x <= flat && z > flat ? 'Right' : 'Perspective');
}
