import { checkLimit } from '../../messages/limits';
import { invalid } from '../../messages/problems';
import type { Model } from '../schema/model';

function checkKnots(knots: number[], count: number, degree: number, key: string): void {
  const wanted = count + degree + 1;
  if (knots.length !== wanted) {
    const mend = knots.length === wanted - 2 ? ' Rhino leaves out the first and the last: repeat them.' : '';
    throw invalid(key, `has ${knots.length} values, but ${count} points of degree ${degree} need ${wanted}.${mend}`);
  }
  const fall = knots.findIndex((knot, i) => knot < knots[i - 1]);
  if (fall >= 0) throw invalid(`${key}[${fall}]`, 'is less than the knot before it. List the knots in rising order.');
  const [start, end] = [knots[degree], knots[count]];
  if (start === end) throw invalid(key, `leave the curve no span. Make knot ${count} greater than knot ${degree}.`);
  const tear = knots.findIndex((knot, i) => knot > start && knot < end && knot === knots[i + degree]);
  if (tear >= 0) {
    const fault = 'is repeated more times than the degree, which breaks the curve. Give two curves.';
    throw invalid(`${key}[${tear}]`, fault);
  }
}

/** Checks that the points, degree, weights and knots of each curve make a NURBS. */
export function checkCurves({ curves }: Model): void {
  curves.forEach(({ points, degree = 1, weights, knots }, index) => {
    const [key, count] = [`curves[${index}]`, points.length];
    checkLimit('degree', degree, `${key}.degree`);
    checkLimit('controlPoints', count, `${key}.points`);
    if (degree >= count) {
      throw invalid(`${key}.degree`, `${degree} needs at least ${degree + 1} points, not ${count}. Lower the degree.`);
    }
    if (weights && weights.length !== count) {
      throw invalid(`${key}.weights`, `has ${weights.length} values for ${count} points. Give one for each point.`);
    }
    if (knots) checkKnots(knots, count, degree, `${key}.knots`);
  });
}
