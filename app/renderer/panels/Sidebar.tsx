import {
  Activity,
  ArrowDownToLine,
  GitCommitHorizontal,
  SlidersHorizontal,
  Spline,
  Triangle,
  type LucideIcon,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { Guard, Tabs } from '../controls/Layout';
import { setState, useApp, type SideTab } from '../state/state';
import { AnalysesPanel } from './AnalysesPanel';
import { Guidance } from './Guidance';
import { JointsPanel } from './JointsPanel';
import { LoadsPanel } from './LoadsPanel';
import { MembersPanel } from './MembersPanel';
import { ModelPanel } from './ModelPanel';
import { SupportsPanel } from './SupportsPanel';

const PANELS: Record<SideTab, [icon: LucideIcon, panel: () => ReactElement]> = {
  Members: [Spline, MembersPanel],
  Joints: [GitCommitHorizontal, JointsPanel],
  Supports: [Triangle, SupportsPanel],
  Loads: [ArrowDownToLine, LoadsPanel],
  Analyses: [Activity, AnalysesPanel],
  Model: [SlidersHorizontal, ModelPanel],
};

function tab(name: SideTab): ReactElement {
  const [Icon] = PANELS[name];
  return (
    <>
      <Icon size={16} aria-hidden />
      {name}
    </>
  );
}

export function Sidebar(): ReactElement {
  const [side, input] = [useApp((state) => state.side), useApp((state) => state.input)];
  const [, Panel] = PANELS[side];
  return (
    <aside className="sidebar" aria-label="Model">
      <Tabs
        label="Parts of the model"
        names={Object.keys(PANELS) as SideTab[]}
        current={side}
        choose={(next) => setState({ side: next })}
        content={tab}
      />
      <div className="scrolling" role="tabpanel" aria-label={`${side} panel`}>
        <Guard key={side} retry={input}>
          <Guidance />
          <Panel />
        </Guard>
      </div>
    </aside>
  );
}
