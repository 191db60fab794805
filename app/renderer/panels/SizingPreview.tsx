import { ArrowRight } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import { formatNumber } from '../../../src/messages/numbers';
import { counted } from '../../../src/messages/problems';
import { Button } from '../controls/Buttons';
import { Check } from '../controls/Choices';
import { messageOf } from '../project/mends';
import { VerdictBadge } from '../results/VerdictBadge';
import { applySizes, dropSizes, PROPOSED_SPAN_OVER_DEFLECTION, proposeSizes } from '../solving/sizing';
import { attempt, getState, useApp, type SizeChange, type SizingProposal } from '../state/state';
import { useFormat } from '../state/units';

/** What sizing would change, and the verdict that would follow, before anything is changed. */
export function SizingPreview(): ReactElement | undefined {
  const proposal = useApp((state) => state.sizing);
  return proposal && <Proposal {...proposal} />;
}

function Proposal({ changes, mass, verdict, addsLimit, notes }: SizingProposal): ReactElement {
  const working = useApp((state) => state.work !== undefined);
  const format = useFormat();
  const dialog = useRef<HTMLDivElement>(null);
  useEffect(() => dialog.current?.focus(), []);
  const misses = changes.filter(({ fits }) => !fits).map(({ group }) => group);
  return (
    <div
      className="floating sizing"
      role="dialog"
      aria-label="Proposed sections"
      aria-busy={working}
      ref={dialog}
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && dropSizes()}
    >
      <h2>Proposed sections</h2>
      <div className="scrolling">
        <table>
          <thead>
            <tr>
              <th>Group</th>
              <th>Section</th>
              <th>Mass</th>
              <th>Utilisation</th>
            </tr>
          </thead>
          <tbody>
            {changes.map((change, g) => (
              <Change key={g} {...change} />
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th colSpan={2}>Whole structure</th>
              <td>
                <Step from={format(mass.before, 'mass', 3)} to={format(mass.after, 'mass', 3)} />
              </td>
              <td />
            </tr>
          </tfoot>
        </table>
        <h3>Verdict with these sections</h3>
        <div className="outcome">
          <VerdictBadge status={working ? 'checking' : (verdict?.status ?? 'none')} label="Verdict after sizing" />
          <ul>
            {misses.length > 0 && <li>No section is enough for {misses.join(', ')}. The nearest is shown.</li>}
            {verdict?.status === 'pass' && <li>{verdict.covers}</li>}
            {verdict?.reasons.map((reason) => (
              <li key={reason.message}>{messageOf(getState(), reason)}</li>
            ))}
            {notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </div>
      </div>
      <footer>
        {addsLimit !== undefined && (
          <Check
            label={`Limit deflection to span/${PROPOSED_SPAN_OVER_DEFLECTION}`}
            hint="The model has no deflection limit, and sections chosen for strength alone often sag too far."
            checked={addsLimit}
            toggle={(on) => void attempt(() => proposeSizes(on))}
          />
        )}
        <Button label="Cancel" run={dropSizes} />
        <Button label="Apply" kind="primary" disabled={working} run={applySizes} />
      </footer>
    </div>
  );
}

function Change({ group, members, before, section, mass, utilisation }: SizeChange): ReactElement {
  const format = useFormat();
  const from = before.sections.length === 1 ? before.sections[0] : counted(before.sections.length, 'section');
  return (
    <tr>
      <th>
        <bdi>{group}</bdi> <small>{counted(members, 'member')}</small>
      </th>
      <td>
        <Step from={from} to={section} />
      </td>
      <td>
        <Step from={format(before.mass, 'mass', 3)} to={format(mass, 'mass', 3)} />
      </td>
      <td>{utilisation === undefined ? '–' : `${formatNumber(100 * utilisation, 2)} %`}</td>
    </tr>
  );
}

function Step({ from, to }: { from: string; to: string }): ReactElement {
  if (from === to) return <bdi>{to}</bdi>;
  return (
    <>
      <bdi className="before">{from}</bdi> <ArrowRight size={12} aria-label="becomes" /> <strong>{to}</strong>
    </>
  );
}
