import type { Heap } from './heap';
import { kernelModule, kernelsOn, type Address } from './kernels';
import type { Plan } from './plan';
import { forEach, threadCount, type Task } from './threads/pool';

/** The tree is cut until no branch has more than this share of one thread's work. */
const BRANCH_SHARE = 1 / 16;

/** Item i is the panels from `first[i]` to before `end[i]`. */
interface Schedule {
  first: Int32Array;
  end: Int32Array;
  itemOf: Int32Array;
}

interface Factorisation extends Schedule {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  layout: Address;
  factor: Address;
  workspaces: Address;
  workspaceBytes: number;
  nullPivot: number;
}

export const factorBranches: Task<Factorisation> = {
  name: 'factorBranches',
  prepare({ module, memory, layout, factor, workspaces, workspaceBytes, nullPivot, first, end, itemOf }, context) {
    const kernels = kernelsOn(memory, module);
    const workspace = workspaces + context.thread * workspaceBytes;
    kernels.createWorkspace(workspace, layout);
    return (item) => {
      for (;;) {
        const awaited = kernels.factorPanels(factor, workspace, first[item], end[item], nullPivot);
        if (awaited < 0) return;
        context.waitFor(itemOf[awaited]);
      }
    };
  },
};

export function factorInParallel(heap: Heap, plan: Plan, layout: Address, factor: Address, nullPivot: number): void {
  const workspaceBytes = heap.kernels.workspaceBytes(layout);
  const workspaces = heap.allocate(threadCount() * workspaceBytes);
  const schedule = scheduleOf(plan, (BRANCH_SHARE * plan.flops) / threadCount());
  const shared = { module: kernelModule(), memory: heap.memory, layout, factor, workspaces, workspaceBytes, nullPivot };
  try {
    forEach(factorBranches, schedule.first.length, { ...shared, ...schedule });
  } finally {
    heap.free(workspaces);
  }
}

/**
 * Whole branches come first, then the panels above them one by one, lowest first. Those overlap like a pipeline:
 * a thread applies the updates that are ready while the panel before its own is being finished.
 */
function scheduleOf({ parents, panelFlops }: Plan, most: number): Schedule {
  const branchFlops = panelFlops.slice();
  for (let panel = 0; panel < parents.length; panel++) {
    if (parents[panel] >= 0) branchFlops[parents[panel]] += branchFlops[panel];
  }
  const level = new Int32Array(parents.length);
  const items: { first: number; end: number; level: number }[] = [];
  for (let panel = 0, first = 0; panel < parents.length; panel++) {
    const parent = parents[panel];
    if (parent >= 0 && branchFlops[parent] <= most) continue;
    if (branchFlops[panel] > most) level[panel]++;
    if (parent >= 0) level[parent] = Math.max(level[parent], level[panel]);
    items.push({ first, end: panel + 1, level: level[panel] });
    first = panel + 1;
  }
  items.sort((a, b) => a.level - b.level);
  const itemOf = new Int32Array(parents.length);
  items.forEach(({ first, end }, item) => itemOf.fill(item, first, end));
  return { first: Int32Array.from(items, ({ first }) => first), end: Int32Array.from(items, ({ end }) => end), itemOf };
}
