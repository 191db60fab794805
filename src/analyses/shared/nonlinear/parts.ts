import { CableElement } from '../../../elements/cable/cable';
import { IDENTITY, type Element } from '../../../elements/exact-rod/element';
import { drawnPosition, firstNullModeForce, restState, type Mesh } from '../../../elements/exact-rod/mesh';
import { actionsOn, type SpanActions } from '../../../elements/exact-rod/problem';
import { RodElement } from '../../../elements/exact-rod/rod-element';
import { restPose } from '../../../fem/pose';
import type { Frame } from '../../../structure/frame';
import { Assembly, type Block } from './assembly';
import { Junction, type JunctionParts } from './junction';

/** What the equations of a mesh are made from. */
export interface Parts {
  /** One of each for each span. */
  elements: Element[];
  actions: SpanActions[];
  /** The strains of the imperfect shape, which carry no stress. */
  restStrains: (Float64Array | undefined)[];
  junctions: Junction[];
  pointMasses: { node: number; mass: number; block: Block }[];
  assembly: Assembly;
}

export function buildParts(mesh: Mesh): Parts {
  const { problem } = mesh;
  const { pose } = restState(mesh);
  const elements = mesh.spans.map(
    (span, s) =>
      new (span.reference.member.cable ? CableElement : RodElement)(span, mesh.nodesOf[s], mesh.firstForce[s]),
  );
  const assembly = new Assembly(6 * mesh.nodeCount);
  const tied = junctionParts(mesh);
  const setting = { planeNormal: problem.frame.planeNormal, drawnPose: restPose(mesh.nodeCount), restPose: pose };
  const junctions = tied.map((parts) => new Junction(parts, assembly, setting));
  const tiedNodes = new Set(tied.flatMap(({ nodes }) => nodes));
  releaseEnds(elements, tiedNodes, assembly);
  const pointMasses = problem.frame.pointMasses.map((each) => ({ ...each, block: diagonalBlock(6 * each.node, 0) }));
  assembly.use([
    ...elements.map((element) => ({
      freedoms: element.layout.ends.map((own) => element.freedomOf(own)),
      matrix: element.condensed,
    })),
    ...junctions.flatMap(({ blocks }) => blocks),
    ...pointMasses.map(({ block }) => block),
    ...steadyLooseNodes(problem.frame, tiedNodes),
  ]);
  const restStrains = elements.map((element) => {
    if (!problem.imperfection) return undefined;
    element.strain(pose);
    return element.strains.slice();
  });
  const actions = mesh.spans.map((span) => actionsOn(problem, span));
  return { elements, actions, restStrains, junctions, pointMasses, assembly };
}

function junctionParts(mesh: Mesh): JunctionParts[] {
  const { problem, firstForce, spans } = mesh;
  const { frame, links, nullModes } = problem;
  const nodes = frame.vertices.map(({ point, nodes }): JunctionParts => ({ point, nodes, links: [], nullModes: [] }));
  links.forEach((link, l) =>
    nodes[frame.vertexOf[link.node]].links.push({ link, firstForce: firstForce[spans.length] + 6 * l }),
  );
  nullModes.forEach((nullMode, p) =>
    nodes[frame.vertexOf[nullMode.node]].nullModes.push({ nullMode, force: firstNullModeForce(mesh) + p }),
  );
  return nodes.filter((node) => node.links.length + node.nullModes.length > 0);
}

/** Outside junctions, each freedom that an element's end has is an unknown. */
function releaseEnds(elements: Element[], tiedNodes: Set<number>, assembly: Assembly): void {
  for (const element of elements) {
    for (const own of element.layout.ends) {
      const node = Math.floor(own / 6);
      if (!tiedNodes.has(element.nodes[node]))
        assembly.release(element.freedomOf(own), drawnPosition(element.span, node));
    }
  }
}

const diagonalBlock = (first: number, value: number): Block => ({
  freedoms: [first, first + 1, first + 2],
  matrix: Float64Array.from(IDENTITY, (entry) => entry * value),
});

/** A node at which no rod ends may be free to move. The tangent alone gets a faint spring, which keeps it still. */
function steadyLooseNodes({ patches, members, size }: Frame, tiedNodes: Set<number>): Block[] {
  const loose = new Set(tiedNodes);
  let softest = Infinity;
  for (const { member, length, startNode, endNode } of patches) {
    const { cable, law } = members[member];
    softest = Math.min(softest, law.weakEI / length);
    if (!cable) [startNode, endNode].forEach((node) => loose.delete(node));
  }
  const faint = 1e-9 * softest;
  return [...loose].flatMap((node) => [diagonalBlock(6 * node, faint / size ** 2), diagonalBlock(6 * node + 3, faint)]);
}
