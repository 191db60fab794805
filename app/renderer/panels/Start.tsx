import { FileBox, History } from 'lucide-react';
import type { ReactElement } from 'react';
import { fileName, fileStem } from '../../contract/file-names';
import type { Choice } from '../../contract/host';
import { OPEN } from '../commands/file';
import { CommandButton } from '../controls/Buttons';
import { capitalised } from '../document/titles';
import { openChoice } from '../project/opening';
import { attempt, useApp } from '../state/state';

/** A line and a sketch, in a 120 × 60 box, for each example that ships. */
const EXAMPLES = new Map([
  [
    'footbridge',
    ['Cases, sizing, vibration', 'M6 48H114M6 48Q60-22 114 48M28 48V25M44 48V16M60 48V13M76 48V16M92 48V25'],
  ],
  [
    'gridshell',
    [
      'A lattice of free-form curves',
      'M8 50Q60-26 112 50M8 50Q60 22 112 50M8 50Q60-2 112 50M28 27Q38 30 44 37M92 27Q82 30 76 37M60 12V36M43 16Q34 30 28 42M77 16Q86 30 92 42',
    ],
  ],
  ['arch-bridge', ['An arch under its deck', 'M4 16H116M12 52Q60-12 108 52M24 16V38M40 16V26M80 16V26M96 16V38']],
  ['tudor-arch', ['Glulam frames with hinges', 'M22 54V38Q22 26 36 20L60 9L84 20Q98 26 98 38V54M14 54H30M90 54H106']],
  [
    'bending-active',
    ['Laths that spring into shape', 'M34 52C4 22 34 8 60 8S116 22 86 52M48 52C34 26 48 20 60 20S86 26 72 52'],
  ],
  [
    'snap-through',
    [
      'Meant to fail: a path past its limit',
      'M8 36Q60 2 112 36M8 36C30 30 40 50 60 50S90 30 112 36M60 3V14M56 10L60 15L64 10',
    ],
  ],
]);

const ORDER = [...EXAMPLES.keys()];
const open = (choice: Choice) => (): Promise<void> => attempt(() => openChoice(choice));

export function Start(): ReactElement {
  const [recent, examples] = [useApp((state) => state.recent), useApp((state) => state.examples)];
  const ordered = [...examples].sort(
    (a, b) => ORDER.indexOf(fileStem(a.file.path)) - ORDER.indexOf(fileStem(b.file.path)),
  );
  return (
    <main className="start scrolling">
      <div>
        <h1>Batten</h1>
        <p className="lead">Structural analysis of curved members, straight from the curves of a Rhino file.</p>
        <div className="drop">
          <FileBox size={28} strokeWidth={1.4} aria-hidden />
          <p>Drop a .3dm or a Batten model here</p>
          <CommandButton command={OPEN} kind="primary" />
        </div>
        {recent.length > 0 && <h2>Recent</h2>}
        <ul className="recent" aria-label="Recent files">
          {recent.slice(0, 6).map((file) => (
            <li key={file.path}>
              <button type="button" className="pick" title={file.path} onClick={open({ file })}>
                <History size={14} aria-hidden />
                <span>{fileName(file.path)}</span>
              </button>
            </li>
          ))}
        </ul>
        <h2>Examples</h2>
        <ul className="examples" aria-label="Examples">
          {ordered.map((choice) => (
            <Example key={choice.file.path} choice={choice} />
          ))}
        </ul>
      </div>
    </main>
  );
}

function Example({ choice }: { choice: Choice }): ReactElement {
  const stem = fileStem(choice.file.path);
  const [about, sketch] = EXAMPLES.get(stem) ?? [];
  return (
    <li>
      <button type="button" onClick={open(choice)}>
        <svg viewBox="0 0 120 60" aria-hidden>
          <path d={sketch} />
        </svg>
        <strong>{capitalised(stem.replaceAll('-', ' '))}</strong> <small>{about}</small>
      </button>
    </li>
  );
}
