import { z } from 'zod';
import { casesOf } from '../design/coverage';
import type { Scope } from '../design/reason';
import { parseFrameModel } from '../model/parse';
import { analysisList, modelSchema, type AnalysisRequest, type Model } from '../model/schema/model';
import { resultSchema } from '../results/schema';
import { bucklingAnalysis } from './buckling/analysis';
import { influenceAnalysis } from './influence/analysis';
import { modalAnalysis } from './modal/analysis';
import { nonlinearAnalysis } from './nonlinear/analysis';
import { pathAnalysis } from './path/analysis';
import type { Analysis } from './shared/run/analysis';
import { checkCounts } from './shared/run/requests';
import { speedsAnalysis } from './speeds/analysis';
import { staticAnalysis } from './static/analysis';
import { transientAnalysis } from './transient/analysis';

/** Every kind of analysis. */
export const ANALYSES: readonly Analysis[] = [
  staticAnalysis,
  modalAnalysis,
  bucklingAnalysis,
  nonlinearAnalysis,
  pathAnalysis,
  transientAnalysis,
  influenceAnalysis,
  speedsAnalysis,
];

export const typeOf = ({ request }: Analysis): string => request.shape.type.value;

export const analysisFor = ({ type }: { type: string }, analyses = ANALYSES): Analysis =>
  analyses.find((analysis) => typeOf(analysis) === type)!;

export function scopeOf(request: AnalysisRequest, analyses = ANALYSES): Scope {
  return { cases: casesOf(request), ...analysisFor(request, analyses).scope?.(request) };
}

const unionOf = (
  analyses: readonly Analysis[],
  key: 'request' | 'result',
): z.ZodType<AnalysisRequest, AnalysisRequest> =>
  z.discriminatedUnion('type', analyses.map((analysis) => analysis[key]) as [z.ZodObject]) as never;

const schemaWith = (analyses: readonly Analysis[]): z.ZodType<Model> =>
  modelSchema.extend({ analyses: analysisList(unionOf(analyses, 'request')) });

/** The one schema of a model and that of a result, with each analysis's own keys. */
export const fullModelSchema = schemaWith(ANALYSES);
export const fullResultSchema = resultSchema.extend({ analyses: z.array(unionOf(ANALYSES, 'result')) });

/** As `parseFrameModel`, and it checks each analysis too. */
export function parseModel(input: unknown, analyses = ANALYSES): Model {
  const model = parseFrameModel(input, analyses === ANALYSES ? fullModelSchema : schemaWith(analyses));
  model.analyses.forEach((request, index) => {
    checkCounts(request, `analyses[${index}]`);
    analysisFor(request, analyses).check?.(request, `analyses[${index}]`);
  });
  return model;
}

/** The JSON Schema of a saved model, with which editors complete and explain its keys. */
export function modelJsonSchema(): Record<string, unknown> {
  return {
    ...z.toJSONSchema(fullModelSchema, { io: 'input', target: 'draft-7' }),
    title: 'Batten model',
    description: 'A bare number is SI, with angles in degrees. Any quantity may be text with its unit: "200 mm".',
    allowComments: true,
    allowTrailingCommas: true,
  };
}
