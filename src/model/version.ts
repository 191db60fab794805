import { BattenError, invalid } from '../messages/problems';
import { FORMAT_VERSION, type ModelInput } from './schema/model';

/** Refuses what is no model at all, and a model whose keys may mean something that this Batten does not know. */
export function checkVersion(input: unknown): asserts input is ModelInput {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    throw new BattenError('invalid-model', `A model is an object that starts { "batten": ${FORMAT_VERSION}, ...`);
  }
  const { batten, summary, timings } = input as Record<string, unknown>;
  if (typeof batten === 'number' && batten > FORMAT_VERSION) {
    const fault = `the model is in format version ${batten}, which is newer than version ${FORMAT_VERSION}`;
    throw invalid('batten', `${fault}, the one that this Batten reads. Update Batten to open it.`);
  }
  if (batten !== FORMAT_VERSION) {
    const fault = batten === undefined ? 'is missing' : `must be the number ${FORMAT_VERSION}`;
    throw invalid('batten', `${fault}. A model gives the version of its format: "batten": ${FORMAT_VERSION}.`);
  }
  if (summary && timings) {
    throw new BattenError('invalid-model', 'This is a result, not a model. Open the .batten.json that it came from.');
  }
}
