import type { LearnerSnapshot } from "#learn";
import { counted, whole } from "../base/format";
import { StatusLine } from "../controls/StatusLine";
import type { Refusal } from "../engine/protocol";
import { type LearningRun, learningRun, lengthOf } from "../runs/learningRun";
import { learningTimeline } from "../runs/learningTimeline";
import { editLearnerSettings, work } from "../state/work";

/** Faster than this many steps a second, the sentence about each step cannot be read. */
const READABLE = 4;

/** A learner that walks is shown after any step, but it is scored only at checkpoints. */
function scoreAt({ reports }: LearningRun, samples: number): string {
  const report = reports.findLast(({ checkpoint }) => checkpoint.samples <= samples);
  if (!report) return "";
  const scored = report.checkpoint.samples;
  return scored < samples ? `${report.sentence} (As of step ${whole(scored)}.)` : report.sentence;
}

function wordsOf(run: LearningRun, { samples, walk }: LearnerSnapshot): [headline: string, detail: string] {
  const score = scoreAt(run, samples);
  if (samples === 0)
    return [
      "Nothing tried yet.",
      "The learner is not told where a move leads, or what it pays. It has to try.",
    ];
  if (run.outcome && samples === lengthOf(run)) return [`Learned from ${counted(samples, "sample")}.`, score];
  if (!walk) return [`After ${counted(samples, "sample")}.`, score];
  return [
    `Step ${whole(samples)}, episode ${whole(walk.episode)}.`,
    learningTimeline.pace.value > READABLE ? score : walk.story,
  ];
}

function Refused({ field, message }: Refusal) {
  return (
    <StatusLine status="refused" headline="Nothing was learned." detail={message}>
      {work.value.learnerSettings[field] !== undefined && (
        <button type="button" class="primary" onClick={() => editLearnerSettings({ [field]: undefined })}>
          Use the default {field.replaceAll("_", " ")}
        </button>
      )}
    </StatusLine>
  );
}

export function LearningStatus() {
  const run = learningRun.value;
  if (run?.refusal) return <Refused {...run.refusal} />;
  if (!run?.snapshot) return <StatusLine status="running" headline="Learning…" />;
  const [headline, detail] = wordsOf(run, run.snapshot);
  const notes = run.outcome?.warnings;
  return (
    <StatusLine
      status="learning"
      {...{ headline, detail, notes }}
      isBusy={learningTimeline.isPlaying.value}
    />
  );
}
