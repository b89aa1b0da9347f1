import { useContext } from "preact/hooks";
import type { Family, Method } from "#wasm";
import { counted, figure } from "../base/format";
import { isDiscounted } from "../problem/criterion";
import { applicable, hasLine, methodOf, methodsFor } from "../problem/methods";
import { OptimumContext } from "../runs/landmarks";
import { run, shownIteration } from "../runs/run";
import { embedded, shows } from "../state/embed";
import { lessonParts } from "../state/view";
import { draft, editSettings, hasEffect, settings, work } from "../state/work";
import { shownView } from "../views/questions";
import { lazy } from "../widgets/lazy";
import { Popover } from "../widgets/Popover";
import { Band, logTrack, Mark } from "../widgets/Slider";
import { wanted } from "../widgets/wanted";
import { Dial } from "./Dial";

const MoreSettings = lazy(async () => (await import("./MoreSettings")).MoreSettings);
const RuleEditor = lazy(async () => (await import("./RuleEditor")).RuleEditor);

const FAMILIES: Record<Family, string> = {
  dual: "On the dual",
  planning: "Dynamic programming",
  comparison: "To compare with",
};

const POLICY_STEP = logTrack(0.01, 1);
const LEARNING_RATE = logTrack(1e-3, 1e3);

/** The step that led to the iterate on screen, or for the first, the step that leads on from it. */
const stepTaken = () => run.value?.trace.column("step")[Math.max(1, shownIteration.value)] ?? Number.NaN;

/** Makes a fixed step automatic again. Its room is kept, so that the slider does not move under the pointer. */
function Automatic({ name, setting }: { name: string; setting: "dual_step" | "learning_rate" }) {
  if (settings.value[setting] === undefined) return <span class="aside" />;
  return (
    <button
      type="button"
      class="toggle"
      aria-label={`Automatic ${name}`}
      onClick={() => editSettings({ [setting]: undefined })}
    >
      automatic
    </button>
  );
}

function DualStep() {
  const fixed = settings.value.dual_step;
  const enabled = hasEffect("dual_step");
  const unstable = useContext(OptimumContext).value?.unstable_step ?? undefined;
  // The limit is on one fixed step for all constraints. The automatic ones are scaled to each, and may pass it.
  const isPassed =
    fixed === undefined && run.value?.trace.column("step").some((step) => step > (unstable ?? 0));
  // The track is the usual one unless the steps that matter lie off it.
  const power = unstable && (unstable < 1e-3 || unstable > 10) ? Math.round(Math.log10(unstable)) + 1 : 0;
  const track = logTrack(10 ** (power - 5), 10 ** (power + 2));
  return (
    <Dial
      name="dual step"
      control="dual_step"
      symbol="α"
      hint="How far λ moves for each unit of violation. Automatic finds a safe step each time. No fixed step above the mark can settle, and with momentum some below it fail too."
      value={fixed ?? (hasEffect("learning_rate") ? Number.NaN : stepTaken())}
      track={track}
      ghost={fixed === undefined}
      disabled={!enabled}
      onInput={(value) => editSettings({ dual_step: value })}
      marks={
        enabled &&
        !isPassed &&
        unstable && (
          <>
            <Band kind="unstable" from={track.toShare(unstable)} to={1} />
            <Mark at={track.toShare(unstable)}>unstable above {figure(unstable, 2)}</Mark>
          </>
        )
      }
    >
      <Automatic name="dual step" setting="dual_step" />
    </Dial>
  );
}

function PolicyStep() {
  const { learning_rate: rate, policy_step: fraction = 1 } = settings.value;
  if (hasEffect("learning_rate")) {
    return (
      <Dial
        name="policy step"
        symbol="η"
        control="policy_step"
        moved="learning_rate"
        hint="Each iteration multiplies the policy by exp(η × Q)."
        value={rate ?? stepTaken()}
        track={LEARNING_RATE}
        ghost={rate === undefined}
        onInput={(value) => editSettings({ learning_rate: value })}
      >
        <Automatic name="policy step" setting="learning_rate" />
      </Dial>
    );
  }
  const all = run.value?.trace.column("inner_steps") ?? new Float64Array();
  // The last count takes in the final recovery of the policy.
  const counts = all.subarray(0, Math.max(1, all.length - 1));
  const largest = isDiscounted(draft.value.criterion) ? "(1 − γ)/τ" : "1/τ";
  // Step counts the steps of one iteration, and an average beside that would seem to contradict it.
  const isCounted = hasLine(settings.value, "inner_loop") && shownView() !== "step";
  const mean = counts.reduce((sum, count) => sum + count, 0) / Math.max(1, counts.length);
  return (
    <Dial
      name="policy step"
      symbol="η"
      control="policy_step"
      hint={`The inner loop's step, as a fraction of its largest, ${largest}. Smaller takes more steps to the same policy.`}
      value={fraction}
      track={POLICY_STEP}
      disabled={!hasEffect("policy_step")}
      onInput={(value) => editSettings({ policy_step: value })}
      marks={<Mark at={1}>{largest}</Mark>}
    >
      <span class="aside" title="NPG steps for each outer iteration, on average">
        {isCounted && counted(Math.round(mean), "inner step")}
      </span>
    </Dial>
  );
}

/** The first rule is written into the settings, so that a link holds all that was run. */
function chooseMethod(method: Method): void {
  const { rule } = applicable({ ...work.peek().settings, method }, draft.peek());
  editSettings(rule === undefined ? { method } : { method, rule });
}

export function MethodControls() {
  const methods = methodsFor(draft.value);
  const group = ([family, label]: [string, string]) => (
    <optgroup key={family} label={label}>
      {methods
        .filter((method) => method.family === family)
        .map(({ name, title, obstacle }) => (
          <option key={name} value={name} disabled={obstacle !== undefined}>
            {title}
            {obstacle && ` (${obstacle})`}
          </option>
        ))}
    </optgroup>
  );
  return (
    <section aria-labelledby="method-heading">
      <header>
        <h2 id="method-heading">How is it solved?</h2>
        {!embedded && !lessonParts.value && <Popover label="More settings">{() => <MoreSettings />}</Popover>}
      </header>
      {shows("method") && (
        <label class="dial method" {...wanted("method")}>
          <span class="name">method</span>
          <select
            value={settings.value.method}
            onChange={(event) => chooseMethod(event.currentTarget.value as Method)}
          >
            {Object.entries(FAMILIES).map(group)}
          </select>
          {settings.value.paper && <span class="aside">paper-exact</span>}
        </label>
      )}
      {methodOf(settings.value).family === "planning" ? (
        shows("dual_step") && (
          <p class="aside">Dynamic programming has no price λ to find, and no step size to tune.</p>
        )
      ) : (
        <>
          {hasEffect("rule") ? shows("rule") && <RuleEditor /> : <DualStep />}
          <PolicyStep />
        </>
      )}
    </section>
  );
}
