import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openProject } from '../../app/files/open';
import { parseModel } from '../../src/analyses/registry';
import { buildFrame } from '../../src/structure/build';
import { example, scratch } from './scratch';

const withMark = (text: string) => `\uFEFF${text}`;
const shoutLayers = (text: string) => text.replace(/(?<="layer": ")[^"]*/g, (layer) => layer.toUpperCase());

/** Each takes a model whose source is in the folder "Entwürfe". */
const WAYS: Record<string, (text: string) => string | Uint8Array> = {
  'by Notepad, with a byte-order mark and CRLF': (text) => withMark(text).replaceAll('\n', '\r\n'),
  'by PowerShell, in UTF-16': (text) => Buffer.from(withMark(text), 'utf16le'),
  'in Latin-1': (text) => Buffer.from(text, 'latin1'),
  'with comments and trailing commas': (text) => `// Notes\n${text.replace(/\n}\s*$/, ', /* to do */\n}')}`,
  'with no-break spaces in its names': (text) =>
    text.replace(/"(layer|name)": (\[[^\]]*|"[^"]*)/g, (names) => names.replace(/\b \b/g, '\u00a0')),
  'with a Windows path pasted in': (text) => text.replace('Entwürfe/', 'Entwürfe\\'),
  'in another Unicode form and letter case': (text) => shoutLayers(text).replace('.3dm', '.3DM').normalize('NFD'),
};

/** All that an analysis works from. */
async function frameAt(path: string) {
  const { input, source } = await openProject(path);
  const model = parseModel(input);
  return JSON.stringify([buildFrame(model, source?.document), model.analyses]);
}

const MODELS = readdirSync(example('')).filter((name) => name.endsWith('.batten.json'));

describe.each(MODELS)('%s', (name) => {
  it('is the same frame however it is saved', async () => {
    const { put } = scratch();
    const text = readFileSync(example(name), 'utf8');
    const { source } = JSON.parse(text);
    put(`Entwürfe/${source}`, readFileSync(example(source)));
    const clean = await frameAt(example(name));
    for (const [way, resave] of Object.entries(WAYS)) {
      const resaved = put(name, resave(text.replace(source, `Entwürfe/${source}`)));
      expect((await frameAt(resaved)) === clean, way).toBe(true);
    }
  });
});
