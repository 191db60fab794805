import { significant } from '../../src/messages/numbers';
import { vectorAt } from '../../src/nurbs/vector';
import { reactionArrows } from '../../src/results/figures/arrows';
import { colourScale, coloursOf } from '../../src/results/figures/colours';
import { buildDiagram } from '../../src/results/figures/diagram';
import { poseSamples, stationsOf } from '../../src/results/figures/samples';
import { buildSolids } from '../../src/results/figures/solids';
import {
  FORCES,
  indexOfLargest,
  QUANTITIES,
  sampleForces,
  sampleMotion,
  sampleValues,
  valuesOf,
  type Plotted,
} from '../../src/results/figures/values';
import type { StateResult } from '../../src/results/schema';
import { RESULT_KEY } from '../marks';
import type { UserText } from '../reading/text';
import { describeValue, drawLegend, resultLabel, type Sheet } from './sheet';

/** A force this small beside the largest is round-off, and gets no diagram. */
const NEGLIGIBLE = 1e-6;

/** Each member as a mesh with its true section, deformed and coloured. */
export function drawSolids(sheet: Sheet, colourBy: Plotted): void {
  const { canvas, frame, samples, shape, scale } = sheet;
  const layer = sheet.layer('Solids');
  const values = sampleValues(frame, samples, shape.field, colourBy);
  const colours = colourScale(values, colourBy);
  const solids = buildSolids(frame, poseSamples(samples, sampleMotion(samples, shape.field), scale));
  frame.members.forEach((member, m) => {
    const [first, end] = solids.vertexStart.subarray(m, m + 2);
    const [from, to] = solids.triangleStart.subarray(m, m + 2);
    const vertexValues = Float64Array.from(solids.station.subarray(first, end), (station) => values[station]);
    const mesh = {
      positions: solids.positions.subarray(3 * first, 3 * end),
      triangles: solids.triangles.slice(3 * from, 3 * to).map((vertex) => vertex - first),
      colours: coloursOf(colours, vertexValues),
    };
    canvas.mesh(mesh, resultLabel(layer, member));
  });
  const { label, dimension } = QUANTITIES[colourBy];
  const isMode = shape.kind === 'mode';
  const title = `${shape.name}: ${isMode ? 'relative displacement' : `${label}, deformed x ${scale}`}`;
  drawLegend(sheet, layer, { title, colours, dimension: isMode ? undefined : dimension, column: 0 });
}

/** A layer for each section force, with its largest value. The largest bending moment's is turned on, or else N's. */
export function drawDiagrams(sheet: Sheet): void {
  const { canvas, frame, samples, shape } = sheet;
  const records = sampleForces(samples, shape.field);
  const all = FORCES.map((force) => {
    const values = valuesOf(frame, samples, force, records);
    const peak = indexOfLargest(values);
    const lever = QUANTITIES[force].dimension === 'moment' ? frame.size : 1;
    return { force, values, peak, size: Math.abs(values[peak]) / lever };
  });
  const drawn = all.filter(({ size }) => size > NEGLIGIBLE * Math.max(...all.map((other) => other.size)));
  const shown = drawn.filter(({ force }) => force[0] === 'M').sort((a, b) => b.size - a.size)[0] ?? drawn[0];
  for (const { force, values, peak } of drawn) {
    const layer = sheet.layer(force, sheet.layer('Diagrams'), force !== shown.force);
    const { label, dimension } = QUANTITIES[force];
    const colours = colourScale(values, force);
    const { fill, fillStation, tips } = buildDiagram(frame, samples, force, values);
    const vertexValues = Float64Array.from(fillStation, (station) => values[station]);
    const triangles = fillStation.map((_, vertex) => vertex);
    canvas.mesh({ positions: fill, triangles, colours: coloursOf(colours, vertexValues) }, resultLabel(layer));
    canvas.dot(vectorAt(tips, 3 * peak), describeValue(values[peak], dimension), resultLabel(layer));
    drawLegend(sheet, layer, { title: `${shape.name}: ${label}`, colours, dimension, column: 1 });
  }
}

export function drawReactions(sheet: Sheet, reactions: StateResult['reactions']): void {
  const { canvas, frame } = sheet;
  for (const { kind, tail, tip, value } of reactionArrows(frame, reactions)) {
    const label = { ...resultLabel(sheet.layer('Reactions')), name: kind };
    canvas.arrow(tail, tip, label);
    canvas.dot(tail, describeValue(value, kind === 'moment' ? 'moment' : 'force'), label);
  }
}

/** For each member: its section and material, and the extremes of each quantity at its stations, in SI. */
export function memberTexts({ frame, samples, shape }: Sheet): UserText[] {
  const [motion, forces] = [sampleMotion(samples, shape.field), sampleForces(samples, shape.field)];
  const columns = (Object.keys(QUANTITIES) as Plotted[]).map(
    (name) => [name, valuesOf(frame, samples, name, name === 'displacement' ? motion : forces)] as const,
  );
  return frame.members.map(({ section, material }, m) => {
    const extremes = columns.flatMap(([name, all]): [string, number][] => {
      const values = all.subarray(...stationsOf(frame, samples, m));
      const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
      if (!QUANTITIES[name].signed) return [[name, most]];
      return [
        [`${name}.min`, least],
        [`${name}.max`, most],
      ];
    });
    const known = extremes.filter(([, value]) => Number.isFinite(value));
    const lines = [
      ['section', section.name],
      ['material', material.name],
      ...known.map(([key, value]) => [key, String(significant(value, 6))]),
    ];
    return lines.map(([key, value]) => [`${RESULT_KEY}.${key}`, value]);
  });
}
