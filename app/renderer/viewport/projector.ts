import { isEmpty } from '../document/selection';
import { shapeInfoOf } from '../state/derived';
import { memo } from '../state/memo';
import { getState, useApp, type State } from '../state/state';
import { mark } from '../state/timing';
import { Painter } from './painter';
import { readPalette, type Palette } from './palette';
import { followPointer } from './pointer';
import { Stage } from './stage';
import { eye, followModel, moveEye, showFirstView, useView } from './view';

const SWING_MILLISECONDS = 1600;
const PATIENCE_MILLISECONDS = 2000;

const paletteFor = memo<[dark: boolean], Palette>(readPalette);

/** A mode or a static shape swings. The states of a path or a time history are stepped through instead. */
function isSwinging(state: State): boolean {
  const kind = shapeInfoOf(state)?.kind;
  return state.playing && (kind === 'mode' || kind === 'case');
}

/** Keeps the canvas in step with the state. It draws only when something has changed. */
export class Projector {
  static current?: Projector;

  private readonly stage: Stage;
  private readonly painter: Painter;
  private readonly stopping = new AbortController();
  private frame = 0;
  private drawnFrom = '';
  private editedAt = -Infinity;

  constructor(readonly canvas: HTMLCanvasElement) {
    this.stage = new Stage(canvas);
    this.painter = new Painter(this.stage.batches);
    const { signal } = this.stopping;
    const resizes = new ResizeObserver(() => this.resize());
    const stops = [
      useApp.subscribe((state, before) => this.follow(state, before)),
      useView.subscribe(() => this.hurry()),
    ];
    signal.addEventListener('abort', () => [...stops, () => resizes.disconnect()].forEach((stop) => stop()));
    canvas.addEventListener('webglcontextrestored', () => this.resize(), { signal });
    resizes.observe(canvas);
    followPointer(canvas, signal);
    showFirstView();
    Projector.current = this;
  }

  /** `always` draws even a picture that has not changed, whose pixels can then be read. */
  draw(always = false): void {
    const [state, { hover }] = [getState(), useView.getState()];
    if (!state.project) return;
    // Drawing can hold this thread for longer than a solve takes, so a picture that is about to be replaced waits.
    if (!always && state.stale && performance.now() - this.editedAt < PATIENCE_MILLISECONDS) return this.request();
    const palette = paletteFor(state.dark);
    const phase = Math.sin((2 * Math.PI * performance.now()) / SWING_MILLISECONDS);
    const swing = !isSwinging(state) ? 1 : state.shape?.forces ? (1 + phase) / 2 : phase;
    const changed = this.painter.paint(state, palette, swing, hover);
    if (isSwinging(state)) this.request();
    const from = eye.describe();
    if (!changed && !always && from === this.drawnFrom) return;
    this.drawnFrom = from;
    mark('picture', { calls: this.stage.render(eye, palette.paper), solved: state.shape !== undefined, swing });
  }

  dispose(): void {
    this.stopping.abort();
    cancelAnimationFrame(this.frame);
    this.stage.dispose();
  }

  /** The user is pointing, turning or selecting, and must see it at once. */
  private hurry(): void {
    this.editedAt = -Infinity;
    this.request();
  }

  private request(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.draw();
    });
  }

  private follow(state: State, before: State): void {
    if (!state.project) return;
    this.request();
    const [drawing, old] = [state.project.drawing, before.project?.drawing];
    if (state.project.serial !== before.project?.serial) return showFirstView();
    if (state.input !== before.input && state.layout) this.editedAt = performance.now();
    if (state.selection !== before.selection) this.hurry();
    if (drawing?.metresPerUnit !== old?.metresPerUnit) useView.setState({ following: true });
    if (state.shown.orthographic !== eye.orthographic) moveEye(() => (eye.orthographic = state.shown.orthographic), {});
    if (state.layout !== before.layout) useView.setState({ hover: undefined });
    // After the state's other listeners, so that the solver hears of an edit first.
    const redrawn = state.findings !== before.findings || (!state.layout && state.input !== before.input);
    if (redrawn || isEmpty(state.selection) !== isEmpty(before.selection)) queueMicrotask(followModel);
  }

  private resize(): void {
    const { clientWidth, clientHeight } = this.canvas;
    moveEye(() => Object.assign(eye, { width: clientWidth || 1, height: clientHeight || 1 }), {});
    followModel();
    this.draw(true);
  }
}
