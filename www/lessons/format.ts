// The lesson format, version 1: what a file, a link and a draft all hold.

import type { Settings } from "#wasm";
import { isRecord } from "../base/data";

export const FORMAT = "tightrope-lesson/1";

/** Only the control `model` takes an object. */
export type Position = number | string | boolean | object;

export interface Move {
  /** Without them, the control and its target are put into words. */
  words?: string;
  /** One of the names in `controls.ts`. */
  control: string;
  to: Position;
  /** Any number in this range will do as well as `to`. */
  within?: [number, number];
}

export interface Part {
  preset?: string;
  /** A whole problem file, or keys that replace the preset's. */
  problem?: object;
  settings?: Settings;
  view?: Record<string, string>;
  /** The iteration to stay at, instead of the last. */
  iteration?: number;
  /** What is shown beside the control to move, the main picture first. Without it, everything is. */
  show?: string[];
  scene: string;
  question: string;
  options: string[];
  /** Only a draft may have none. */
  answer?: number;
  move: Move;
  explanation: string;
}

export interface Lesson {
  format: typeof FORMAT;
  title: string;
  parts: Part[];
}

export const MOST_PARTS = 50;
export const MOST_OPTIONS = 8;

/** A mistake in a lesson, and its place. */
export class LessonFault extends Error {
  constructor(
    /** From 0. */
    readonly part: number | undefined,
    field: string,
    reason: string,
  ) {
    const place = [part !== undefined && `Part ${part + 1}`, field].filter(Boolean).join(", ");
    super(`${place.charAt(0).toUpperCase()}${place.slice(1)}: ${reason}`);
  }
}

type Data = Record<string, unknown>;
type Rule = [expected: string, test: (value: unknown) => boolean];

const isText = (value: unknown) => typeof value === "string";
const isList = (value: unknown, least: number, most: number, test: Rule[1] = () => true) =>
  Array.isArray(value) && value.length >= least && value.length <= most && value.every(test);
const optional = ([expected, test]: Rule): Rule => [expected, (value) => value === undefined || test(value)];

const TEXT: Rule = ["text", isText];
const OBJECT: Rule = ["an object", isRecord];
const COUNT: Rule = ["a whole number from 0", (value) => Number.isInteger(value) && Number(value) >= 0];

const LESSON: Record<keyof Lesson, Rule> = {
  format: [`“${FORMAT}”`, (value) => value === FORMAT],
  title: TEXT,
  parts: [`a list of 1 to ${MOST_PARTS} parts`, (value) => isList(value, 1, MOST_PARTS)],
};

const PART: Record<keyof Part, Rule> = {
  preset: optional(TEXT),
  problem: optional(OBJECT),
  settings: optional(OBJECT),
  view: optional(["an object of texts", (value) => isRecord(value) && Object.values(value).every(isText)]),
  iteration: optional(COUNT),
  show: optional(["a list of names", (value) => isList(value, 0, 100, isText)]),
  scene: TEXT,
  question: TEXT,
  options: [`a list of 2 to ${MOST_OPTIONS} texts`, (value) => isList(value, 2, MOST_OPTIONS, isText)],
  answer: optional(COUNT),
  move: OBJECT,
  explanation: TEXT,
};

const MOVE: Record<keyof Move, Rule> = {
  words: optional(TEXT),
  control: TEXT,
  to: [
    "a number, a text, true, false or a model",
    (value) => isRecord(value) || /^(number|string|boolean)$/.test(typeof value),
  ],
  within: optional(["a list of two numbers", (value) => isList(value, 2, 2, Number.isFinite)]),
};

function checkKeys(data: Data, rules: Record<string, Rule>, part?: number, prefix = ""): void {
  const stray = Object.keys(data).find((key) => !Object.hasOwn(rules, key));
  if (stray !== undefined) {
    const known = Object.keys(rules).join(", ");
    throw new LessonFault(part, `${prefix}“${stray.slice(0, 40)}”`, `no such key. The keys are ${known}.`);
  }
  for (const [key, [expected, test]] of Object.entries(rules)) {
    if (test(data[key])) continue;
    const reason = data[key] === undefined ? `missing. It must be ${expected}.` : `it must be ${expected}.`;
    throw new LessonFault(part, `${prefix}“${key}”`, reason);
  }
}

/** Checks the shape alone, which an unfinished draft has too. */
export function asLesson(data: unknown): Lesson {
  if (!isRecord(data)) throw new Error("It holds no lesson.");
  if (Number(/^tightrope-lesson\/(\d+)$/.exec(String(data.format))?.[1]) > 1)
    throw new Error("It was written with a newer Tightrope. Open it where it was made.");
  checkKeys(data, LESSON);
  (data.parts as unknown[]).forEach((part, index) => {
    if (!isRecord(part)) throw new LessonFault(index, "", "it must be an object.");
    checkKeys(part, PART, index);
    checkKeys(part.move as Data, MOVE, index, "the move’s ");
  });
  return data as unknown as Lesson;
}
