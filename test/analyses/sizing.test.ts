import { describe, expect, it } from 'vitest';
import { sizeMembers } from '../../src/analyses/sizing/size';
import type { ModelInput } from '../../src/model/schema/model';
import { familySections } from '../../src/sections/catalogue';
import { staticFindings } from '../../src/results/findings';
import { clamp, pin, roller, span, uniform } from '../results/beams';
import { failureOf, line, solve } from '../support/models';
import { randomStructure } from '../support/structures';

const steel = (parts: Record<string, unknown>) =>
  ({
    batten: 1,
    plane: 'xz',
    curves: [span('beam', 0, 6)],
    members: [{ select: 'all', material: 'S235' }],
    supports: [pin(0), roller(6)],
    loadCases: { F: [{ type: 'gravity' }, uniform(2e4)] },
    sizing: [{ select: 'all', family: 'IPE' }],
    ...parts,
  }) as ModelInput;

const sectionsOf = (input: ModelInput) => sizeMembers(input).solution.result.sizing!.map(({ section }) => section);

/** The mass of the model with these sections for its groups, or Infinity if it breaks a limit. */
function massWith(input: ModelInput, sections: string[]) {
  const rules = sections.map((section, g) => ({ select: input.sizing![g].select, section }));
  const { result } = solve({ ...input, members: [...input.members!, ...rules] });
  return result.verdict!.status === 'pass' ? result.summary.mass : Infinity;
}

describe('sizing', () => {
  it('picks the section that a hand calculation does', () => {
    // 91.6 kNm needs 390 cm³ at 235 MPa: IPE 240 has 324 and IPE 270 has 429.
    expect(sectionsOf(steel({}))).toEqual(['IPE 270']);
    // Span/300 needs 8210 cm⁴, and span/400 10,980: IPE 300 has 8356 and IPE 330 has 11,770.
    expect(sectionsOf(steel({ limits: { spanOverDeflection: 300 } }))).toEqual(['IPE 300']);
    expect(sectionsOf(steel({ limits: { spanOverDeflection: 400 } }))).toEqual(['IPE 330']);
  });

  it('allows for the weight of the section that it picks', () => {
    // IPE 270 carries 22.39 kN/m over 6 m, and weighs 0.35 kN/m.
    const loaded = (q: number) => steel({ loadCases: { F: [{ type: 'gravity' }, uniform(q)] } });
    expect([21.9e3, 22.2e3].flatMap((q) => sectionsOf(loaded(q)))).toEqual(['IPE 270', 'IPE 300']);
  });

  it('finds the lightest of a family in which heavier is not always stronger', () => {
    const input = steel({ sizing: [{ select: 'all', family: 'RHS' }], limits: { spanOverDeflection: 250 } });
    const lightest = familySections('RHS').find(({ name }) => massWith(input, [name]) < Infinity)!;
    expect(sectionsOf(input)).toEqual([lightest.name]);
  });

  it.each([undefined, 700])(
    'matches brute force on a portal whose groups share the load (span/%s)',
    (spanOverDeflection) => {
      const input = steel({
        curves: [span('beam', 0, 8), line('left', [0, 0, -4], [0, 0, 0]), line('right', [8, 0, -4], [8, 0, 0])],
        supports: [clamp(0, -4), clamp(8, -4)],
        loadCases: {
          F: [
            { type: 'gravity' },
            uniform(2e4, { name: 'beam' }),
            { type: 'point', at: [0, 0, 0], force: [2e4, 0, 0] },
          ],
        },
        limits: { spanOverDeflection },
        sizing: [
          { select: { name: 'beam' }, family: 'IPE' },
          { select: { name: ['left', 'right'] }, family: 'IPE' },
        ],
      });
      const { solution, fits } = sizeMembers(input);
      const [beam, , column] = solution.frame.members.map(({ section }) => section);
      expect(fits).toBe(true);
      // Beam and columns are equally long, so mass goes with the sum of the areas.
      const sizes = familySections('IPE').slice(3);
      const lighter = sizes.flatMap((a) =>
        sizes.filter((b) => a.A + b.A < beam.A + column.A).map((b) => [a.name, b.name]),
      );
      expect(lighter.length).toBeGreaterThan(30);
      expect(lighter.filter((pair) => massWith(input, pair) < Infinity)).toEqual([]);
    },
  );

  it('goes smaller where a settlement sets the stress', () => {
    // σ = 3Eδd / L² is 235 MPa at a depth of 134 mm, and no deeper section fits.
    const supports = [clamp(0), { ...clamp(6), name: 'end' }];
    const loadCases = { F: [{ type: 'settlement', support: 'end', move: { uz: -0.1 } }] };
    expect(sectionsOf(steel({ supports, loadCases }))).toEqual(['IPE 80']);
  });

  it('returns a model that solves to the same answer, and replaces its own rules when run again', () => {
    const first = sizeMembers(steel({ members: [{ select: 'all', material: 'S235', section: 'HEB 400' }] }));
    expect(first.input.members).toEqual([
      { select: 'all', material: 'S235' },
      { select: 'all', section: 'IPE 270' },
    ]);
    expect(staticFindings(solve(first.input))!.checks).toEqual(staticFindings(first.solution)!.checks);
    const again = sizeMembers({ ...first.input, limits: { spanOverDeflection: 400 } });
    expect(again.input.members).toEqual([
      { select: 'all', material: 'S235' },
      { select: 'all', section: 'IPE 330' },
    ]);
  });

  it('gives a member that two groups select to the later, and overrules a section given by id with a rule by id', () => {
    const { rules, solution } = sizeMembers(
      steel({
        curves: [span('a', 0, 3), span('b', 3, 6)],
        members: [
          { select: 'all', material: 'S235' },
          { select: { id: 'a' }, section: 'HEB 400' },
        ],
        sizing: [
          { select: 'all', family: 'IPE' },
          { select: { name: 'b' }, family: 'HEA' },
        ],
      }),
    );
    // For 390 cm³, HEA 200 has 389 and HEA 220 has 515.
    expect(solution.frame.members.map(({ section }) => section.name)).toEqual(['IPE 270', 'HEA 220']);
    expect(rules).toContainEqual({ select: { id: ['a'] }, section: 'IPE 270' });
  });

  it('leaves curves that are not structure alone', () => {
    const curves = [span('beam', 0, 6), line('note', [0, 0, 2], [1, 0, 2])];
    const loadCases = { F: [uniform(2e4, { name: 'beam' })] };
    const { solution } = sizeMembers(
      steel({ curves, loadCases, members: [{ select: { name: 'beam' }, material: 'S235' }] }),
    );
    expect(solution.result.summary.members).toBe(1);
  });

  it('says which group nothing fits, its best size, and by how much that misses', () => {
    // 900 kNm over the 3069 cm³ of IPE 600 is 293.2 MPa.
    const { fits, solution } = sizeMembers(steel({ loadCases: { F: [uniform(2e5)] } }));
    expect(fits).toBe(false);
    expect(solution.result.warnings.find(({ code }) => code === 'sizing-failed')).toMatchObject({
      key: 'sizing[0]',
      message: expect.stringContaining(
        'No IPE section fits all curves. The best, IPE 600, has a utilisation of 1.248 (25 % over 1)',
      ),
    });
  });

  it('gives a strut the section that its Euler load asks for, and a tie the lightest', () => {
    const under = (force: number) =>
      steel({
        plane: undefined,
        supports: [
          { at: [0, 0, 0], fix: ['ux', 'uy', 'uz', 'rx'] },
          { at: [6, 0, 0], fix: ['uy', 'uz'] },
        ],
        loadCases: { F: [{ type: 'point', at: [6, 0, 0], force: [force, 0, 0] }] },
      });
    expect(sectionsOf(under(1e5))).toEqual(['IPE 80']);
    // 1/N = 1/(A f) + 1/Ncr. IPE 200 (28.5 cm², 142 cm⁴) bears 73 kN, and IPE 220 (33.4 cm², 205 cm⁴) 103 kN.
    expect(sectionsOf(under(-1e5))).toEqual(['IPE 220']);
  });

  it.each(['portal', 'arch', 'shallowBars', 'dome', 'beam', 'truss', 'spaceCurve'] as const)(
    'finds the lightest tube with which a random %s passes',
    (kind) => {
      const input = randomStructure(kind, 1)(8, { sizing: [{ select: 'all', family: 'CHS' }] }) as ModelInput;
      const lightest = familySections('CHS').find(({ name }) => massWith(input, [name]) < Infinity)!;
      expect(sectionsOf(input)).toEqual([lightest.name]);
    },
  );

  it('steps a rectangle, and keeps its proportions and its material', () => {
    const lath = steel({
      sections: { lath: { shape: 'rectangle', width: '100 mm', depth: '200 mm' } },
      members: [{ select: 'all', section: 'lath', material: 'GL24h' }],
      loadCases: { F: [uniform(1e4)] },
      sizing: [{ select: 'all', family: 'rectangle' }],
    });
    // 45 kNm needs 1875 cm³ at 24 MPa: 140 × 280 has 1829, and 150 × 300 has 2250.
    const { input, solution } = sizeMembers(lath);
    expect(solution.frame.members[0]).toMatchObject({
      section: { width: 0.15, depth: 0.3 },
      material: { name: 'GL24h' },
    });
    expect(input.sections!['rectangle 150x300']).toEqual({ shape: 'rectangle', width: '150 mm', depth: '300 mm' });
    const again = sizeMembers({ ...input, loadCases: { F: [uniform(2e4)] } } as ModelInput).input;
    expect(Object.keys(again.sections!)).toEqual(['lath', 'rectangle 180x360']);
  });

  it('steps a round bar', () => {
    // 100 kN needs 23.3 mm at 235 MPa.
    const loadCases = { F: [{ type: 'point', at: [6, 0, 0], force: [1e5, 0, 0] }] };
    expect(sectionsOf(steel({ loadCases, sizing: [{ select: 'all', family: 'circle' }] }))).toEqual(['circle 24']);
  });

  describe('with a member outside its groups', () => {
    const propped = (section: string) =>
      steel({
        curves: [span('beam', 0, 6), span('other', 6, 12)],
        members: [{ select: 'all', material: 'S235', section }],
        supports: [pin(0), roller(6), roller(12)],
        loadCases: { F: [uniform(2e4, { name: 'other' })] },
        limits: { spanOverDeflection: 400 },
        sizing: [{ select: { name: 'beam' }, family: 'IPE' }],
      });

    it('stiffens a group to mend it', () => {
      // IPE 270 sags by span/206 on pins, and by span/496 with one end fixed.
      const { solution, fits } = sizeMembers(propped('IPE 270'));
      expect([fits, solution.result.verdict!.status]).toEqual([true, 'pass']);
    });

    it('says so if no section does, and claims no fit', () => {
      const { solution, fits } = sizeMembers(propped('IPE 160'));
      expect([fits, solution.result.sizing![0].fits]).toEqual([false, false]);
      expect(solution.result.warnings.at(-1)).toMatchObject({ code: 'sizing-failed', members: ['other'] });
    });
  });

  it('meets the stress of a time history too', () => {
    // A sudden load doubles 45 kNm, which then needs 383 cm³: IPE 270, where statics would take IPE 200.
    const analyses = [{ type: 'transient', case: 'F', duration: 0.06, step: 5e-4 }];
    expect(sectionsOf(steel({ loadCases: { F: [uniform(1e4)] }, analyses }))).toEqual(['IPE 270']);
  });

  it.each([
    [{ sizing: [] }, 'sizing: there is nothing to size'],
    [{ loadCases: {} }, 'loadCases: sizing needs a load'],
    [{ sizing: [{ select: 'all', family: 'IPF' }] }, 'sizing[0].family'],
    [{ sizing: [{ select: 'all', family: 'box' }] }, 'theirs is no box'],
    [{ sizing: [{ select: { name: 'baem' }, family: 'IPE' }] }, 'sizing[0].select'],
    [{ materials: { S235: { E: 2e11, nu: 0.3, density: 7850 } } }, 'has no strength'],
  ])('refuses %j', (parts, words) => {
    expect(failureOf(() => sizeMembers(steel(parts)))).toMatchObject({
      code: 'invalid-model',
      message: expect.stringContaining(words),
    });
  });
});
