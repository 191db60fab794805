import type { AnalysisOf } from '../../model/schema/analyses';
import type { StateChecks } from '../../results/check-schema';
import type { AnalysisResult } from '../../results/schema';
import type { Content } from '../markup';
import type { Chapter, Subject } from '../page';
import { deflection, strength } from './members';
import { buckling, modes, vibration } from './modes';
import { history, influence, loadPath, speeds } from './plots';
import { states } from './states';

/** A chapter for each analysis but the static one. */
export function analysisChapters(subject: Subject): Chapter[] {
  return subject.result.analyses.flatMap((analysis, index) => chapterOf(subject, analysis, index) ?? []);
}

function chapterOf(subject: Subject, analysis: AnalysisResult, index: number): Chapter | undefined {
  const request = subject.model.analyses[index];
  switch (analysis.type) {
    case 'static':
      return undefined;
    case 'modal':
      return { title: 'Vibration', body: [vibration(analysis, request as AnalysisOf<'modal'>), modes(subject, index)] };
    case 'buckling':
      return { title: `Buckling under ${analysis.case}`, body: [buckling(analysis), modes(subject, index)] };
    case 'nonlinear':
    case 'path': {
      const title = `${analysis.type === 'path' ? 'Load path' : 'Large displacements'} under ${analysis.case}`;
      return {
        title,
        body: [
          loadPath(analysis, request as AnalysisOf<'path'>),
          states(subject, index),
          memberChecks(subject, analysis.checks),
        ],
      };
    }
    case 'transient':
      return {
        title: 'Time history',
        body: [
          history(analysis, request as AnalysisOf<'transient'>),
          states(subject, index),
          memberChecks(subject, analysis.checks),
        ],
      };
    case 'influence':
      return { title: 'Influence lines', body: influence(subject.frame, analysis, request as AnalysisOf<'influence'>) };
    case 'speeds':
      return { title: 'Dynamic amplification', body: speeds(analysis, request as AnalysisOf<'speeds'>) };
  }
}

function memberChecks(subject: Subject, checks?: StateChecks): Content {
  const scope = 'Over all the states on the way';
  return checks && [strength({ ...subject, checks }, scope), deflection({ ...subject, checks }, scope)];
}
