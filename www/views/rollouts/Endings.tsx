import type { Draft, EndingShare, Finish } from "#wasm";
import { percent, whole } from "../../base/format";
import { horizonOf } from "../../problem/criterion";
import { theme } from "../../state/theme";
import { kindOf } from "../../worlds/kinds";
import { signalColor } from "../../worlds/signals";

/** A smaller chance than this is rounding. */
const NEVER = 1e-7;

function labelOf(finish: Finish, draft: Draft, hasNamed: boolean): { name: string; color: string } {
  const { goal, muted, wall } = theme.value;
  if (finish.kind === "goal") return { name: "goal", color: goal };
  if (finish.kind === "signal") return { name: finish.name, color: signalColor(draft, finish.name) };
  if (finish.kind === "unfinished") return { name: "out of time", color: muted };
  const own = finish.kind === "tile" ? kindOf(draft).endingLabel?.(finish.name) : undefined;
  return own ?? { name: hasNamed ? "another end" : "an end state", color: wall };
}

/** A share is undefined where it cannot be known. */
interface Row {
  name: string;
  color: string;
  sampled?: number;
  exact?: number;
}

const isNamed = ({ finish }: EndingShare) => finish.kind !== "other" && finish.kind !== "unfinished";

function rowsOf(endings: EndingShare[], draft: Draft): Row[] {
  return endings.flatMap((ending): Row[] => {
    const { finish, sampled, exact } = ending;
    const { name, color } = labelOf(finish, draft, endings.some(isNamed));
    if (finish.kind === "other" && sampled + exact <= NEVER) return [];
    if (finish.kind !== "unfinished" || horizonOf(draft.criterion) !== undefined)
      return [{ name, color, sampled, exact: exact > NEVER ? exact : 0 }];
    // An agent that is cut off might still have ended, so no sample shows that one never ends.
    return [
      ...(sampled > 0 ? [{ name: "cut off", color, sampled }] : []),
      ...(exact > NEVER ? [{ name: "never ends", color, exact }] : []),
    ];
  });
}

const shown = (share: number | undefined) => (share === undefined ? "–" : percent(share));

interface Props {
  endings: EndingShare[];
  draft: Draft;
  mostSteps: number;
  fresh: boolean;
}

export function Endings({ endings, draft, mostSteps, fresh }: Props) {
  const rows = rowsOf(endings, draft);
  return (
    <>
      <table class={`endings${fresh ? "" : " outdated"}`} aria-label="How episodes end">
        <thead>
          <tr>
            <th scope="col">How episodes end</th>
            <th scope="col">these agents</th>
            <th scope="col">exactly</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, color, sampled, exact }, index) => (
            <tr key={index} style={{ "--own": color, "--share": `${100 * (sampled ?? 0)}%` }}>
              <th scope="row">
                <span>{name}</span>
                <i />
              </th>
              <td>{shown(sampled)}</td>
              <td>{shown(exact)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.some(({ exact }) => exact === undefined) && (
        <p class="footnote">
          Some agents were cut off at {whole(mostSteps)} steps, and might have ended later.
        </p>
      )}
    </>
  );
}
