import { MessageChannelMain, utilityProcess, type BrowserWindow, type UtilityProcess } from 'electron';
import { join } from 'node:path';
import { CHANNELS } from '../contract/channels';
import type { Grant } from '../contract/host';
import type { Briefing } from '../solver/router-process';
import { SECRET } from './grants';
import { tell } from './window';

/** The utility process that reads, solves and writes. */
export class SolverProcess {
  private child?: UtilityProcess;
  private window?: BrowserWindow;

  /** It starts at once, and reads `firstFile` while the window loads. */
  constructor(firstFile?: Grant) {
    this.start(firstFile);
  }

  /** Gives the window a port to a solver that has served nobody yet. */
  connect(window: BrowserWindow): void {
    if (this.window) this.stop();
    this.window = window;
    const { port1, port2 } = new MessageChannelMain();
    (this.child ?? this.start()).postMessage(null, [port1]);
    window.webContents.postMessage(CHANNELS.solverPort, null, [port2]);
  }

  stop(): void {
    const { child } = this;
    this.child = undefined;
    child?.kill();
  }

  private start(firstFile?: Grant): UtilityProcess {
    const child = utilityProcess.fork(join(__dirname, 'solver.cjs'), [], { serviceName: 'Batten solver' });
    child.postMessage({ secret: SECRET, firstFile } satisfies Briefing);
    child.once('exit', () => {
      if (child !== this.child) return;
      this.child = undefined;
      if (this.window) tell(this.window, { kind: 'solver-died' });
    });
    return (this.child = child);
  }
}
