import { shortcuts } from "../controls/shortcuts";
import { Dialog } from "../widgets/Dialog";

const anywhere = () => [
  ...Object.entries(shortcuts()).map(([key, [words]]) => [key, words]),
  ["Ctrl Z", "undo"],
  ["Ctrl Y", "redo"],
];

const ON_THE_WORLD = [
  ["← ↑ ↓ →", "move, and read a cell"],
  ["Space", "paint"],
  ["Delete", "erase, as does a right click"],
  ["1–9", "choose a tile"],
  ["I", "pick up a tile, as does Alt and a click"],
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
      <Keys title="On the world" keys={ON_THE_WORLD} />
    </Dialog>
  );
}
