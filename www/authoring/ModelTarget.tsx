// The target of a construction, which its author builds on the page as the reader will.

import { effect, untracked } from "@preact/signals";
import { useMemo, useRef, useState } from "preact/hooks";
import type { Control } from "../lessons/controls";
import type { Move } from "../lessons/format";
import { onPage, type SetUp } from "../lessons/setUp";
import { accepted } from "../runs/solving";
import { gestureStart, work } from "../state/work";
import { showMove, withMoveMade } from "./preview";
import { useSteady } from "./useSteady";

const MOST_LISTED = 30;

interface Props {
  move: Move;
  setUp: SetUp;
  control: Control;
  onChange: (move: Move) => void;
}

export function ModelTarget({ move, setUp, control, onChange }: Props) {
  const [building, setBuilding] = useState<AbortController>();
  const button = useRef<HTMLButtonElement>(null);
  const target = useMemo(() => withMoveMade(setUp, move), [setUp, move.to]);
  const steps = useSteady(control.construction?.stepsLeft(setUp, target) ?? []);
  const isBuilding = useSteady(!!building);

  const begin = () => {
    const preview = new AbortController();
    let kept: SetUp["draft"];
    const keep = () => {
      const present = onPage.peek();
      if (present.draft !== kept) onChange({ control: move.control, to: control.read(present) ?? {} });
      kept = present.draft;
    };
    // This comes before the page is restored, for an edit that the solver has yet to answer.
    preview.signal.addEventListener("abort", () => {
      stopKeeping();
      keep();
      setBuilding(undefined);
    });
    showMove(move, (one) => one === button.current || !one.closest(".editor, dialog"), preview);
    kept = onPage.peek().draft;
    const stopKeeping = effect(() => {
      if (accepted.value === work.value && !gestureStart.value) untracked(keep);
    });
    setBuilding(preview);
  };
  return (
    <>
      <div>
        <button
          ref={button}
          type="button"
          class={building ? "primary" : undefined}
          onClick={() => (building ? building.abort() : begin())}
        >
          {building ? "Back to the start" : "Build the target"}
        </button>
      </div>
      <p class="aside">
        {isBuilding
          ? "The page shows the target. Edit it as the reader should."
          : "The reader is told each step that leads to your target."}
      </p>
      {steps.length > 0 && (
        <ol class="reader-steps aside" aria-label="The reader’s steps">
          {steps.slice(0, MOST_LISTED).map((step, index) => (
            <li key={index}>{step}</li>
          ))}
          {steps.length > MOST_LISTED && <li>And {steps.length - MOST_LISTED} more.</li>}
        </ol>
      )}
    </>
  );
}
