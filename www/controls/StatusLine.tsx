import type { ComponentChildren } from "preact";
import { shows } from "../state/embed";
import { dialog } from "../state/panels";
import { Notice } from "../widgets/Notice";
import { Words } from "../widgets/symbols";

/** More characters than this do not fit on a line in the large type. */
const LONG = 135;

interface Props {
  status: string;
  headline: string;
  detail?: string;
  notes?: string[];
  /** It changes too fast to be read out. */
  isBusy?: boolean;
  /** A repair. */
  children?: ComponentChildren;
}

export function StatusLine({ status, headline, detail = "", notes = [], isBusy = false, children }: Props) {
  return (
    <section
      class={shows("status") ? "status" : "status hushed"}
      data-status={status}
      aria-label="State of the solve"
    >
      <div>
        <p
          role="status"
          aria-busy={isBusy}
          class={headline.length + detail.length >= LONG || notes.length > 0 ? "long" : undefined}
        >
          <strong>{headline}</strong> <Words>{detail}</Words>
        </p>
        {notes.length > 0 && (
          <p class="note">
            <Words>{notes.join(" ")}</Words>
          </p>
        )}
      </div>
      {children}
      {!dialog.value && <Notice />}
    </section>
  );
}
