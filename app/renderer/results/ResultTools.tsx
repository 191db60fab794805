import { Pause, Play } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { formatNumber, significant } from '../../../src/messages/numbers';
import { parseNumber } from '../../../src/model/amount';
import { FORCES, QUANTITIES, type Plotted } from '../../../src/results/figures/values';
import type { ShapeInfo } from '../../contract/findings';
import { PLAY } from '../commands/view';
import { Button } from '../controls/Buttons';
import { named, Select } from '../controls/Choices';
import { Entry } from '../controls/Fields';
import { seriesOf, shapeInfoOf } from '../state/derived';
import { showShape } from '../state/shapes';
import { setState, useApp } from '../state/state';
import { automaticScale, drawnShape, scaleOf } from '../viewport/pose';

const COLOURS = [
  ...Object.entries(QUANTITIES).map(([quantity, { label }]) => [quantity as Plotted, label] as const),
  [undefined, 'No colour'] as const,
];
const DIAGRAMS = [[undefined, 'No diagram'] as const, ...named(FORCES)];
/** The slider's middle is the automatic scale, and its end this many times that. */
const MOST = 4;
const SERIES_MILLISECONDS = 5000;

/** How the shape on screen is drawn. */
export function ResultTools(): ReactElement | undefined {
  const [shape, info] = [useApp(drawnShape), useApp(shapeInfoOf)];
  const [colourBy, diagram, playing] = [
    useApp((state) => state.colourBy),
    useApp((state) => state.diagram),
    useApp((state) => state.playing),
  ];
  if (!shape || !info) return undefined;
  return (
    <div className="floating result-tools" role="toolbar" aria-label="Result display">
      {info.kind !== 'case' && info.kind !== 'mode' && <Timeline info={info} />}
      <div>
        <Button label={playing ? 'Pause' : 'Play'} icon={playing ? Pause : Play} bare run={PLAY.run} />
        <Scale />
        {shape.forces && (
          <Select
            label="Colour by"
            value={colourBy}
            options={COLOURS}
            choose={(next) => setState({ colourBy: next })}
          />
        )}
        {shape.forces && (
          <Select label="Diagram" value={diagram} options={DIAGRAMS} choose={(next) => setState({ diagram: next })} />
        )}
      </div>
    </div>
  );
}

function Scale(): ReactElement {
  const [scale, automatic] = [useApp(scaleOf), useApp(automaticScale)];
  const commit = (text: string): void => {
    const typed = text === '' ? undefined : parseNumber(text);
    if (typed !== undefined && typed < 0) throw new Error('Type a number of 0 or more, or nothing for automatic.');
    setState({ scale: typed });
  };
  return (
    <>
      <input
        type="range"
        aria-label="Deformation scale"
        aria-valuetext={`${formatNumber(scale, 3)} times`}
        max={100}
        value={Math.round(100 * Math.sqrt(scale / automatic / MOST))}
        onChange={({ target }) =>
          setState({ scale: significant(automatic * MOST * (target.valueAsNumber / 100) ** 2, 2) })
        }
      />
      <div className="scale">
        <Entry label="Scale factor" text={formatNumber(scale, 3)} suffix="×" commit={commit} />
      </div>
    </>
  );
}

/** Scrubs through the states of a load path or a time history, and plays them. */
function Timeline({ info }: { info: ShapeInfo }): ReactElement {
  const series = useApp(seriesOf);
  const playing = useApp((state) => state.playing && !state.stale);
  const index = series.indexOf(info);
  useEffect(() => {
    if (!playing) return undefined;
    const next = series[(index + 1) % series.length];
    const timer = setTimeout(
      () => void showShape(next.name),
      Math.min(400, Math.max(20, SERIES_MILLISECONDS / series.length)),
    );
    return () => clearTimeout(timer);
  }, [playing, series, index]);
  const scrub = (to: number): void => {
    setState({ playing: false });
    void showShape(series[to].name);
  };
  const wanted = useApp((state) => series.findIndex(({ name }) => name === state.wanted.name));
  return (
    <div className="timeline">
      <div>
        <input
          type="range"
          aria-label="State"
          aria-valuetext={info.name}
          max={series.length - 1}
          value={wanted < 0 ? index : wanted}
          onChange={({ target }) => scrub(target.valueAsNumber)}
        />
        {series.map(
          ({ kind, name }, i) =>
            kind === 'limit' && (
              <button
                key={name}
                type="button"
                className="limit"
                aria-label={`Go to ${name}`}
                title={name}
                style={{ left: `calc(7px + (100% - 14px) * ${i / (series.length - 1)})` }}
                onClick={() => scrub(i)}
              />
            ),
        )}
      </div>
      <output>{info.name}</output>
    </div>
  );
}
