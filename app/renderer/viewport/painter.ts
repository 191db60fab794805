import type { Selector } from '../../../src/model/schema/values';
import { lerp, type Vec3 } from '../../../src/nurbs/vector';
import { reactionArrows, type Arrow } from '../../../src/results/figures/arrows';
import { colourScale, coloursOf, type Rgb } from '../../../src/results/figures/colours';
import { buildDiagram } from '../../../src/results/figures/diagram';
import type { Samples } from '../../../src/results/figures/samples';
import { buildSolids, placeSolids } from '../../../src/results/figures/solids';
import { valuesOf, type Force } from '../../../src/results/figures/values';
import type { Layout, ShapeData } from '../../contract/findings';
import { valueAt } from '../../contract/model-paths';
import { activeCaseOf } from '../document/items';
import { restingWires } from '../document/spots';
import { curveWires, type Wires } from '../document/wires';
import { curveOf, curvesMatching, drawingOf } from '../state/derived';
import { memo } from '../state/memo';
import type { State } from '../state/state';
import { figureOf, type Figure } from './figure';
import { drawMarkers, type Marker } from './glyphs';
import type { Hover } from './hover';
import { boxOf, controlPolygons, drawArrows, drawWires, groundGrid, sectionAxis, type Inked } from './lines';
import { crowded, modelMarkers, selectedPoints } from './markers';
import type { Palette } from './palette';
import { colouringOf, drawnShape } from './pose';
import type { BatchName, Stage } from './stage';
import { vertexColours } from './surfaces';

/** Red, green and blue for x, y and z, as in Rhino. */
const AXIS_COLOURS: Record<'tangent' | 'y' | 'z', Rgb> = {
  tangent: [220, 60, 60],
  y: [50, 160, 80],
  z: [60, 110, 230],
};
const MOST_AXES = 24;
const FEW_ARROWS = 60;
/** Beyond this many stations a section is less than a pixel wide, and solids would only cost memory. */
const MOST_SOLID_STATIONS = 150_000;

/** Fills the stage's batches from the state. Each is made again only when what it shows has changed. */
export class Painter {
  private readonly shownBy = new Map<BatchName, unknown[]>();
  private readonly solidsOf = memo(({ frame, samples }: Layout) => buildSolids(frame, samples));

  constructor(private readonly batches: Stage['batches']) {}

  /** Returns whether anything changed. */
  paint(state: State, palette: Palette, swing: number, hover?: Hover): boolean {
    const { layout, shown, selection, diagram, input } = state;
    const figure = figureOf(state, swing);
    const { members, samples, others } = figure;
    const shape = drawnShape(state);
    const colours = colouringOf(state)?.colours ?? palette.member;
    const resting = layout ? restingWires(layout) : members;
    const ghost = shown.undeformed && samples !== layout?.samples ? resting : undefined;
    const loads = shown.loads && layout ? loadsShown(state, layout, shape) : undefined;
    const stages: [BatchName, unknown[], () => void][] = [
      ['grid', [shown.grid && resting, others, palette], () => this.grid(shown.grid, resting, others, palette)],
      ['context', [others, ghost, palette], () => this.context(ghost ? [others, ghost] : [others], palette)],
      [
        'members',
        [members, colours],
        () => drawWires(this.batches.members, [{ wires: members, width: members.ids.length > 20 ? 2 : 3, colours }]),
      ],
      [
        'solids',
        [shown.solids && samples, colours],
        () => this.solids(layout, shown.solids ? samples : undefined, colours),
      ],
      [
        'diagramFill',
        [diagram && shape, diagram && samples, diagram],
        () => this.diagram(layout, samples, shape, diagram),
      ],
      [
        'arrows',
        [loads, shown.reactions && shape, state.side === 'Loads', palette],
        () => this.arrows(state, loads, palette),
      ],
      ['construction', [shown.polygons, members, selection, palette], () => this.construction(state, figure, palette)],
      [
        'highlight',
        [members, selection, input, hover?.id, palette],
        () => this.highlight(state, figure, palette, hover),
      ],
      [
        'glyphs',
        [members, shown, input, state.side, palette],
        () => drawMarkers(this.batches.glyphs, modelMarkers(state, figure, palette)),
      ],
      [
        'picked',
        [members, selection, input, hover?.snap?.join(), palette],
        () => this.picked(state, figure, palette, hover),
      ],
    ];
    const due = stages.filter(([name, shows]) => !this.shownBy.get(name)?.every((value, i) => value === shows[i]));
    for (const [name, shows, draw] of due) {
      this.shownBy.set(name, shows);
      draw();
    }
    return due.length > 0;
  }

  private grid(shown: boolean, members: Wires, others: Wires, palette: Palette): void {
    const box = boxOf(members.ids.length > 0 ? members : others);
    drawWires(
      this.batches.grid,
      shown && !box.isEmpty() ? [{ wires: groundGrid(box), width: 1, colours: palette.grid }] : [],
    );
  }

  private context(sets: Wires[], palette: Palette): void {
    drawWires(
      this.batches.context,
      sets.map((wires) => ({ wires, width: 1, colours: palette.context })),
    );
  }

  private solids(layout: Layout | undefined, samples: Samples | undefined, colours: Rgb | Uint8Array): void {
    if (!layout || !samples || samples.count > MOST_SOLID_STATIONS) return this.batches.solids.hide();
    const solids = this.solidsOf(layout);
    placeSolids(solids, samples);
    const colour = vertexColours(solids.station, colours);
    const { positions, normals, triangles } = solids;
    this.batches.solids.fill(
      layout.frame.origin,
      { position: [positions, 3], normal: [normals, 3], colour: [colour, 3] },
      triangles,
    );
  }

  private diagram(layout?: Layout, samples?: Samples, shape?: ShapeData, force?: Force): void {
    const { diagramFill, diagramOutline } = this.batches;
    if (!layout || !samples || !force || !shape?.forces)
      return [diagramFill, diagramOutline].forEach((batch) => batch.hide());
    const values = valuesOf(layout.frame, samples, force, shape.forces);
    const { tips, fill, fillStation } = buildDiagram(layout.frame, samples, force, values);
    // Only the sign gives the colour, so that a small ordinate is as plain as a large one.
    const colours = coloursOf(
      colourScale([1], force),
      values.map((value) => 0.7 * Math.sign(value)),
    );
    diagramFill.fill(layout.frame.origin, { position: [fill, 3], colour: [vertexColours(fillStation, colours), 3] });
    drawWires(diagramOutline, [{ wires: { ...restingWires(layout), positions: tips }, width: 1.2, colours }]);
  }

  /** Away from the Loads tab, a crowd of line loads gives way to the results: it is faint, and behind the frame. */
  private arrows(state: State, loads: Arrow[] = [], { load, reaction, paper }: Palette): void {
    const { arrows, faintArrows } = this.batches;
    if (!state.layout) return [arrows, faintArrows].forEach((batch) => batch.hide());
    const [{ frame }, shape] = [state.layout, drawnShape(state)];
    const lines = loads.filter(({ kind }) => kind === 'line');
    const faint = shape && state.side !== 'Loads' && lines.length > FEW_ARROWS;
    const reactions = (state.shown.reactions && shape?.state?.reactions) || [];
    drawArrows(faintArrows, frame.origin, [[faint ? lines : [], lerp(load, paper, 0.7)]]);
    drawArrows(arrows, frame.origin, [
      [faint ? loads.filter(({ kind }) => kind !== 'line') : loads, load],
      [reactionArrows(frame, reactions), reaction],
    ]);
  }

  /** Control polygons on request, and the section axes of the selected members. */
  private construction(state: State, { members, samples }: Figure, palette: Palette): void {
    const curves = state.shown.polygons ? members.ids.flatMap((id) => curveOf(state, id) ?? []) : [];
    const sets: Inked[] = [{ wires: controlPolygons(curves), width: 1, colours: palette.context }];
    const selected = new Set(state.selection.curves.length <= MOST_AXES ? state.selection.curves : []);
    const chosen = [...members.ids.keys()].filter((m) => selected.has(members.ids[m]));
    for (const axis of samples ? (['tangent', 'y', 'z'] as const) : []) {
      sets.push({ wires: sectionAxis(state.layout!, samples!, chosen, axis), width: 2, colours: AXIS_COLOURS[axis] });
    }
    drawWires(this.batches.construction, sets);
  }

  private highlight(state: State, { members }: Figure, palette: Palette, hover?: Hover): void {
    const present = new Set(members.ids);
    const inked = (ids: string[], colours: Rgb): Inked[] => [
      { wires: members, only: new Set(ids), width: 3, colours },
      {
        wires: curveWires(ids.flatMap((id) => (present.has(id) ? [] : (curveOf(state, id) ?? [])))),
        width: 2,
        colours,
      },
    ];
    drawWires(this.batches.highlight, [
      ...inked(hover?.id ? [hover.id] : [], palette.hovered),
      ...inked(selectedIds(state), palette.selected),
    ]);
  }

  private picked(state: State, figure: Figure, palette: Palette, hover?: Hover): void {
    const ring = (point: Vec3, colour: Rgb, size = 28): Marker => ({ point, colour, size, glyph: 'ring' });
    const selected = selectedPoints(state, figure).map((point, _, all) =>
      ring(point, palette.selected, crowded(28, all.length, 7)),
    );
    drawMarkers(this.batches.picked, hover?.snap ? [...selected, ring(hover.snap, palette.hovered)] : selected);
  }
}

/** A static case shows its own loads, and a mode none. Any other shape shows those of the case being edited. */
function loadsShown(state: State, layout: Layout, shape?: ShapeData): Arrow[] | undefined {
  if (shape && (shape.loads || !shape.forces)) return shape.loads;
  const name = activeCaseOf(state);
  return layout.loads.find(([loadCase]) => loadCase === name)?.[1];
}

/** The curves that are selected, or that the selected items act on. */
export function selectedIds(state: State): string[] {
  const selectors = state.selection.items.flatMap((path) => {
    const { select, along } = (valueAt(state.input, path) ?? {}) as { select?: Selector; along?: string[] };
    return select ? [select] : along ? [{ id: along }, { name: along }] : [];
  });
  const matched = selectors.flatMap((select) => curvesMatching(drawingOf(state), select));
  return [...state.selection.curves, ...matched.map(({ id }) => id)];
}
