import type { ModelInput } from '../../src/model/schema/model';
import { MODEL_ENDING } from './file-names';
import type { Grant } from './host';

/** What Grasshopper has sent: a model, or why its inputs make none. */
export type SentFrame = { input: ModelInput; route: string } | { refusal: string };

/** Stands for the file of a frame from Grasshopper, which has none. It has no signature, so it grants nothing. */
export const GRASSHOPPER_FILE: Grant = { path: `Grasshopper${MODEL_ENDING}`, writable: false, signature: '' };

export const isFromGrasshopper = ({ path, signature }: Grant): boolean =>
  path === GRASSHOPPER_FILE.path && signature === '';
