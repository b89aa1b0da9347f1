// One part of a lesson: predict, move, explain.

import { useComputed } from "@preact/signals";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { awaitsRuns } from "../runs/onScreen";
import { ending, lastIteration } from "../runs/run";
import { solverTimeline } from "../runs/solverTimeline";
import { isReadersOwn } from "../saving/rescue";
import { embedded } from "../state/embed";
import { wantedControl } from "../state/view";
import { gestureStart, work } from "../state/work";
import { shownView } from "../views/questions";
import { useShared } from "../widgets/useShared";
import { positionOf } from "./controls";
import { type Quote, quoteFromScreen } from "./figures";
import { guidance, instruction } from "./instruction";
import { figuresIn } from "./markup";
import { Prose } from "./Prose";
import type { Place } from "./progress";
import { isSameWorld, onPage, openSetUp, type SetUp } from "./setUp";
import { differsBeyondControl, isMade, isMoved, type Task, textsBeforeMove, withControlAsIn } from "./task";
import { useQuote } from "./useQuote";

interface Props {
  task: Task;
  place: Place;
  onPlace: (place: Place) => void;
  /** The reader has reached its answer, now or earlier. */
  isDone: boolean;
  onDone: () => void;
  /** The words on the button that leads on. */
  next: string;
  /** Said before it, where nothing follows. */
  farewell?: string;
  onNext: () => void;
}

const Paragraph = ({ look, ...prose }: { look?: string; children: string; quote: Quote }) => (
  <p class={look}>
    <Prose {...prose} />
  </p>
);

/** A lesson that was never checked may ask for an iteration past the run's end, and then the end will do. */
function isMadeOnPage(task: Task): boolean {
  const { control, to } = task.part.move;
  return isMade(task) || (control === "timeline" && !!ending.value && lastIteration.value < Number(to));
}

/** Whether the reader has edited the world into one that the part itself would not show again. */
function hasOwnWorld(task: Task): boolean {
  const moved = task.control.construction ? task.after : withControlAsIn(task, onPage.value);
  return !embedded && [task.before, moved].every((setUp) => !isSameWorld(onPage.value, setUp));
}

function Changed({ words, restored }: { words: string; restored: () => SetUp }) {
  return (
    <div class="changed">
      <p>{words}</p>
      {isReadersOwn.value?.() && (
        <p class="aside">When you leave this world, it is kept under Open in the menu.</p>
      )}
      <button type="button" onClick={() => openSetUp(restored())}>
        Restore the set-up
      </button>
    </div>
  );
}

interface StageProps extends Props {
  /** The reader has changed more than the control. */
  hasOtherChanges: boolean;
  /** The figures from before the move, which the question is about. */
  quote: Quote;
}

function Predict({ task, place, onPlace, quote, hasOtherChanges }: StageProps) {
  const { part, before } = task;
  // Moving the timeline does not change the run.
  const isChanged = hasOtherChanges || (part.move.control !== "timeline" && isMoved(task));
  return (
    <>
      {isChanged ? (
        <Changed words="You have changed the set-up that this question is about." restored={() => before} />
      ) : (
        <Paragraph quote={quote}>{part.scene}</Paragraph>
      )}
      <Paragraph look="question" quote={quote}>
        {part.question}
      </Paragraph>
      <fieldset aria-label="Your prediction">
        {part.options.map((option, guess) => (
          <button key={guess} type="button" onClick={() => onPlace({ ...place, guess })}>
            <Prose isPlain quote={quote}>
              {option}
            </Prose>
          </button>
        ))}
      </fieldset>
    </>
  );
}

/** An option that ends a sentence. */
const closed = (option = "") => (/([.!?…]|\$\$)\s*$/.test(option) ? option.trim() : `${option.trim()}.`);

function Act({ task, place, quote, hasOtherChanges }: StageProps) {
  const { part, control } = task;
  return (
    <>
      <Paragraph look="aside scene" quote={quote}>
        {part.scene}
      </Paragraph>
      <Paragraph look="aside" quote={quote}>
        {part.question}
      </Paragraph>
      <Paragraph
        look="guess"
        quote={quote}
      >{`You predict: ${closed(part.options[place.guess ?? 0])}`}</Paragraph>
      <Paragraph look="question" quote={quote}>{`Find out. ${instruction(control, part.move)}`}</Paragraph>
      {control.isRule && <pre>{part.move.to}</pre>}
      {hasOtherChanges ? (
        <Changed
          words="You have changed something else, so the page would answer another question."
          restored={() => withControlAsIn(task, onPage.value)}
        />
      ) : (
        <p
          class={control.construction ? "next-step" : "bearing"}
          aria-live={control.construction ? "polite" : "off"}
        >
          {guidance(task)}
        </p>
      )}
      <button type="button" onClick={() => openSetUp(task.after)}>
        Do it for me
      </button>
    </>
  );
}

/** The figures of the reader's own move, as it last was within the part's range. */
function useQuoteAfterMove(task: Task, isAsAsked: boolean): Quote {
  const { part, control, before } = task;
  const { explanation, move } = part;
  const position = useRef(move.to);
  if (isAsAsked && move.within && !gestureStart.value && isMade(task))
    position.current = positionOf(control) ?? move.to;
  const setUp = useMemo(() => control.write(before, position.current), [position.current]);
  // A text that names its own iteration stays true wherever the timeline is.
  const followsTimeline = isAsAsked && figuresIn(explanation).includes("{iteration}");
  const quote = useQuote(setUp, followsTimeline ? [] : [explanation]);
  return followsTimeline ? quoteFromScreen : quote;
}

function Verdict({
  task: { part },
  place: { guess = 0 },
  quote,
}: Pick<StageProps, "task" | "place" | "quote">) {
  const answer = closed(part.options[part.answer ?? 0]);
  return guess === part.answer ? (
    <Paragraph
      look="question right"
      quote={quote}
    >{`✓ ${answer.replace(/\.$/, ",")} as you predicted.`}</Paragraph>
  ) : (
    <>
      <Paragraph look="aside" quote={quote}>{`✗ You predicted: ${closed(part.options[guess])}`}</Paragraph>
      <Paragraph look="question" quote={quote}>{`In fact: ${answer}`}</Paragraph>
    </>
  );
}

function Explain({
  task,
  place,
  quote,
  hasOtherChanges,
  isDone,
  onDone,
  next,
  farewell,
  onNext,
}: StageProps) {
  const { part, control } = task;
  const isStillMade = part.move.control === "timeline" || isMade(task);
  const isAsAsked = isStillMade && !hasOtherChanges;
  const isWaiting = isAsAsked && awaitsRuns.value;
  const quoteAfter = useQuoteAfterMove(task, isAsAsked);
  useLayoutEffect(() => {
    if (isAsAsked && !isWaiting && !isDone) onDone();
  }, [isAsAsked, isWaiting]);
  const restored = () => task.after;
  return (
    <>
      <Paragraph look="aside" quote={quote}>
        {part.question}
      </Paragraph>
      {isWaiting ? (
        <p>
          The {shownView() === "seeds" ? "seeds" : "learners"} are still running. The answer comes when all
          have finished.
        </p>
      ) : hasOtherChanges || (!isStillMade && !isDone) ? (
        <Changed
          words="You have changed the set-up, so the page no longer shows the answer."
          {...{ restored }}
        />
      ) : (
        <>
          <Verdict {...{ task, place, quote }} />
          <Paragraph quote={quoteAfter}>{part.explanation}</Paragraph>
          {!isStillMade && (
            <Changed
              words={`That was before you ${control.construction ? `changed ${control.words} again` : `moved ${control.words} on`}.`}
              {...{ restored }}
            />
          )}
        </>
      )}
      {isDone && farewell && <p class="aside">{farewell}</p>}
      <button type="button" class="primary" disabled={!isDone} onClick={onNext}>
        {next}
      </button>
    </>
  );
}

const STAGES = { predict: Predict, move: Act, explain: Explain };

export function Exercise(props: Props) {
  const { task, place, onPlace } = props;
  const { part, before } = task;
  const text = useRef<HTMLDivElement>(null);
  const stage = place.guess === undefined ? "predict" : place.isSeen ? "explain" : "move";
  const hasOtherChanges = useComputed(() => differsBeyondControl(task, onPage.value)).value;
  const isAtTarget = useComputed(() => isMadeOnPage(task) && !gestureStart.value).value;
  const quote = useQuote(before, Object.values(textsBeforeMove(part)));

  // An edit jumps to the last iteration, but this part is about another.
  useLayoutEffect(() => {
    if (part.move.control !== "timeline" && before.iteration !== undefined)
      solverTimeline.waitAt(before.iteration);
  }, [work.value]);
  useEffect(() => {
    if (stage === "move" && isAtTarget && !hasOtherChanges) onPlace({ ...place, isSeen: true });
  }, [stage, isAtTarget, hasOtherChanges]);
  useShared(isReadersOwn, () => hasOwnWorld(task), [task]);
  useShared(wantedControl, stage === "move" ? part.move.control : null);
  // The button that was pressed is gone, and its focus with it.
  useEffect(() => {
    if (document.activeElement === document.body) text.current?.focus({ preventScroll: true });
  }, [stage, hasOtherChanges, isAtTarget]);

  const Stage = STAGES[stage];
  return (
    <div ref={text} class={`exercise ${stage}`} aria-live="polite" tabIndex={-1}>
      <Stage {...props} {...{ hasOtherChanges, quote }} />
    </div>
  );
}
