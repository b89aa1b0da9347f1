// One row for each outcome.

import { type ReadonlySignal, useComputed } from "@preact/signals";
import { Fragment } from "preact";
import type { Row } from "#wasm";
import { capitalized, clamp, rounded } from "../../../base/format";
import type { Shown } from "../../../drawing/layers";
import { draft } from "../../../state/work";
import { Field, TextBox } from "../../../widgets/fields";
import { Popover } from "../../../widgets/Popover";
import { Cell } from "../cells";
import { normalize, removeRows } from "../edits";
import { entryFault, pairWords, wrongTotal } from "../flaws";
import { editTable, mark, selection } from "../selection";
import { columnNames, isOf, type TableWorld } from "../table";
import { deleteSignal, markRow, nameSignal, typeName } from "./commands";
import { DeleteCell, DeleteHeading } from "./deleting";
import { moveByKey } from "./keys";
import { cellsOf, headings, type Listing } from "./listing";

const NAME_PARTS = ["state", "action", "next"] as const;
/** In characters. */
const LEAST_WIDTH = 3;
const MOST_WIDTH = 16;

interface Props {
  listing: Listing;
  /** Undefined if it is only read. */
  table: TableWorld | undefined;
  shown: ReadonlySignal<Shown | undefined>;
}

interface RowProps extends Props {
  row: Row;
  number: number;
  /** Counts the listed rows from 1. */
  place: number;
  /** The row above is of the same action. */
  continues: boolean;
}

/** A component of its own, so that a new iterate redraws nothing else. */
function Policy({ shown, pair }: Pick<Props, "shown"> & { pair: number }) {
  const chance = shown.value?.policy[pair];
  const isKnown = chance !== undefined && Number.isFinite(chance);
  return (
    <td class="policy" style={{ "--share": isKnown ? chance : 0 }}>
      {isKnown ? `${Math.round(1000 * chance) / 10}%` : "–"}
    </td>
  );
}

function Outcome({ listing, table, shown, row, number, place, continues }: RowProps) {
  const labels = headings(listing).map((name) => `${capitalized(name)} in row ${place}`);
  const cell = (text: string | number, index: number) => {
    const [part, label = ""] = [NAME_PARTS[index], labels[index]];
    if (!table) return <span title={String(text)}>{typeof text === "number" ? rounded(text, 6) : text}</span>;
    if (!part) return <Cell {...{ table, label }} row={number} column={index - NAME_PARTS.length} />;
    return <TextBox label={label} value={String(text)} onCommit={(name) => typeName(number, part, name)} />;
  };
  const [state, action, next, ...entries] = cellsOf(listing, row).map(cell);
  const part = selection.value;
  const isSelected =
    part?.state === row.state &&
    (part.action === undefined ? listing.only === undefined : part.action === row.action);
  return (
    <tr
      data-row={number}
      class={`${continues ? "continues" : ""} ${isSelected ? "selected" : ""}`}
      onFocusIn={() => markRow(number)}
      onPointerUp={() => table || mark({ state: row.state, action: row.action })}
    >
      <th scope="row">{state}</th>
      <th scope="row">{action}</th>
      <td>{next}</td>
      {entries.map((entry, column) => (
        <td key={column} class="amount" data-column={column}>
          {entry}
        </td>
      ))}
      <Policy shown={shown} pair={row.state * listing.actions.length + row.action} />
      {table && (
        <DeleteCell
          label={`Delete row ${place}`}
          onClick={() => {
            mark({ state: row.state });
            editTable((old) => removeRows(old, [number]));
          }}
        />
      )}
    </tr>
  );
}

/** What is wrong with a row, and after an action's last row with its sum. */
function Flaws({ table, number, isLast }: { table: TableWorld; number: number; isLast: boolean }) {
  const row = table.rows[number] as Row;
  const names = columnNames(table);
  const reasons = names.flatMap((name, column) => {
    const reason = entryFault(table, number, column);
    return reason ? `The ${name}: ${reason} ` : [];
  });
  const total = isLast ? wrongTotal(table, row) : undefined;
  if (reasons.length === 0 && total === undefined) return null;
  return (
    <tr class="flaw">
      <td colSpan={NAME_PARTS.length + names.length + 2}>
        <p>
          {reasons}
          {total !== undefined && `The probabilities add up to ${rounded(total, 6)}, not 1. `}
          {total !== undefined && (
            <button
              type="button"
              aria-label={`Normalize ${pairWords(table, row)}`}
              onClick={() => editTable((old) => normalize(old, [row]))}
            >
              Normalize
            </button>
          )}
        </p>
      </td>
    </tr>
  );
}

function SignalMenu({ table, signal }: { table: TableWorld; signal: string }) {
  const constraints = useComputed(() => draft.value.constraints).value;
  const count = constraints.filter((own) => own.signal === signal).length;
  return (
    <Popover label={signal}>
      {(close) => (
        <>
          <Field label="Name">
            <TextBox
              label="Name of the signal"
              value={signal}
              onCommit={(name) => nameSignal(table, signal, name)}
            />
          </Field>
          <button
            type="button"
            onClick={() => {
              close();
              deleteSignal(table, signal);
            }}
          >
            Delete the signal{count > 0 && ` and its constraint${count > 1 ? "s" : ""}`}
          </button>
        </>
      )}
    </Popover>
  );
}

export function Transitions({ listing, table, shown }: Props) {
  const { rows, signals } = listing;
  const names = headings(listing);
  const cells = rows.map(([, row]) => cellsOf(listing, row));
  const width = (index: number) =>
    clamp(
      Math.max(...cells.map((own) => String(own[index]).length)),
      LEAST_WIDTH,
      table ? MOST_WIDTH : LEAST_WIDTH,
    );
  const lastRows = new Map(rows.map(([number, { state, action }]) => [`${state} ${action}`, number]));
  return (
    <table onKeyDown={moveByKey}>
      <caption class="unseen">
        Transitions: one row for each outcome of an action. The policy column is the action’s probability in
        the policy.
      </caption>
      <thead>
        <tr>
          {names.map((name, index) => (
            <th
              key={index}
              scope="col"
              class={index < NAME_PARTS.length ? undefined : "amount"}
              style={{ "--characters": width(index) }}
            >
              {table && index >= names.length - signals.length ? (
                <SignalMenu table={table} signal={name} />
              ) : (
                name
              )}
            </th>
          ))}
          <th scope="col" class="policy" title="The action’s probability in the policy">
            policy
          </th>
          {table && <DeleteHeading />}
        </tr>
      </thead>
      <tbody>
        {rows.map(([number, row], index) => {
          const above = rows[index - 1]?.[1];
          const isLast = lastRows.get(`${row.state} ${row.action}`) === number;
          return (
            <Fragment key={number}>
              <Outcome
                {...{ listing, table, shown, row, number }}
                place={index + 1}
                continues={!!above && isOf(above, row)}
              />
              {table && <Flaws {...{ table, number, isLast }} />}
            </Fragment>
          );
        })}
      </tbody>
    </table>
  );
}
