// The forms that edit one state or one action of a diagram.

import { useState } from "preact/hooks";
import { capitalized, rounded } from "../../base/format";
import { Check, Field, TextBox } from "../../widgets/fields";
import { IconButton } from "../../widgets/Icon";
import { Select } from "../../widgets/Select";
import { Cell, StartBox } from "./cells";
import { nameAction, nameState, newAction, newOutcome, remove } from "./commands";
import { pinned } from "./diagram/places";
import { normalize, setNext, startOnlyIn } from "./edits";
import { wrongTotal } from "./flaws";
import { editTable, select } from "./selection";
import {
  actionName,
  actionsIn,
  actionsOf,
  columnNames,
  examined,
  type Pair,
  rowsOf,
  stateName,
  type TableWorld,
} from "./table";

export function StateInspector({ table, state }: { table: TableWorld; state: number }) {
  const { start } = examined(table);
  const actions = actionsIn(table, state);
  const isOnlyStart = start.every((weight, other) => weight > 0 === (other === state));
  return (
    <>
      <Field label="State">
        <TextBox
          label="Name of the state"
          value={stateName(table, state)}
          onCommit={(name) => nameState(state, name)}
        />
      </Field>
      <Field label="Start weight">
        <StartBox label="Start weight" {...{ table, state }} />
      </Field>
      {actions.length === 0 && <p class="aside">It has no actions, so the episode ends here.</p>}
      <div class="buttons">
        {actions.map(({ action }) => (
          <button key={action} type="button" class="chip" onClick={() => select({ state, action })}>
            {actionName(table, action)}
          </button>
        ))}
        <button type="button" class="quiet" onClick={() => newAction(state)}>
          New action
        </button>
      </div>
      <footer>
        <button
          type="button"
          disabled={isOnlyStart}
          onClick={() => editTable((old) => startOnlyIn(old, state))}
        >
          Start here
        </button>
        <button type="button" disabled={table.states.length < 2} onClick={() => remove({ state })}>
          Delete the state
        </button>
      </footer>
    </>
  );
}

function Outcomes({ table, pair }: { table: TableWorld; pair: Pair }) {
  const columns = columnNames(table);
  const states = table.states.map(({ name }, state): [string, string] => [String(state), name]);
  return (
    <table>
      <thead>
        <tr>
          {["next state", ...columns].map((name, column) => (
            <th key={column} scope="col">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rowsOf(table, pair).map((row, index) => (
          <tr key={index} data-row={row}>
            <td>
              <Select
                label={`Next state of outcome ${index + 1}`}
                options={states}
                value={String(table.rows[row]?.next)}
                onChange={(next) => editTable((old) => setNext(pinned(old), row, Number(next)))}
              />
            </td>
            {columns.map((name, column) => (
              <td key={column}>
                <Cell
                  {...{ table, column }}
                  row={row}
                  label={`${capitalized(name)} of outcome ${index + 1}`}
                />
              </td>
            ))}
            <td>
              <IconButton
                icon="close"
                label={`Delete outcome ${index + 1}`}
                onClick={() => remove({ ...pair, row })}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ActionInspector({ table, pair }: { table: TableWorld; pair: Pair }) {
  const [isEverywhere, setEverywhere] = useState(false);
  const isShared = actionsOf(table.rows).some(
    ({ state, action }) => action === pair.action && state !== pair.state,
  );
  const total = wrongTotal(table, pair);
  return (
    <>
      <div class="buttons">
        <Field label="Action">
          <TextBox
            label="Name of the action"
            value={actionName(table, pair.action)}
            onCommit={(name) => nameAction(pair, name, isEverywhere)}
          />
        </Field>
        {isShared && <Check label="Rename in all states" checked={isEverywhere} onChange={setEverywhere} />}
      </div>
      <div class="scrolls">
        <Outcomes table={table} pair={pair} />
      </div>
      <footer>
        <button type="button" onClick={() => newOutcome(pair)}>
          Add an outcome
        </button>
        <button type="button" onClick={() => remove(pair)}>
          Delete the action
        </button>
        {total !== undefined && (
          <button type="button" class="wrong" onClick={() => editTable((old) => normalize(old, [pair]))}>
            Sum {rounded(total, 4)}: normalize
          </button>
        )}
      </footer>
    </>
  );
}
