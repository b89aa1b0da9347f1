import { lazy } from "../widgets/lazy";
import { Words } from "../widgets/symbols";
import type { Quote } from "./figures";
import { type Piece, piecesOf, texWithFigures } from "./markup";

const Maths = lazy(async () => (await import("./Maths")).Maths);

interface Props {
  children: string;
  quote: Quote;
  /** Its terms do not explain themselves, as suits a button or a title. */
  isPlain?: boolean;
}

/** A teacher's text. It may hold paragraphs, $mathematics$ and {live figures}. */
export function Prose({ children, quote, isPlain = false }: Props) {
  const show = ({ kind, text }: Piece, index: number) => {
    switch (kind) {
      case "text":
        return isPlain ? text : <Words key={index}>{text}</Words>;
      case "figure":
        return (
          <span key={index} class="live">
            {quote(text)}
          </span>
        );
      case "break":
        return <span key={index} class="paragraph-break" />;
      default:
        return (
          <Maths
            key={index}
            tex={texWithFigures(text, quote)}
            written={text}
            isDisplay={kind === "display"}
          />
        );
    }
  };
  return <>{piecesOf(children.trim()).map(show)}</>;
}
