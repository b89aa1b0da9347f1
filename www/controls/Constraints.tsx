import type { Draft, StatedConstraint } from "#wasm";
import { totalWords } from "../problem/criterion";
import { isChance } from "../runs/run";
import { embedded, shows } from "../state/embed";
import { lessonParts } from "../state/view";
import { draft, editDraft } from "../state/work";
import { lazy } from "../widgets/lazy";
import type { MenuItem } from "../widgets/Popover";
import { Popover, PopoverMenu } from "../widgets/Popover";
import { Words } from "../widgets/symbols";
import { wanted } from "../widgets/wanted";
import { addConstraint } from "../worlds/edits";
import { kindOf } from "../worlds/kinds";
import { signalColor } from "../worlds/signals";
import { chooseThresholdFor, ThresholdSlider } from "./ThresholdSlider";

const ConstraintEditor = lazy(async () => (await import("./ConstraintEditor")).ConstraintEditor);

function Row({ constraint, index }: { constraint: StatedConstraint; index: number }) {
  const words = `${constraint.signal} ${constraint.sense === "at_most" ? "at most" : "at least"}`;
  return (
    <li
      class="constraint"
      {...wanted(`threshold ${index + 1}`)}
      style={{ "--own": signalColor(draft.value, constraint.signal) }}
    >
      {shows("palette") ? (
        <Popover label={words} class="quiet limit">
          {(close) => <ConstraintEditor {...{ constraint, index, close }} />}
        </Popover>
      ) : (
        <span class="limit">{words}</span>
      )}
      <ThresholdSlider constraint={constraint} index={index} />
    </li>
  );
}

function introduction(problem: Draft): string {
  const [constraint] = problem.constraints;
  if (!constraint) return "With no constraint, the agent simply earns what it can.";
  if (isChance(constraint.signal))
    return `With no discount, this threshold is a probability: the chance that an episode ends with “${constraint.signal}”. Drag it, or click its number to type a percentage.`;
  const { payer, invitation } = kindOf(problem).wording;
  return `${payer} ${totalWords(problem.criterion)} must keep to this threshold. ${invitation}, and the answer follows.`;
}

function add(sense: StatedConstraint["sense"], signal?: string): void {
  editDraft((old) => addConstraint(old, sense, signal));
  const added = draft.value.constraints.at(-1);
  chooseThresholdFor(added);
  if (added) kindOf(draft.value).tools.chooseSignal?.(added.signal);
}

const NEW_CONSTRAINTS: MenuItem[] = [
  ["Add a cost", "a total at most its threshold", () => add("at_most")],
  ["Add a utility", "a total at least its threshold", () => add("at_least")],
];

function Adding() {
  const world = kindOf(draft.value);
  const hazard = world.unconstrainedHazard?.();
  if (!world.signalEdits && world.signals().length === 0) return null;
  return (
    <>
      {hazard !== undefined && (
        <button
          type="button"
          class="quiet"
          title="Limit how often an episode ends there"
          onClick={() => add("at_most", hazard)}
        >
          Bound “{hazard.slice(0, 12)}”
        </button>
      )}
      <PopoverMenu label="Add a constraint" items={NEW_CONSTRAINTS} />
    </>
  );
}

export function Constraints() {
  const { constraints } = draft.value;
  return (
    <section aria-labelledby="constraints-heading">
      <header>
        <h2 id="constraints-heading">What is allowed?</h2>
        {shows("palette") && <Adding />}
      </header>
      <ul>
        {constraints.map((constraint, index) => (
          <Row key={index} constraint={constraint} index={index} />
        ))}
      </ul>
      {constraints.length < 2 && !embedded && !lessonParts.value && (
        <p class="aside">
          <Words>{introduction(draft.value)}</Words>
        </p>
      )}
    </section>
  );
}
