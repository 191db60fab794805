import { expect, it } from 'vitest';
import { modelJsonSchema, parseModel } from '../../src/analyses/registry';
import { MATERIALS } from '../../src/model/materials';
import { readModelText } from '../../src/model/text';
import { projectText } from '../app/scratch';

const pages = ['model-format', 'sections'].map((name) => projectText(`docs/${name}.md`));
const code = pages.flatMap((page) => page.match(/`[^`\n]+`/g) ?? []).join(' ');

it('the examples in the reference are models', () => {
  const examples = pages.flatMap((page) => [...page.matchAll(/```json\n(.*?)```/gs)].map(([, text]) => text));
  expect(examples.map((text) => parseModel(readModelText(text)).members.length)).toEqual([2, 2]);
});

it('the reference names every key and every material', () => {
  const keys = new Set<string>();
  JSON.stringify(modelJsonSchema(), (key, value) => {
    if (key === 'properties') Object.keys(value).forEach((name) => keys.add(name));
    return value;
  });
  const words = new Set(code.match(/[\w$]+/g));
  expect([...keys].filter((key) => !words.has(key))).toEqual([]);
  expect(MATERIALS.filter(({ name }) => !code.includes(`\`${name}\``))).toEqual([]);
});
