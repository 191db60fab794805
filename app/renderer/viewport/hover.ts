import { vectorAt, type Vec3 } from '../../../src/nurbs/vector';
import type { Layout } from '../../contract/findings';
import { ownSupportPaths, selectCurves, selectItems, selectSpots, type Manner } from '../document/selection';
import { jointSpot, nodesOf, spotAt } from '../document/spots';
import { pointAlong, type Wires } from '../document/wires';
import type { Spot, State } from '../state/state';
import type { Eye } from './camera';
import { figureOf, type Figure } from './figure';
import { nearestPoint, nearestWire, project, type Pixel, type PixelBox, type WireHit } from './picking';

/** What is under the pointer: a curve, a place that it has snapped to, or a support. */
export interface Hover {
  pixel: Pixel;
  /** The curve, where a click would select it. */
  id?: string;
  /** The place, where a click would select it, and where that is on screen. */
  spot?: Spot;
  snap?: Vec3;
  joint?: number;
  support?: number;
  /** On a member: the fraction of its length, and the station behind with how far it is to the next. */
  on?: { member: number; s: number; station: number; along: number };
}

/** In pixels. */
const REACH = { wire: 7, node: 7, snap: 12, support: 9 };
/** A support's glyph hangs this far below its place. */
const SUPPORT_DROP = 12;
const WORLD: Vec3 = [0, 0, 0];

const hitOn = (eye: Eye, wires: Wires, pixel: Pixel): WireHit | undefined =>
  nearestWire(wires, project(eye, wires.origin, wires.positions), pixel, REACH.wire);

export function hoverAt(state: State, eye: Eye, pixel: Pixel): Hover | undefined {
  const figure = figureOf(state);
  const { layout, tool } = state;
  const atNode = layout && (nodeHover(state, layout, figure, eye, pixel) ?? supportHover(state, layout, eye, pixel));
  if (atNode) return atNode;
  const hit = hitOn(eye, figure.members, pixel);
  if (hit && layout) return memberHover(tool === 'select', layout, figure.members, eye, pixel, hit);
  const wires = hit ? figure.members : figure.others;
  const curve = hit ?? hitOn(eye, wires, pixel);
  return curve && tool === 'select' ? { pixel, id: wires.ids[curve.wire] } : undefined;
}

function nodeSpot(layout: Layout, node: number): Spot {
  const place = nodesOf(layout)[node];
  return place.joint === undefined ? spotAt(layout, place) : jointSpot(layout, place.joint);
}

function nodeHover(
  { tool, shown }: State,
  layout: Layout,
  { nodes }: Figure,
  eye: Eye,
  pixel: Pixel,
): Hover | undefined {
  const node = nearestPoint(project(eye, WORLD, nodes), pixel, tool === 'select' ? REACH.node : REACH.snap);
  if (node < 0) return undefined;
  const { joint } = nodesOf(layout)[node];
  if (joint !== undefined && tool === 'select' && !shown.joints) return undefined;
  return { pixel, joint, spot: nodeSpot(layout, node), snap: vectorAt(nodes, 3 * node) };
}

function supportHover({ tool, shown }: State, { supportPlaces }: Layout, eye: Eye, pixel: Pixel): Hover | undefined {
  if (tool !== 'select' || !shown.supports) return undefined;
  const pixels = project(
    eye,
    WORLD,
    supportPlaces.flatMap(({ point }) => point),
  );
  const place = supportPlaces[nearestPoint(pixels, [pixel[0], pixel[1] - SUPPORT_DROP], REACH.support)];
  return place && { pixel, support: place.support, snap: place.point };
}

function memberHover(whole: boolean, layout: Layout, wires: Wires, eye: Eye, pixel: Pixel, hit: WireHit): Hover {
  const { wire: member, point: station, along } = hit;
  const s = wires.s![station] + along * (wires.s![station + 1] - wires.s![station]);
  if (whole) return { pixel, id: wires.ids[member], on: { member, s, station, along } };
  const round = [1 / 2, 1 / 4, 3 / 4, 1 / 3, 2 / 3];
  const pixels = project(
    eye,
    WORLD,
    round.flatMap((fraction) => pointAlong(wires, member, fraction)),
  );
  const snapped = round[nearestPoint(pixels, pixel, REACH.snap)] ?? Math.round(100 * s) / 100;
  return { pixel, spot: spotAt(layout, { member, s: snapped }), snap: pointAlong(wires, member, snapped) };
}

export function selectHovered(state: State, hover: Hover | undefined, manner: Manner): void {
  if (hover?.support !== undefined) selectItems(ownSupportPaths(state, hover.support), manner);
  else if (hover?.spot) selectSpots([hover.spot], manner);
  else if (hover?.id !== undefined || manner === 'replace')
    selectCurves(hover?.id === undefined ? [] : [hover.id], manner);
}

export function curvesInBox(state: State, eye: Eye, box: PixelBox): string[] {
  const { members, others } = figureOf(state);
  return [members, others].flatMap((wires) => {
    const pixels = project(eye, wires.origin, wires.positions);
    return wires.ids.filter((_, wire) => box.takes(wires, pixels, wire));
  });
}

export function spotsInBox(state: State, eye: Eye, box: PixelBox): Spot[] {
  const { layout } = state;
  const pixels = project(eye, WORLD, figureOf(state).nodes);
  return layout
    ? [...nodesOf(layout).keys()].filter((node) => box.holds(pixels, node)).map((node) => nodeSpot(layout, node))
    : [];
}
