import type { Result as LibraryResult } from '../../app/library/result';
import { analyse, type AnalyseOptions } from '../../src/analyses/analyse';
import { parseModel } from '../../src/analyses/registry';
import type { ModelInput } from '../../src/model/schema/model';
import type { AnalysisResult, Result } from '../../src/results/schema';

export const PINNED = ['ux', 'uy', 'uz'] as ('ux' | 'uy' | 'uz')[];
export const CLAMPED = [...PINNED, 'rx', 'ry', 'rz'] as ('ux' | 'uy' | 'uz' | 'rx' | 'ry' | 'rz')[];
export const STEEL = { E: 210e9, nu: 0.3, density: 7850, alpha: 12e-6 };
export const G = STEEL.E / 2.6;

/** The properties of the round bar that `model` gives every member unless told otherwise. */
export const BAR = { diameter: 0.05, A: (Math.PI * 0.05 ** 2) / 4, I: (Math.PI * 0.05 ** 4) / 64 };

/** A model whose members are all of section `s` and material `m`. */
export const model = (parts: Record<string, unknown>, rule = {}) =>
  ({
    batten: 1,
    materials: { m: STEEL },
    sections: { s: { shape: 'circle', diameter: BAR.diameter } },
    ...parts,
    members: [{ select: 'all', section: 's', material: 'm', ...rule }, ...((parts.members as unknown[]) ?? [])],
  }) as ModelInput;

export const line = (name: string, ...points: number[][]) => ({ name, points });

/** From [radius, 0, 0] to [0, radius, 0]. */
export const quarterCircle = (name = 'arc', radius = 1) => ({
  name,
  degree: 2,
  points: [
    [radius, 0, 0],
    [radius, radius, 0],
    [0, radius, 0],
  ],
  weights: [1, Math.SQRT1_2, 1],
});

export const solve = (input: unknown, options?: AnalyseOptions) => analyse(parseModel(input), undefined, options);

/** A result's warnings, but for those that say what was not checked: `STEEL` has no strength, so there are always some. */
export const findings = ({ warnings }: Pick<Result, 'warnings'>) => warnings.filter(({ code }) => code !== 'unchecked');

/** The result of a model's first analysis. */
export const resultOf = <Type extends AnalysisResult['type']>(_type: Type, input: unknown) =>
  solve(input).result.analyses[0] as ResultOf<Type>;

/** One static case of a model. */
export const staticCase = (input: unknown, name = 'F') => resultOf('static', input).cases[name];

/** |got − expected| / |expected|, for numbers or vectors. */
export function relativeError(got: number | number[], expected: number | number[]) {
  const [a, b] = [[got].flat(), [expected].flat()];
  return a.length === b.length ? Math.hypot(...b.map((value, i) => a[i] - value)) / Math.hypot(...b) : Infinity;
}

/** The error that a call throws. */
export function failureOf(call: () => unknown) {
  try {
    call();
  } catch (failure) {
    return failure as Error & { code: string; details: Record<string, unknown> };
  }
  throw new Error('It did not fail.');
}

export type ResultOf<Type> = Extract<LibraryResult['analyses'][number], { type: Type }>;
