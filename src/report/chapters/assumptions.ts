import { bullets, type Chapter, type Subject } from '../page';
import { guesses } from './verdict';

export function assumptionsChapter(subject: Subject): Chapter {
  const { model, frame } = subject;
  const hasTheory = (theory: string): boolean => frame.members.some((member) => member.theory === theory);
  const hasShape = (...shapes: string[]): boolean =>
    frame.members.some(({ section }) => shapes.includes(section.shape.shape));
  const isLarge = subject.shapes.some(({ large }) => large);
  const items = [
    'Each member is a rod along its drawn curve, which passes through the centroid of its section. Joints are points.',
    'Materials are linear elastic. Nothing yields, cracks, creeps or slips.',
    'Static results are first-order: equilibrium is that of the undeformed, perfect frame.' +
      (isLarge
        ? ' The large-displacement analyses follow the deformed frame, with loads that keep their direction.'
        : ''),
    hasTheory('bernoulli') && 'Bernoulli members stretch, bend and twist, but do not deform in shear.',
    hasTheory('timoshenko') && 'Timoshenko members stretch, bend, twist and deform in shear.',
    "Torsion is Saint-Venant's: sections warp freely, and keep their shape.",
    hasShape('channel', 'T', 'angle') &&
      'The shear centre is taken to be at the centroid. A channel, T or angle that is loaded through its centroid twists more than is shown here.',
    frame.members.some(({ cable }) => cable) && 'A cable goes slack only in a large-displacement analysis.',
    model.plane !== undefined && `The frame is plane: nothing moves out of the ${model.plane.toUpperCase()} plane.`,
    'Displacements, loads and reactions are in global axes, and reactions act on the structure.',
    'Section forces are in section axes: x along the member, y across its width and z along its depth. Tension is positive. ' +
      'A positive My stretches the +z side, and a positive Mz the −y side. A place s is a fraction of the length from the start of the curve.',
  ];
  return { title: 'Assumptions', body: [bullets(items), guesses(subject)] };
}
