import type { ComponentType } from "preact";
import { shows } from "../state/embed";
import { draft, editDraft, editSettings, settings } from "../state/work";
import { logTrack, Mark, type Track } from "../widgets/Slider";
import { useHeightProperty } from "../widgets/useHeightProperty";
import { setParameter } from "../worlds/edits";
import { kindOf } from "../worlds/kinds";
import { Constraints } from "./Constraints";
import { CriterionChoice, CriterionDials } from "./CriterionControls";
import { Dial } from "./Dial";

/** The first stretch of the temperature track is a stop at 0. */
const COLD = 0.08;
const warm = logTrack(1e-4, 1);
const TEMPERATURE: Track = {
  toValue: (share) => (share < COLD / 2 ? 0 : warm.toValue(Math.max(0, (share - COLD) / (1 - COLD)))),
  toShare: (tau) => (tau === 0 ? 0 : COLD + (1 - COLD) * Math.max(0, warm.toShare(tau))),
};

/** `Method` has the controls of the solver or of the learner. */
export function Controls({ Method }: { Method: ComponentType }) {
  const ref = useHeightProperty<HTMLDivElement>("--controls-height");
  const { tau } = draft.value;
  const setTau = (value: number) => {
    if (settings.value.epsilon !== undefined) editSettings({ epsilon: undefined });
    editDraft((old) => ({ ...old, tau: value }));
  };
  return (
    <div ref={ref} class="controls">
      {shows("thresholds") && <Constraints />}
      {shows("tau", "gamma", "slip", "parameters") && (
        <section aria-labelledby="problem-heading">
          <header>
            <h2 id="problem-heading">What counts?</h2>
            {shows("gamma") && <CriterionChoice />}
          </header>
          <div class="dials">
            {" "}
            <Dial
              name="temperature"
              symbol="τ"
              control="tau"
              value={tau}
              track={TEMPERATURE}
              onInput={setTau}
              marks={<Mark at={0}>0</Mark>}
            />
            {shows("gamma") && <CriterionDials />}
            {kindOf(draft.value).parameters.map(({ name, control, part, hint, value, track }) => (
              <Dial
                key={name}
                control={part}
                moved={control}
                {...{ name, hint, value, track }}
                onInput={(next) => editDraft((old) => setParameter(old, control, next))}
              />
            ))}
          </div>
        </section>
      )}
      {shows("method", "rule", "dual_step", "policy_step", "learner") && <Method />}
    </div>
  );
}
