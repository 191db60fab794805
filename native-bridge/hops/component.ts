import { createMemory, releaseMemory, type Memory } from '../../src/analyses/shared/run/memory';
import { BattenError } from '../../src/messages/problems';
import type { Drawing } from '../../src/model/drawing';
import type { ModelInput } from '../../src/model/schema/model';
import { withRhino } from '../rhino';
import { solveRoute, withAnalyses } from './analyses';
import { CurveReader } from './curves';
import { Inputs } from './inputs';
import { componentWarnings, reword } from './messages';
import { readOtherKeys, wireModel } from './model';
import { writeOutputs } from './outputs';
import { refusal, type HopsRequest, type Reply } from './protocol';
import type { RouteName } from './routes';
import { readUnits } from './units';

export interface Answer {
  reply: Reply;
  /** A model that has this answer, if there is one. */
  input?: ModelInput;
}

/** Answers the requests of one route, one at a time. It keeps whatever the next may share with the last. */
export class Component {
  private readonly curves = new CurveReader();
  private readonly memory: Memory = createMemory();

  constructor(private readonly route: RouteName) {}

  /** A fault in the inputs or the frame gives a refusal. It throws only on a cancel, or a fault of our own. */
  async answer(request: HopsRequest, cancelled: () => boolean): Promise<Answer> {
    try {
      return await this.solve(request, cancelled);
    } catch (error) {
      if (error instanceof BattenError) return { reply: refusal(error.message) };
      throw error;
    }
  }

  dispose(): void {
    releaseMemory(this.memory);
  }

  private async solve(request: HopsRequest, cancelled: () => boolean): Promise<Answer> {
    const { route, memory } = this;
    const inputs = new Inputs(request, route);
    const others = readOtherKeys(inputs);
    const units = await readUnits(request, others.sourceUnits);
    const curves = await this.curves.read(inputs.data('Curves'), units);
    const { input: wired, origins } = wireModel(route, inputs, curves, units, others);
    const asked = withAnalyses(route, wired, inputs);
    const wording = { origins, metresPerUnit: units.metresPerUnit };
    // The curves are the model's own. The drawing gives their units, which the engine doubts if the size is odd.
    const drawing: Drawing = { ...units, layers: [], curves: [], points: [], skipped: {} };
    let solved: ReturnType<typeof solveRoute>;
    try {
      solved = solveRoute(route, asked, drawing, { memory, cancelled });
    } catch (error) {
      if (!(error instanceof BattenError)) throw error;
      const reply = refusal(reword({ ...error.details, message: error.message }, wording));
      // The app can show where a model goes wrong. One that could not be sized might pass there as it is.
      return route === 'size' ? { reply } : { reply, input: asked };
    }
    const { input, solution } = solved;
    const layout = { route, path: inputs.path, curveCount: curves.length, metresPerUnit: units.metresPerUnit };
    const values = await withRhino((rhino) => writeOutputs(rhino, solution, layout));
    return { input, reply: { values, warnings: componentWarnings(solution.result, wording), errors: [] } };
  }
}
