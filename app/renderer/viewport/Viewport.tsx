import { useEffect, useRef, useState, type ReactElement } from 'react';
import { useApp } from '../state/state';
import { Readout } from './Readout';
import { Projector } from './projector';
import { eye, useView } from './view';

export function Viewport(): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [failed, setFailed] = useState(false);
  const stale = useApp((state) => state.stale && state.shape !== undefined);
  const placing = useApp((state) => state.tool !== 'select');

  useEffect(() => {
    try {
      const projector = new Projector(canvas.current!);
      return () => projector.dispose();
    } catch {
      setFailed(true);
    }
  }, []);

  return (
    <div className="viewport" data-stale={stale} data-placing={placing}>
      <canvas ref={canvas} tabIndex={0} role="application" aria-label="Viewport" />
      {failed && (
        <p className="empty">
          The view needs WebGL 2, which this machine does not offer. The panels, tables and exports still work.
        </p>
      )}
      {stale && <p className="stale-label">Out of date</p>}
      <SelectionBox />
      <Readout />
      <Triad />
    </div>
  );
}

function SelectionBox(): ReactElement | undefined {
  const box = useView((view) => view.box);
  if (!box) return undefined;
  const [[x0, y0], [x1, y1]] = box;
  const style = { left: Math.min(x0, x1), top: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
  return <div className="selection-box" data-crossing={x1 < x0} style={style} />;
}

/** The global axes as the eye sees them. */
function Triad(): ReactElement {
  useView((view) => view.moves);
  const [right, up] = eye.axes();
  return (
    <svg className="triad" viewBox="-36 -36 72 72" aria-hidden>
      {(['x', 'y', 'z'] as const).map(
        (axis) =>
          Math.hypot(right[axis], up[axis]) > 0.2 && (
            <g key={axis} className={axis}>
              <line x2={22 * right[axis]} y2={-22 * up[axis]} />
              <text x={30 * right[axis]} y={-30 * up[axis]}>
                {axis.toUpperCase()}
              </text>
            </g>
          ),
      )}
    </svg>
  );
}
