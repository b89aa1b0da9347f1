// The user says which column of some delimited text is which.

import { useEffect, useMemo, useState } from "preact/hooks";
import { cutCells, type RawCells, standardNames } from "#files";
import { readDraft } from "#wasm";
import { counted } from "../../../base/format";
import { loadFileTools } from "../../../engine/load";
import { BLANK_DIAGRAM } from "../../../presets/blank";
import { closeDialog } from "../../../state/panels";
import { draft } from "../../../state/work";
import { Dialog } from "../../../widgets/Dialog";
import { Check } from "../../../widgets/fields";
import { Select } from "../../../widgets/Select";
import { showSheet } from "../choices";
import { inQuotes } from "../flaws";
import { editTable, select, shownTable } from "../selection";
import type { TableWorld } from "../table";
import { type IncomingRows, incomingRows } from "./incomingRows";
import { RolePreview } from "./RolePreview";
import {
  type Column,
  firstRow,
  guessColumns,
  type NamedRows,
  readRows,
  rolesFault,
  seemsToHaveHeader,
} from "./roles";
import { addNamedRows, isTooLargeToEdit, replaceRows } from "./rowEdits";

const SEPARATORS = { "\t": "tabs", ",": "commas", ";": "semicolons", " ": "spaces" };
const MOST_QUOTED = 6;

/** What the user might not expect of this reading. */
function warningsOf({ leftOut }: NamedRows, columns: Column[]): string[] {
  const lacks = (role: Column["role"]) => columns.every((own) => own.role !== role);
  // Settings stand before or after the rows.
  const ends =
    leftOut.length > MOST_QUOTED ? leftOut.toSpliced(MOST_QUOTED / 2, leftOut.length - MOST_QUOTED) : leftOut;
  const quoted = ends.map((row) => inQuotes(row.join(" "))).join(", ");
  const endings = columns[standardNames(columns.map(({ name }) => name)).indexOf("terminated")];
  return [
    leftOut.length > 0 &&
      `This leaves out ${counted(leftOut.length, "line")}${ends === leftOut ? ":" : ", such as"} ${quoted}.`,
    lacks("probability") && "No column is the probability, so every probability is 1.",
    lacks("reward") && "No column is the reward, so every reward is 0.",
    endings &&
      `The column ${inQuotes(endings.name)} ends no episode. An episode ends in a state that has no rows.`,
  ].filter((warning) => typeof warning === "string");
}

type Way = [label: string, result: TableWorld, take: () => void];

function waysIn(read: NamedRows, open: IncomingRows["open"]): Way[] {
  if (open) {
    const blank = readDraft(BLANK_DIAGRAM);
    const table = replaceRows({ ...(blank.world as TableWorld), states: [] }, read, []);
    // As in an imported list that names no start.
    const acting = new Set(table.rows.map(({ state }) => state));
    const world = {
      ...table,
      states: table.states.map(({ name }, state) => ({ name, start: +acting.has(state) })),
    };
    return [["Open as a table", world, () => open({ ...blank, world })]];
  }
  const table = shownTable.peek();
  if (!table) return [];
  const constrained = draft.peek().constraints.map(({ signal }) => signal);
  const edit = (label: string, result: TableWorld): Way => [label, result, () => editTable(() => result)];
  return [
    edit("Replace all rows", replaceRows(table, read, constrained)),
    edit("Add to the rows", addNamedRows(table, read)),
  ];
}

function Ways({ read, open }: { read: NamedRows } & Pick<IncomingRows, "open">) {
  const ways = useMemo(() => waysIn(read, open), [read]);
  const first = ways[0]?.[1];
  if (!first) return null;
  const finish = (take: () => void) => {
    closeDialog();
    select(undefined);
    take();
    showSheet(true);
  };
  return (
    <>
      {isTooLargeToEdit(first) && (
        <p class="fault" role="alert">
          This is too large to edit. Check the columns, or give the file a header and open it as a list of
          transitions.
        </p>
      )}
      <p class="actions">
        {ways.map(([label, result, take], index) => (
          <button
            key={label}
            type="button"
            class={index === 0 ? "primary" : undefined}
            disabled={isTooLargeToEdit(result)}
            onClick={() => finish(take)}
          >
            {label}
          </button>
        ))}
        <span class="aside">
          {counted(first.rows.length, "row")}, {counted(first.states.length, "state")} and{" "}
          {counted(first.actions.length, "action")}.{" "}
          {open
            ? "Every state with rows is a start, and γ is 0.9, until you change that."
            : "The constraints and settings stay."}
        </span>
      </p>
    </>
  );
}

interface ReadingProps extends Pick<IncomingRows, "open"> {
  cells: RawCells;
  onSeparator: (separator: string) => void;
}

function Reading({ cells: { rows, separator }, onSeparator, open }: ReadingProps) {
  const signals = open ? [] : (shownTable.peek()?.signals ?? []);
  const guess = (hasHeader: boolean) => ({
    hasHeader,
    columns: guessColumns(rows, hasHeader, standardNames, signals),
  });
  const [{ hasHeader, columns }, setLayout] = useState(() => guess(seemsToHaveHeader(rows, standardNames)));
  const read = useMemo(() => readRows(rows, hasHeader, columns), [columns]);
  const fault = rolesFault(columns) ?? (read.rows.length === 0 && "No row has a state and a next state.");
  return (
    <>
      <div class="actions">
        Separated by
        <Select
          label="Separated by"
          options={Object.entries(SEPARATORS)}
          value={separator}
          onChange={onSeparator}
        />
        <Check
          label="The first row is a header"
          checked={hasHeader}
          onChange={(isOn) => setLayout(guess(isOn))}
        />
      </div>
      <RolePreview
        {...{ rows, columns }}
        header={hasHeader ? firstRow(rows) : undefined}
        leftOut={fault ? [] : read.leftOut}
        onChange={(changed) => setLayout({ hasHeader, columns: changed })}
      />
      {fault ? (
        <p class="fault" role="alert">
          {fault}
        </p>
      ) : (
        <>
          <ul class="warnings">
            {warningsOf(read, columns).map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
          <Ways {...{ read, open }} />
        </>
      )}
    </>
  );
}

async function cut(text: IncomingRows["text"], separator: string | undefined): Promise<RawCells> {
  await loadFileTools();
  return cutCells(typeof text === "string" ? new TextEncoder().encode(text) : text, separator);
}

function Questions({ text: given, open }: IncomingRows) {
  const [text, setText] = useState(given);
  const [separator, setSeparator] = useState<string>();
  const [cells, setCells] = useState<RawCells | Error>();
  useEffect(() => {
    if (typeof text === "string" && !text.trim()) setCells(undefined);
    else cut(text, separator).then(setCells, setCells);
  }, [text, separator]);
  return (
    <Dialog title={given ? "Which column is which?" : "Paste rows"} class="import roles">
      {!given && (
        <textarea
          aria-label="Pasted rows"
          placeholder="Paste rows from a spreadsheet here: state, action, next state, probability, reward and any signals."
          rows={4}
          spellcheck={false}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      )}
      {cells instanceof Error ? (
        <p class="fault" role="alert">
          {cells.message}
        </p>
      ) : (
        cells && <Reading key={cells} {...{ cells, open }} onSeparator={setSeparator} />
      )}
    </Dialog>
  );
}

export const RowsDialog = () => <Questions key={incomingRows.value} {...incomingRows.value} />;
