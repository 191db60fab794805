import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { read3dm } from '../../native-bridge/read';
import { analyse } from '../../src/analyses/analyse';
import { parseModel } from '../../src/analyses/registry';
import { readModelText } from '../../src/model/text';

const names = readdirSync('examples').flatMap((file) => /^(.*)\.batten\.json$/.exec(file)?.[1] ?? []);

it.each(names)('%s carries the model that lies beside it, and passes or says why not', async (name) => {
  const document = await read3dm(readFileSync(`examples/${name}.3dm`));
  const { source, ...input } = readModelText(readFileSync(`examples/${name}.batten.json`));
  expect(source).toBe(`${name}.3dm`);
  expect(document.model).toEqual(input);
  const { result } = analyse(parseModel(input), document);
  const isMeantToFail = input.description?.startsWith('Meant to fail: ');
  expect(result.verdict!.status).toBe(isMeantToFail ? 'fail' : 'pass');
  expect(new Set([...document.warnings, ...result.warnings])).toEqual(
    new Set(isMeantToFail ? result.verdict!.reasons : []),
  );
});
