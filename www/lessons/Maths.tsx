import { useLayoutEffect, useRef } from "preact/hooks";
import temml from "temml";

/** No links or pictures, and nothing larger than a few lines. */
const UNTRUSTED = { trust: false, throwOnError: true, maxExpand: 200, maxSize: [4, 48] as [number, number] };

const IN_LINE = { ...UNTRUSTED, wrap: "tex" } as const;

/** Temml breaks only inline formulas. One that cannot be set inline stays whole, and scrolls. */
function breakIntoLines(tex: string, element: HTMLElement): void {
  const inline = document.createElement("span");
  try {
    temml.render(tex, inline, IN_LINE);
    element.replaceChildren(...inline.childNodes);
  } catch {
    // An environment such as `align` needs a display.
  }
}

interface Props {
  tex: string;
  /** Before its live figures were filled in. */
  written: string;
  /** It has a line of its own. */
  isDisplay: boolean;
}

/** A teacher's TeX. What cannot be typeset is shown as it was written. */
export function Maths({ tex, written, isDisplay }: Props) {
  const place = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const element = place.current;
    if (!element) return;
    try {
      temml.render(tex, element, { ...IN_LINE, displayMode: isDisplay });
      if (isDisplay && element.scrollWidth > element.clientWidth) breakIntoLines(tex, element);
      element.removeAttribute("data-fault");
    } catch (error) {
      const sign = isDisplay ? "$$" : "$";
      element.textContent = sign + written + sign;
      element.dataset.fault = (error as Error).message.split(/ at position|:\s*at end/)[0]?.trim();
    }
    // \label and \ref need no trust, yet would plant names and links in the page.
    for (const inner of element.querySelectorAll("[href], [id]")) {
      inner.removeAttribute("href");
      inner.removeAttribute("id");
    }
  }, [tex, isDisplay]);
  return <span class={isDisplay ? "maths display" : "maths"} ref={place} />;
}
