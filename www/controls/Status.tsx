import type { Solution } from "#wasm";
import { setLimit, startAnywhere } from "../problem/edits";
import { isPainted } from "../problem/palette";
import { playing } from "../state/playback";
import { ending, pending, type Run, run } from "../state/run";
import { complaint, draft, editDraft, editSettings, settings } from "../state/work";
import { capitalized, figure } from "../widgets/format";
import { IconButton } from "../widgets/Icon";

function describeIterate({ draft: solved, trace, snapshot: { iteration }, solution }: Run): string {
  const at = (column: Float64Array) => column[iteration] ?? Number.NaN;
  const heading = `${solution ? "Iteration" : "Solving, iteration"} ${iteration.toLocaleString("en")}.`;
  const sentences = solved.constraints.map(({ signal, sense, threshold }, index) => {
    const price = at(trace.column("lambda", index));
    const spent = `${capitalized(signal)} ${figure(at(trace.column("totals", index)))} of ${figure(threshold)}`;
    const priced = Number.isNaN(price) ? "" : `, at a price of λ = ${figure(price)}`;
    return `${spent} ${sense === "at_most" ? "allowed" : "required"}${priced}.`;
  });
  if (sentences.length <= 2) return [heading, ...sentences].join(" ");
  const broken = sentences.filter((_, index) => at(trace.column("gradient", index)) < 0).length;
  return `${heading} ${broken} of ${sentences.length} constraints ${broken === 1 ? "is" : "are"} violated.`;
}

function Remedy({ solution: { status, conflicts, message } }: { solution: Solution }) {
  const button = (label: string, onClick: () => void) => (
    <button type="button" class="primary" onClick={onClick}>
      {label}
    </button>
  );
  if (conflicts.length > 0) {
    const offers = conflicts.map(({ constraint, suggestion }) => {
      const limit = draft.value.constraints[constraint];
      return `${limit?.signal} ${limit?.sense === "at_most" ? "≤" : "≥"} ${suggestion}`;
    });
    return button(offers.length > 3 ? "Use feasible thresholds" : `Use ${offers.join(", ")}`, () =>
      editDraft((old) =>
        conflicts.reduce((next, c) => setLimit(next, c.constraint, { threshold: c.suggestion }), old),
      ),
    );
  }
  if (status === "assumption_failed" && draft.value.grid && message.includes("exploration")) {
    return button("Start anywhere", () => editDraft(startAnywhere));
  }
  if (status === "unstable" && settings.value.dual_step !== undefined) {
    return button("Use the automatic step", () => editSettings({ dual_step: undefined }));
  }
  return null;
}

export function Status() {
  const solution = ending.value;
  const sentence =
    solution?.message ?? (run.value && !pending.value ? describeIterate(run.value) : "Solving…");
  const [, lead, rest] = /^(.*?[.:…])( .*|)$/s.exec(sentence) ?? ["", sentence, ""];
  const unpainted = draft.value.constraints.find(({ signal }) => !isPainted(draft.value, signal));
  const notes = unpainted
    ? [`No cell has “${unpainted.signal}” yet. Paint some with its brush.`]
    : (solution?.warnings ?? []);
  return (
    <section class="status" data-status={solution?.status ?? "running"} aria-label="State of the solve">
      <div>
        <p
          role="status"
          aria-busy={playing.value}
          class={sentence.length > 135 || notes.length > 0 ? "long" : undefined}
        >
          <strong>{lead}</strong>
          {rest}
        </p>
        {notes.length > 0 && <p class="note">{notes.join(" ")}</p>}
      </div>
      {solution && <Remedy solution={solution} />}
      {complaint.value && (
        <div class="complaint" role="alert">
          <p>{complaint.value}</p>
          <IconButton
            icon="close"
            label="Dismiss"
            onClick={() => {
              complaint.value = "";
            }}
          />
        </div>
      )}
    </section>
  );
}
