import { useRef } from "preact/hooks";
import { lazy } from "../widgets/lazy";
import { Words } from "../widgets/symbols";
import { FIGURE, liveFigure } from "./figures";

const Maths = lazy(async () => (await import("./Maths")).Maths);

/** As in Pandoc, there is no space just inside the dollar signs and no digit after, so "$5 or $10" is text. */
const MATHS = String.raw`\$(?=\S)(?:[^$\\]|\\.)+(?<=\S)\$(?!\d)`;
const ESCAPED_DOLLAR = String.raw`\\\$`;
const SPECIAL = new RegExp(`(${ESCAPED_DOLLAR}|${MATHS}|${FIGURE})`);

function LiveFigure({ name, isFrozen }: { name: string; isFrozen: boolean }) {
  const shown = useRef("…");
  if (!isFrozen) shown.current = liveFigure(name);
  return <span class="live">{shown.current}</span>;
}

interface Props {
  children: string;
  /** Its terms do not explain themselves, as suits a button or a title. */
  isPlain?: boolean;
  /** The page has moved on from what it is about, so its figures stay as they last were. */
  isFrozen?: boolean;
}

/** A teacher's text. It may hold $mathematics$ and {live figures}, and the rest stays text. */
export function Prose({ children, isPlain = false, isFrozen = false }: Props) {
  const show = (piece: string, index: number) => {
    if (index % 2 === 0) return isPlain ? piece : <Words key={index}>{piece}</Words>;
    if (piece.startsWith("{")) return <LiveFigure key={index} name={piece} isFrozen={isFrozen} />;
    return piece.startsWith("$") ? <Maths key={index} tex={piece.slice(1, -1)} /> : "$";
  };
  return <>{children.split(SPECIAL).map(show)}</>;
}
