import type { Part } from "../lessons/format";
import { FINER_PARTS, PARTS } from "../state/embed";
import { CheckList } from "../widgets/fields";
import { MoveField } from "./MoveField";
import { OptionsField } from "./OptionsField";
import { TextField } from "./TextField";

const SHOWABLE = { ...PARTS, ...FINER_PARTS };

export function PartForm({ part, onChange }: { part: Part; onChange: (changes: Partial<Part>) => void }) {
  return (
    <>
      <TextField
        label="Scene"
        rows={3}
        placeholder="What is the reader looking at? Mathematics goes between dollar signs: $\lambda \ge 0$."
        value={part.scene}
        onInput={(scene) => onChange({ scene })}
      />
      <TextField
        label="Question"
        rows={1}
        placeholder="What will happen if…?"
        value={part.question}
        onInput={(question) => onChange({ question })}
      />
      <OptionsField options={part.options} answer={part.answer} onChange={onChange} />
      <MoveField move={part.move} onChange={(move) => onChange({ move })} />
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
        value={part.explanation}
        onInput={(explanation) => onChange({ explanation })}
      />
    </>
  );
}
