import type { RhinoDocument } from '../../native-bridge/read';
import { checkLimit } from '../../src/messages/limits';
import type { Warning } from '../../src/messages/warning';
import { chooseReading, legacyReadings, type SourceNames } from '../../src/model/code-pages';
import type { ModelInput } from '../../src/model/schema/model';
import { readModelText } from '../../src/model/text';

export interface ModelFile {
  input: ModelInput;
  /** What it was read from, for the comments: its bytes, or its text where those do not say how to read them. */
  text: Uint8Array | string;
  warnings: Warning[];
}

/** Reads a model file in any encoding. `sourceOf` is asked only where the file is not Unicode. */
export async function readModelFile(
  bytes: Uint8Array,
  sourceOf: (source: string) => Promise<RhinoDocument | undefined>,
): Promise<ModelFile> {
  checkLimit('modelBytes', bytes.length);
  const readings = legacyReadings(bytes);
  if (readings.length === 0) return { input: readModelText(bytes), text: bytes, warnings: [] };
  const sources: SourceNames = new Map();
  for (const { source } of readings.map(({ input }) => input)) {
    if (typeof source !== 'string' || sources.has(source)) continue;
    // What is wrong with a source is said when it is opened to be used.
    const document = await sourceOf(source).catch(() => undefined);
    sources.set(source, document && namesIn(document));
  }
  return chooseReading(readings, sources);
}

/** Layers and objects, and the sections, materials, load cases and probes that user text names. */
function namesIn({ layers, curves, points, userText }: RhinoDocument): string[] {
  const lines = [userText.document, ...userText.layers.values(), ...userText.objects.values()].flat();
  return [
    ...layers.map(({ path }) => path),
    ...[...curves, ...points].map(({ name }) => name),
    ...lines.flatMap(([key, value]) => [key.split('.').slice(2).join('.'), value]),
  ];
}
