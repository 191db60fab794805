import { add, type Vec3 } from '../../src/nurbs/vector';
import { loadArrows } from '../../src/results/figures/arrows';
import { sampleFrame, type FrameOutline, type Samples } from '../../src/results/figures/samples';
import type { Frame } from '../../src/structure/frame';
import { fractionAt } from '../../src/structure/station';
import type { Layout } from '../contract/findings';

/** Enough for smooth curves on a screen, and few enough to send after every edit. */
const STATIONS = 5000;

export const screenSamples = (frame: Frame): Samples => sampleFrame(frame, STATIONS);

export function layoutOf(frame: Frame, samples: Samples): Layout {
  const world = (point: Vec3): Vec3 => add(frame.origin, point);
  return {
    frame: outlineOf(frame),
    tolerance: frame.tolerance,
    samples,
    joints: frame.joints.map(({ point, type, method, rule, sides }) => ({
      point: world(point),
      type,
      method,
      rule,
      sides: sides.map(({ member, s }) => ({ member, s })),
    })),
    supportPlaces: frame.supports.map(({ rule, label, point }) => ({ support: rule, label, point: world(point) })),
    masses: frame.pointMasses.map(({ node }) => world(frame.vertices[frame.vertexOf[node]].point)),
    probes: frame.probes.map((probe) => ({ member: frame.patches[probe.patch].member, s: fractionAt(frame, probe) })),
    loads: frame.loadCases.map(({ name }, c) => [name, loadArrows(frame, samples, frame.cases[c].factors)]),
  };
}

function outlineOf({ origin, size, planeNormal, members, patches }: Frame): FrameOutline {
  return {
    origin,
    size,
    planeNormal,
    members: members.map((member) => ({ ...member, curve: undefined })),
    patches: patches.map(({ member, length }) => ({ member, length })),
  };
}
