import { BattenError } from './problems';

const GIBIBYTE = 2 ** 30;

/** The most that Batten takes on. Past these it refuses at once, rather than run out of time or memory. */
export const LIMITS = {
  fileBytes: GIBIBYTE,
  modelBytes: GIBIBYTE / 4,
  curves: 1_000_000,
  controlPoints: 100_000,
  degree: 32,
  blockDepth: 64,
  blockCurves: 1_000_000,
  joints: 1_000_000,
  membersAtJoint: 1_000,
  patches: 2_000_000,
  basisDegree: 20,
  spans: 256,
  modes: 500,
  steps: 1_000_000,
  positions: 10_000,
  factorBytes: 3 * GIBIBYTE,
} as const;

type LimitName = keyof typeof LIMITS;

const WORDING: Record<LimitName, [counted: string, mend: string]> = {
  fileBytes: ['file size', 'Export the curves of the structure to a file of their own.'],
  modelBytes: ['model file size', 'Keep the geometry in a .3dm and name it in "source".'],
  curves: ['number of curves', 'Analyse the structure in parts.'],
  controlPoints: ['number of control points in one curve', 'Rebuild the curve with fewer.'],
  degree: ['degree of a curve', 'Rebuild it with a lower degree and more points.'],
  basisDegree: ['degree of the basis', 'Use a lower degree and more spans.'],
  blockDepth: ['depth of nested blocks', 'Explode some of the blocks.'],
  blockCurves: ['number of curves in expanded blocks', 'Delete the blocks that are not structure.'],
  joints: ['number of joints', 'Check the tolerance, or analyse the structure in parts.'],
  membersAtJoint: ['number of members at one joint', 'Check the tolerance, and look for copies of one curve.'],
  patches: ['number of patches', 'Analyse the structure in parts.'],
  spans: ['number of spans in one patch', 'Use fewer spans and a higher degree.'],
  modes: ['number of modes', 'Ask for fewer.'],
  steps: ['number of steps', 'Use fewer, longer steps.'],
  positions: ['number of positions', 'Ask for fewer.'],
  factorBytes: ['memory for the factorised stiffness', 'Analyse the structure in parts.'],
};

function describeAmount(name: LimitName, amount: number): string {
  const [value, unit] = name.endsWith('Bytes') ? [amount / 2 ** 20, ' MiB'] : [amount, ''];
  return Math.ceil(value).toLocaleString('en-GB') + unit;
}

/** Refuses a count past its limit as `too-large`. `key` says where in the model the count comes from. */
export function checkLimit(name: LimitName, count: number, key?: string): void {
  if (count <= LIMITS[name]) return;
  const [counted, mend] = WORDING[name];
  const fault = `${counted} is ${describeAmount(name, count)}, over the limit of ${describeAmount(name, LIMITS[name])}`;
  throw new BattenError('too-large', `${key ? `${key}: the` : 'The'} ${fault}. ${mend}`, key ? { key } : {});
}
