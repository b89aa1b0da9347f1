import { computed } from "@preact/signals";
import type { LearnSettings } from "#learn";
import { rounded } from "../base/format";
import { Dial } from "../controls/Dial";
import { SettingField } from "../controls/SettingField";
import { learnerOf, learners, learnSettingsFor } from "../runs/learners";
import { embedded, shows } from "../state/embed";
import { storedName } from "../state/storedView";
import { lessonParts } from "../state/view";
import { editLearnerSettings, work } from "../state/work";
import { Popover } from "../widgets/Popover";
import { Select } from "../widgets/Select";
import { logTrack, Mark, type Track } from "../widgets/Slider";
import { wanted } from "../widgets/wanted";

const ON_DIALS: (keyof LearnSettings)[] = ["samples", "confidence", "batch", "pool"];

function wholeTrack(least: number, most: number): Track {
  const track = logTrack(least, most);
  return { ...track, toValue: (share) => Math.round(track.toValue(share)) };
}

const SAMPLES = wholeTrack(1e3, 1e8);
const BATCH = wholeTrack(1, 1e4);
/** Logarithmic in the chance of a violation, from a half to a thousandth. */
const violationChance = logTrack(0.5, 0.001);
const CONFIDENCE: Track = {
  toValue: (share) => rounded(1 - rounded(violationChance.toValue(share), 1), 6),
  toShare: (confidence) => violationChance.toShare(1 - confidence),
};

const chosenLearner = computed(() => learnerOf(work.value.learnerSettings.method));
const chosenSettings = computed(() => learnSettingsFor(work.value));

const setSetting = (name: keyof LearnSettings, value: unknown) => editLearnerSettings({ [name]: value });
const takes = (name: keyof LearnSettings) => chosenLearner.value.settings.some((one) => one.name === name);

function Confidence() {
  return (
    <Dial
      name="confidence"
      control={storedName("confidence")}
      hint="How often the true threshold is to be kept. Above a half, the learner plans with a margin for its own error."
      value={chosenSettings.value.confidence ?? 0.5}
      track={CONFIDENCE}
      onInput={(value) => setSetting("confidence", value === 0.5 ? undefined : value)}
      marks={<Mark at={0}>no margin</Mark>}
    />
  );
}

function Batch() {
  const { batch, pool = true } = chosenSettings.value;
  return (
    <Dial
      name="batch"
      control={storedName("batch")}
      hint="How many times each move is tried before each iteration. By default it grows with the samples."
      value={batch ?? Number.NaN}
      ghost={batch === undefined}
      track={BATCH}
      onInput={(value) => setSetting("batch", value)}
    >
      <button
        type="button"
        class="toggle"
        data-explain="Keep the draws of earlier iterations. Without it, each iteration sees only its own batch."
        aria-pressed={!!pool}
        onClick={() => setSetting("pool", !pool)}
        {...wanted(storedName("pool"))}
      >
        pool draws
      </button>
    </Dial>
  );
}

function MoreSettings() {
  const others = chosenLearner.value.settings.filter(
    ({ name }) => name === "batch" || !ON_DIALS.includes(name),
  );
  return others.map((setting) => (
    <SettingField
      key={setting.name}
      setting={setting}
      value={chosenSettings.value[setting.name]}
      onSet={(value) => setSetting(setting.name, value)}
    />
  ));
}

export function LearnerControls() {
  return (
    <section aria-labelledby="learner-heading" class="learner">
      <header>
        <h2 id="learner-heading">How is it learned?</h2>
        {shows("method") && (
          <button
            type="button"
            class="quiet"
            onClick={() => setSetting("seed", chosenSettings.value.seed + 1)}
          >
            Next seed
          </button>
        )}
        {!embedded && shows("method") && <Popover label="More settings">{() => <MoreSettings />}</Popover>}
      </header>
      {shows("method", storedName("method")) && (
        <label class="dial method" {...wanted(storedName("method"))}>
          <span class="name">method</span>
          <Select
            options={learners.value.map(({ name, title }) => [name, title])}
            value={chosenLearner.value.name}
            onChange={(name) => setSetting("method", name)}
          />
        </label>
      )}
      <Dial
        name="samples"
        control={storedName("samples")}
        hint="How many moves the learner may try in all."
        value={chosenSettings.value.samples}
        track={SAMPLES}
        onInput={(value) => setSetting("samples", value)}
      />
      {takes("confidence") && <Confidence />}
      {takes("batch") && <Batch />}
      {chosenLearner.value.walks && !lessonParts.value && (
        <p class="aside">It must walk. The others may try any action in any state.</p>
      )}
    </section>
  );
}
