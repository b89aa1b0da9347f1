import type { Draft, EndingShare, Finish } from "#wasm";
import { percent } from "../../base/format";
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
  if (finish.kind === "unfinished")
    return { name: horizonOf(draft.criterion) === undefined ? "never ends" : "out of time", color: muted };
  const own = finish.kind === "tile" ? kindOf(draft).endingLabel?.(finish.name) : undefined;
  return own ?? { name: hasNamed ? "another end" : "an end state", color: wall };
}

interface Props {
  endings: EndingShare[];
  draft: Draft;
  fresh: boolean;
}

export function Endings({ endings, draft, fresh }: Props) {
  const isNamed = ({ finish }: EndingShare) => finish.kind !== "other" && finish.kind !== "unfinished";
  const isTimeOut = ({ finish }: EndingShare) =>
    finish.kind === "unfinished" && horizonOf(draft.criterion) !== undefined;
  const rows = endings.filter((one) => isNamed(one) || isTimeOut(one) || one.sampled + one.exact > NEVER);
  return (
    <table class={`endings${fresh ? "" : " outdated"}`} aria-label="How episodes end">
      <thead>
        <tr>
          <th scope="col">How episodes end</th>
          <th scope="col">these agents</th>
          <th scope="col">exactly</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ finish, sampled, exact }, index) => {
          const { name, color } = labelOf(finish, draft, endings.some(isNamed));
          return (
            <tr key={index} style={{ "--own": color, "--share": `${100 * sampled}%` }}>
              <th scope="row">
                <span>{name}</span>
                <i />
              </th>
              <td>{percent(sampled)}</td>
              <td>{percent(exact > NEVER ? exact : 0)}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
