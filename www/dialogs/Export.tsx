import { useState } from "preact/hooks";
import { writeLp } from "#files";
import type { Schedule } from "#wasm";
import { download } from "../base/download";
import { counted, whole } from "../base/format";
import { shownFigures } from "../charts/Figure";
import { loadFileTools } from "../engine/load";
import { iteratesCsv, policyCsv } from "../export/csv";
import { pageOpening, pageWithWork } from "../export/onePage";
import { algorithmSlide, chartSlide, worldSlide } from "../export/pictures";
import { needsFile, pythonFor } from "../export/python";
import { type Slide, toPng, toSvg } from "../export/slide";
import { runsCsv, shortfall } from "../learning/csv";
import { horizonOf } from "../problem/criterion";
import { learnSettingsFor } from "../runs/learners";
import { learningRun } from "../runs/learningRun";
import { type Run, run } from "../runs/run";
import { ask } from "../runs/solving";
import { isLearning } from "../state/mode";
import { isInLesson } from "../state/panels";
import { shownAlgorithm } from "../state/view";
import { draft, settings, work } from "../state/work";
import { Copyable } from "../widgets/Copyable";
import { Dialog } from "../widgets/Dialog";
import { saveProblem, toProblemJson } from "../worlds/file";

type Makers = Record<string, () => Blob | Promise<Blob>>;

const picture = (slide: () => Slide | Promise<Slide>): Makers => ({
  SVG: async () => toSvg(await slide()),
  PNG: async () => toPng(toSvg(await slide())),
});

/** The page holds only one step of a horizon. */
async function scheduleOf({ id, draft, snapshot }: Run): Promise<Schedule> {
  if (horizonOf(draft.criterion) === undefined) return snapshot;
  return new Promise((resolve) =>
    ask(id, { schedule: snapshot.iteration }, (answer) => "schedule" in answer && resolve(answer.schedule)),
  );
}

async function linearProgram(): Promise<Blob> {
  await loadFileTools();
  return new Blob([writeLp(toProblemJson(draft.value)) as Uint8Array<ArrayBuffer>], { type: "text/plain" });
}

async function pageWithLesson(): Promise<Blob> {
  const [{ presentLesson }, { isLocal }] = await Promise.all([
    import("../authoring/ShareLesson"),
    import("../lessons/sources"),
  ]);
  const { id } = await presentLesson();
  if (isLocal(id)) throw new Error("This lesson is too large to go in the page. Save its file under Share.");
  return pageOpening({ lesson: id });
}

export function Export() {
  const [fault, setFault] = useState("");
  const solved = isLearning.value ? null : run.value;
  const learning = learningRun.value;
  const learned = horizonOf(draft.value.criterion) === undefined && learning?.snapshot;
  const python = learning
    ? pythonFor(draft.value, "learn", learnSettingsFor(work.value))
    : pythonFor(draft.value, "solve", settings.value);
  const algorithm = shownAlgorithm.value;
  const row = (name: string, makers: Makers, note = "") => (
    <li key={name}>
      <span>
        {name} <span class="aside">{note}</span>
      </span>
      {Object.entries(makers).map(([kind, make]) => (
        <button
          key={kind}
          type="button"
          aria-label={`${name} as ${kind}`}
          onClick={async () => {
            try {
              download(`${draft.value.title.slice(0, 40)} ${name}`, kind.toLowerCase(), await make());
              setFault("");
            } catch (error) {
              setFault(`That was not exported. ${(error as Error).message}`);
            }
          }}
        >
          {kind}
        </button>
      ))}
    </li>
  );
  return (
    <Dialog title="Export">
      {fault && (
        <p class="fault" role="alert">
          {fault}
        </p>
      )}
      <h3>Data</h3>
      <ul class="rows">
        <li>
          <span>Problem</span>
          <button type="button" aria-label="Problem as JSON" onClick={() => saveProblem(draft.value)}>
            JSON
          </button>
        </li>
        {row("Linear program", { LP: linearProgram }, draft.value.tau > 0 ? "the problem at τ = 0" : "")}
        {solved && row("Iterates", { CSV: () => iteratesCsv(solved) }, solved.outcome ? "" : "so far")}
        {solved &&
          row(
            "Policy",
            { CSV: async () => policyCsv(solved.draft, await scheduleOf(solved)) },
            `at iteration ${whole(solved.snapshot.iteration)}`,
          )}
        {learning && row("Learning", { CSV: runsCsv }, shortfall() ?? "each run in this view")}
        {learned &&
          row(
            "Policy",
            { CSV: () => policyCsv(learning.draft, learned) },
            `after ${counted(learned.samples, "sample")}`,
          )}
      </ul>
      <h3>Pictures for slides</h3>
      <ul class="rows">
        {row("World", picture(worldSlide))}
        {algorithm &&
          row(
            "Equations",
            picture(() => algorithmSlide(algorithm())),
          )}
        {[...shownFigures].map((shown) =>
          row(
            shown.current.title,
            picture(() => chartSlide(shown.current)),
          ),
        )}
      </ul>
      <p class="aside">These are the pictures on the page. Choose another view to export its charts.</p>
      <h3>For a Python notebook</h3>
      {needsFile(draft.value) && (
        <p class="aside">This problem is long, so export it as JSON too, and put that beside the notebook.</p>
      )}
      <Copyable label="Code" rows={4} text={python} />
      {import.meta.env.MODE !== "single" && (
        <>
          <h3>To use with no network</h3>
          <ul class="rows">
            {row(
              "Tightrope in one file",
              { HTML: isInLesson.value ? pageWithLesson : pageWithWork },
              `opens on this ${isInLesson.value ? "lesson" : "problem"}`,
            )}
          </ul>
        </>
      )}
    </Dialog>
  );
}
