import { expect, it } from 'vitest';
import { parseModel } from '../../src/analyses/registry';
import { MATERIALS } from '../../src/model/materials';
import { modelWarnings } from '../../src/model/plausibility';

const doubted = (keys: object) => modelWarnings(parseModel({ batten: 1, ...keys })).map(({ key }) => key);
const material = (keys: object) => ({ materials: { m: { E: 210e9, nu: 0.3, ...keys } } });
const section = (shape: string, keys: object) => ({ sections: { s: { shape, ...keys } } });

it.each<[string, object]>([
  ['materials.m.E', material({ E: 210 })],
  ['materials.m.E', material({ E: 210_000 })],
  ['materials.m.E', material({ E: 210e6, density: 7850 })],
  ['materials.m.E', material({ E: '210000 GPa' })],
  ['materials.m.G', material({ nu: undefined, G: 81e6 })],
  ['materials.m.nu', material({ nu: 30 })],
  ['materials.m.density', material({ density: 7.85 })],
  ['materials.m.density', material({ density: 78_500 })],
  ['materials.m.alpha', material({ alpha: 12 })],
  ['materials.m.strength', material({ strength: 355 })],
  ['sections.s.diameter', section('circle', { diameter: 200 })],
  ['sections.s.diameter', section('circle', { diameter: '0.2 mm' })],
  ['sections.s.depth', section('rectangle', { width: 0.1, depth: 300 })],
  ['sections.s.Iy', section('general', { A: 53.8, Iy: 8356, Iz: 604, J: 20 })],
  ['loadCases.g[0].acceleration', { loadCases: { g: [{ type: 'gravity', acceleration: [0, 0, -9810] }] } }],
  ['tolerance', { tolerance: 5 }],
])('doubts %s (%#)', (key, keys) => expect(doubted(keys)).toEqual([key]));

it.each<[string, object]>([
  ['rubber', material({ E: 1e6, nu: 0.5, density: 1100, strength: 15e6, alpha: 2e-4 })],
  ['no weight', material({ density: 0 })],
  ['the catalogue', { materials: Object.fromEntries(MATERIALS.map(({ name, ...values }) => [name, values])) }],
  ['a bridge deck', section('rectangle', { width: 18, depth: 0.6 })],
  ['a thin strip', section('rectangle', { width: 1e-4, depth: 0.2 })],
  ['a box girder', section('general', { A: 9, Iy: 2.43, Iz: 18.75, J: 7.5 })],
])('raises no alarm for %s', (_, keys) => expect(doubted(keys)).toEqual([]));
