import { counted, whole } from "../base/format";
import { chooseStep, chosenStep } from "../state/step";
import { Scrubber } from "../widgets/Scrubber";

export function StepSlider({ horizon }: { horizon: number }) {
  const step = chosenStep.value;
  return (
    <div class="steps">
      <span>
        policy at step <b>{whole(step)}</b>
      </span>
      <Scrubber label="step of the episode" at={step} last={horizon - 1} onSeek={chooseStep} />
      <span>
        <b>{counted(horizon - step, "step")}</b> left
      </span>
    </div>
  );
}
