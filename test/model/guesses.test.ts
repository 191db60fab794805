import { describe, expect, it } from 'vitest';
import { wholeDrawing } from '../../app/contract/whole-drawing';
import { modelFor } from '../../native-bridge/assignments';
import { read3dm } from '../../native-bridge/read';
import { analyse } from '../../src/analyses/analyse';
import { parseModel } from '../../src/analyses/registry';
import { sizeMembers } from '../../src/analyses/sizing/size';
import { standingGuesses, withoutGuesses, withoutReplacedGuesses } from '../../src/model/guesses';
import type { ModelInput } from '../../src/model/schema/model';
import { idsIn, moveReferences } from '../../src/structure/anchors/references';
import { guessModel } from '../../src/structure/guess';
import { makeFile } from '../native-bridge/files';

const post = (name: string, x: number) => ({
  name,
  layer: 'Posts',
  points: [0, 3].map((z): [number, number, number] => [x, 0, z]),
});
const curves = [post('a', 0), post('b', 2)];
const guessed: ModelInput = { ...guessModel(wholeDrawing(undefined, curves)), curves };
const ALL = ['section', 'material', 'supports', 'loads'];

const verdictOf = (input: ModelInput) => analyse(parseModel(JSON.parse(JSON.stringify(input)))).result.verdict!;
const standing = (change: Partial<ModelInput>) =>
  verdictOf({ ...guessed, ...change })
    .reasons.filter(({ code }) => code === 'guessed')
    .map(({ key }) => key!.replace('guesses.', ''));
const except = (kind: string) => ALL.filter((other) => other !== kind);

describe('a guess', () => {
  it('keeps a sound frame from passing until it is accepted', () => {
    expect(verdictOf(guessed).status).toBe('unchecked');
    expect(standing({})).toEqual(ALL);
    expect(standing(withoutGuesses(guessed, ['loads']))).toEqual(except('loads'));
    const accepted = withoutGuesses(guessed, ['section', 'material', 'supports', 'loads']);
    expect(accepted).not.toHaveProperty('guesses');
    expect(verdictOf(accepted).status).toBe('pass');
  });

  it('of a section stands on the members that later rules have left to it', () => {
    const over = (name: string[]) => [...guessed.members!, { select: { name }, section: 'HEB 200' }];
    expect(verdictOf({ ...guessed, members: over(['a']) }).reasons[0]).toMatchObject({ members: ['b'] });
    expect(standing({ members: over(['a', 'b']) })).toEqual(except('section'));
  });

  it('of a section ends with sizing, which leaves the material a guess', () => {
    const { input } = sizeMembers({ ...guessed, sizing: [{ select: 'all', family: 'SHS' }] });
    expect(standing(input)).toEqual(except('section'));
  });

  it('of a section ends with user text on the curve in Rhino', async () => {
    const draw = (text: Record<string, string>) =>
      makeFile(({ line }) => line([0, 0, 0], [0, 0, 3], { text })).then((bytes) => read3dm(bytes));
    const saved = guessModel(await draw({}));
    const drawing = await draw({ 'batten.section': 'HEB 200' });
    const input = modelFor(drawing, { ...saved, supports: [{ at: [0, 0, 0], fix: saved.supports![0].fix }] }).input;
    const { warnings } = analyse(parseModel(input), drawing).result;
    expect(warnings.map(({ key }) => key)).toEqual(['guesses.material', 'guesses.loads']);
  });

  it('of supports outlasts names and the order of keys, and ends once each is changed', () => {
    const named = guessed.supports!.map(({ at, fix }, i) => ({ fix: [...fix!].reverse(), name: `foot ${i}`, at }));
    expect(standing({ supports: named })).toEqual(ALL);
    const sprung = named.map((support) => ({ ...support, fix: support.fix.slice(1), springs: { rz: 1e6 } }));
    expect(standing({ supports: [named[0], sprung[1]] })).toEqual(ALL);
    expect(standing({ supports: sprung })).toEqual(except('supports'));
  });

  it('of supports follows a curve to its new id, and anchors nothing by itself', () => {
    const moves = new Map(['a', 'b'].map((id) => [id, { id: `new ${id}`, reversed: true }]));
    expect(standingGuesses(moveReferences(guessed, moves)).map(({ kind }) => kind)).toEqual(ALL);
    expect([...idsIn({ ...guessed, supports: [] })]).toEqual([]);
  });

  it('of loads outlasts a new name and an empty case, and ends with a new load', () => {
    const dead = [{ type: 'gravity' as const }];
    expect(standing({ loadCases: { dead, wind: [] } })).toEqual(ALL);
    expect(standing({ loadCases: { dead, wind: [{ type: 'line', select: 'all', force: [10, 0, 0] }] } })).toEqual(
      except('loads'),
    );
  });

  it('is forgotten once replaced', () => {
    const members = [{ ...guessed.members![0], material: 'S235' }];
    expect(Object.keys(withoutReplacedGuesses({ ...guessed, members }).guesses!)).toEqual(except('material'));
  });
});
