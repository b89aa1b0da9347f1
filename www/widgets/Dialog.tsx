import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { closeDialog } from "../state/panels";
import { IconButton } from "./Icon";
import { Notice } from "./Notice";

interface Props {
  title: string;
  children: ComponentChildren;
  class?: string;
}

export function Dialog({ title, children, class: look }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    const opener = document.activeElement as HTMLElement | null;
    element?.showModal();
    return () => {
      element?.close();
      opener?.focus();
    };
  }, []);
  return (
    <dialog
      ref={dialog}
      class={look}
      aria-label={title}
      onCancel={closeDialog}
      onPointerDown={(event) => event.target === dialog.current && closeDialog()}
    >
      <div>
        <header>
          <h2>{title}</h2>
          <IconButton icon="close" label="Close" onClick={closeDialog} />
        </header>
        <Notice />
        {children}
      </div>
    </dialog>
  );
}
