import { BattenError } from '../messages/problems';
import { kernelsOn, type Address, type Kernels } from './kernels';

const PAGE = 65536;
const MOST_PAGES = 65535;
const CACHE_LINE = 64;

interface Gap {
  start: Address;
  end: Address;
}

/**
 * A memory for the kernels, handed out first fit. It starts at one page and grows as needed. It is a shared
 * memory even with one thread, because views of a shared memory stay valid when it grows.
 */
export class Heap {
  readonly memory = createMemory();
  readonly kernels: Kernels = kernelsOn(this.memory);
  /** In order of address. */
  private readonly gaps: Gap[] = [{ start: wholeLines(this.kernels.heapStart()), end: Infinity }];
  private readonly ends = new Map<Address, Address>();

  /** The contents are arbitrary. */
  allocate(bytes: number): Address {
    const length = wholeLines(bytes);
    const index = this.gaps.findIndex(({ start, end }) => end - start >= length);
    const gap = this.gaps[index];
    const address = gap.start;
    this.reach(address + length, bytes);
    gap.start += length;
    if (gap.start === gap.end) this.gaps.splice(index, 1);
    this.ends.set(address, address + length);
    return address;
  }

  free(address: Address): void {
    const freed = { start: address, end: this.ends.get(address)! };
    this.ends.delete(address);
    const index = this.gaps.findIndex(({ start }) => start > address);
    if (this.gaps[index].start === freed.end) freed.end = this.gaps.splice(index, 1)[0].end;
    if (this.gaps[index - 1]?.end === freed.start) this.gaps[index - 1].end = freed.end;
    else this.gaps.splice(index, 0, freed);
  }

  /** Where the unused top of the memory starts. A kernel may use and grow it, until the next allocation. */
  get top(): Address {
    return this.gaps[this.gaps.length - 1].start;
  }

  doubles(address: Address, length: number): Float64Array {
    // WebAssembly returns addresses past 2 GB as negative numbers.
    return new Float64Array(this.memory.buffer, address >>> 0, length);
  }

  ints(address: Address, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, address >>> 0, length);
  }

  private reach(end: Address, wanted: number): void {
    if (end <= this.memory.buffer.byteLength) return;
    try {
      this.memory.grow(Math.ceil((end - this.memory.buffer.byteLength) / PAGE));
    } catch {
      throw outOfMemory(wanted);
    }
  }
}

function createMemory(): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
  } catch {
    throw new BattenError(
      'too-large',
      'The solver cannot start: WebAssembly reserves about 10 GB of addresses, though not of memory. ' +
        'Lift the limit on virtual memory (ulimit -v), or set NODE_OPTIONS=--disable-wasm-trap-handler.',
    );
  }
}

function wholeLines(bytes: number): number {
  return (Math.floor(bytes / CACHE_LINE) + 1) * CACHE_LINE;
}

function outOfMemory(bytes: number): BattenError {
  const megabytes = Math.ceil(bytes / 2 ** 20);
  const message = `The solver needs another ${megabytes} MB of memory and cannot get it. Analyse a part of the model, or ask for fewer modes.`;
  return new BattenError('too-large', message);
}

let common: Heap | undefined;

/** The heap that this thread's factors and scratch matrices share. */
export function commonHeap(): Heap {
  return (common ??= new Heap());
}
