import { describe, expect, it } from 'vitest';
import {
  BAR,
  CLAMPED,
  failureOf,
  findings,
  line,
  model,
  PINNED,
  relativeError,
  resultOf,
  solve,
  STEEL,
  type ResultOf,
} from '../support/models';

const [L, T, DIAMETER] = [20, 5e4, 0.02];
const AREA = (Math.PI * DIAMETER ** 2) / 4;
const [MASS, EA] = [STEEL.density * AREA, STEEL.E * AREA];
const sections = { s: { shape: 'circle', diameter: DIAMETER }, mast: { shape: 'circle', diameter: BAR.diameter } };
const stringFrequency = (tension: number, length = L) => Math.sqrt(tension / MASS) / (2 * length);

const cable = (analysis, parts = {}, rule = { cable: { prestress: T } } as object) =>
  model(
    {
      sections,
      curves: [line('stay', [0, 0, 0], [L, 0, 0])],
      supports: [0, L].map((x) => ({ at: [x, 0, 0], fix: CLAMPED })),
      analyses: [analysis],
      ...parts,
    },
    rule,
  );

describe('a prestressed cable', () => {
  it.each([{ prestress: T }, { length: L / (1 + T / EA) }])(
    'vibrates as a string, in both planes, given %j',
    (given) => {
      const { analyses, warnings } = solve(cable({ type: 'modal', modes: 6 }, {}, { cable: given })).result;
      const expected = [1, 1, 2, 2, 3, 3].map((n) => n * stringFrequency(T));
      expect(relativeError((analyses[0] as ResultOf<'modal'>).frequencies, expected)).toBeLessThan(2e-4);
      expect(warnings).toEqual([]);
    },
  );

  it('loses tension to a support that gives way', () => {
    const supports = [
      { at: [0, 0, 0], fix: PINNED },
      { at: [L, 0, 0], fix: ['uy', 'uz'], springs: { ux: EA / L } },
    ];
    const { frequencies } = resultOf('modal', cable({ type: 'modal', modes: 1 }, { supports }));
    expect(relativeError(frequencies[0], stringFrequency(T / 2))).toBeLessThan(2e-4);
  });

  it('holds a mass at a ball joint, which is a mechanism without the tension', () => {
    const parts = {
      plane: 'xz',
      materials: { m: { ...STEEL, density: 0 } },
      curves: [line('a', [0, 0, 0], [L / 2, 0, 0]), line('b', [L / 2, 0, 0], [L, 0, 0])],
      joints: [{ at: [L / 2, 0, 0], type: 'ball' }],
      supports: [0, L].map((x) => ({ at: [x, 0, 0], fix: ['ux', 'uz'] })),
      masses: [{ type: 'point', at: [L / 2, 0, 0], mass: 100 }],
    };
    const { frequencies } = resultOf('modal', cable({ type: 'modal', modes: 1 }, parts));
    expect(relativeError(frequencies[0], Math.sqrt((4 * T) / L / 100) / (2 * Math.PI))).toBeLessThan(1e-5);
  });

  it('has the modes that Irvine gives a cable that sags under its weight', () => {
    const sag = 0.2;
    const pull = (9.81 * MASS * L ** 2) / (8 * sag);
    const parts = {
      curves: [
        {
          name: 'stay',
          degree: 2,
          points: [
            [0, 0, 0],
            [L / 2, 0, -2 * sag],
            [L, 0, 0],
          ],
        },
      ],
      loadCases: { G: [{ type: 'gravity' }] },
    };
    const { frequencies } = resultOf(
      'modal',
      cable({ type: 'modal', modes: 4, preload: 'G' }, parts, { cable: { prestress: pull } }),
    );
    // The symmetric mode in its plane has tan x = x − 4x³/λ², with x = ωL/2c and λ² = (8 sag/L)² EA/H.
    let x = 4;
    for (let i = 0; i < 50; i++)
      x += (Math.PI + Math.atan(x - (4 * x ** 3 * pull) / EA / ((8 * sag) / L) ** 2) - x) / 4;
    const expected = [1, 2, 2, (2 * x) / Math.PI].map((n) => n * stringFrequency(pull));
    expect(relativeError(frequencies, expected)).toBeLessThan(2e-3);
  });

  it('is refused by name if a preload slackens it', () => {
    const loadCases = { hot: [{ type: 'temperature', select: 'all', change: (1.1 * T) / EA / STEEL.alpha }] };
    expect(failureOf(() => solve(cable({ type: 'modal', preload: 'hot' }, { loadCases }))).message).toContain(
      '"stay" would go slack',
    );
  });

  it('swings as a string in a time history', () => {
    // Under a sudden even load, the middle reaches twice its static sag after half a period.
    const half = 1 / stringFrequency(T) / 2;
    const analysis = { type: 'transient', case: 'F', duration: half, step: half / 100, times: [half] };
    const parts = {
      loadCases: { F: [{ type: 'line', select: 'all', force: [0, 0, -1] }] },
      probes: { p: [L / 2, 0, 0] },
    };
    const { u, N } = resultOf('transient', cable(analysis, parts)).states[0].probes.p;
    expect(relativeError(u[2], -(L ** 2) / (4 * T))).toBeLessThan(5e-3);
    expect(relativeError(N, T)).toBeLessThan(1e-4);
  });
});

describe('a mast with two stays', () => {
  const [height, reach, pull] = [4, 3, 2e3];
  const [stay, EI, mastEA] = [Math.hypot(height, reach), STEEL.E * BAR.I, STEEL.E * BAR.A];
  const [cos, sin] = [height / stay, reach / stay];
  const vertical = (2 * EA * cos ** 2) / stay;
  /** The part of a force at the top that goes down the mast. The rest slackens the stays. */
  const share = mastEA / height / (mastEA / height + vertical);
  const squeeze = 2 * pull * cos * share;
  const EULER = (Math.PI ** 2 * EI) / height ** 2;
  const mast = (analysis, prestress = pull, force = [0, 0, -1000]) =>
    model({
      plane: 'xz',
      sections,
      curves: [
        line('mast', [0, 0, 0], [0, 0, height]),
        ...[-1, 1].map((side) => line(`stay ${side}`, [side * reach, 0, 0], [0, 0, height])),
      ],
      members: [
        { select: { name: 'mast' }, section: 'mast' },
        { select: { name: ['stay -1', 'stay 1'] }, cable: { prestress } },
      ],
      supports: [-reach, 0, reach].map((x) => ({ at: [x, 0, 0], fix: ['ux', 'uz'] })),
      loadCases: { F: [{ type: 'point', at: [0, 0, height], force }] },
      analyses: [analysis],
    });

  it('vibrates lower for the push of the stays, beside their own modes', () => {
    const { frequencies } = resultOf('modal', mast({ type: 'modal', modes: 5 }));
    const beam = (Math.PI / 2 / height ** 2) * Math.sqrt((EI / (STEEL.density * BAR.A)) * (1 - squeeze / EULER));
    const string = stringFrequency(pull * share, stay);
    expect(relativeError(frequencies, [string, string, 2 * string, 2 * string, beam])).toBeLessThan(1e-3);
  });

  it('buckles once the prestress and the load together reach its Euler load', () => {
    const { factors } = resultOf('buckling', mast({ type: 'buckling', case: 'F' }, 5 * pull));
    expect(relativeError(factors[0], (EULER - 5 * squeeze) / (1000 * share))).toBeLessThan(1e-3);
  });

  it('says when a stay goes slack first', () => {
    const { result } = solve(mast({ type: 'buckling', case: 'F' }, pull, [1000, 0, 0]));
    expect(
      relativeError((result.analyses[0] as ResultOf<'buckling'>).factors[0], (2 * sin * pull * share) / 1000),
    ).toBeLessThan(3e-3);
    expect(findings(result)).toMatchObject([{ code: 'cable-compression', members: ['stay 1'] }]);
  });

  it('is refused if the prestress alone buckles it', () => {
    expect(failureOf(() => solve(mast({ type: 'buckling', case: 'F' }, 20 * pull))).message).toContain(
      'prestress alone',
    );
  });
});
