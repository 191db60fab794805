// Reading and connecting large .3dm files, and memory over fifty opens: npm run bench read [CURVES ...]
import { read3dm } from '../native-bridge/read';
import { withRhino } from '../native-bridge/rhino';
import { Canvas, fileBytes, newFile } from '../native-bridge/writing/canvas';
import { parseModel } from '../src/analyses/registry';
import { makeCurve } from '../src/nurbs/curve';
import type { Vec3 } from '../src/nurbs/vector';
import { buildFrame } from '../src/structure/build';
import { surveyDrawing } from '../src/structure/survey';

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10_000, 100_000];
const OPENS = 50;
const model = parseModel({ batten: 1, members: [{ select: 'all', section: 'CHS 60.3x4', material: 'S355' }] });

const onRoof = (x: number, y: number): Vec3 => [x, y, 3 * Math.sin(x / 7) * Math.cos(y / 9)];

/** A wavy grid of about `count` cubics, each one bay long. Every one of its (bays + 1)² nodes is a joint. */
async function gridFile(count: number): Promise<{ bytes: Uint8Array; joints: number }> {
  const bays = Math.round(Math.sqrt(count / 2) - 0.5);
  const bytes = await withRhino((rhino) => {
    const file = newFile(rhino, 0.001);
    const canvas = new Canvas(rhino, file);
    const label = { layer: canvas.layer('Grid') };
    for (let line = 0; line <= bays; line++) {
      for (let bay = 0; bay < bays; bay++) {
        const along = [0, 1, 2, 3].map((i) => bay + i / 3);
        canvas.curve(makeCurve({ degree: 3, points: along.map((x) => onRoof(x, line)) }), label);
        canvas.curve(makeCurve({ degree: 3, points: along.map((y) => onRoof(line, y)) }), label);
      }
    }
    return fileBytes(rhino, file, 7);
  });
  return { bytes, joints: (bays + 1) ** 2 };
}

async function timed<Value>(work: () => Value | Promise<Value>): Promise<[Value, string]> {
  globalThis.gc?.();
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const value = await work();
  const { user, system } = process.cpuUsage(cpu);
  return [value, `${((performance.now() - start) / 1e3).toFixed(2)} (${((user + system) / 1e6).toFixed(2)})`];
}

/** What is held after a collection, WebAssembly's memory included. */
function megabytesHeld(): number {
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return Math.round((heapUsed + external) / 2 ** 20);
}

async function measureMemory(): Promise<void> {
  const { bytes } = await gridFile(sizes[0]);
  const held: Record<string, number> = {};
  for (let open = 1; open <= OPENS; open++) {
    await read3dm(bytes);
    if ([1, 2, 10, 25, OPENS].includes(open)) held[`open ${open}`] = megabytesHeld();
  }
  console.log(`Memory held in MiB, opening a file of about ${sizes[0]} curves`);
  console.table([held]);
  if (held[`open ${OPENS}`] > 1.1 * held['open 10']) process.exitCode = 1;
}

async function measureSpeed(): Promise<void> {
  const rows = [];
  for (const size of sizes) {
    const { bytes, joints } = await gridFile(size);
    const [drawing, read] = await timed(() => read3dm(bytes));
    const [survey, surveyed] = await timed(() => surveyDrawing(drawing));
    const [frame, built] = await timed(() => buildFrame(model, drawing));
    if (survey.joints.length !== joints || frame.joints.length !== joints) process.exitCode = 1;
    rows.push({ curves: drawing.curves.length, joints: frame.joints.length, read, survey: surveyed, frame: built });
  }
  console.log('Seconds (and seconds of CPU) to read, then to connect for inspect or for a run');
  console.table(rows);
}

// Memory comes first, since WebAssembly never gives back what the largest file took.
await measureMemory();
await measureSpeed();
