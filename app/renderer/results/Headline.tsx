import type { ReactElement } from 'react';
import { formatNumber } from '../../../src/messages/numbers';
import type { Findings, ShapeInfo } from '../../contract/findings';
import { Select } from '../controls/Choices';
import { hasResults, runOf, shapeInfoOf } from '../state/derived';
import { showShape } from '../state/shapes';
import { useApp } from '../state/state';
import { useFormat, type Format } from '../state/units';
import { shapeFact, shapeNote } from './shape-titles';

interface Figure {
  name: string;
  value: string;
  hint?: string;
  alarming?: boolean;
}

const BOUND =
  'Bounds the relative error in the energy norm of a static case. It bounds no single displacement or stress.';
const UTILISATION =
  'The largest elastic stress over strength, of any member in any case or state. This is no code check.';
const BUCKLING = 'The lowest multiple of the loads at which the frame buckles elastically.';

/** The figures that matter most, always in view. While they are out of date there are none. */
export function Headline(): ReactElement {
  const [findings, info, stale] = [
    useApp((state) => state.findings),
    useApp(shapeInfoOf),
    useApp((state) => state.stale),
  ];
  const [current, limit] = [useApp(hasResults), useApp((state) => runOf(state).input.limits?.utilisation ?? 1)];
  const format = useFormat();
  const figures = findings && info && !findings.mechanism ? figuresOf(findings, info, format, limit) : BLANK;
  return (
    <section className="headline" aria-label="Results" aria-busy={stale}>
      {findings && info && !findings.mechanism && <ShapeChoice findings={findings} info={info} />}
      <dl>
        {figures.map(({ name, value, hint, alarming }) => (
          <div key={name} title={hint} data-alarming={current && alarming}>
            <dt>{name}</dt> <dd aria-label={name}>{current ? value : '–'}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

const BLANK: Figure[] = [
  { name: 'Largest displacement', value: '–' },
  { name: 'Error bound', value: '–' },
];

function figuresOf(findings: Findings, info: ShapeInfo, format: Format, limit: number): Figure[] {
  // A mode has no size, so beside it stand the figures of the static case that moves most.
  const cases = findings.shapes.filter(({ kind }) => kind === 'case').sort((a, b) => b.largest - a.largest);
  const sized = info.kind === 'mode' ? cases[0] : info;
  const own = shapeFact(info, findings);
  const { isStatic, utilisation } = findings.analyses[info.analysis] ?? {};
  const figures: (Figure | undefined | false)[] = [
    own && { name: own[0], value: own[1], alarming: isStatic && info.value! <= 1 },
    {
      name: sized && sized !== info ? `Largest displacement, ${sized.name}` : 'Largest displacement',
      value: sized
        ? `${sized.kind === 'frame' ? '≈ ' : ''}${format(sized.largest, 'size', sized.kind === 'frame' ? 3 : 4)}`
        : '–',
    },
    {
      name: 'Error bound',
      value: sized?.errorBound === undefined ? 'n/a' : percent(sized.errorBound, 2),
      hint: BOUND,
    },
    utilisation && {
      name: !isStatic ? 'Peak utilisation' : cases.length > 1 ? `Utilisation, ${utilisation.case}` : 'Utilisation',
      value: percent(utilisation.value, 3),
      hint: UTILISATION,
      alarming: utilisation.value > limit,
    },
    info.kind === 'case' && bucklingFigure(findings),
  ];
  return figures.filter((figure): figure is Figure => Boolean(figure));
}

/** The lowest factor of the stability check and of any buckling analysis, which is the more exact for its case. */
function bucklingFigure({ bucklings = [], stability }: Findings): Figure | undefined {
  const analysed = bucklings.map((buckling) => ({ ...buckling, digits: 4 }));
  const checked = typeof stability === 'object' && !analysed.some((each) => each.case === stability.case);
  const [lowest] = [...analysed, ...(checked ? [{ ...stability, digits: 3 }] : [])].sort((a, b) => a.factor - b.factor);
  if (!lowest) return stability && { name: 'Buckling factor', value: '> 10', hint: BUCKLING };
  const value = formatNumber(lowest.factor, lowest.digits);
  return { name: `Buckling factor, ${lowest.case}`, value, hint: BUCKLING, alarming: lowest.factor <= 1 };
}

const percent = (fraction: number, digits: number): string =>
  fraction < 1e-5 ? '< 0.001 %' : `${formatNumber(100 * fraction, digits)} %`;

function ShapeChoice({ findings, info }: { findings: Findings; info: ShapeInfo }): ReactElement {
  const format = useFormat();
  // Of an animation's frames only the one on screen is listed, or the last where it has nothing else.
  const listed = findings.shapes.filter(
    (shape, i, all) =>
      shape.kind !== 'frame' ||
      shape === info ||
      (shape.analysis !== info.analysis && all[i + 1]?.analysis !== shape.analysis),
  );
  const options = listed.map(
    (shape) =>
      [
        shape.name,
        shape.kind === 'mode' ? `${shape.name}: ${shapeNote(shape, findings, format)}` : shape.name,
      ] as const,
  );
  return <Select label="Result shown" value={info.name} options={options} choose={(name) => void showShape(name)} />;
}
