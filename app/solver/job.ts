import type { Progress } from '../../src/analyses/shared/run/run';
import type { Advance } from '../contract/solver';

export interface JobOptions {
  cancelled(): boolean;
  /** A newer job has taken its place, so nobody wants what it has found. */
  superseded(): boolean;
  onProgress(progress: Progress): void;
}

/** The number of the latest job once the user has cancelled it. */
export const NO_JOB = 0;

const MILLISECONDS_BETWEEN_UPDATES = 80;

/** An analysis reports far more often than a window can draw, so its reports are gathered. */
export function jobOptions(latest: Int32Array, job: number, send: (advance: Advance) => void): JobOptions {
  let points: Advance['points'] = [];
  let [sentAt, analysis] = [performance.now(), -1];
  const onProgress = ({ point, ...progress }: Progress): void => {
    if (progress.analysis !== analysis) [points, analysis] = [[], progress.analysis];
    if (point) points.push(point);
    if (performance.now() - sentAt < MILLISECONDS_BETWEEN_UPDATES) return;
    send({ ...progress, points });
    [points, sentAt] = [[], performance.now()];
  };
  const superseded = (): boolean => ![job, NO_JOB].includes(Atomics.load(latest, 0));
  return { onProgress, superseded, cancelled: () => Atomics.load(latest, 0) !== job };
}
