// The boxes in which a table's parts are typed, in the inspector and in the table of transitions.

import type { Entry } from "#wasm";
import { rounded } from "../../base/format";
import { TextBox } from "../../widgets/fields";
import { setEntries, setState } from "./edits";
import { parseEntry } from "./entries";
import { entryFault, wrongTotal } from "./flaws";
import { editTable } from "./selection";
import { examined, type Pair, PROBABILITY, type TableWorld, valueAt } from "./table";

interface EntryProps {
  label: string;
  entry: Entry | undefined;
  value: number;
  fault: string | undefined;
  onCommit: (entry: Entry) => void;
}

/** A number or a formula. */
function EntryBox({ label, entry, value, fault, onCommit }: EntryProps) {
  const worth = typeof entry === "string" ? `${entry} = ${rounded(value, 6)}` : undefined;
  const commit = (text: string) => parseEntry(text) === entry || onCommit(parseEntry(text));
  return (
    <TextBox
      class={typeof entry === "string" ? "entry formula" : "entry"}
      label={label}
      value={String(entry ?? "")}
      title={fault ?? worth}
      isInvalid={!!fault}
      onCommit={commit}
    />
  );
}

interface CellProps {
  table: TableWorld;
  label: string;
  row: number;
  column: number;
}

export function Cell({ table, label, row, column }: CellProps) {
  const total = column === PROBABILITY ? wrongTotal(table, table.rows[row] as Pair) : undefined;
  const sumFault = total === undefined ? undefined : `The probabilities add up to ${rounded(total, 6)}.`;
  return (
    <EntryBox
      label={label}
      entry={table.rows[row]?.entries[column]}
      value={valueAt(table, row, column)}
      fault={entryFault(table, row, column) ?? sumFault}
      onCommit={(entry) => editTable((old) => setEntries(old, column, new Map([[row, entry]])))}
    />
  );
}

export function StartBox({ table, label, state }: { table: TableWorld; label: string; state: number }) {
  const { start, flaws } = examined(table);
  const flaw = flaws.find((own) => own.kind === "start" && own.state === state);
  return (
    <EntryBox
      label={label}
      entry={table.states[state]?.start}
      value={start[state] ?? 0}
      fault={flaw?.kind === "start" ? flaw.reason : undefined}
      onCommit={(entry) => editTable((old) => setState(old, state, { start: entry }))}
    />
  );
}
