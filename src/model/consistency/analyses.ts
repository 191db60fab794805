import { checkLimit } from '../../messages/limits';
import { invalid } from '../../messages/problems';
import type { Analysis, AnalysisOf } from '../schema/analyses';
import type { Model } from '../schema/model';

/** A time this near the end is the end: 3 × 0.1 is more than 0.3. */
const ROUND_OFF = 1e-9;

function checkTransient(analysis: AnalysisOf<'transient'>, key: string): void {
  const { duration, step, times, history = [] } = analysis;
  checkLimit('steps', duration / step, `${key}.step`);
  const late = times.findIndex((time) => time > duration * (1 + ROUND_OFF));
  if (late >= 0) {
    throw invalid(`${key}.times[${late}]`, `is after the end, at ${duration} s. Remove it, or lengthen "duration".`);
  }
  if (history.length > 0 && analysis.case === undefined) {
    throw invalid(`${key}.history`, 'has no loads to scale. Name them in "case".');
  }
  const early = history.findIndex(([time], i) => i > 0 && time < history[i - 1][0]);
  if (early >= 0) {
    throw invalid(
      `${key}.history[${early}]`,
      'is earlier than the pair before it. List [time, factor] in order of time.',
    );
  }
}

function checkCounts(analysis: Analysis, key: string): void {
  if ('modes' in analysis) checkLimit('modes', analysis.modes, `${key}.modes`);
  if ('factors' in analysis) checkLimit('steps', analysis.factors.length, `${key}.factors`);
  if ('positions' in analysis) checkLimit('positions', analysis.positions, `${key}.positions`);
  if ('imperfection' in analysis && analysis.imperfection) {
    checkLimit('modes', analysis.imperfection.mode, `${key}.imperfection.mode`);
  }
  if ('damping' in analysis && typeof analysis.damping === 'object' && 'modes' in analysis.damping) {
    checkLimit('modes', analysis.damping.modes, `${key}.damping.modes`);
  }
}

export function checkAnalyses({ analyses, discretization }: Model): void {
  checkLimit('basisDegree', discretization.degree ?? 0, 'discretization.degree');
  checkLimit('spans', discretization.spans ?? 0, 'discretization.spans');
  analyses.forEach((analysis, index) => {
    checkCounts(analysis, `analyses[${index}]`);
    if (analysis.type === 'transient') checkTransient(analysis, `analyses[${index}]`);
  });
}
