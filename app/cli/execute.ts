import { existsSync } from 'node:fs';
import { CommanderError } from 'commander';
import { BattenError } from '../../src/messages/problems';
import { checkDestinations, STANDARD_OUTPUT } from './destinations';
import { reportFailure } from './failure';
import { createProgram } from './program';

/** Carries out a command line and returns its exit status. Whatever goes wrong is reported, not thrown. */
export async function execute(words: string[]): Promise<number> {
  let status = 0;
  try {
    await createProgram((outcome) => (status = outcome)).parseAsync(words, { from: 'user' });
    return status;
  } catch (error) {
    if (!(error instanceof CommanderError)) return reportFailure(error, errorDestination(words));
    if (error.exitCode === 0) return 0;
    if (error.code === 'commander.help') return 2;
    // In `batten run --json bridge.json`, the file is the model and it is the output's name that was forgotten.
    const json = errorDestination(words);
    const mayBeTheModel = error.code === 'commander.missingArgument' && existsSync(json ?? '');
    return reportFailure(usageError(error), mayBeTheModel ? undefined : json);
  }
}

function usageError({ message }: CommanderError): BattenError {
  const fault = message.replace(/^error: /, '').replace('\n', ' ');
  const stop = /[.)]$/.test(fault) ? '' : '.';
  return new BattenError('invalid-model', `${fault[0].toUpperCase()}${fault.slice(1)}${stop} See "batten --help".`);
}

/** Where `--json` points, if it is safe to write there. Read from the bare words, as they may be what is at fault. */
function errorDestination(words: string[]): string | undefined {
  const split = words.flatMap((word) => (word.startsWith('--json=') ? ['--json', word.slice('--json='.length)] : word));
  const position = split.lastIndexOf('--json') + 1;
  const json = position > 0 ? split[position] : undefined;
  if (json === undefined || json === STANDARD_OUTPUT) return json;
  try {
    checkDestinations(
      { json },
      split.filter((_, i) => i !== position),
    );
    return json;
  } catch {
    return undefined;
  }
}
