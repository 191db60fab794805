import { invalid, quote } from '../../src/messages/problems';
import type { Drawing, DrawnCurve } from '../../src/model/drawing';
import { didYouMean } from '../../src/model/names';
import { createMatcher } from '../../src/structure/select';

/** The curves that `--layer` names, with those of sublayers. */
export function curvesOnLayers({ curves }: Drawing, layers: string[]): DrawnCurve[] {
  const matcher = createMatcher(curves);
  const unknown = layers.find((layer) => matcher.find('layer', layer).length === 0);
  if (unknown === undefined) return matcher.match({ layer: layers }).map((index) => curves[index]);
  throw invalid('--layer', `no curve is on ${quote(unknown)}.${didYouMean(unknown, matcher.values('layer'))}`);
}
