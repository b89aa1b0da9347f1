import type { Quote } from "../lessons/figures";
import { figuresIn } from "../lessons/markup";
import { Prose } from "../lessons/Prose";

/** A text as it will be read, if it holds mathematics or a live figure. */
export function Proof({ text, quote }: { text: string; quote: Quote }) {
  if (!text.includes("$") && figuresIn(text).length === 0) return null;
  return (
    <p class="proof">
      <Prose quote={quote}>{text}</Prose>
    </p>
  );
}
