import { X } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { useStudio } from '../context.ts';
import { Button } from '../controls.tsx';

/** Modal for as long as it is rendered. The browser holds the focus within it, and gives it back afterwards. */
export function Dialog({
  title,
  look = '',
  children,
}: {
  title: string;
  look?: string;
  children: ComponentChildren;
}) {
  const studio = useStudio();
  const element = useRef<HTMLDialogElement | null>(null);
  const id = useId();
  const close = () => {
    studio.dialog.value = null;
  };
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={element}
      class={look}
      aria-labelledby={id}
      onCancel={close}
      onPointerUp={(event) => event.target === element.current && close()}
    >
      <div class="dialog-head">
        <h2 id={id}>{title}</h2>
        <Button label="Close" icon={X} look="icon quiet" onClick={close} />
      </div>
      <div class="dialog-body">{children}</div>
    </dialog>
  );
}
