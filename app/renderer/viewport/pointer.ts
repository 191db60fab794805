import { placeAt } from '../document/items';
import { mannerOf, selectCurves, selectSpots } from '../document/selection';
import { getState, type Spot } from '../state/state';
import { mark } from '../state/timing';
import { curvesInBox, hoverAt, selectHovered, spotsInBox } from './hover';
import { PixelBox, type Pixel } from './picking';
import { eye, moveEye, orbit, useView, zoomExtents } from './view';

const [LEFT, MIDDLE] = [0, 1];
const PIXELS_TO_DRAG = 4;
const KEY_STEPS = new Map<string, Pixel>([
  ['ArrowLeft', [-30, 0]],
  ['ArrowRight', [30, 0]],
  ['ArrowUp', [0, -30]],
  ['ArrowDown', [0, 30]],
]);

type Gesture = 'select' | 'orbit' | 'pan' | 'zoom';

/** Rhino's habits. The right button orbits, or pans a standard parallel view; Alt with the left does for a trackpad. */
function gestureOf({ button, altKey, shiftKey, ctrlKey, metaKey }: PointerEvent): Gesture {
  if (button === LEFT && !altKey) return 'select';
  if (ctrlKey || metaKey) return shiftKey ? 'orbit' : 'zoom';
  const { name } = useView.getState();
  const isPlan = name !== undefined && name !== 'Perspective';
  return button === MIDDLE || shiftKey || (isPlan && button !== LEFT) ? 'pan' : 'orbit';
}

/** Mouse, wheel and arrow keys on the canvas, until `signal` ends them. */
export function followPointer(canvas: HTMLCanvasElement, signal: AbortSignal): void {
  let drag: { gesture: Gesture; from: Pixel; last: Pixel } | undefined;
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => canvas.addEventListener(type, listener, { signal, passive: false });

  on('contextmenu', (event) => event.preventDefault());
  on('pointerleave', () => useView.setState({ hover: undefined }));
  on('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    drag = { gesture: gestureOf(event), from: pixelOf(event), last: pixelOf(event) };
  });
  on('pointermove', (event) => {
    const pixel = pixelOf(event);
    if (!drag) return hoverOver(pixel);
    dragBy(drag.gesture, drag.from, drag.last, pixel);
    drag.last = pixel;
  });
  on('pointerup', (event) => {
    if (drag?.gesture === 'select') choose(event);
    drag = undefined;
  });
  on('dblclick', (event) => hoverAt(getState(), eye, pixelOf(event)) ?? zoomExtents());
  on('wheel', (event) => {
    event.preventDefault();
    moveEye(() => eye.zoom(Math.exp(Math.max(-150, Math.min(150, event.deltaY)) / 700), ...pixelOf(event)));
  });
  on('keydown', ({ key, shiftKey }) => {
    const step = KEY_STEPS.get(key);
    if (step) return shiftKey ? moveEye(() => eye.pan(...step)) : orbit(...step);
    if (key === 'PageUp' || key === 'PageDown') moveEye(() => eye.zoom(key === 'PageUp' ? 0.8 : 1.25));
  });
}

const pixelOf = ({ offsetX, offsetY }: MouseEvent): Pixel => [offsetX, offsetY];

function hoverOver(pixel: Pixel): void {
  const start = performance.now();
  const hover = hoverAt(getState(), eye, pixel);
  mark('pick', { milliseconds: performance.now() - start });
  useView.setState({ hover });
}

function dragBy(gesture: Gesture, from: Pixel, last: Pixel, to: Pixel): void {
  const [dx, dy] = [to[0] - last[0], to[1] - last[1]];
  if (gesture === 'orbit') orbit(dx, dy);
  else if (gesture === 'pan') moveEye(() => eye.pan(dx, dy));
  else if (gesture === 'zoom') moveEye(() => eye.zoom(Math.exp(dy / 150)));
  else if (useView.getState().box || Math.hypot(to[0] - from[0], to[1] - from[1]) > PIXELS_TO_DRAG) {
    useView.setState({ box: [from, to], hover: undefined });
  }
}

/** A box that holds no whole curve takes the joints and ends in it. */
function choose(event: PointerEvent): void {
  const [state, manner, { box }] = [getState(), mannerOf(event), useView.getState()];
  // The picture must not move under the pointer when the inspector opens.
  useView.setState({ box: undefined, following: false });
  const take = (spots: Spot[]): void => {
    if (state.tool === 'select' || state.tool === 'points') selectSpots(spots, manner);
    else if (spots.length > 0) placeAt(state.tool, spots, 'add');
  };
  if (box) {
    const curves = state.tool === 'select' ? curvesInBox(state, eye, new PixelBox(...box)) : [];
    return curves.length > 0 ? selectCurves(curves, manner) : take(spotsInBox(state, eye, new PixelBox(...box)));
  }
  const hover = hoverAt(state, eye, pixelOf(event));
  if (state.tool === 'select') selectHovered(state, hover, manner);
  else take(hover?.spot ? [hover.spot] : []);
}
