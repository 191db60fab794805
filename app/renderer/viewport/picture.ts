import { formatNumber } from '../../../src/messages/numbers';
import { getState } from '../state/state';
import { legendOf } from './legend';
import { colouringOf, drawnShape, scaleOf, type Colouring } from './pose';
import { Projector } from './projector';

const MARGIN = 24;
const BAR = { width: 12, height: 180, top: 80 };

/** The view as a PNG, with its legend and the name and scale of the shape. */
export async function takePicture(): Promise<Uint8Array<ArrayBuffer>> {
  const projector = Projector.current;
  if (!projector) throw new Error('There is no view to take a picture of.');
  const { width, height } = projector.canvas;
  const canvas = new OffscreenCanvas(width, height);
  const pen = canvas.getContext('2d')!;
  const style = getComputedStyle(projector.canvas);
  pen.fillStyle = style.getPropertyValue('--view-paper');
  pen.fillRect(0, 0, width, height);
  projector.draw(true);
  pen.drawImage(projector.canvas, 0, 0);
  pen.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(pen, { font: `13px ${style.fontFamily}`, fillStyle: style.color, textBaseline: 'middle' });

  const state = getState();
  const [shape, colouring] = [drawnShape(state), colouringOf(state)];
  if (shape) pen.fillText(`${shape.name}, displacements × ${formatNumber(scaleOf(state), 3)}`, MARGIN, MARGIN);
  if (colouring) drawLegend(pen, colouring);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

function drawLegend(pen: OffscreenCanvasRenderingContext2D, colouring: Colouring): void {
  const { title, ticks } = legendOf(colouring);
  const { scale } = colouring;
  pen.fillText(title, MARGIN, BAR.top - MARGIN);
  for (const { label, height } of ticks)
    pen.fillText(label, MARGIN + 2 * BAR.width, BAR.top + (1 - height) * BAR.height);
  for (let y = 0; y < BAR.height; y++) {
    pen.fillStyle = colouring.cssAt(scale.max - (y / BAR.height) * (scale.max - scale.min));
    pen.fillRect(MARGIN, BAR.top + y, BAR.width, 1.5);
  }
}
