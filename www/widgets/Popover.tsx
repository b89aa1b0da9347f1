import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { clamp } from "../base/format";

const MARGIN = 8;

interface Props {
  label: string;
  children: (close: () => void) => ComponentChildren;
  /** Of the button. */
  class?: string;
  /** A class for the panel. */
  panel?: string;
}

/** A button with a panel that leaves the page live behind it, so that each change can be watched. */
export function Popover({ label, children, class: look = "quiet", panel: kind = "" }: Props) {
  const [open, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  const close = () => {
    button.current?.focus();
    setOpen(false);
  };

  useLayoutEffect(() => {
    const element = panel.current;
    const opener = button.current;
    if (!element || !opener) return;
    const observer = new ResizeObserver(() => {
      const anchor = opener.getBoundingClientRect();
      const { offsetWidth, offsetHeight, style } = element;
      const fitsBelow = anchor.bottom + offsetHeight + 2 * MARGIN < innerHeight;
      style.left = `${clamp(anchor.left, MARGIN, document.documentElement.clientWidth - offsetWidth - MARGIN)}px`;
      style.top = `${Math.max(MARGIN, fitsBelow ? anchor.bottom + 4 : anchor.top - offsetHeight - 4)}px`;
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [open]);
  // A plain effect would wait for the next frame, and miss an Escape that comes sooner.
  useLayoutEffect(() => {
    if (!open) return;
    const dismiss = ({ target }: Event) => {
      if ([panel, button].some((part) => part.current?.contains(target as Node))) return;
      // Leaving a box commits what was typed in it, which removing it would not.
      (panel.current?.querySelector(":focus") as HTMLElement | null)?.blur();
      setOpen(false);
    };
    const listening = new AbortController();
    for (const type of ["pointerdown", "focusin"]) document.addEventListener(type, dismiss, listening);
    document.addEventListener("keydown", (event) => event.key === "Escape" && close(), listening);
    return () => listening.abort();
  }, [open]);

  return (
    <>
      <button
        ref={button}
        type="button"
        class={look}
        aria-haspopup="dialog"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        {label}
      </button>
      {open && (
        <div ref={panel} class={`popover ${kind}`} role="dialog" aria-label={label}>
          {children(close)}
        </div>
      )}
    </>
  );
}

export type MenuItem = [label: string, note: string, action: () => void];

/** A popover of buttons, which closes when one is pressed. */
export function PopoverMenu({ label, items }: { label: string; items: MenuItem[] }) {
  return (
    <Popover label={label} panel="menu">
      {(close) =>
        items.map(([name, note, action]) => {
          const choose = () => {
            close();
            action();
          };
          return (
            <button key={name} type="button" aria-label={name} data-note={note} onClick={choose}>
              {name}
            </button>
          );
        })
      }
    </Popover>
  );
}
