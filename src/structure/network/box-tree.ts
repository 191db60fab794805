/**
 * A hierarchy of axis-aligned boxes, with one item in each leaf. A box is six numbers: its least corner, then its
 * greatest. Nodes are in depth-first order, so a search needs no stack.
 */
export interface BoxTree {
  /** The box of each item. */
  boxes: Float64Array;
  /** The box of each node. */
  bounds: Float64Array;
  /** For each node, the next that is not below it. */
  skips: Int32Array;
  /** For each node, the greatest item below it. */
  lastItems: Int32Array;
}

/** Deeper than this, the items are very unevenly spread, and are halved by count. */
const MOST_SPATIAL_DEPTH = 60;

export function buildBoxTree(boxes: Float64Array): BoxTree {
  const count = boxes.length / 6;
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  const nodes = Math.max(0, 2 * count - 1);
  const bounds = new Float64Array(6 * nodes);
  const tree = { boxes, bounds, skips: new Int32Array(nodes), lastItems: new Int32Array(nodes) };
  if (count > 0) addNode(tree, order, 0, 0, count, 0);
  return tree;
}

/** Fills `node` and those below it with a run of the items in `order`. */
function addNode(tree: BoxTree, order: Int32Array, node: number, start: number, end: number, depth: number): void {
  const { boxes, bounds, skips, lastItems } = tree;
  skips[node] = node + 2 * (end - start) - 1;
  if (end - start === 1) {
    lastItems[node] = order[start];
    for (let c = 0; c < 6; c++) bounds[6 * node + c] = boxes[6 * order[start] + c];
    return;
  }
  let middle = end - start > 2 && depth < MOST_SPATIAL_DEPTH ? partition(boxes, order, start, end) : start;
  if (middle === start || middle === end) middle = (start + end) >> 1;
  const first = node + 1;
  const second = node + 2 * (middle - start);
  addNode(tree, order, first, start, middle, depth + 1);
  addNode(tree, order, second, middle, end, depth + 1);
  lastItems[node] = Math.max(lastItems[first], lastItems[second]);
  for (let c = 0; c < 3; c++) {
    bounds[6 * node + c] = Math.min(bounds[6 * first + c], bounds[6 * second + c]);
    bounds[6 * node + c + 3] = Math.max(bounds[6 * first + c + 3], bounds[6 * second + c + 3]);
  }
}

/** Splits a run at the middle of the axis along which its boxes' centres spread most, as judged by some of them. */
function partition(boxes: Float64Array, order: Int32Array, start: number, end: number): number {
  const stride = 1 + ((end - start) >> 4);
  let axis = 0;
  let widest = -1;
  let split = 0;
  for (let c = 0; c < 3; c++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = start; i < end; i += stride) {
      const centre = boxes[6 * order[i] + c] + boxes[6 * order[i] + c + 3];
      if (centre < low) low = centre;
      if (centre > high) high = centre;
    }
    if (high - low <= widest) continue;
    axis = c;
    widest = high - low;
    split = (low + high) / 2;
  }
  let middle = start;
  for (let i = start; i < end; i++) {
    const item = order[i];
    if (boxes[6 * item + axis] + boxes[6 * item + axis + 3] >= split) continue;
    order[i] = order[middle];
    order[middle++] = item;
  }
  return middle;
}

/** The items from `least` on whose boxes come within `margin` of the box at `offset` in `query`, in no set order. */
export function searchBoxTree(
  tree: BoxTree,
  query: Float64Array,
  offset: number,
  margin: number,
  least: number,
): number[] {
  const { bounds, skips, lastItems } = tree;
  const x0 = query[offset] - margin;
  const y0 = query[offset + 1] - margin;
  const z0 = query[offset + 2] - margin;
  const x1 = query[offset + 3] + margin;
  const y1 = query[offset + 4] + margin;
  const z1 = query[offset + 5] + margin;
  const found: number[] = [];
  for (let node = 0; node < skips.length;) {
    const at = 6 * node;
    const isApart =
      lastItems[node] < least ||
      bounds[at] > x1 ||
      bounds[at + 3] < x0 ||
      bounds[at + 1] > y1 ||
      bounds[at + 4] < y0 ||
      bounds[at + 2] > z1 ||
      bounds[at + 5] < z0;
    if (!isApart && skips[node] === node + 1) found.push(lastItems[node]);
    node = isApart ? skips[node] : node + 1;
  }
  return found;
}
