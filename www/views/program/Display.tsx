// Displayed and inline mathematics, set as a textbook sets it.

import type { ComponentChildren } from "preact";
import { MEANINGS } from "../../widgets/symbols";
import { Formula } from "../step/Formula";
import { LETTERS } from "./notation";

const ALL_LETTERS = { ...MEANINGS, ...LETTERS };

/** Without a maths font, a subscript drops only as far as its letter does, and a prime floats far too high. */
const forAnyFont = (tex: string) =>
  tex
    .replace(/(\\pi|\\lambda|\\mathbb\{E\}|\b[a-zA-Z])_/g, String.raw`{$1\vphantom{g}}_`)
    .replaceAll("'", String.raw`\text{′}`);

const piecesOf = (tex: string | string[], style: string) =>
  [tex]
    .flat()
    .map((piece, index) => (
      <Formula key={index} tex={`${style} ${forAnyFont(piece)}`} letters={ALL_LETTERS} />
    ));

export const Inline = ({ tex }: { tex: string | string[] }) => <>{piecesOf(tex, String.raw`\textstyle`)}</>;

interface LineProps {
  /** Such as "maximize". */
  lead?: string;
  tex: string | string[];
  /** It stands in the right margin. */
  note?: ComponentChildren;
  /** The same formula, written out. */
  children?: ComponentChildren;
}

export function Line({ lead, tex, note, children }: LineProps) {
  return (
    <div class="line">
      {lead !== undefined && <span class="keyword">{lead}</span>}
      <div>
        <div class="pieces">
          {piecesOf(tex, String.raw`\displaystyle`)}
          {note && <span class="margin">{note}</span>}
        </div>
        {children && <div class="written">{children}</div>}
      </div>
    </div>
  );
}

/** The lead of each of a list of constraints. */
export const subjectTo = (index: number): string => (index === 0 ? "subject to" : "");

/** A number that follows the timeline. */
export const Now = ({ children }: { children: ComponentChildren }) => <b class="now">{children}</b>;
