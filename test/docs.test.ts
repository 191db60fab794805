import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scripts } from '../package.json';
import { batten } from './app/cli/batten';
import { codeBlocks, projectText, ROOT, scratch } from './app/scratch';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

/** The words of each `batten` command in a page's `sh` blocks, less any comment or redirection. */
function commandsOn(page: string) {
  const lines = codeBlocks(page, 'sh').join('\n').replaceAll('\\\n', ' ').split('\n');
  const commands = lines.flatMap((line) => /^(?:npx )?batten (.*?)(?: [#>|].*)?$/.exec(line)?.[1] ?? []);
  return commands.map((command) =>
    command.match(/"[^"]*"|'[^']*'|\S+/g)!.map((word) => word.replace(/^["']|["']$/g, '')),
  );
}

describe.each(PAGES)('%s', (page) => {
  const text = projectText(page);
  const commands = commandsOn(page);

  it.runIf(commands.length > 0)('has commands that run', async () => {
    const { folder, path } = scratch();
    cpSync(join(ROOT, 'examples'), path('examples'), { recursive: true });
    process.chdir(folder);
    onTestFinished(() => process.chdir(ROOT));
    for (const words of commands) {
      const { status, stderr } = await batten(...words);
      expect(status, `batten ${words.join(' ')}\n${stderr}`).toBe(0);
    }
  });

  it('names only npm scripts and files that exist', () => {
    const named = [...text.matchAll(/npm run ([\w:-]+)/g)].map(([, name]) => name);
    const linked = [...text.matchAll(/\]\((?!\w+:)([^)#]+)[^)]*\)/g)].map(([, target]) => target);
    expect(named.filter((name) => !(name in scripts))).toEqual([]);
    expect(linked.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
    const sources = [...text.matchAll(/(?<=[` ])(?:src|app|test|native-bridge)\/[\w./-]*\w/g)].map(([path]) => path);
    expect(sources.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
  });

  it('links only to headings that exist', () => {
    const anchorOf = (heading: string) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .trim()
        .replaceAll(' ', '-');
    const broken = [...text.matchAll(/\]\(([\w./-]*)#([^)]+)\)/g)].filter(([, target, anchor]) => {
      const headings = (target ? projectText(join(dirname(page), target)) : text).match(/^#+ .*/gm)!;
      return !headings.map(anchorOf).includes(anchor);
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

it('the first model in the reference runs on the shipped footbridge', async () => {
  const { path } = scratch();
  cpSync(join(ROOT, 'examples/footbridge.3dm'), path('footbridge.3dm'));
  writeFileSync(path('first.batten.json'), codeBlocks('docs/model-format.md', 'json')[0]);
  const { status, stdout, stderr } = await batten('run', path('first.batten.json'));
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('Verdict: PASS');
});
