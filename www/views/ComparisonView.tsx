import { useContext, useMemo } from "preact/hooks";
import type { Descriptor, Draft, Method, Outcome, Snapshot, Status } from "#wasm";
import { clipped, counted, figure, whole } from "../base/format";
import { alongIterations, Figure, Legend } from "../charts/Figure";
import {
  type Applied,
  allMethods,
  applicable,
  methodOf,
  methodsFor,
  usableMethods,
} from "../problem/methods";
import { exampleName, linesOf } from "../problem/rules";
import { useAnswers } from "../runs/answers";
import { OptimumContext } from "../runs/landmarks";
import type { Run } from "../runs/run";
import { runQuestion } from "../runs/runQuestion";
import { Trace } from "../runs/trace";
import { Thumbnail } from "../stage/Thumbnail";
import { chosenStep } from "../state/step";
import { runColor, theme } from "../state/theme";
import { choice, choices, choose, MOST_PINS, type Pin, pins } from "../state/view";
import { work } from "../state/work";
import { Choice } from "../widgets/Choice";
import { CheckList } from "../widgets/fields";
import { IconButton } from "../widgets/Icon";
import { Popover } from "../widgets/Popover";
import { toProblemJson } from "../worlds/file";

const USUAL_BASELINES: Method[] = ["gradient", "newton"];
const RULE_BASELINES: Method[] = ["accelerated", "gradient"];
const LONGEST_RULE_NAME = 36;
/** Their guarantees are for the average of their iterates. The last one may swing for ever. */
const AVERAGED: Method[] = ["npg-pd", "crpo"];
const ENDINGS: Record<Status, string> = {
  solved: "",
  infeasible: ", infeasible",
  iteration_limit: ", not solved",
  unstable: ", unstable",
  precision_limit: ", precision limit",
  assumption_failed: ", assumption failed",
  stalled: ", stalled",
  unbounded: ", unbounded",
};
const AXES = { iterations: "iterations", work: "work" };
const CAPTIONS = {
  constrained: {
    iterations: "Each run’s value gap or violation, whichever is larger, on the problem that it solves.",
    work: "Counted in policy evaluations, an inner loop is not free.",
  },
  free: {
    iterations: "How far each run’s policy falls short. An improvement costs far more than a sweep.",
    work: "A sweep needs no evaluation: its greedy policy is evaluated only to be shown here.",
  },
};

interface Entry {
  name: string;
  draft: Draft;
  settings: Applied;
  remove?: () => void;
}

interface ComparedRun extends Entry {
  trace: Trace;
  optimum: number | null | undefined;
  snapshot: Snapshot;
  outcome: Outcome | null;
}

/** Enough of a rule to tell it from the others in a race. */
function ruleName(rule: string): string {
  const text = linesOf(rule)
    .map((line) => line.text)
    .join("; ");
  return exampleName(rule) ?? clipped(text, LONGEST_RULE_NAME);
}

function nameOf(settings: Applied): string {
  const { dual_step, policy_step, inner_steps, paper, start, rule } = settings;
  const details = [
    rule && ruleName(rule),
    paper && "paper-exact",
    dual_step && `α ${dual_step}`,
    policy_step && policy_step < 1 && `η ${policy_step}`,
    inner_steps && counted(inner_steps, "inner step"),
    start && `from ${start.join(" ")}`,
  ];
  return [methodOf(settings).title, ...details.filter(Boolean)].join(", ");
}

/** A pin also says how its problem differs from the present one. */
function pinName({ draft, settings }: Pin, present: Draft): string {
  const apartFromTau = (one: Draft) => toProblemJson({ ...one, tau: 0, title: "" });
  const edited = apartFromTau(draft) !== apartFromTau(present);
  return `Pinned: ${nameOf(applicable(settings, draft))}${draft.tau === present.tau ? "" : `, τ ${draft.tau}`}${edited ? ", before an edit" : ""}`;
}

type Racing = Pick<Run, "draft" | "settings">;

/** A problem with no constraint, and a typed rule, each have other methods that are worth comparing with. */
function rivalsChoice({ draft, settings }: Racing): string {
  if (draft.constraints.length === 0) return "unconstrained rivals";
  return settings.method === "custom" ? "rule rivals" : "rivals";
}

function chosenBaselines(racing: Racing): Method[] {
  const { constraints } = racing.draft;
  const chosen = choices.value[rivalsChoice(racing)]?.split(" ");
  const usual = racing.settings.method === "custom" ? RULE_BASELINES : USUAL_BASELINES;
  // A link may hold only "rivals", whatever its problem.
  const others = choices.value.rivals?.split(" ") ?? [];
  const isBaseline = ({ name, family }: Descriptor) =>
    chosen?.includes(name) ??
    (constraints.length > 0 ? usual.includes(name) : family === "planning" || others.includes(name));
  return allMethods()
    .filter(isBaseline)
    .map(({ name }) => name);
}

const setBaselines = (racing: Racing, methods: string[]) => choose(rivalsChoice(racing), methods.join(" "));

function useComparedRuns(run: Run): { comparedRuns: ComparedRun[]; fresh: boolean } {
  const baselines = chosenBaselines(run);
  const step = chosenStep.value;
  const pinned = pins.value.filter((pin) => pin.opening === run.opening);
  const { value, fresh } = useAnswers(
    "run",
    function* (draft, own) {
      for (const { name: method, obstacle } of methodsFor(draft)) {
        if (obstacle || method === own.method || !baselines.includes(method)) continue;
        const settings = applicable({ ...work.peek().settings, method }, draft);
        const tag: Entry = {
          name: nameOf(settings),
          draft,
          settings,
          remove: () =>
            setBaselines(
              { draft, settings: own },
              chosenBaselines({ draft, settings: own }).filter((other) => other !== method),
            ),
        };
        yield { tag, question: runQuestion(draft, settings, true, step) };
      }
      for (const pin of pinned) {
        const remove = () => {
          pins.value = pins.value.filter((other) => other !== pin);
        };
        const settings = applicable(pin.settings, pin.draft);
        yield {
          tag: { name: pinName(pin, draft), draft: pin.draft, settings, remove },
          question: runQuestion(pin.draft, settings, true, step),
        };
      }
    },
    (draft, settings) => [draft, settings, baselines.join(), pins.value, step],
  );
  // Hovering redraws the view, and must not copy every run again.
  const others = useMemo(
    () =>
      (value ?? []).flatMap(({ tag, answer }) => {
        if (!answer) return [];
        const trace = new Trace(tag.draft.constraints.length);
        trace.append(answer.columns);
        return [{ ...tag, ...answer, trace }];
      }),
    [value],
  );
  const optimum = useContext(OptimumContext).value?.value;
  return { comparedRuns: [{ ...run, name: nameOf(run.settings), optimum }, ...others], fresh };
}

/** Without a constraint nothing swings, and the last iterate is the best. */
const isAveraged = ({ draft, settings }: Entry) =>
  draft.constraints.length > 0 && AVERAGED.includes(settings.method);

function violationsOfAverage({ draft, trace }: ComparedRun): Float64Array {
  const excesses = draft.constraints.map(({ sense, threshold }, index) =>
    trace
      .column("average_totals", index)
      .map((total) => (total - threshold) * (sense === "at_most" ? 1 : -1)),
  );
  return trace.column("value").map((_, at) => Math.max(0, ...excesses.map((excess) => excess[at] ?? 0)));
}

function errorsOf(compared: ComparedRun): Float64Array {
  const { trace, optimum } = compared;
  const [values, violations] = isAveraged(compared)
    ? [trace.column("average_reward"), violationsOfAverage(compared)]
    : [trace.column("value"), trace.worstViolations()];
  return values.map((value, at) => Math.max(Math.abs(value - (optimum ?? value)), violations[at] ?? 0));
}

const curveName = (compared: Entry) => (isAveraged(compared) ? `${compared.name}, average` : compared.name);

function outcomeOf({ outcome, trace }: ComparedRun, axis: keyof typeof AXES): string {
  const spent =
    axis === "work"
      ? counted(trace.column("evaluations").at(-1) ?? 0, "evaluation")
      : counted(trace.length - 1, "iteration");
  return spent + (outcome ? ENDINGS[outcome.solution.status] : ", running");
}

export function ComparisonView({ run }: { run: Run }) {
  const { comparedRuns, fresh } = useComparedRuns(run);
  const axis = choice("race axis", AXES);
  const { marks, ...pointer } = alongIterations();
  const byWork = axis.value === "work";
  const pin = () => {
    const dropped = pins.value.filter((other) => other.opening === run.opening).at(-MOST_PINS);
    const kept = pins.value.filter((other) => other !== dropped);
    pins.value = [...kept, { draft: run.draft, settings: run.settings, opening: run.opening }];
  };
  const series = comparedRuns.map((compared, index) => {
    const y = errorsOf(compared);
    const x = byWork ? compared.trace.column("evaluations") : y.map((_, at) => at);
    const from = byWork || y.length === 1 ? 0 : 1;
    return {
      x: x.subarray(from).map((count) => Math.max(1, count)),
      y: y.subarray(from),
      color: runColor(index),
      stroke: "line" as const,
      label: String(index + 1),
    };
  });
  const keys = comparedRuns.map((compared, index) => ({
    color: runColor(index),
    name: `${index + 1}. ${curveName(compared)}`,
  }));
  const shown = series[0]?.x[run.snapshot.iteration - (byWork ? 0 : 1)] ?? 1;
  return (
    <>
      <Figure
        title="Error"
        caption={CAPTIONS[run.draft.constraints.length > 0 ? "constrained" : "free"][axis.value]}
        description={comparedRuns
          .map(
            (compared, index) =>
              `${curveName(compared)}: ${outcomeOf(compared, axis.value)}, error ${figure(series[index]?.y.at(-1))}`,
          )
          .join(". ")}
        outdated={!fresh}
        fullKeys={keys}
        content={{
          x: { log: true, label: byWork ? "policy evaluations" : "iteration" },
          y: { log: true, floor: 1e-12 },
          series,
          rules: [
            { at: shown, upright: true, color: theme.value.muted },
            ...(byWork ? [] : marks.filter(({ at }) => at > 0)),
          ],
        }}
        {...(byWork ? {} : pointer)}
      >
        <Popover label="Rivals">
          {() => (
            <CheckList
              options={usableMethods(run.draft)}
              chosen={chosenBaselines(run)}
              onChange={(methods) => setBaselines(run, methods)}
            />
          )}
        </Popover>
        <button type="button" class="quiet" onClick={pin}>
          Pin this run
        </button>
        <Choice label="Axis of the race" {...axis} />
      </Figure>
      <ol class="compared" aria-label="The policies" tabIndex={comparedRuns.length > 3 ? 0 : undefined}>
        {comparedRuns.map((compared, index) => (
          <li key={index}>
            <Thumbnail
              draft={compared.draft}
              snapshot={compared.snapshot}
              label={`The policy of ${compared.name} at iteration ${whole(compared.snapshot.iteration)}`}
            />
            <Legend keys={keys.slice(index, index + 1)} />
            <span class="aside">{outcomeOf(compared, axis.value)}</span>
            {isAveraged(compared) && (
              <p class="aside pictured">
                The picture is of iterate {whole(compared.snapshot.iteration)}, not of the average.
              </p>
            )}
            {compared.remove && (
              <IconButton icon="close" label={`Remove ${compared.name}`} onClick={compared.remove} />
            )}
          </li>
        ))}
      </ol>
    </>
  );
}
