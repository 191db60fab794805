import { formatNumber } from '../../../src/messages/numbers';
import { SHAPE_MEASURES } from '../../../src/results/solution';
import type { Findings, ShapeInfo } from '../../contract/findings';
import type { Format } from '../state/units';

/** What a shape's `value` is, by name and as text. */
export function shapeFact(
  { value, analysis, measure }: ShapeInfo,
  { analyses }: Findings,
): [string, string] | undefined {
  if (!measure) return undefined;
  const { label, unit = '' } = SHAPE_MEASURES[measure];
  // The one mode of a static analysis is found to 2 %.
  return [label, `${formatNumber(value!, analyses[analysis]?.isStatic ? 3 : 4)} ${unit}`.trim()];
}

/** The one figure that goes beside a shape's name in a list. */
export function shapeNote(shape: ShapeInfo, findings: Findings, format: Format): string {
  const byValue = shape.kind === 'mode' || shape.kind === 'limit';
  return (byValue && shapeFact(shape, findings)?.[1]) || format(shape.largest, 'size');
}
