import { useDeferredValue, type ReactElement } from 'react';
import { Guard } from './controls/Layout';
import { isEmpty } from './document/selection';
import { Dock } from './panels/Dock';
import { Inspector } from './panels/Inspector';
import { Notices } from './panels/Notices';
import { Palette } from './panels/Palette';
import { Sidebar } from './panels/Sidebar';
import { SizingPreview } from './panels/SizingPreview';
import { Start } from './panels/Start';
import { TopBar } from './panels/TopBar';
import { Prompt, ViewTools } from './panels/ViewTools';
import { Headline } from './results/Headline';
import { Legend } from './results/Legend';
import { ResultTools } from './results/ResultTools';
import { VerdictBar } from './results/VerdictBar';
import { useApp } from './state/state';
import { Viewport } from './viewport/Viewport';

export function App(): ReactElement {
  const due = useApp(({ project, started }) => (project ? 'workbench' : started ? 'start' : undefined));
  // The workbench is slow to build, so the solver is set going first.
  const screen = useDeferredValue(due);
  const input = useApp((state) => state.input);
  return (
    <>
      <TopBar />
      <Guard retry={input}>{screen === 'workbench' ? WORKBENCH : screen === 'start' && <Start />}</Guard>
      <Notices />
      <Palette />
    </>
  );
}

function Scene(): ReactElement {
  const inspecting = useApp((state) => !isEmpty(state.selection));
  return (
    <div className="scene" data-inspecting={inspecting}>
      <Viewport />
      <ViewTools />
      <Legend />
      <div className="scene-foot">
        <Prompt />
        <ResultTools />
      </div>
      <Inspector />
    </div>
  );
}

const WORKBENCH = (
  <div className="workbench">
    <Sidebar />
    <main>
      <VerdictBar />
      <Headline />
      <Scene />
      <Dock />
      <SizingPreview />
    </main>
  </div>
);
