import { useRef, useState } from "preact/hooks";
import type { Doubt, ImportOptions } from "#files";
import type { Draft } from "#wasm";
import { counted } from "../base/format";
import { accept, CHOOSE_COLUMNS, type PendingImport, pendingImport } from "../controls/incoming";
import type { Reading } from "../engine/protocol";
import { CRITERIA, criterionOf, gammaOf, isDiscounted, keysOf } from "../problem/criterion";
import { setHorizon } from "../problem/edits";
import { readFile } from "../runs/solving";
import { Thumbnail, WorldCanvas } from "../stage/Thumbnail";
import { Choice } from "../widgets/Choice";
import { Dialog } from "../widgets/Dialog";
import { NumberBox } from "../widgets/fields";
import { Select } from "../widgets/Select";
import { setCriterion } from "../worlds/edits";

const MOST_SYMBOLS = 100;

interface MenuProps {
  label: string;
  items: { id: string; name: string }[];
  value: string | null | undefined;
  onChange: (id: string) => void;
}

function Menu({ label, items, value, onChange }: MenuProps) {
  const options = items.map(({ id, name }): [string, string] => [id, name]);
  return (
    <Select {...{ label, options, onChange }} class={value ? "" : "asking"} value={value ?? ""}>
      {!value && (
        <option value="" disabled>
          Choose…
        </option>
      )}
    </Select>
  );
}

interface QuestionProps {
  doubt: Omit<Doubt, "topic">;
  onAnswer: (id: string) => void;
}

/** It stays once it is answered, so that the answer can be changed. */
function Question({ doubt: { question, answers, taken }, onAnswer }: QuestionProps) {
  return (
    <div class="doubt">
      <p class={taken ? "" : "question"} role={taken ? undefined : "alert"}>
        {question}
      </p>
      <fieldset class="actions" aria-label={question}>
        {answers.map(([id, words]) => (
          <button
            key={id}
            type="button"
            class={taken ? "" : "asking"}
            aria-pressed={id === taken}
            onClick={() => onAnswer(id)}
          >
            {words}
          </button>
        ))}
      </fieldset>
    </div>
  );
}

/** An answer to one of these changes which cells are read, so the legend and the dialect are chosen again. */
const CHOOSES_CELLS = ["sheet", "part", "level", "top", "spaces", "edge"];

const discountOf = ({ draft }: Reading) =>
  draft && isDiscounted(draft.criterion) ? gammaOf(draft.criterion) : undefined;

/** A map shares the room with its legend. A diagram needs all of it, and its labels their full size. */
function Preview({ draft, hasLegend }: { draft: Draft; hasLegend: boolean }) {
  const label = "The world as it was read";
  if (hasLegend) return <Thumbnail {...{ draft, label }} />;
  return (
    <span class="thumbnail full">
      <WorldCanvas {...{ draft, label }} />
    </span>
  );
}

export function Import() {
  // The key starts each file afresh, even one that is dropped while another is under review.
  return pendingImport.value && <Review key={pendingImport.value} {...pendingImport.value} />;
}

function Review({ file, title, reading, chooseColumns }: PendingImport) {
  const [{ imported, draft }, setReading] = useState(reading);
  const [options, setOptions] = useState<ImportOptions>({});
  const [fault, setFault] = useState("");
  // A file with a question shows its own discount only once that is answered.
  const [ownDiscount, setOwnDiscount] = useState(discountOf(reading));
  const latest = useRef(options);
  const [shownFor, setShownFor] = useState(options);
  const reread = async (next: ImportOptions) => {
    latest.current = next;
    setOptions(next);
    const outcome = await readFile(file, next).catch((error: Error) => error);
    if (latest.current !== next) return;
    setShownFor(next);
    setFault(outcome instanceof Error ? outcome.message : "");
    if (outcome instanceof Error) return;
    setReading(outcome);
    if (next.gamma === undefined) setOwnDiscount(discountOf(outcome));
  };
  // A refused choice stays on show, beside the reason.
  const criterion =
    options.gamma === undefined ? draft?.criterion : criterionOf({ ...options, gamma: options.gamma });
  const chosenKeys = { gamma: options.gamma, horizon: options.horizon };
  const rereadAs = (next: Draft) => reread({ ...options, ...keysOf(next.criterion) });
  const readAs = (dialect: string) => reread({ ...chosenKeys, answers: options.answers, dialect });
  const answer = (topic: string, id: string) => {
    // Later answers were about what this one chose.
    const topics = imported.doubts.map((doubt) => doubt.topic);
    const earlier = topics.slice(0, topics.indexOf(topic));
    const kept = Object.entries(options.answers ?? {}).filter(([other]) => earlier.includes(other));
    const answers = { ...Object.fromEntries(kept), [topic]: id };
    return reread({ ...(CHOOSES_CELLS.includes(topic) ? chosenKeys : options), answers });
  };
  const question = imported.doubts.every(({ taken }) => taken) && imported.question;
  const shown = (symbol: string) => (symbol.trim() ? symbol : symbol ? "space" : "empty");
  return (
    <Dialog title={`Import ${title}`.trim()} class="import">
      {imported.dialects.length > 0 && (
        <div class="actions">
          Read as
          <Menu
            label="Read as"
            items={imported.dialects}
            value={options.dialect ?? imported.dialect}
            onChange={readAs}
          />
        </div>
      )}
      {draft && criterion && (
        <div class="actions">
          Totals
          <Choice
            label="How long totals count"
            options={CRITERIA}
            value={criterion.kind}
            onChange={(next) => rereadAs(setCriterion(draft, next, { gamma: ownDiscount }))}
          />
          {criterion.kind === "finite_horizon" && (
            <>
              <NumberBox
                label="Deadline in steps"
                value={criterion.steps}
                onCommit={(horizon) => rereadAs(setHorizon({ ...draft, criterion }, horizon))}
              />
              steps
            </>
          )}
        </div>
      )}
      {imported.doubts.map((doubt) => (
        <Question key={doubt.topic} doubt={doubt} onAnswer={(id) => answer(doubt.topic, id)} />
      ))}
      {question && !imported.dialect && (
        <Question
          doubt={{ question, answers: imported.dialects.map(({ id, name }) => [id, name]), taken: null }}
          onAnswer={readAs}
        />
      )}
      {(fault || (question && imported.dialect)) && (
        <p class={fault ? "fault" : "question"} role="alert">
          {fault || question}
        </p>
      )}
      {draft && !fault && <Preview draft={draft} hasLegend={imported.legend.length > 0} />}
      <ul class="symbols">
        {imported.legend.slice(0, MOST_SYMBOLS).map(({ symbol, count, role }) => (
          <li key={symbol}>
            <kbd>{shown(symbol)}</kbd>
            <Menu
              label={`Meaning of ${shown(symbol)}`}
              items={imported.roles}
              value={options.legend?.[symbol] ?? role}
              onChange={(id) => reread({ ...options, legend: { ...options.legend, [symbol]: id } })}
            />
            <span class="aside">{counted(count, "cell")}</span>
          </li>
        ))}
      </ul>
      <ul class="warnings">
        {imported.warnings.map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
      </ul>
      <ul class="notes">
        {imported.notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
      <p class="actions">
        <button
          type="button"
          class="primary"
          disabled={!draft || !!fault || shownFor !== options}
          onClick={() => draft && criterion && accept({ ...draft, criterion, title: draft.title || title })}
        >
          Open it
        </button>
        {chooseColumns && (
          <button type="button" onClick={chooseColumns}>
            {CHOOSE_COLUMNS}
          </button>
        )}
        <span class="aside">γ, τ, the constraints and a map’s tiles can be changed afterwards.</span>
      </p>
    </Dialog>
  );
}
