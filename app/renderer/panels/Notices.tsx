import { X } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { fileName } from '../../contract/file-names';
import { Button } from '../controls/Buttons';
import { dropRecovered, restoreDraft } from '../project/opening';
import { setState, useApp } from '../state/state';

const MILLISECONDS_SHOWN = 60_000;

const dismiss = (): void => setState({ notice: undefined });

/** Nothing here blocks the window. News goes at the next click; an error or a question stays until it is answered. */
export function Notices(): ReactElement {
  const [notice, recovered, opening] = [
    useApp((state) => state.notice),
    useApp((state) => state.recovered),
    useApp((state) => state.opening),
  ];
  useEffect(() => {
    if (!notice || notice.error || notice.lasting || notice.action) return undefined;
    const timer = setTimeout(dismiss, MILLISECONDS_SHOWN);
    window.addEventListener('pointerdown', dismiss);
    return () => {
      clearTimeout(timer);
      window.removeEventListener('pointerdown', dismiss);
    };
  }, [notice]);
  const act = (): unknown => {
    dismiss();
    return notice?.action?.run();
  };
  return (
    <div className="notices">
      {opening && (
        <div className="floating notice" role="status">
          Opening {opening}…
        </div>
      )}
      {recovered && (
        <div className="floating notice" role="alertdialog" aria-label="Recovered work">
          <span>Unsaved work on {fileName(recovered.file.path)} was recovered.</span>
          <Button label="Restore" kind="primary" run={() => restoreDraft(recovered)} />
          <Button label="Discard" run={dropRecovered} />
        </div>
      )}
      {notice && (
        <div
          className="floating notice"
          role={notice.error ? 'alert' : 'status'}
          aria-label="Notice"
          data-error={notice.error}
        >
          <span>{notice.text}</span>
          {notice.action && <Button label={notice.action.label} run={act} />}
          <Button label="Dismiss" icon={X} bare run={dismiss} />
        </div>
      )}
    </div>
  );
}
