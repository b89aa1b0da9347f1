// One row for each state, with its name and its start weight.

import { TextBox } from "../../../widgets/fields";
import { StartBox } from "../cells";
import { nameState, remove } from "../commands";
import { mark, selection } from "../selection";
import type { TableWorld } from "../table";
import { DeleteCell, DeleteHeading } from "./deleting";
import { moveByKey } from "./keys";

interface Props {
  table: TableWorld;
  /** The one state to list, of a large model. */
  only: number | undefined;
  isEditable: boolean;
}

export function States({ table, only, isEditable }: Props) {
  const acting = new Set(table.rows.map(({ state }) => state));
  const listed = [...table.states.entries()].filter(([state]) => state === (only ?? state));
  return (
    <table onKeyDown={moveByKey}>
      <caption class="unseen">States</caption>
      <thead>
        <tr>
          <th scope="col">state</th>
          <th scope="col" class="amount">
            start weight
          </th>
          <th scope="col">ends the episode</th>
          {isEditable && <DeleteHeading />}
        </tr>
      </thead>
      <tbody>
        {listed.map(([state, { name, start }], index) => (
          <tr
            key={index}
            data-row={state}
            class={only === undefined && selection.value?.state === state ? "selected" : undefined}
            onFocusIn={() => mark({ state })}
          >
            <th scope="row">
              {isEditable ? (
                <TextBox
                  label={`Name of state ${state}`}
                  value={name}
                  onCommit={(typed) => nameState(state, typed)}
                />
              ) : (
                <span>{name}</span>
              )}
            </th>
            <td class="amount">
              {isEditable ? (
                <StartBox {...{ table, state }} label={`Start weight of ${name}`} />
              ) : (
                <span>{start}</span>
              )}
            </td>
            <td class="aside">
              <span>{acting.has(state) ? "no" : "yes: it has no rows"}</span>
            </td>
            {isEditable && (
              <DeleteCell label={`Delete the state ${name}`} onClick={() => remove({ state })} />
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
