import { counted } from "../../../base/format";
import { notice } from "../../../state/work";
import { TextBox } from "../../../widgets/fields";
import { IconButton } from "../../../widgets/Icon";
import { inQuotes, pairOfFlaw } from "../flaws";
import { mark, shownTable } from "../selection";
import { examined, type TableWorld } from "../table";

/** The next state that has a mistake, going round. */
function nextFlawed(table: TableWorld, after: number): number | undefined {
  const states = examined(table)
    .flaws.flatMap((flaw) => (flaw.kind === "start" ? flaw : pairOfFlaw(table, flaw))?.state ?? [])
    .sort((one, other) => one - other);
  return states.find((state) => state > after) ?? states[0];
}

/** A menu would be too long, so a state is typed, by its name or else by its number. */
export function StatePicker({ states, state }: { states: string[]; state: number }) {
  const go = (typed: string) => {
    const found = states.includes(typed) ? states.indexOf(typed) : /^\d+$/.test(typed) ? Number(typed) : -1;
    if (found in states) mark({ state: found });
    else notice.value = `No state is called ${inQuotes(typed)}.`;
  };
  const turn = (by: number) => mark({ state: (state + by + states.length) % states.length });
  const flawed = shownTable.value && nextFlawed(shownTable.value, state);
  return (
    <div class="picker">
      State
      <IconButton icon="back" label="Previous state" onClick={() => turn(-1)} />
      <TextBox label="State to list" value={states[state] ?? ""} onCommit={go} />
      <IconButton icon="forward" label="Next state" onClick={() => turn(1)} />
      <span class="aside">one of {counted(states.length, "state")}</span>
      {flawed !== undefined && flawed !== state && (
        <button type="button" onClick={() => mark({ state: flawed })}>
          Next mistake
        </button>
      )}
    </div>
  );
}
