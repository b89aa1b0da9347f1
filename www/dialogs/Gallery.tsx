import { useMemo } from "preact/hooks";
import { readDraft } from "#wasm";
import { BLANK_DIAGRAM, BLANK_WORLD } from "../presets/blank";
import gallery from "../presets/gallery.json";
import { presetJson } from "../presets/presets";
import { useAnswers } from "../runs/answers";
import { runQuestion } from "../runs/runQuestion";
import { Thumbnail } from "../stage/Thumbnail";
import { leaveForOtherWork } from "../state/panels";
import { openWork } from "../state/work";
import { Dialog } from "../widgets/Dialog";

export function Gallery() {
  const presets = useMemo(
    () => [
      { id: "blank", point: "A start, a goal, and room to paint your own.", draft: readDraft(BLANK_WORLD) },
      {
        id: "blank-diagram",
        point: "One state, and room to draw your own model.",
        draft: readDraft(BLANK_DIAGRAM),
      },
      ...gallery.map(({ id, point }) => ({ id, point, draft: readDraft(presetJson(id)) })),
    ],
    [],
  );
  const { value: solved } = useAnswers(
    "run",
    () => presets.map(({ id, draft }) => ({ tag: id, question: runQuestion(draft, { tolerance: 1e-4 }) })),
    () => [],
  );
  return (
    <Dialog title="Presets" class="gallery">
      <ul>
        {presets.map(({ id, point, draft }, index) => (
          <li key={id}>
            <button
              type="button"
              onClick={() => {
                leaveForOtherWork();
                openWork({ draft });
              }}
            >
              <Thumbnail draft={draft} snapshot={solved?.[index]?.answer?.snapshot} />
              <strong>{draft.title}</strong>
              <span>{point}</span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
