import type { Randomized } from "#wasm";
import { figure, whole } from "../base/format";
import type { Box, Point, Size } from "../base/geometry";
import type { Camera } from "./camera";
import type { Layer, Shown } from "./layers";
import type { Pen } from "./pen";

export interface Description {
  title: string;
  /** Each action's name and probability, or null where it is not available. */
  actions: [string, number | null][];
  facts: [string, string][];
}

/** A picture of a world, with a policy if one is known. Sizes and places are in the scene's own units. */
export interface Scene extends Size {
  /** Undefined until there is a policy to show. */
  readonly layer: Layer | undefined;
  /** Where the policy takes more than one action, if the picture marks that. */
  readonly randomized: Randomized[] | undefined;
  /** Its things are circles, and not the boxes that outline them. */
  readonly isRound?: boolean;
  draw(pen: Pen, camera: Camera): void;
  /** What the policy's marks mean, when a unit takes `side` pixels. */
  marks(side: number): string;

  /** The outline of the thing under a point. */
  hitTest(point: Point): Box | undefined;
  /** The same for the nearest thing, wherever the point is. */
  nearest(point: Point): Box;
  /** Where an arrow key moves the cursor. */
  neighbour(from: Box, direction: Point): Box;
  /** The tooltip of something that `hitTest` found. */
  describe(box: Box): Description | undefined;

  /** Where an agent stands in each state. A grid's end state is nowhere, and is left out. */
  statePositions(): Point[];
  /** The outline of the state at one of those positions. */
  stateBox(position: Point): Box;
  /** The line that an agent follows between two states, if that is not straight. `draw`, from 0 to 1, picks one of several. */
  way?(from: number, to: number, draw: number): Point[];
}

export const isUntried = (shown: Shown | undefined, state: number): boolean =>
  !!shown && "tries" in shown && shown.tries[state] === 0;

export function stateFacts(shown: Shown, state: number): [string, string][] {
  if ("tries" in shown) {
    const tries = shown.tries[state] ?? 0;
    return [
      ["moves tried from here", Number.isNaN(tries) ? "an end state" : whole(tries)],
      [shown.walk ? "believed value" : "true value", figure(shown.values[state], 4)],
    ];
  }
  const { visits, visits_now, values, entropy, rewards, lambda } = shown;
  return [
    [lambda.length > 0 ? "priced reward" : "reward", figure(rewards[state], 4)],
    ["occupancy", Number.isNaN(visits[state]) ? "an end state" : figure(visits[state], 4)],
    ...(visits_now ? [["at this step", figure(visits_now[state], 4)] as [string, string]] : []),
    ["value", figure(values[state], 4)],
    ["entropy", figure(entropy[state], 4)],
  ];
}
