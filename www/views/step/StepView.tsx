import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Line } from "#wasm";
import { clamp, counted, figure, whole } from "../../base/format";
import { escaped } from "../../base/markup";
import { Figure } from "../../charts/Figure";
import { horizonOf, isDiscounted } from "../../problem/criterion";
import { methodOf } from "../../problem/methods";
import { linesOf } from "../../problem/rules";
import { useAnswer } from "../../runs/answers";
import type { Run } from "../../runs/run";
import { solverTimeline } from "../../runs/solverTimeline";
import { chosenStep } from "../../state/step";
import { theme } from "../../state/theme";
import { shownAlgorithm } from "../../state/view";
import { Pick } from "../../widgets/Choice";
import { IconButton } from "../../widgets/Icon";
import { Scrubber } from "../../widgets/Scrubber";
import { useShared } from "../../widgets/useShared";
import { pickConstraint, usePolicyOverride } from "../common";
import { ResidualFigure } from "../convergence/ResidualFigure";
import { Formula, toMathml } from "./Formula";
import { type Moment, numbersFor, takesPart } from "./numbers";

const AT_THE_END = 2 ** 31 - 1;

/** A line of the user's rule has its text, and what it came to, in place of TeX. */
type StepLine = Line & { typed?: { text: string; calculation: string } };

function linesOfRun({ settings, snapshot }: Run, constraintIndex: number): StepLine[] {
  const calculations = snapshot.calculations?.[constraintIndex] ?? [];
  const typedLines = (line: Line) =>
    linesOf(settings.rule ?? "").map(({ number, text }, index) => ({
      ...line,
      words: `your line ${number}`,
      typed: { text, calculation: calculations[index] ?? "" },
    }));
  return methodOf(settings).lines.flatMap((line) => (line.shows === "rule" ? typedLines(line) : line));
}

const textAsMathml = (text: string) => `<math><mtext>${escaped(text)}</mtext></math>`;

interface ListingProps {
  lines: StepLine[];
  current: StepLine | undefined;
  moment: Moment;
  soft: boolean;
  /** What an exported picture says about the notation. */
  caption: string;
}

function Listing({ lines, current, moment, soft, caption }: ListingProps) {
  const reached = lines.indexOf(current as StepLine);
  const rows = lines.map((line, index) => ({
    words: line.words,
    isTyped: !!line.typed,
    formula: line.typed?.text ?? line.tex,
    numbers: index <= reached ? (line.typed?.calculation ?? numbersFor(line.shows, moment)) : "",
    isCurrent: line === current,
  }));
  useShared(shownAlgorithm, () => ({
    lines: rows.map(({ isTyped, formula, numbers, ...row }) => {
      const typeset = (source: string) => (isTyped ? textAsMathml(source) : toMathml(source, soft));
      return { ...row, formula: typeset(formula), numbers: typeset(numbers) };
    }),
    caption,
  }));
  const list = useRef<HTMLOListElement>(null);
  // A long rule scrolls inside the list.
  useLayoutEffect(() => {
    const row = list.current?.children[reached];
    if (list.current && row instanceof HTMLElement)
      list.current.scrollTop = row.offsetTop - (list.current.clientHeight - row.offsetHeight) / 2;
  }, [reached]);
  const isTyped = rows.some((row) => row.isTyped);
  return (
    <ol ref={list} class={isTyped ? "algorithm typed" : "algorithm"} aria-label="The algorithm">
      {rows.map(({ words, isTyped, formula, numbers, isCurrent }) => (
        <li key={words} aria-current={isCurrent ? "step" : undefined}>
          <span>{words}</span>
          {isTyped ? <code>{formula}</code> : <Formula tex={formula} soft={soft} focusable />}
          {isTyped ? <code>{numbers}</code> : <Formula tex={numbers} />}
        </li>
      ))}
    </ol>
  );
}

function SoftMaximum() {
  return (
    <p class="footnote notation">
      <Formula tex={String.raw`\softmax Q = \tau \ln \textstyle\sum \exp(Q/\tau)`} soft /> is the soft maximum
      over the actions, and <Formula tex={String.raw`\softargmax Q`} soft /> takes each in proportion to{" "}
      <Formula tex={String.raw`\exp(Q/\tau)`} />. At <Formula tex={String.raw`\tau = 0`} /> they are the plain
      ones.
    </p>
  );
}

const isInnerLoop = (line: Line) => line.shows === "inner_loop";

export function StepView({ run }: { run: Run }) {
  const { iteration } = run.snapshot;
  const [picker, constraintIndex] = pickConstraint(run.draft);
  const [entered, setEntered] = useState({ run: 0, iteration, place: 0 });
  const place = entered.run === run.id && entered.iteration === iteration ? entered.place : AT_THE_END;
  const { family } = methodOf(run.settings);
  const lines = linesOfRun(run, constraintIndex);
  const soft = run.draft.tau > 0;
  const active = lines.filter((line) => takesPart(line.shows, iteration));
  const loopAt = active.findIndex(isInnerLoop);
  const wanted = Math.max(0, place - loopAt);
  const step = chosenStep.value;
  const question = loopAt < 0 ? undefined : { inner: { iteration, moment: wanted, step } };
  const { value: inner, fresh } = useAnswer("inner", question, () => [run.id, iteration, wanted, step]);
  const errors = inner?.errors ?? new Float64Array();
  // The inner loop's line is passed once for each policy that it evaluates.
  const places = active.flatMap((line) =>
    Array<StepLine>(isInnerLoop(line) ? Math.max(1, errors.length) : 1).fill(line),
  );
  const last = places.length - 1;
  const entry = clamp(wanted, 0, errors.length - 1);
  const at = Math.min(place, last);
  const go = (to: number) => {
    solverTimeline.seek(iteration);
    setEntered({ run: run.id, iteration, place: to >= last ? AT_THE_END : Math.max(0, Math.round(to)) });
  };
  const steps = entry + 1 - (inner?.restarts.filter((start) => start <= entry).length ?? 1);
  const { policy_step = 1, inner_steps } = run.settings;
  const isOnePass = horizonOf(run.draft.criterion) !== undefined && policy_step === 1 && !inner_steps;
  const note = `Inside iteration ${iteration}, after ${isOnePass ? "a backward pass" : counted(steps, "NPG step")}`;
  usePolicyOverride(inner?.snapshot && at < last ? { snapshot: inner.snapshot, note } : null);

  // In the last iteration nothing moves any more, so the first is the one to start with.
  const target = run.outcome && iteration === run.length - 1 ? Math.min(1, iteration) : iteration;
  const stepIn = () => {
    solverTimeline.seek(target);
    setEntered({ run: run.id, iteration: target, place: 0 });
  };
  const constraint = run.draft.constraints[constraintIndex];
  const error = errors[entry];
  const moment = {
    trace: run.trace,
    iteration,
    constraintIndex,
    constraint,
    inner: error === undefined ? undefined : { steps, error },
    isOnePass,
  };
  const { accent, muted } = theme.value;
  const trials = inner?.restarts.slice(1) ?? [];
  const isCost = constraint?.sense === "at_most";
  const dropsDiscount = !isDiscounted(run.draft.criterion) && loopAt >= 0;
  const caption = [
    run.draft.constraints.length > 1 && `The numbers are for ${constraint?.signal}.`,
    isCost && "A cost counts negative, so U is minus the total and b is minus the threshold.",
    dropsDiscount && "With no discount, leave out each 1 − γ.",
    family === "planning" && soft && "A subscript τ marks the soft maximum, τ ln Σ exp(Q/τ).",
  ]
    .filter(Boolean)
    .join(" ");
  return (
    <>
      <div class="toolbar">
        <button type="button" onClick={stepIn}>
          Step into iteration {whole(target)}
        </button>
        <IconButton icon="back" label="Previous line" onClick={() => go(at - 1)} />
        <Scrubber label="place in the iteration" at={at} last={last} onSeek={go} />
        <IconButton icon="forward" label="Next line" onClick={() => go(at + 1)} />
        <Pick {...picker} />
      </div>
      <Listing lines={lines} current={places[at]} moment={moment} soft={soft} caption={caption} />
      {isCost && (
        <p class="footnote notation">
          A cost counts negative, so <Formula tex="U" /> is minus the total and <Formula tex="b" /> is minus
          the threshold.
        </p>
      )}
      {run.settings.rule !== undefined && run.snapshot.presolved?.includes(constraintIndex) && (
        <p class="footnote notation">
          The rule is not run for {constraint?.signal}, because every action that could break it is ruled out.
        </p>
      )}
      {dropsDiscount && (
        <p class="footnote notation">
          With no discount, leave out each <Formula tex={String.raw`1 - \gamma`} />.
        </p>
      )}
      {family === "planning" ? (
        <>
          {soft && <SoftMaximum />}
          <ResidualFigure run={run} at={iteration} />
        </>
      ) : loopAt < 0 ? (
        <p class="aside">This method has no inner NPG loop.</p>
      ) : isOnePass ? (
        <p class="aside">
          With a deadline, one pass back from the last step finds the best policy for a price, so there is no
          loop to draw. Lower the policy step η to see NPG take its steps.
        </p>
      ) : (
        <Figure
          title="Inner loop"
          caption="NPG steps lead to the best policy for the present price, where this distance is 0."
          description={`The inner loop's error goes from ${figure(errors[0])} to ${figure(errors.at(-1))}`}
          outdated={!fresh}
          keys={[
            { color: accent, stroke: "points", name: "distance to the soft-greedy policy" },
            trials.length > 0 && { color: muted, stroke: "dashed", name: "new trial λ" },
          ]}
          content={{
            x: { whole: true, include: [0, 1], label: "policies evaluated" },
            y: { log: true, floor: 1e-16 },
            series: [{ y: errors, color: accent }],
            rules: trials.slice(0, 50).map((start) => ({ at: start - 0.5, upright: true, color: muted })),
            now: entry,
          }}
          onPress={({ x }) => go(loopAt + Math.min(x, errors.length - 1))}
        />
      )}
    </>
  );
}
