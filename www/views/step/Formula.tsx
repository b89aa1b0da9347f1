import { useLayoutEffect, useRef } from "preact/hooks";
import temml from "temml";
import { MEANINGS } from "../../widgets/symbols";

const LETTERS: Record<string, string> = {
  ...MEANINGS,
  Q: "The value of taking an action and then following the policy, on the priced reward r + λᵀg.",
  U: "A constraint’s expected total under the policy, with any discount. A cost counts negative.",
  b: "A constraint’s threshold. A cost’s counts negative.",
  r: "The reward.",
  g: "A constraint’s signal. A cost counts negative.",
  e: "The violation, b − U.",
  I: "The violations added up so far.",
  K: "One of the controller’s three gains.",
  s: "A corner of the box that holds the best λ.",
  V: "The value of each state: the reward, with any discount and entropy bonus, that is expected from there.",
  "‖": "The largest size in any state.",
  P: "The dynamics. PV is the value that an action is expected to lead to.",
};

/** The operators that a method's lines may use, beside TeX's own. */
function macros(soft: boolean): Record<string, string> {
  // Without a maths font, a subscript drops only as far as the letters before it do.
  const operator = (name: string) =>
    String.raw`\mathop{\mathrm{${name}}\vphantom{g}}\nolimits_${soft ? String.raw`\tau` : "a"}`;
  return { "\\softmax": operator("max"), "\\softargmax": operator("argmax") };
}

export const toMathml = (tex: string, soft: boolean): string =>
  temml.renderToString(tex, { wrap: "none", macros: macros(soft) });

interface Props {
  tex: string;
  /** τ is above 0. */
  soft?: boolean;
  focusable?: boolean;
  /** What each letter means, if that is not what it means in an algorithm. */
  letters?: Record<string, string>;
}

/** Typesets TeX that this project wrote; never give it a user's text. */
export function Formula({ tex, soft = false, focusable = false, letters = LETTERS }: Props) {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (!element.current) return;
    temml.render(tex, element.current, { wrap: "tex", macros: macros(soft) });
    const seen = new Set<string>();
    for (const letter of element.current.querySelectorAll("mi, mo")) {
      const meaning = letters[letter.textContent];
      if (!meaning) continue;
      letter.setAttribute("data-explain", meaning);
      if (focusable && !seen.has(meaning)) letter.setAttribute("tabindex", "0");
      seen.add(meaning);
    }
  }, [tex, soft, focusable, letters]);
  return <span class="formula" ref={element} />;
}
