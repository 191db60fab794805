import { greatest, max, sort } from 'd3-array';
import type { Frame } from '../../structure/frame';
import type { AnalysisOf } from '../../model/schema/analyses';
import type { Vec3 } from '../../nurbs/vector';
import { FORCES } from '../../results/figures/values';
import type { ResultOf } from '../../results/schema';
import { limitPointTable, peakTable, speedTable } from '../../results/tables/analyses';
import { column, FORCE_COLUMNS, UNITS, type Column } from '../../results/tables/table';
import { amount, figure, vectorAmount } from '../format';
import type { Content } from '../markup';
import { captioned, gallery, heading, paragraph } from '../page';
import { plot, type Point, type Series } from '../svg/plot';
import { tableMarkup } from '../table';
import { dampingInWords } from './words';

const DISPLACEMENT = column('Displacement', UNITS.displacement);

/** For each probe, the direction in which it moves most; the probes that move most first. */
function mainTracks(tracks: Record<string, Vec3[]>): { name: string; probe: string; axis: number; values: number[] }[] {
  const reach = ({ values }: { values: number[] }): number => max(values, Math.abs) ?? 0;
  const main = Object.entries(tracks).map(([probe, track]) => {
    const along = [0, 1, 2].map((axis) => ({
      name: `${probe} u${'xyz'[axis]}`,
      probe,
      axis,
      values: track.map((u) => u[axis]),
    }));
    return greatest(along, reach)!;
  });
  return sort(main, (track) => -reach(track));
}

const paired = (xs: number[], ys: number[]): Point[] => xs.map((x, i) => [x, ys[i]]);

export function loadPath(analysis: ResultOf<'nonlinear' | 'path'>, { imperfection }: AnalysisOf<'path'>): Content {
  const { factor, maxDisplacement, stable, probes: tracks } = analysis.curve;
  const marked = analysis.type === 'path' ? analysis.limitPoints : analysis.states;
  const rings = analysis.type === 'path' ? 'Limit points are ringed.' : 'The states reported are ringed.';
  const main = mainTracks(tracks);
  const FACTOR = column('Load factor');
  const overall = plot(
    column('Largest displacement', UNITS.displacement),
    FACTOR,
    [{ name: '', points: paired(maxDisplacement, factor) }],
    marked.map((state) => [state.maxDisplacement.value, state.factor]),
  );
  const atProbes =
    main.length > 0 &&
    plot(
      DISPLACEMENT,
      FACTOR,
      main.map(({ name, values }) => ({ name, points: paired(values, factor) })),
      marked.map((state) => [state.probes[main[0].probe].u[main[0].axis], state.factor]),
    );
  const unstable = stable.indexOf(false);
  return [
    paragraph(
      imperfection &&
        `The frame starts with buckling mode ${imperfection.mode} as an imperfection of ${amount(imperfection.amplitude, UNITS.displacement)}. `,
      unstable < 0
        ? 'Every state on the path is stable.'
        : `The first unstable state on the path is at a factor of ${figure(factor[unstable])}.`,
    ),
    gallery([
      captioned(overall, 'Load against displacement.', rings),
      atProbes && captioned(atProbes, 'At the probes.'),
    ]),
    analysis.type === 'path' && tableMarkup(limitPointTable(analysis)),
  ];
}

export function history(analysis: ResultOf<'transient'>, request: AnalysisOf<'transient'>): Content {
  const { time, kinetic, strain, probes: tracks } = analysis.history;
  const TIME = column('Time', UNITS.time);
  const motion = mainTracks(tracks).map(({ name, values }) => ({ name, points: paired(time, values) }));
  const energy = [
    { name: 'kinetic', points: paired(time, kinetic) },
    { name: 'strain', points: paired(time, strain) },
  ];
  const scaling = request.history && plot(TIME, column('Load factor'), [{ name: '', points: request.history }]);
  return [
    paragraph(
      request.from !== undefined && `Released from the static state of ${request.from}. `,
      request.case !== undefined && `Loaded by ${request.case}. `,
      `${request.nonlinear ? 'Motion of any size' : 'Small motion'} for ${amount(request.duration, UNITS.time)} in steps of ${amount(request.step, UNITS.time)}, `,
      `${dampingInWords(request.damping)}. The energy drift is ${figure(analysis.energyDrift, 2)} of the peak kinetic energy.`,
    ),
    gallery([
      motion.length > 0 && captioned(plot(TIME, DISPLACEMENT, motion), 'Displacement at the probes.'),
      captioned(plot(TIME, column('Energy', UNITS.energy), energy), 'Energy.'),
      scaling && captioned(scaling, 'The history of the load.'),
    ]),
    motion.length > 0 && [heading('Peak displacements and accelerations'), tableMarkup(peakTable(analysis))],
  ];
}

export function influence(
  { supports }: Frame,
  { distance, probes: lines, reactions: ofSupports }: ResultOf<'influence'>,
  { along, force }: AnalysisOf<'influence'>,
): Content {
  const figureOf = (y: Column, title: string, series: Series[]): Content => {
    const isThere = series.some(({ points }) =>
      points.some(([, value]) => Math.abs(value) > 1e-9 * Math.hypot(...force) || y === DISPLACEMENT),
    );
    return isThere && captioned(plot(column('Position of the force', UNITS.length), y, series), title);
  };
  const ofProbes = Object.entries(lines);
  const motion = mainTracks(Object.fromEntries(ofProbes.map(([name, line]) => [name, line.map(({ u }) => u)])));
  const axis = greatest([0, 1, 2], (c) => Math.abs(force[c]))!;
  return [
    paragraph(`A force of ${vectorAmount(force, { unit: 'N' })} stands in turn along ${along.join(' → ')}.`),
    gallery([
      figureOf(
        DISPLACEMENT,
        'Displacement at the probes.',
        motion.map(({ name, values }) => ({ name, points: paired(distance, values) })),
      ),
      FORCES.map((name, f) =>
        figureOf(
          { ...FORCE_COLUMNS[f], unit: f < 3 ? 'N' : 'Nm' },
          `${name} at the probes.`,
          ofProbes.map(([probe, line]) => ({
            name: probe,
            points: paired(
              distance,
              line.map((at) => at[name]),
            ),
          })),
        ),
      ),
      figureOf(
        column(`F${'xyz'[axis]}`, { unit: 'N' }),
        'Reactions.',
        ofSupports.map((line, support) => ({
          name: supports[support].label,
          points: paired(
            distance,
            line.map((at) => at[axis]),
          ),
        })),
      ),
    ]),
  ];
}

export function speeds(analysis: ResultOf<'speeds'>, request: AnalysisOf<'speeds'>): Content {
  const series = Object.entries(analysis.probes).map(([name, { amplification }]) => ({
    name,
    points: sort(paired(analysis.speeds, amplification), ([speed]) => speed),
  }));
  const picture = plot(column('Speed', { unit: 'm/s' }), column('Amplification'), series);
  return [
    paragraph(`The moving forces of ${request.case} cross at each speed, ${dampingInWords(request.damping)}.`),
    gallery(captioned(picture, 'Peak displacement over that under a crawling load.')),
    tableMarkup(speedTable(analysis)),
  ];
}
