import { useMemo, type ReactElement } from 'react';
import { counted } from '../../../src/messages/problems';
import { norm, type Vec3 } from '../../../src/nurbs/vector';
import { couplingsAt } from '../../contract/couplings';
import type { Layout } from '../../contract/findings';
import { withKey } from '../../contract/model-paths';
import { ADD_POINT_LOAD, ADD_POINT_MASS, ADD_PROBE } from '../commands/model';
import { Button, CommandButton } from '../controls/Buttons';
import { named, Segmented, Select } from '../controls/Choices';
import { Row, TupleField } from '../controls/Fields';
import { Facts, Fold, GlyphIcon, Group } from '../controls/Layout';
import { bindAll, mapped, part, set, type Binding } from '../document/binding';
import { addSupports, SUPPORT_PRESETS } from '../document/items';
import { changeJoints, hingeAxis, jointRules, type JointRule } from '../document/joints';
import { selectItems, supportsAt } from '../document/selection';
import { jointsAt } from '../document/spots';
import { getState, useApp, type Spot } from '../state/state';
import { useFormat } from '../state/units';
import { EnforcementFields } from './Shared';

const TYPES = [
  ['rigid', 'Rigid'],
  ['ball', 'Ball'],
  ['hinge', 'Hinge'],
  ['none', 'None'],
] as const;

export function SpotEditor({ spots }: { spots: Spot[] }): ReactElement {
  const layout = useApp((state) => state.layout);
  const joints = useMemo(() => (layout ? jointsAt(layout, spots) : []), [layout, spots]);
  const supports = supportsAt(getState(), spots);
  return (
    <>
      {layout && joints.length > 0 && <JointEditor layout={layout} joints={joints} />}
      <Group title="Support">
        <div className="buttons">
          {supports.length > 0 && (
            <Button
              label={supports.length > 1 ? 'Edit the supports here' : 'Edit the support here'}
              run={() => selectItems(supports)}
            />
          )}
          {spots.some((spot) => supportsAt(getState(), [spot]).length === 0) &&
            Object.entries(SUPPORT_PRESETS).map(([name, fix]) => (
              <Button
                key={name}
                label={name}
                hint={`Add a ${name.toLowerCase()} support`}
                run={() => addSupports(spots, fix)}
              />
            ))}
        </div>
      </Group>
      <div className="group buttons">
        {[ADD_POINT_LOAD, ADD_POINT_MASS, ADD_PROBE].map((command) => (
          <CommandButton key={command.label} command={command} />
        ))}
      </div>
    </>
  );
}

function JointEditor({ layout, joints }: { layout: Layout; joints: number[] }): ReactElement {
  useApp((state) => state.input);
  const rules = jointRules(getState(), layout, joints).map((rule): JointRule => rule ?? { at: 'all' });
  const bind = bindAll(
    rules.map((rule) => withKey(rule, 'at', undefined)),
    (change) => changeJoints(joints, change),
  );
  const type = bindAll(
    rules.map((rule) => rule.type ?? 'rigid'),
    (change) =>
      changeJoints(joints, (rule, joint) => {
        const next = change(rule.type ?? 'rigid');
        const typed = withKey(
          { ...rule, type: next },
          'axis',
          next === 'hinge' ? (rule.axis ?? hingeAxis(layout, joint)) : undefined,
        );
        return next === 'rigid' ? withKey(typed, 'groups', undefined) : typed;
      }),
  );
  return (
    <>
      <section className="group">
        <Segmented label="Joint type" bind={type} options={TYPES} icon={(glyph) => <GlyphIcon glyph={glyph} />} />
        {type.value === 'hinge' && !type.mixed && <TupleField label="Hinge axis" bind={part(bind, 'axis')} />}
        {type.value !== 'none' && <EnforcementFields label="Coupling method" bind={bind} />}
      </section>
      {joints.length === 1 && type.value !== 'rigid' && (
        <Groups layout={layout} joint={joints[0]} bind={part(bind, 'groups')} />
      )}
      {joints.length === 1 && <Couplings layout={layout} joint={joints[0]} />}
    </>
  );
}

/** Members in one group stay rigid among themselves. */
function Groups({
  layout,
  joint,
  bind,
}: {
  layout: Layout;
  joint: number;
  bind: Binding<JointRule['groups']>;
}): ReactElement {
  const members = [...new Set(layout.joints[joint].sides.map(({ member }) => layout.frame.members[member]))];
  const groups = mapped(
    bind,
    (value) => value ?? [],
    (value) => (value.length > 0 ? value : undefined),
  );
  const options = named(['On its own', ...[...groups.value, []].map((_, group) => `Group ${group + 1}`)]);
  return (
    <Fold title="Rigid groups" note={counted(groups.value.length, 'group')}>
      {members.map(({ id, name, label: title }) => {
        const isIt = (each: string): boolean => each === id || each === name;
        const choose = (chosen: string): void => {
          const moved = [...groups.value, []].map((group, g) => [
            ...group.filter((each) => !isIt(each)),
            ...(chosen === options[g + 1][0] ? [id] : []),
          ]);
          set(
            groups,
            moved.filter((group) => group.length > 0),
          );
        };
        return (
          <Row key={name + id} label={title}>
            <Select
              label={`Group of ${title}`}
              value={options[1 + groups.value.findIndex((group) => group.some(isIt))][0]}
              {...{ options, choose }}
            />
          </Row>
        );
      })}
    </Fold>
  );
}

/** What the joint passes to each member, and the gap that it leaves. */
function Couplings({ layout, joint }: { layout: Layout; joint: number }): ReactElement | undefined {
  const shape = useApp((state) => (state.stale ? undefined : state.shape));
  const format = useFormat();
  const couplings =
    shape?.state && couplingsAt(shape.state.couplings, layout.joints[joint].point, layout.tolerance / 2);
  if (!couplings?.length) return undefined;
  // A hinge's moment is round-off, which would print as a row of digits.
  const noise = 1e-9 * Math.max(...couplings.map(({ force, moment }) => norm(force) + norm(moment)));
  const size = (vector: Vec3): number => (norm(vector) > noise ? norm(vector) : 0);
  return (
    <Group title={`Passed to each member in ${shape!.name}`}>
      {couplings.map(({ member: label, force, moment, gap, angle }, i) => (
        <div key={i} className="coupling">
          <h4>{label}</h4>
          <Facts
            label={`Coupling of ${label}`}
            facts={[
              ['Force', format(size(force), 'force')],
              ['Moment', format(size(moment), 'moment')],
              ['Gap', format(gap, 'size', 3)],
              ['Angle', format((angle * 180) / Math.PI, 'angle', 3)],
            ]}
          />
        </div>
      ))}
    </Group>
  );
}
