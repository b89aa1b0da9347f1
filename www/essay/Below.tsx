import { isInLesson } from "../state/panels";
import { presenting } from "../state/view";
import { lazy } from "../widgets/lazy";
import { useSeen } from "./seen";

const Essay = lazy(async () => (await import("./Essay")).Essay);

/** Holds the explanation's place. Its height lets the page scroll there, and its tab stop lets the keyboard. */
export function Below() {
  // Merely touching the bottom of the window would count as seen.
  const [place, seen] = useSeen("-2px");
  return (
    <section
      ref={place}
      id="explanation-below"
      aria-label="How it works"
      hidden={presenting.value || isInLesson.value}
      style="min-height:100vh;outline-offset:-2px"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: until it loads, nothing in it can take the focus
      tabIndex={0}
    >
      {seen && <Essay />}
    </section>
  );
}
