import { Clapperboard } from 'lucide-preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { trace } from '../../mapping/compute.ts';
import { STAGE_NAMES } from '../../mapping/stages.ts';
import { messageOf } from '../../widgets/format.ts';
import { useStudio } from '../context.ts';
import { Button } from '../controls.tsx';
import { domainOf } from '../domains.ts';
import { Dialog } from './dialog.tsx';

/** Makes the map on screen again, and shows each step of it. Closing the dialog cancels that. */
export function TimelineDialog() {
  const { engine, session } = useStudio();
  const host = useRef<HTMLDivElement | null>(null);
  const [message, setMessage] = useState('Mapping again, with a record of each step…');

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    async function show() {
      const mapped = session.mapped.peek();
      if (!mapped) return;
      const [{ Timeline }, result] = await Promise.all([
        import('../../../lessons/timeline/timeline.ts'),
        trace(await engine, mapped, {
          signal,
          onProgress: ({ stage }) => setMessage(`${STAGE_NAMES[stage]}…`),
        }),
      ]);
      if (signal.aborted || !host.current) return;
      const timeline = new Timeline(host.current, result);
      signal.addEventListener('abort', () => timeline.dispose());
      setMessage('');
    }
    show().catch((error) => signal.aborted || setMessage(messageOf(error)));
    return () => controller.abort();
  }, [engine, session]);

  return (
    <Dialog title="How this map was made" look="broad">
      {message && <p role="status">{message}</p>}
      <div ref={host} />
    </Dialog>
  );
}

export function TimelineButton() {
  const { dialog, mapped } = useStudio();
  if (mapped && !domainOf(mapped).isWelded) return null;
  const open = () => {
    dialog.value = 'timeline';
  };
  return (
    <Button label="See how it was made" icon={Clapperboard} look="link" disabled={!mapped} onClick={open} />
  );
}
