import type { ElementBlock } from '../fem/block';
import type { Freedoms } from '../fem/freedoms';
import type { Frame } from '../structure/frame';
import { pointMassBlock } from './point-mass/block';

/** Makes a frame's elements of one kind, and asks `freedoms` for theirs. */
export type ElementKind = (frame: Frame, freedoms: Freedoms) => ElementBlock;

/** The kinds of element that act on the nodes beside the members. Every analysis takes them in. */
export const ELEMENTS: readonly ElementKind[] = [pointMassBlock];

/** A frame, and the kinds of element that it is analysed with. */
export interface Framework {
  frame: Frame;
  elements: readonly ElementKind[];
}

export const addedBlocks = ({ frame, elements }: Framework, freedoms: Freedoms): ElementBlock[] =>
  elements.map((kind) => kind(frame, freedoms)).filter(({ count }) => count > 0);
