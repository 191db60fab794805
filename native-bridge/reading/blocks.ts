import type { File3dm } from 'rhino3dm';
import { checkLimit } from '../../src/messages/limits';
import { describeNames } from '../../src/messages/problems';
import type { Warning } from '../../src/messages/warning';
import { itemsOf, type Rhino } from '../rhino';
import type { Item } from './items';

export interface Block {
  name: string;
  /** The file that it is linked to, if any. */
  source: string;
  items: Item[];
}

/** What a list of items comes to once every block in it is placed. */
interface Tally {
  /** Curves and points. */
  placed: number;
  depth: number;
  skipped: Map<string, number>;
}

export interface Expansion {
  /** The block of each instance that leads to a curve or a point. No chain of these is endless. */
  targets: Map<Item, Block>;
  skipped: Map<string, number>;
  warnings: Warning[];
}

const FAULTS = {
  'linked-block': {
    what: 'linked block',
    message: 'These linked blocks keep their geometry in other files, which are not read',
    mend: "If they hold members, embed them in Rhino's Block Manager.",
  },
  'recursive-block': {
    what: 'block inside itself',
    message: 'These blocks contain themselves, and the inner instances are left out',
    mend: 'Mend them in Rhino.',
  },
  'missing-block': {
    what: 'instance of a missing block',
    message: 'These instances are of blocks that the file does not define, and are left out',
    mend: 'Insert them again in Rhino.',
  },
};
type Fault = keyof typeof FAULTS;

export function readBlocks(rhino: Rhino, file: File3dm, items: Item[]): Map<string, Block> {
  const definitions = itemsOf(rhino, rhino.own(file.instanceDefinitions()));
  const byGuid = new Map(definitions.length > 0 ? items.map((item) => [item.guid, item]) : []);
  return new Map(
    definitions.map((definition) => {
      const members = (definition.getObjectIds() as string[]).flatMap((guid) => byGuid.get(guid) ?? []);
      return [definition.id, { name: definition.name, source: definition.sourceArchive, items: members }];
    }),
  );
}

/** Counts what the blocks expand to without expanding them, so that a file past the limits is refused at once. */
export function planExpansion(items: Item[], blocks: Map<string, Block>): Expansion {
  const targets = new Map<Item, Block>();
  const tallies = new Map<Block, Tally>();
  const open = new Set<Block>();
  const faults = new Map<Fault, Set<string>>();

  const fault = (code: Fault, name: string): Tally => {
    faults.set(code, (faults.get(code) ?? new Set<string>()).add(name));
    return { placed: 0, depth: 0, skipped: new Map([[FAULTS[code].what, 1]]) };
  };

  const tallyInstance = (instance: Item, block: Block | undefined): Tally => {
    if (!block) return fault('missing-block', instance.name || instance.id);
    if (open.has(block)) return fault('recursive-block', block.name);
    if (block.source && block.items.length === 0) return fault('linked-block', `${block.name} (${block.source})`);
    checkLimit('blockDepth', open.add(block).size);
    const inner = tallies.get(block) ?? tally(block.items);
    open.delete(block);
    tallies.set(block, inner);
    if (inner.placed > 0) targets.set(instance, block);
    return inner;
  };

  const tally = (list: Item[]): Tally => {
    const sum: Tally = { placed: 0, depth: 0, skipped: new Map() };
    const skip = (count: number, what: string): unknown => sum.skipped.set(what, (sum.skipped.get(what) ?? 0) + count);
    for (const item of list) {
      if (item.content.kind === 'skipped') skip(1, item.content.what);
      else if (item.content.kind !== 'instance') sum.placed++;
      else {
        const inner = tallyInstance(item, blocks.get(item.content.block));
        sum.placed += inner.placed;
        sum.depth = Math.max(sum.depth, inner.depth + 1);
        inner.skipped.forEach(skip);
      }
    }
    return sum;
  };

  const { placed, depth, skipped } = tally(items);
  const loose = items.filter(({ content }) => content.kind === 'curve' || content.kind === 'point').length;
  checkLimit('blockDepth', depth);
  checkLimit('blockCurves', placed - loose);
  const warnings = [...faults].map(([code, names]) => ({
    code,
    message: `${FAULTS[code].message}: ${describeNames([...names])}. ${FAULTS[code].mend}`,
  }));
  return { targets, skipped, warnings };
}
