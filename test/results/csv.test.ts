import { describe, expect, it } from 'vitest';
import { csvFiles } from '../../src/report/csv';
import { solve } from '../support/models';
import { beam, downAt, EI, span, uniform, W } from './beams';
import { everyAnalysis } from './every-analysis';

/** The rows by their headers, of a file without quoted fields. */
function rowsOf(text: string) {
  const [header, ...rows] = text
    .slice(1)
    .trimEnd()
    .split('\r\n')
    .map((row) => row.split(','));
  return rows.map((row) => Object.fromEntries(header.map((name, c) => [name, row[c]])));
}

describe('CSV', () => {
  it('gives members, forces and reactions in the units of their headers', () => {
    const files = csvFiles(solve(beam()));
    expect(Object.keys(files).sort()).toEqual(
      ['cases', 'couplings', 'envelope', 'forces', 'members', 'reactions', 'verdict'].map((name) => `${name}.csv`),
    );
    expect(rowsOf(files['members.csv'])).toMatchObject([
      { Member: 'beam', 'Mass (kg)': '942', Utilisation: '0.3375', 'Span (m)': '6' },
    ]);
    expect(rowsOf(files['reactions.csv']).map((row) => [row['x (m)'], row['Fz (kN)']])).toEqual([
      ['0', '30'],
      ['6', '30'],
    ]);
    const middle = rowsOf(files['forces.csv'])[5];
    expect(middle).toMatchObject({
      Case: 'F',
      s: '0.5',
      'My (kNm)': '-45',
      'Normal stress (MPa)': String(Math.round(45e3 / W / 1e5) / 10),
    });
    expect(Number(middle['uz (mm)'])).toBeCloseTo((-1e3 * 5 * 1e4 * 6 ** 4) / (384 * EI), 6);
  });

  it('lists both sides of a jump, and names the combination that governs at each place', () => {
    const loadCases = { left: [downAt(1.5, 4e3)], right: [downAt(4.5, 4e3)] };
    const rows = rowsOf(
      csvFiles(solve(beam({ loadCases, combinations: { A: { left: 2 }, B: { right: 1 } } })))['envelope.csv'],
    );
    const at = (s: number) => rows.filter((row) => Number(row.s) === s);
    expect(at(0.25).map((row) => [row['Vz max (kN)'], row['Vz max case']])).toEqual([
      ['-1', 'B'],
      ['2', 'A'],
    ]);
    expect([0.2, 0.9].map((s) => [at(s)[0]['My min (kNm)'], at(s)[0]['My min case']])).toEqual([
      ['-7.2', 'A'],
      ['-1.8', 'B'],
    ]);
  });

  it('keeps names as text, in a form that Excel opens', () => {
    const curves = [span('=SUM(A1)', 0, 2), span('-a, "b"', 2, 4), span('Träger\n@2', 4, 6)];
    const files = csvFiles(solve(beam({ curves, loadCases: { '+F': [uniform(1e4)] } })));
    expect(files['members.csv'].startsWith('\ufeffMember,')).toBe(true);
    for (const cell of ["\r\n'=SUM(A1),", `\r\n"'-a, ""b""",`, '\r\n"Träger\n@2",', ",'+F,"])
      expect(files['members.csv']).toContain(cell);
    for (const text of Object.values(files)) expect(text).not.toMatch(/(\r\n|,)"?[=+@]|'-\d/);
  });

  it('has a file for what each analysis finds', () => {
    const solution = everyAnalysis();
    const files = csvFiles(solution);
    const names = [
      'modes',
      'buckling',
      'load-path-4',
      'load-path-5',
      'history',
      'peaks',
      'influence',
      'influence-reactions',
      'speeds',
      'probes',
    ];
    expect(Object.keys(files)).toEqual(expect.arrayContaining(names.map((name) => `${name}.csv`)));
    expect(Number(rowsOf(files['modes.csv'])[0]['Frequency (Hz)'])).toBeCloseTo(
      (Math.PI / 72) * Math.sqrt(EI / 157),
      2,
    );
    const reported = solution.shapes.filter(({ kind }) => kind !== 'mode' && kind !== 'frame').map(({ name }) => name);
    expect(rowsOf(files['probes.csv']).map((row) => row.Case)).toEqual(reported);
    for (const text of Object.values(files)) expect(text).not.toMatch(/NaN|undefined|Infinity/);
  });
});
