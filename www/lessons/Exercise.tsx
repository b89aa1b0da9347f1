// One part of a lesson: predict, move, explain.

import { useComputed } from "@preact/signals";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { awaitsRuns } from "../runs/onScreen";
import { solverTimeline } from "../runs/solverTimeline";
import { wantedControl } from "../state/view";
import { gestureStart, work } from "../state/work";
import { useShared } from "../widgets/useShared";
import { isMade, positionOf } from "./controls";
import { instruction, positionHint } from "./instruction";
import { Prose } from "./Prose";
import type { Place } from "./progress";
import { onPage, openSetUp, type SetUp } from "./setUp";
import { differsBeyondControl, type Task, withControlAsIn } from "./task";

interface Props {
  task: Task;
  place: Place;
  onPlace: (place: Place) => void;
  /** The words on the button that leads on. */
  next: string;
  /** Said before it, where nothing follows. */
  farewell?: string;
  onNext: () => void;
}

const after = ({ control, before, part }: Task): SetUp => control.write(before, part.move.to);

const Paragraph = ({ look, ...prose }: { look?: string; children: string; isFrozen?: boolean }) => (
  <p class={look}>
    <Prose {...prose} />
  </p>
);

/** Whether the control has left its first position. Moving the timeline does not change the run, so it does not count. */
const isMoved = ({ part, control, before }: Task) =>
  part.move.control !== "timeline" && positionOf(control) !== control.read(before);

function Changed({ words, restored }: { words: string; restored: () => SetUp }) {
  return (
    <div class="changed">
      <p>{words}</p>
      <button type="button" onClick={() => openSetUp(restored())}>
        Restore the set-up
      </button>
    </div>
  );
}

interface StageProps extends Props {
  /** The reader has changed more than the control. */
  hasOtherChanges: boolean;
}

function Predict({ task, place, onPlace, hasOtherChanges }: StageProps) {
  const { part, before } = task;
  return (
    <>
      {hasOtherChanges || isMoved(task) ? (
        <Changed words="You have changed the set-up that this question is about." restored={() => before} />
      ) : (
        <Paragraph>{part.scene}</Paragraph>
      )}
      <Paragraph look="question">{part.question}</Paragraph>
      <fieldset aria-label="Your prediction">
        {part.options.map((option, guess) => (
          <button key={guess} type="button" onClick={() => onPlace({ ...place, guess })}>
            <Prose isPlain>{option}</Prose>
          </button>
        ))}
      </fieldset>
    </>
  );
}

/** An option that ends a sentence. */
const closed = (option = "") => (/[.!?…]$/.test(option) ? option : `${option}.`);

function Act({ task, place, hasOtherChanges }: StageProps) {
  const { part, control } = task;
  return (
    <>
      <Paragraph look="aside scene" isFrozen={hasOtherChanges || isMoved(task)}>
        {part.scene}
      </Paragraph>
      <Paragraph look="aside">{part.question}</Paragraph>
      <Paragraph look="guess">{`You predict: ${closed(part.options[place.guess ?? 0])}`}</Paragraph>
      <Paragraph look="question">{`Find out. ${instruction(control, part.move)}`}</Paragraph>
      {hasOtherChanges ? (
        <Changed
          words="You have changed something else, so the page would answer another question."
          restored={() => withControlAsIn(task, onPage.value)}
        />
      ) : (
        <p class="bearing" aria-live="off">
          The control is outlined in blue.{positionHint(task, positionOf(control))}
        </p>
      )}
      <button type="button" onClick={() => openSetUp(after(task))}>
        Do it for me
      </button>
    </>
  );
}

function Explain({ task, place, hasOtherChanges, next, farewell, onNext }: StageProps) {
  const { part, control } = task;
  const answer = closed(part.options[part.answer]);
  const isStillMade = part.move.control === "timeline" || isMade(part.move, positionOf(control));
  const restored = () => after(task);
  return (
    <>
      <Paragraph look="aside">{part.question}</Paragraph>
      {hasOtherChanges ? (
        <Changed
          words="You have changed the set-up, so the page no longer shows the answer."
          {...{ restored }}
        />
      ) : awaitsRuns.value && isStillMade ? (
        <p>The seeds are still running. The answer comes when all have finished.</p>
      ) : (
        <>
          {place.guess !== part.answer && (
            <Paragraph look="aside">{`✗ You predicted: ${closed(part.options[place.guess ?? 0])}`}</Paragraph>
          )}
          {place.guess === part.answer ? (
            <Paragraph look="question right">{`✓ ${answer.replace(/\.$/, ",")} as you predicted.`}</Paragraph>
          ) : (
            <Paragraph look="question">{`In fact: ${answer}`}</Paragraph>
          )}
          <Paragraph isFrozen={!isStillMade}>{part.explanation}</Paragraph>
          {!isStillMade && (
            <Changed words={`That was before you moved ${control.words} on.`} {...{ restored }} />
          )}
        </>
      )}
      {farewell && <p class="aside">{farewell}</p>}
      <button type="button" class="primary" onClick={onNext}>
        {next}
      </button>
    </>
  );
}

const STAGES = { predict: Predict, move: Act, explain: Explain };

export function Exercise(props: Props) {
  const { task, place, onPlace } = props;
  const { part, control, before } = task;
  const text = useRef<HTMLDivElement>(null);
  const stage = place.guess === undefined ? "predict" : place.isSeen ? "explain" : "move";
  const hasOtherChanges = useComputed(() => differsBeyondControl(task, onPage.value)).value;
  const isDone = useComputed(() => isMade(part.move, positionOf(control)) && !gestureStart.value).value;

  // An edit jumps to the last iteration, but this part is about another.
  useLayoutEffect(() => {
    if (part.move.control !== "timeline" && before.iteration !== undefined)
      solverTimeline.waitAt(before.iteration);
  }, [work.value]);
  useEffect(() => {
    if (stage === "move" && isDone && !hasOtherChanges) onPlace({ ...place, isSeen: true });
  }, [stage, isDone, hasOtherChanges]);
  useShared(wantedControl, stage === "move" ? part.move.control : null);
  // The button that was pressed is gone, and its focus with it.
  useEffect(() => {
    if (document.activeElement === document.body) text.current?.focus({ preventScroll: true });
  }, [stage, hasOtherChanges, isDone]);

  const Stage = STAGES[stage];
  return (
    <div ref={text} class={`exercise ${stage}`} aria-live="polite" tabIndex={-1}>
      <Stage {...props} hasOtherChanges={hasOtherChanges} />
    </div>
  );
}
