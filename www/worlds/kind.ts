// What a kind of world supplies. No file outside its folder needs to know which kind is on the page.

import type { ReadonlySignal } from "@preact/signals";
import type { ComponentType } from "preact";
import type { Question, Row, World } from "#wasm";
import type { Column } from "../base/csv";
import type { Box, Point } from "../base/geometry";
import type { Camera } from "../drawing/camera";
import type { LayerName, Shown } from "../drawing/layers";
import type { Pen } from "../drawing/pen";
import type { Scene } from "../drawing/scene";
import type { Part } from "../state/embed";
import type { Track } from "../widgets/Slider";

/** The methods of one kind, for one draft. */
export interface WorldKind {
  stateCount(): number;
  /** Short enough for a formula. */
  stateNames(): string[];
  actionNames(): string[];
  /** The signals that the world defines, with or without a constraint. */
  signals(): string[];
  /** The horizon to start with, when the user first chooses one. */
  usualHorizon(): number;
  /** The numbers of the world that get a slider. */
  readonly parameters: WorldParameter[];

  /** `solved` may be of the world as it was an edit ago. */
  scene(solved: Solved | undefined, layer: LayerName): Scene;
  readonly tools: Tools;
  readonly sheet?: Sheet;
  /** Undefined if its signals are fixed. */
  readonly signalEdits?: SignalEdits;
  /** Lets the agent start in every state. */
  startAnywhere?(): World;

  /** The whole problem file. */
  problemJson(): string;
  /** The columns that name each state in an exported policy. */
  stateColumns(): Column[];
  /** The legend of an exported picture. Each swatch is 24 pixels square, with the origin at mid-left. */
  swatches?(): { name: string; draw(pen: Pen): void }[];

  readonly wording: Wording;
  /** A title for work that has none. */
  summary(): string;
  /** What the agent tries to do, if that is more than to earn reward. */
  aim?(): string | undefined;
  /**
   * A kind that has this is built in steps, so an edit is kept even if the solver refuses the result. It gives the
   * reason where the world alone shows one.
   */
  unfinished?(): Unfinished | undefined;
  /**
   * The edits that would turn this world into `target`, in order and in words. There are none if the two differ only
   * in how they are drawn. Undefined if edits cannot get there.
   */
  stepsTo?(target: World): string[] | undefined;
  /** Warnings about the world, for the status line. */
  remarks?(): string[];
  /** A signal that marks a bad ending, and has no constraint yet. */
  unconstrainedHazard?(): string | undefined;
  /** The label of a way to end an episode, which the solver knows only by its symbol. */
  endingLabel?(symbol: string): { name: string; color: string } | undefined;
}

export interface Solved {
  world: World;
  snapshot: Shown;
}

/** The world as text in a table. While it is open, it takes the place of the charts. */
export interface Sheet {
  isOpen(): boolean;
  close(): void;
  /** Asks for rows that only the solver has. */
  question?(): Extract<Question, { rows: unknown }>;
  Panel: ComponentType<SheetProps>;
}

export interface SheetProps {
  solved: ReadonlySignal<Solved | undefined>;
  /** The latest answer to the sheet's question. */
  rows: Row[] | undefined;
}

export interface Unfinished {
  reason: string;
  repairs: [label: string, repaired: () => World][];
}

export interface WorldParameter {
  name: string;
  /** The name that lessons move it by, and the part of the page that shows it. */
  control: string;
  part: Part;
  hint: string;
  value: number;
  track: Track;
  set(value: number): World;
}

export interface SignalEdits {
  /** Makes the signal available to be paid. */
  add(signal: string): World;
  /** Leaves the signal as it is if anything pays it. */
  removeIfUnused(signal: string): World;
  rename(signal: string, name: string): World;
}

export type Shortcuts = Record<string, [words: string, action: () => void]>;

/** A place on the picture, in the scene's units, each of which takes `side` pixels. */
export interface Aim {
  scene: Scene;
  point: Point;
  side: number;
}

/** Editing with the pointer and the keyboard. */
export interface Tools {
  Toolbar: ComponentType;
  /** It lies over the picture, and is left out of exports. */
  Overlay?: ComponentType<{ scene: Scene; camera: Camera }>;
  /** The keys that choose a tool from anywhere on the page. */
  shortcuts: Shortcuts;
  /** What `onKey` does, for the list of shortcuts. */
  keys: [names: string, words: string][];
  /** Whether a drag may edit the world. Otherwise it moves the view. */
  editsOnDrag(isTouch: boolean): boolean;
  /** Undefined if there is nothing to edit there, and the drag moves the view after all. */
  beginStroke(aim: Aim, erases: boolean): Stroke | undefined;
  /** For a press and a release in one place. */
  click?(aim: Aim): void;
  /** The outline of what is selected, where the keyboard carries on from. */
  selected?(scene: Scene): Box | undefined;
  /** For a click with Alt held. */
  pickUp?(point: Point): void;
  /** Tells whether the key had a use. Space and Enter otherwise begin a stroke. */
  onKey(key: string, cursor: Point, scene: Scene): boolean;
  /** Gets ready to draw the signal of a new constraint. */
  chooseSignal?(signal: string): void;
}

/** A drag, or a key that is held down. All its edits are one undo. */
export interface Stroke {
  /** Where it began, if it selects an area. With the keyboard it then takes a press at each corner. */
  readonly corner?: Point;
  extend?(point: Point): void;
  finish?(point: Point): void;
}

export interface Wording {
  /** What a state is called. */
  place: string;
  /** How to read `stateNames`, if they are not the user’s own. */
  stateNames?: string;
  /** For screen readers: the picture's name, and the keys that edit it. */
  picture: string;
  keys: string;
  /** Whose total a constraint bounds, and what the user can do to change the answer. */
  payer: string;
  invitation: string;
}
