// Time and memory of `batten run`, at each family's usual size and at ten times it: npm run bench statics [FAMILY SIZE]
import type { StaticResult } from '../src/analyses/static/schema';
import { rounded, timeCommand } from './support/command';
import { FAMILIES } from './support/models';

type Job = [keyof typeof FAMILIES, number];

const ALL: Job[] = [
  ['gridshell', 32],
  ['gridshell', 100],
  ['gridshell', 316],
  ['arcade', 22],
  ['arcade', 70],
  ['tower', 6],
  ['tower', 14],
];
const jobs = process.argv.length > 3 ? [[process.argv[2], Number(process.argv[3])] as Job] : ALL;

const rows = jobs.map(([family, size]) => {
  const { result, seconds, megabytes } = timeCommand(FAMILIES[family](size), size > 200 ? 1 : 3);
  const { summary, timings, analyses, warnings } = result;
  const bound = (analyses[0] as StaticResult).cases.load.errorBound;
  if (!(bound <= 1e-3) || warnings.some(({ code }) => code === 'equilibrium')) process.exitCode = 1;
  return {
    model: `${family} ${size}`,
    joints: summary.joints,
    unknowns: summary.unknowns,
    bound: bound.toExponential(0),
    'connect, s': rounded(timings.connect),
    'solve, s': rounded(timings.solve),
    'check, s': rounded(timings.check),
    'process, s': rounded(seconds),
    MB: Math.round(megabytes),
  };
});
console.table(rows);
