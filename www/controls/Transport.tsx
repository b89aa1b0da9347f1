import { counted, whole } from "../base/format";
import { shownTimeline } from "../runs/onScreen";
import { refusal } from "../runs/run";
import { IconButton } from "../widgets/Icon";
import { Scrubber } from "../widgets/Scrubber";
import { Select } from "../widgets/Select";
import { useHeightProperty } from "../widgets/useHeightProperty";

export function Transport() {
  const ref = useHeightProperty("--transport-height");
  const timeline = shownTimeline.value;
  const { unit, reached, end = reached, isFinished, shown, stops, speed } = timeline.source.value;
  const playhead = timeline.playhead.value;
  const isPlaying = timeline.isPlaying.value;
  return (
    <section ref={ref} class="transport" aria-label="Playback">
      <IconButton icon="back" label="Step back" shortcut="," onClick={() => timeline.stepBy(-1)} />
      <IconButton
        class="play"
        icon={isPlaying ? "pause" : "play"}
        label={isPlaying ? "Pause" : "Play"}
        shortcut="K"
        onClick={() => timeline.togglePlay()}
      />
      <IconButton icon="forward" label="Step forward" shortcut="." onClick={() => timeline.stepBy(1)} />
      <Scrubber
        label="timeline"
        at={stops ? stops.findLastIndex((stop) => stop <= playhead) : playhead}
        last={stops ? stops.length - 1 : end}
        spoken={stops && counted(playhead, unit)}
        onSeek={(at) => timeline.seek(stops?.[at] ?? at)}
      />
      <span class={`count ${unit}s`}>
        {unit} <b>{whole(shown)}</b> of {whole(end)}
        {isFinished || refusal.value ? "" : "…"}
      </span>
      {speed && <Select label="Speed" {...speed} />}
    </section>
  );
}
