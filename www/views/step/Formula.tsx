import { useLayoutEffect, useRef } from "preact/hooks";
import temml from "temml";
import { MEANINGS } from "../../widgets/symbols";

const LETTERS: Record<string, string> = {
  ...MEANINGS,
  Q: "The value of taking an action and then following the policy, on the priced reward r + λᵀg.",
  U: "A constraint’s expected discounted total under the policy. A cost counts negative.",
  b: "A constraint’s threshold. A cost’s counts negative.",
  r: "The reward.",
  g: "A constraint’s signal. A cost counts negative.",
  e: "The violation, b − U.",
  I: "The violations added up so far.",
  K: "One of the controller’s three gains.",
  s: "A corner of the box that holds the best λ.",
};

/** Typesets TeX that this project wrote; never give it a user's text. */
export function Formula({ tex, focusable = false }: { tex: string; focusable?: boolean }) {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (!element.current) return;
    temml.render(tex, element.current, { wrap: "none" });
    const seen = new Set<string>();
    for (const letter of element.current.querySelectorAll("mi, mo")) {
      const meaning = LETTERS[letter.textContent];
      if (!meaning) continue;
      letter.setAttribute("data-explain", meaning);
      if (focusable && !seen.has(meaning)) letter.setAttribute("tabindex", "0");
      seen.add(meaning);
    }
  }, [tex, focusable]);
  return <span class="formula" ref={element} />;
}
