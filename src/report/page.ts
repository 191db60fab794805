import { amount, figure } from '../results/amounts';
import type { Shape, Solution } from '../results/solution';
import { UNITS } from '../results/tables/table';
import { markup, type Content, type Markup } from './markup';
import type { Pictures } from './svg/pictures';
import type { Picture } from './svg/sheet';

/** What every chapter is written from. */
export interface Subject extends Solution {
  pictures: Pictures;
}

export interface Chapter {
  title: string;
  body: Content;
}

export const paragraph = (...content: Content[]): Markup => markup`<p>${content}</p>\n`;
export const note = (...content: Content[]): Markup => markup`<p class="note">${content}</p>\n`;
export const heading = (title: string): Markup => markup`<h3>${title}</h3>\n`;

export function bullets(items: readonly Content[]): Markup {
  return markup`<ul>${items.map((item) => item !== false && markup`<li>${item}</li>\n`)}</ul>`;
}

export function captioned({ svg, wide }: Picture, title: string, detail?: Content): Markup {
  return markup`<figure${wide && markup` class="wide"`}>${svg}<figcaption><b>${title}</b> ${detail}</figcaption></figure>`;
}

export const gallery = (figures: Content): Markup => markup`<div class="figures">${figures}</div>\n`;

/** A shape drawn deformed, with its scale and, if it is known, its largest displacement. */
export function deformedFigure({ pictures }: Subject, shape: Shape, largest?: number): Markup {
  const picture = pictures.deformed(shape);
  const scale = picture.scale === 1 ? 'True scale.' : `Scale × ${figure(picture.scale)}.`;
  const ring = largest === undefined ? '' : ` Largest ${amount(largest, UNITS.displacement)} (ringed).`;
  return captioned(picture, `${shape.name}.`, scale + ring);
}

/** How many shapes of one analysis are drawn: fewer for a dense frame, whose pictures are large. */
export const mostShapes = ({ pictures }: Subject): number => (pictures.isDense ? 2 : 6);
