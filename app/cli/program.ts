import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { BattenError } from '../../src/messages/problems';
import { parseNumber } from '../../src/model/amount';
import { splitAnyAmounts } from '../../src/model/amount-list';
import { isPort, USUAL_PORT } from '../serve/port';
import type { RunOptions } from './run';

const EXTRAS = ['solids', 'diagrams', 'reactions', 'text'] as const;
const COLOURINGS = ['displacement', 'utilisation'];
const MODEL = 'a .batten.json, or a .3dm that carries its own assignments';

const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  batten ${line}`).join('\n')}`;
const json = (what: string): Option => new Option('--json <file>', `write ${what} as JSON; "-" prints it and no more`);
const sourceUnits = (): Option => new Option('--source-units <unit>', "what the .3dm's numbers mean, such as mm or m");

/** Each command's code is loaded only when it is run. `finish` hears an exit status that no error stands for. */
export function createProgram(finish: (status: number) => void): Command {
  const program = new Command('batten')
    .description('Structural analysis of curved members, straight from the NURBS curves of a Rhino file.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: () => {} })
    .addHelpText(
      'after',
      `${examples('inspect bridge.3dm', 'init bridge.3dm', 'run bridge.batten.json --3dm result.3dm', 'help run')}

Exit status: 0 solved, 2 bad input, 3 no solution, 4 no pass under --strict, 130 stopped by Ctrl-C.`,
    );
  for (const define of [defineRun, defineWatch, defineServe, defineInspect, defineInit, defineStudy, defineSchema]) {
    define(program, finish);
  }
  return program;
}

function defineRun(program: Command, finish: (status: number) => void): void {
  analysing(program.command('run').description('analyse a model, print a summary and write the results'))
    .option('--strict', 'exit with status 4 unless the verdict is "pass"')
    .option('--save <file>', 'write the model itself, with the sections that --size chose')
    .addHelpText(
      'after',
      examples(
        'run bridge.batten.json --json result.json --csv tables',
        'run bridge.3dm --3dm result.3dm --scale auto --with solids,diagrams',
        'run bridge.3dm --size --save sized.batten.json --report report.html',
      ),
    )
    .action(async (path, options) => finish(await (await import('./run')).run(path, options)));
}

function defineWatch(program: Command): void {
  analysing(program.command('watch').description('run a model again whenever it or its .3dm is saved'))
    .addHelpText('after', examples('watch bridge.batten.json --3dm result.3dm --scale auto'))
    .action(async (path, options) => (await import('./watch')).watch(path, options));
}

function defineServe(program: Command): void {
  program
    .command('serve')
    .description("answer Grasshopper's Hops component, on this computer only")
    .option('--port <n>', `the port to listen on; 0 takes a free one (default: ${USUAL_PORT})`, parsePort)
    .addHelpText('after', examples('serve', 'serve --port 8080'))
    .action(async (options) => (await import('./serve')).serve(options));
}

function analysing(command: Command): Command {
  return command
    .argument('<model>', MODEL)
    .addOption(json('the result'))
    .option('--3dm <file>', 'write a copy of the source, with deformed curves and the model inside')
    .option('--csv <folder>', 'write tables of the verdict, members, section forces, reactions and couplings')
    .option('--report <file>', 'write a report as one HTML file')
    .option('--size', 'first choose the lightest sections that fit, for the groups in "sizing"')
    .addOption(sourceUnits())
    .option('--scale <n|auto>', 'in the .3dm, multiply displacements by this (default: 1)', parseScale)
    .option('--with <list>', `in the .3dm, also: ${EXTRAS.join(', ')} or all`, parseExtras)
    .addOption(new Option('--colour-by <quantity>', 'in the .3dm, what colours the solids').choices(COLOURINGS))
    .option('--shape <name>', 'in the .3dm, only this case, mode or state; may be repeated', collect)
    .hook('preAction', () => checkRhinoFlags(command));
}

function checkRhinoFlags(command: Command): void {
  const options = command.opts<RunOptions>();
  if (options.colourBy) options.with = [...new Set([...(options.with ?? []), 'solids' as const])];
  const flags = { '--colour-by': options.colourBy, '--with': options.with, '--shape': options.shape };
  const [idle] = Object.entries(flags).find(([, value]) => value !== undefined) ?? [];
  if (idle && !options['3dm']) command.error(`${idle} is about the result .3dm, so it needs --3dm <file>`);
}

function defineInspect(program: Command): void {
  program
    .command('inspect')
    .description('say what is in a .3dm and how its curves connect')
    .argument('<file>', 'a .3dm')
    .addOption(json('every curve and all that was found'))
    .option('--layer <path>', 'connect only this layer, even if it is hidden; may be repeated', collect)
    .addOption(sourceUnits())
    .addHelpText('after', examples('inspect bridge.3dm', 'inspect bridge.3dm --layer Arches --source-units m --json -'))
    .action(async (path, options) => (await import('./inspect')).inspect(path, options));
}

function defineInit(program: Command): void {
  program
    .command('init')
    .description("write a starting model from a .3dm's layers, with its guesses marked")
    .argument('<file>', 'a .3dm')
    .option('-o, --output <file>', 'where to write it (default: NAME.batten.json beside the .3dm); "-" prints it')
    .option('--layer <path>', 'take this layer as structure; may be repeated (default: a guess)', collect)
    .addOption(sourceUnits())
    .option('--force', 'replace a model that is already there')
    .addHelpText('after', examples('init bridge.3dm', 'init bridge.3dm --layer Arches --layer Deck -o b.batten.json'))
    .action(async (path, options) => (await import('./init')).init(path, options));
}

function defineStudy(program: Command): void {
  program
    .command('study')
    .description('compare penalty coupling with Lagrange multipliers, over a range of penalties')
    .argument('<model>', MODEL)
    .option('--case <name>', 'the load case or combination (default: the worst of all)')
    .option('--penalties <list>', 'in N/m and Nm/rad (default: a sweep that suits the frame)', parsePenalties)
    .addOption(json('the study'))
    .option('--csv <folder>', 'write the study as a table')
    .addOption(sourceUnits())
    .addHelpText('after', examples('study arch.batten.json', 'study arch.batten.json --penalties 1e6,1e9,1e12'))
    .action(async (path, options) => (await import('./study')).study(path, options));
}

function defineSchema(program: Command): void {
  program
    .command('schema')
    .description('print a JSON Schema, so that an editor can complete and explain keys')
    .addArgument(new Argument('[of]', 'which format').choices(['model', 'result']).default('model'))
    .addHelpText('after', examples('schema > model.schema.json', 'schema result'))
    .action(async (format) => (await import('./schema')).printSchema(format));
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Numbers above 0, typed as they are in a model. `advice` follows whatever is wrong with them. */
function positiveNumbers(split: () => string[], advice: string): number[] {
  try {
    const numbers = split().map(parseNumber);
    if (numbers.length > 0 && numbers.every((number) => number > 0)) return numbers;
  } catch (error) {
    throw error instanceof BattenError ? new InvalidArgumentError(`${error.message} ${advice}`) : error;
  }
  throw new InvalidArgumentError(advice);
}

function parseScale(text: string): number | 'auto' {
  return text.toLowerCase() === 'auto' ? 'auto' : positiveNumbers(() => [text], 'Give a number above 0, or "auto".')[0];
}

function parsePort(text: string): number {
  if (!isPort(text)) throw new InvalidArgumentError('Give a whole number up to 65535.');
  return Number(text);
}

function parseExtras(text: string, earlier: string[] = []): string[] {
  const names = text.split(',').flatMap((name) => (name.trim() === 'all' ? EXTRAS : name.trim()));
  if (names.every((name) => EXTRAS.some((extra) => extra === name))) return [...new Set([...earlier, ...names])];
  throw new InvalidArgumentError(`Give any of ${EXTRAS.join(', ')} with commas between, or all.`);
}

function parsePenalties(text: string): number[] {
  return positiveNumbers(() => splitAnyAmounts(text), 'Give numbers above 0, such as 1e6,1e9,1e12.');
}
