import { useMemo } from "preact/hooks";
import { controlsOf } from "../lessons/controls";
import type { Part } from "../lessons/format";
import { textsBeforeMove } from "../lessons/task";
import { useQuote } from "../lessons/useQuote";
import { FINER_PARTS, PARTS } from "../state/embed";
import { CheckList } from "../widgets/fields";
import { MoveField } from "./MoveField";
import { OptionsField } from "./OptionsField";
import { partSetUp, withMoveMade } from "./preview";
import { TextField } from "./TextField";
import { useSteady } from "./useSteady";

const SHOWABLE = { ...PARTS, ...FINER_PARTS };

export function PartForm({ part, onChange }: { part: Part; onChange: (changes: Partial<Part>) => void }) {
  const before = useSteady(partSetUp.value);
  const { control, to } = part.move;
  const isOffered = controlsOf(before).has(control);
  const after = useMemo(() => withMoveMade(before, part.move), [before, isOffered, control, to]);
  const quote = useSteady(useQuote(before, Object.values(textsBeforeMove(part))));
  const quoteAfter = useSteady(useQuote(after, [part.explanation]));
  return (
    <>
      <TextField
        label="Scene"
        rows={3}
        placeholder="What is the reader looking at? Mathematics goes between dollar signs: $\lambda \ge 0$."
        quote={quote}
        value={part.scene}
        onInput={(scene) => onChange({ scene })}
      />
      <TextField
        label="Question"
        rows={1}
        placeholder="What will happen if…?"
        quote={quote}
        value={part.question}
        onInput={(question) => onChange({ question })}
      />
      <OptionsField options={part.options} answer={part.answer} quote={quote} onChange={onChange} />
      <MoveField move={part.move} setUp={before} onChange={(move) => onChange({ move })} />
      <details>
        <summary>What else the reader sees</summary>
        <fieldset class="parts" aria-label="Parts to show">
          <CheckList
            options={Object.entries(SHOWABLE)}
            chosen={part.show ?? Object.keys(SHOWABLE)}
            onChange={(show) => onChange({ show })}
          />
        </fieldset>
      </details>
      <TextField
        label="Explanation"
        rows={3}
        placeholder="Why did that happen? It is shown once the move is made."
        afterMove={part.move}
        quote={quoteAfter}
        value={part.explanation}
        onInput={(explanation) => onChange({ explanation })}
      />
    </>
  );
}
