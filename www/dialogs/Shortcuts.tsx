import { shortcuts } from "../controls/shortcuts";
import { draft } from "../state/work";
import { Dialog } from "../widgets/Dialog";
import type { WorldKind } from "../worlds/kind";
import { kindOf } from "../worlds/kinds";

const anywhere = () => [
  ...Object.entries(shortcuts()).map(([key, [words]]) => [key, words]),
  ["Ctrl Z", "undo"],
  ["Ctrl Y", "redo"],
];

const onTheWorld = ({ tools, wording }: WorldKind) => [
  ["← ↑ ↓ →", `move, and read a ${wording.place}`],
  ...tools.keys,
  ["+ −", "zoom"],
  ["0", "fit the world"],
  ["Shift", "with arrows or a drag: pan"],
];

function Keys({ title, keys }: { title: string; keys: string[][] }) {
  return (
    <section>
      <h3>{title}</h3>
      <dl>
        {keys.map(([names = "", words]) => (
          <div key={names}>
            <dt>
              {names.split(" ").map((name) => (
                <kbd key={name}>{name}</kbd>
              ))}
            </dt>
            <dd>{words}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function Shortcuts() {
  return (
    <Dialog title="Keyboard shortcuts" class="shortcuts">
      <Keys title="Outside a box or menu" keys={anywhere()} />
      <Keys title="On the world" keys={onTheWorld(kindOf(draft.value))} />
    </Dialog>
  );
}
