import { describe, expect, it } from 'vitest';
import { sizeMembers } from '../../src/analyses/sizing/size';
import { reportHtml } from '../../src/report/report';
import { line, solve, STEEL } from '../support/models';
import { beam, pin, RECTANGLE, roller, span, uniform } from './beams';
import { everyAnalysis } from './every-analysis';

const report = (input: unknown) => reportHtml(solve(input), { title: 'Beam' });
const wordsOf = (html: string) => html.replace(/<style>.*<\/style>|<[^>]*>/gs, ' ').replace(/\s+/g, ' ');
const chaptersOf = (html: string) => [...html.matchAll(/<h2[^>]*>\d+&ensp;([^<]*)/g)].map((match) => match[1]);

describe('the report', () => {
  it('gives a checker the inputs, the balance, the governing values and the caveats', () => {
    const words = wordsOf(
      report(beam({ materials: { m: { ...STEEL, strength: 270e6 } }, limits: { spanOverDeflection: 600 } })),
    );
    for (const part of [
      'rectangle: width 100, depth 200 200 6667 1667',
      'F Line all curves (0, 0, −10) kN/m',
      'F 0 0 −60 0 0 60',
      'Largest utilisation 0.250 beam, F. Within the limit of 1',
      'Worst deflection span/497 beam, F. Over the limit of span/600',
      'Deflection is above span/600',
      'Bending moment My. Largest drawn: −45 kNm',
      'Zero throughout: N, Vy, T, Mz',
      'This is not a code check',
      'It bounds no single displacement or stress',
    ]) {
      expect(words).toContain(part);
    }
  });

  it('needs nothing else, and shows hostile names as text', () => {
    const name = '<img src=x onerror="alert(1)">';
    const input = beam({
      curves: [{ ...span(name, 0, 6), layer: name }],
      materials: { m: STEEL, [name]: { ...STEEL, strength: 1e6 } },
      sections: { s: RECTANGLE, [name]: RECTANGLE },
      members: [{ select: { name }, section: name, material: name }],
      supports: [{ ...pin(0), name }, roller(6)],
      loadCases: { [name]: [uniform(1e4, { layer: name })] },
      combinations: { constructor: { [name]: 1 }, '</style><script>': { [name]: 2 } },
      probes: { [name]: { member: name, s: 0.5 } },
    });
    const html = reportHtml(solve(input), { title: `</title>${name}` });
    expect(html).toContain('&lt;img src=x onerror=&quot;alert(1)&quot;&gt;');
    expect(html).not.toMatch(/<img|<script|<link|url\(|@import|https?:|href="[^#]/);
  });

  it('has a chapter for each analysis, and no number that is not one', () => {
    const html = reportHtml(everyAnalysis(), { title: 'Beam' });
    expect(chaptersOf(html).slice(4)).toEqual([
      'Static results',
      'Governing members',
      'Vibration',
      'Buckling under push',
      'Large displacements under F',
      'Load path under F',
      'Time history',
      'Influence lines',
      'Dynamic amplification',
    ]);
    expect(html).not.toMatch(/NaN|undefined|Infinity|\[object/);
  });

  it.each([
    ['no loads', { loadCases: {} }],
    ['an empty load case', { loadCases: { F: [] } }],
    ['no analyses', { analyses: [] }],
    ['no supports', { supports: [], loadCases: {}, analyses: [{ type: 'modal' }] }],
    ['a general section', { sections: { s: { shape: 'general', A: 0.02, Iy: 1e-4, Iz: 1e-4, J: 1e-4 } } }],
    ['no strength cases', { limits: { strengthCases: [] } }],
    [
      'one upright member',
      { curves: [line('post', [0, 0, 0], [0, 0, 3])], supports: [{ at: [0, 0, 0], fix: ['ux', 'uz', 'ry'] }] },
    ],
  ])('copes with %s', (_, parts) => {
    const html = report(beam(parts));
    expect(chaptersOf(html).slice(0, 4)).toEqual(['Summary', 'Structure', 'Loads', 'Assumptions']);
    expect(html).not.toMatch(/NaN|undefined|Infinity|\[object/);
  });

  it('gives ranges of reactions for many cases, and extremes for many supports', () => {
    const combinations = Object.fromEntries(Array.from({ length: 40 }, (_, c) => [`C${c + 1}`, { F: (c + 1) / 20 }]));
    expect(wordsOf(report(beam({ combinations })))).toContain('S2 6 0 0 max 0 0 60.00 0 0 0 C40 min 0 0 1.50 0 0 0 C1');
    // Over many equal bays, an end support takes (3 + √3)/12 of one bay's load.
    const supports = [pin(0), ...Array.from({ length: 64 }, (_, x) => roller(x + 1))];
    expect(wordsOf(report(beam({ curves: [span('beam', 0, 64)], supports })))).toMatch(
      /min Fz F S(1|65) \d+ 0 0 0 0 3.94 /,
    );
  });

  it('lists the sizes chosen', () => {
    const { solution } = sizeMembers(beam({ sizing: [{ select: 'all', family: 'IPE' }] }));
    // 45 kNm at 200 MPa needs 225 cm³: IPE 200 has 194 and IPE 220 has 252.
    expect(wordsOf(reportHtml(solution, { title: 'Beam' }))).toContain('all curves IPE IPE 220 1');
  });
});
