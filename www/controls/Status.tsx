import type { Draft, Limit, Solution } from "#wasm";
import { shows } from "../keep/embed";
import { setLimit, startAnywhere } from "../problem/edits";
import { METHODS } from "../problem/methods";
import { isPainted } from "../problem/palette";
import { playing } from "../state/playback";
import { dialog } from "../state/room";
import { ending, glimpse, pending, run } from "../state/run";
import { draft, editDraft, editSettings, settings } from "../state/work";
import { Complaint } from "../widgets/Complaint";
import { capitalized, figure, whole } from "../widgets/format";
import { Words } from "../widgets/symbols";

function describeTotals({ constraints }: Draft, totals: number[], lambda: number[]): string {
  const sentences = constraints.map(({ signal, sense, threshold }, index) => {
    const spent = `${capitalized(signal)} ${figure(totals[index])} of ${figure(threshold)}`;
    const priced = Number.isNaN(lambda[index]) ? "" : `, at a price of λ = ${figure(lambda[index])}`;
    return `${spent} ${sense === "at_most" ? "allowed" : "required"}${priced}.`;
  });
  if (sentences.length <= 2) return sentences.join(" ");
  const isMet = ({ sense, threshold }: Limit, index: number) =>
    ((totals[index] ?? 0) - threshold) * (sense === "at_most" ? 1 : -1) <=
    1e-4 * Math.max(1, Math.abs(threshold));
  return `Constraints met: ${constraints.filter(isMet).length} of ${constraints.length}.`;
}

function describeProgress(): string {
  if (glimpse.value)
    return `Solving… ${describeTotals(glimpse.value.draft, glimpse.value.totals, glimpse.value.lambda)}`;
  if (!run.value || pending.value) return "Solving…";
  const { draft: solved, trace, snapshot, solution } = run.value;
  const row = (name: "totals" | "lambda") => trace.row(name, snapshot.iteration);
  const heading = `${solution ? "Iteration" : "Solving, iteration"} ${whole(snapshot.iteration)}.`;
  return `${heading} ${describeTotals(solved, row("totals"), row("lambda"))}`;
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
  const sentence = solution?.message ?? describeProgress();
  const [, lead, rest] = /^(.*?[.:…])( .*|)$/s.exec(sentence) ?? ["", sentence, ""];
  const unpainted = draft.value.constraints.find(({ signal }) => !isPainted(draft.value, signal));
  const notes = unpainted
    ? [`No cell has “${unpainted.signal}” yet. Paint some with its brush.`]
    : (solution?.warnings ?? []).map((warning) =>
        warning.replace(new RegExp(`^${solution?.method} `), `${METHODS[solution?.method ?? "exact"]} `),
      );
  return (
    <section
      class={shows("status") ? "status" : "status hushed"}
      data-status={solution?.status ?? "running"}
      aria-label="State of the solve"
    >
      <div>
        <p
          role="status"
          aria-busy={playing.value}
          class={sentence.length > 135 || notes.length > 0 ? "long" : undefined}
        >
          <strong>{lead}</strong>
          <Words>{rest}</Words>
        </p>
        {notes.length > 0 && <p class="note">{notes.join(" ")}</p>}
      </div>
      {solution && <Remedy solution={solution} />}
      {!dialog.value && <Complaint />}
    </section>
  );
}
