// A playhead over a run. It replays the run at a chosen pace, however fast that was computed.

import { batch, computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import { clamp } from "../base/format";
import { LATEST } from "../engine/protocol";

const TICK_MS = 16;
/** After a slow redraw, play makes up for no more than this many seconds. */
const LONGEST_JUMP = 0.25;

/** What a timeline needs to know of its run. Positions are iterations or samples. */
export interface TimelineSource {
  unit: "iteration" | "sample";
  /** The last position so far. */
  reached: number;
  /** The position at which the run ends, if that is known. */
  end: number | undefined;
  isFinished: boolean;
  /** The position on screen, which follows the playhead once the worker has replayed the way there. */
  shown: number;
  /** An edit has started another run, which has not reported yet. */
  isOutdated: boolean;
  /** The only positions that can be shown, if not all can. */
  checkpoints?: number[];
  /** The positions that the slider offers, if it does not offer all. */
  stops?: number[];
  /** Positions a second. */
  paceAt(position: number): number;
  speed?: { options: [value: string, label: string][]; value: string; onChange(value: string): void };
}

export class Timeline {
  /** It has a fraction, since a slow pace moves less than one position in a tick. */
  private readonly playingAt = signal<number | undefined>(undefined);
  readonly isPlaying = computed(() => this.playingAt.value !== undefined);
  /** The position that the user asks for, which the run may not have reached. */
  readonly wanted = computed(() => Math.floor(this.playingAt.value ?? this.pausedAt.value ?? LATEST));
  /** The last position, up to the wanted one, that can be shown. */
  readonly playhead = computed(() => {
    const { reached, checkpoints } = this.source.value;
    const position = Math.min(this.wanted.value, reached);
    return checkpoints ? (checkpoints.findLast((checkpoint) => checkpoint <= position) ?? 0) : position;
  });
  /** Positions a second, and 0 at rest. */
  readonly pace = computed(() =>
    this.playingAt.value === undefined ? 0 : this.source.value.paceAt(this.playingAt.value),
  );

  /** While it neither plays nor has a place in `pausedAt`, it follows the end of the run. */
  constructor(
    readonly source: ReadonlySignal<TimelineSource>,
    readonly pausedAt: { value: number | undefined },
  ) {
    effect(() => (this.isPlaying.value ? this.play() : undefined));
  }

  /** Pauses at a position that need not have been computed yet. Undefined follows the end of the run. */
  waitAt(position: number | undefined): void {
    batch(() => {
      this.stopPlaying();
      this.pausedAt.value = position;
    });
  }

  followLatest(): void {
    this.waitAt(undefined);
  }

  stopPlaying(): void {
    this.playingAt.value = undefined;
  }

  seek(position: number): void {
    const { reached, end } = this.source.peek();
    const target = clamp(Math.round(position), 0, end ?? reached);
    this.waitAt(target === end ? undefined : target);
  }

  stepBy(steps: number): void {
    const { checkpoints } = this.source.peek();
    const at = this.playhead.peek();
    const next = checkpoints?.[clamp(checkpoints.indexOf(at) + steps, 0, checkpoints.length - 1)];
    this.seek(next ?? at + steps);
  }

  playFrom(position: number): void {
    batch(() => {
      this.pausedAt.value = undefined;
      this.playingAt.value = position;
    });
  }

  togglePlay(): void {
    const { shown, reached } = this.source.peek();
    if (this.isPlaying.peek()) this.seek(shown);
    else this.playFrom(this.playhead.peek() < reached ? this.playhead.peek() : 0);
  }

  /** It waits for each position to be shown before it moves on. Returns a function that stops it. */
  private play(): () => void {
    let seconds = 0;
    let then = performance.now();
    const timer = setInterval(() => {
      const now = performance.now();
      const { reached, isFinished, shown, isOutdated } = this.source.peek();
      seconds = isOutdated ? 0 : Math.min(seconds + (now - then) / 1000, LONGEST_JUMP);
      then = now;
      const at = this.playingAt.peek();
      if (at === undefined || isOutdated || shown !== this.playhead.peek()) return;
      if (at >= reached && isFinished) this.stopPlaying();
      else this.playingAt.value = Math.min(reached, at + this.pace.peek() * seconds);
      seconds = 0;
    }, TICK_MS);
    return () => clearInterval(timer);
  }
}
