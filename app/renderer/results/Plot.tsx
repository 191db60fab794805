import { useEffect, useMemo, useRef, useState, type ReactElement, type ReactNode } from 'react';
import uPlot from 'uplot';
import { formatNumber } from '../../../src/messages/numbers';
import type { Chart, Series } from '../../../src/results/presentation';
import { useApp } from '../state/state';
import { useUnitSystem } from '../state/units';
import { inUnits } from './charts';

/** Okabe and Ito's colours, which stay apart in any colour vision. */
const COLOURS = ['#2f7fd6', '#e08a00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#8a919c', '#b8a600'];
const colourOf = (index: number): string => COLOURS[index % COLOURS.length];

/** A load path turns back on itself, so each series has its own x values and is joined in its own order. */
function pathsOf({ x, y, look }: Series): uPlot.Series.PathBuilder {
  return (plot) => {
    const [stroke, fill] = [new Path2D(), new Path2D()];
    const radius = devicePixelRatio * (look === 'ring' ? 6.5 : look === 'dots' ? 4.5 : 2.5);
    x.forEach((_, i) => {
      if (Number.isNaN(y[i])) return;
      const [left, top] = [plot.valToPos(x[i], 'x', true), plot.valToPos(y[i], 'y', true)];
      if (!look || look === 'both') stroke[i > 0 && !Number.isNaN(y[i - 1]) ? 'lineTo' : 'moveTo'](left, top);
      if (!look) return;
      const dot = look === 'ring' ? stroke : fill;
      dot.moveTo(left + radius, top);
      dot.arc(left, top, radius, 0, 2 * Math.PI);
      dot.moveTo(left, top);
    });
    return { stroke, fill };
  };
}

function rangeOf(chart: Chart, key: 'x' | 'y'): uPlot.Range.MinMax {
  const values = chart.series.flatMap((series) => series[key]).filter(Number.isFinite);
  const [min, max] =
    values.length > 0 ? [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))] : [1, 1];
  if (chart.logarithmic) return [10 ** Math.floor(Math.log10(min) - 0.01), 10 ** Math.ceil(Math.log10(max) + 0.01)];
  const [low, high] = [Math.min(0, min), Math.max(0, max)];
  const margin = (high - low) * (key === 'x' ? 0.015 : 0.08) || 1;
  return [low - margin, high + margin];
}

function optionsOf(chart: Chart, host: HTMLElement): uPlot.Options {
  const style = getComputedStyle(host);
  const [ink, rule, font] = [
    style.getPropertyValue('--muted'),
    style.getPropertyValue('--rule'),
    `11px ${style.fontFamily}`,
  ];
  const decades = (_: uPlot, __: number, min: number, max: number): number[] => {
    const [first, last] = [min, max].map((value) => Math.round(Math.log10(value)));
    const step = Math.ceil((last - first) / 6);
    return Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => 10 ** (first + i * step));
  };
  const axis = (label: string, size: number, space: number): uPlot.Axis => ({
    ...{ label, size, space, font, stroke: ink, labelFont: font, labelSize: 16, gap: 4 },
    ...(chart.logarithmic && { splits: decades, filter: (_, splits) => splits }),
    grid: { stroke: rule, width: 1 },
    ticks: { show: false },
    values: (_, splits) =>
      splits.map((value) => (chart.logarithmic ? value.toExponential(0).replace('+', '') : formatNumber(value))),
  });
  const scale = (key: 'x' | 'y'): uPlot.Scale => ({
    time: false,
    distr: chart.logarithmic ? 3 : 1,
    range: () => rangeOf(chart, key),
  });
  return {
    mode: 2,
    width: host.clientWidth,
    height: host.clientHeight,
    padding: [8, 20, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: scale('x'), y: scale('y') },
    axes: [axis(chart.x.label, 22, 70), axis(chart.y.label, 50, 26)],
    series: [
      {},
      ...chart.series.map((series, i) => ({
        stroke: colourOf(i),
        fill: colourOf(i),
        width: 1.8,
        paths: pathsOf(series),
        facets: [
          { scale: 'x', auto: true },
          { scale: 'y', auto: true },
        ],
      })),
    ],
  };
}

function nearest(plot: uPlot, chart: Chart, { offsetX, offsetY }: MouseEvent): string {
  let [text, least] = ['', Infinity];
  for (const { label, x, y } of chart.series) {
    x.forEach((_, i) => {
      const distance = Math.hypot(plot.valToPos(x[i], 'x') - offsetX, plot.valToPos(y[i], 'y') - offsetY);
      if (distance < least) [text, least] = [`${label}: ${formatNumber(y[i])} at ${formatNumber(x[i])}`, distance];
    });
  }
  return text;
}

/** `heading` stands in place of the chart's title. */
export function Plot({ chart: given, heading }: { chart: Chart; heading?: ReactNode }): ReactElement {
  const system = useUnitSystem();
  const chart = useMemo(() => inUnits(given, system), [given, system]);
  const host = useRef<HTMLDivElement>(null);
  const [reading, setReading] = useState('');
  const dark = useApp((state) => state.dark);
  useEffect(() => {
    const element = host.current!;
    const data = [null, ...chart.series.map(({ x, y }) => [x, y.map((value) => (Number.isNaN(value) ? null : value))])];
    const plot = new uPlot(optionsOf(chart, element), data as unknown as uPlot.AlignedData, element);
    plot.over.addEventListener('mousemove', (event) => setReading(nearest(plot, chart, event)));
    plot.over.addEventListener('mouseleave', () => setReading(''));
    const resizes = new ResizeObserver(() =>
      plot.setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    resizes.observe(element);
    return () => {
      resizes.disconnect();
      plot.destroy();
    };
  }, [chart, dark]);
  return (
    <figure className="plot" aria-label={chart.title} data-points={chart.series[0]?.x.length}>
      <figcaption>
        {heading ?? <strong>{chart.title}</strong>}
        {chart.series.length > 1 &&
          chart.series.map(({ label }, i) => (
            <span key={i}>
              <i className="swatch" style={{ background: colourOf(i) }} /> {label}
            </span>
          ))}
        <output>{reading}</output>
      </figcaption>
      <div ref={host} />
    </figure>
  );
}
