import type { Port } from '../contract/calls';

export interface EngineThread extends Port {
  stop(): void;
}

interface Sent {
  id: number;
  kind: string;
  request?: { job?: number };
}

const MILLISECONDS_OF_GRACE = 4000;

/**
 * The port to the engine. Finding the joints of a tangled sketch can take minutes and cannot be interrupted, so a
 * thread that stays silent after it was told to stop is replaced. The new one is asked all that was still unanswered.
 */
export class EngineLine implements Port {
  private thread: EngineThread;
  private listener: (message: unknown) => void = () => {};
  private readonly waiting = new Map<number, { sent: Sent; heard: boolean }>();
  /** The answered request that gave the engine its drawing. */
  private source?: Sent;

  constructor(private readonly start: () => EngineThread) {
    this.thread = this.started();
  }

  post(message: unknown): void {
    this.waiting.set((message as Sent).id, { sent: message as Sent, heard: false });
    this.thread.post(message);
  }

  listen(listener: (message: unknown) => void): void {
    this.listener = listener;
  }

  /** Call it when the running job has been told to stop. One that has reported progress will notice by itself. */
  startWatchdog(): void {
    const [thread, running] = [this.thread, [...this.waiting.values()].find(({ sent }) => sent.request?.job)];
    if (!running) return;
    setTimeout(() => {
      const [oldest] = this.waiting.values();
      if (thread === this.thread && oldest === running && !running.heard) this.replace();
    }, MILLISECONDS_OF_GRACE);
  }

  private replace(): void {
    this.thread.stop();
    this.thread = this.started();
    if (this.source) this.thread.post(this.source);
    for (const { sent } of this.waiting.values()) this.thread.post(sent);
  }

  private started(): EngineThread {
    const thread = this.start();
    thread.listen((message) => {
      const call = thread === this.thread ? this.waiting.get((message as Sent).id) : undefined;
      if (!call) return;
      call.heard = true;
      if (!('update' in (message as object))) this.waiting.delete(call.sent.id);
      if (call.sent.kind === 'setSource') this.source = call.sent;
      this.listener(message);
    });
    return thread;
  }
}
