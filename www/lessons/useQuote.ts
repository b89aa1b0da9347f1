import { useEffect, useState } from "preact/hooks";
import { AWAITED, type Quote, quoteFrom } from "./figures";
import { figuresIn } from "./markup";
import { type RunResult, runOffScreen } from "./offScreen";
import type { SetUp } from "./setUp";

/**
 * The figures of a set-up, whatever the page shows. A run always gives the same figures, so none has to be stored.
 * It is run only if one of `texts` quotes a figure.
 */
export function useQuote(setUp: SetUp, texts: string[]): Quote {
  const [known, setKnown] = useState<{ setUp: SetUp; result: Pick<RunResult, "figures" | "chances"> }>();
  const isNeeded = texts.some((text) => figuresIn(text).length > 0);
  useEffect(() => {
    if (!isNeeded) return;
    const running = new AbortController();
    runOffScreen(setUp, running.signal)
      .catch(() => ({ figures: undefined, chances: [] }))
      .then((result) => running.signal.aborted || setKnown({ setUp, result }));
    return () => running.abort();
  }, [setUp, isNeeded]);
  return known?.setUp === setUp ? quoteFrom(setUp.draft, known.result) : () => AWAITED;
}
