// Symbols and terms that explain themselves on hover or focus.

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { clamp } from "../base/format";
import { meaningOfTerm, TERM } from "./terms";

export const MEANINGS: Record<string, string> = {
  λ: "The multiplier: the price, in reward, of one unit of a constraint’s signal.",
  μ: "The point that momentum carries λ to. The gradient is taken there.",
  τ: "The temperature: the weight of the entropy bonus. Higher makes the policy more random and the dual smoother.",
  α: "The dual step: how far λ moves for each unit of violation.",
  β: "The momentum: the share of its last move that λ repeats.",
  η: "The policy step: how far one natural policy gradient (NPG) step moves the policy.",
  γ: "The discount: each later step counts γ times as much, so the agent looks about 1/(1 − γ) steps ahead.",
  π: "The policy: the probability of each action in each state.",
  ε: "An accuracy: how near the optimum is near enough.",
  ξ: "The Slater margin: the most room to spare that any one policy has on all constraints.",
  ℓ: "The paper’s bound on the dual’s curvature. Its step is α = 1/ℓ.",
  Λ: "The paper’s box, which is sure to hold the best λ.",
  D: "The dual function: the best value that any policy can earn at the prices λ, with the budgets refunded.",
  "∇": "The gradient. The dual’s is each constraint’s slack: positive if met, negative if violated.",
};

interface VarProps {
  children: string;
  meaning?: string;
  /** Running text leaves this off, or tabbing through the page would take an age. */
  focusable?: boolean;
}

export function Var({ children, meaning = MEANINGS[children], focusable = true }: VarProps) {
  return (
    <var data-explain={meaning} tabIndex={focusable ? 0 : undefined}>
      {children}
    </var>
  );
}

const EXPLAINED = new RegExp(`([λμταβηγπεξℓΛ]|${TERM})`);

/** Text whose Greek letters explain themselves, as does the first use of each term. */
export function Words({ children }: { children: string }) {
  const explained = new Set<string>();
  const show = (part: string, index: number) => {
    if (index % 2 === 0) return part;
    if (part in MEANINGS)
      return (
        <Var key={index} focusable={false}>
          {part}
        </Var>
      );
    const meaning = meaningOfTerm(part);
    if (explained.has(meaning)) return part;
    explained.add(meaning);
    return (
      <span key={index} class="term" data-explain={meaning}>
        {part}
      </span>
    );
  };
  return <>{children.split(EXPLAINED).map(show)}</>;
}

/** A slider that the keyboard has come to is explained by its name. */
function explainedBy({ type, target }: Event): Element | null {
  if (!(target instanceof Element)) return null;
  const isTabbedTo = type === "focusin" && target.matches(":focus-visible");
  if (type === "focusin" && !isTabbedTo) return null;
  const name =
    isTabbedTo && target.matches("[type=range]") && target.closest(".dial")?.querySelector(".name");
  return (name || target).closest("[data-explain]");
}

/** Shows the `data-explain` of whatever is pointed at or focused. */
export function Explainer() {
  const [target, setTarget] = useState<Element | null>(null);
  const tip = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const look = (event: Event) => setTarget(explainedBy(event));
    for (const type of ["pointerover", "focusin"]) addEventListener(type, look);
    for (const type of ["focusout", "scroll", "input"]) addEventListener(type, () => setTarget(null));
    addEventListener("keydown", (event) => event.key === "Escape" && setTarget(null));
    addEventListener(
      "click",
      ({ target }) => (target as Element).closest("button, select") && setTarget(null),
    );
  }, []);
  useLayoutEffect(() => {
    if (!target || !tip.current) return;
    const { left, top, bottom } = target.getBoundingClientRect();
    const { offsetWidth, offsetHeight, style } = tip.current;
    style.left = `${clamp(left - 12, 8, document.documentElement.clientWidth - offsetWidth - 8)}px`;
    style.top = `${top > offsetHeight + 12 ? top - offsetHeight - 6 : bottom + 6}px`;
    target.setAttribute("aria-describedby", "explanation");
    return () => target.removeAttribute("aria-describedby");
  }, [target]);
  return (
    target && (
      <div ref={tip} id="explanation" class="explanation" role="tooltip">
        {target.getAttribute("data-explain")}
      </div>
    )
  );
}
