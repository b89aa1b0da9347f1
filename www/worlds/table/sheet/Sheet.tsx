// The table of transitions. It takes the place of the charts, and is also the view for screen readers.

import { useComputed } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Row } from "#wasm";
import { counted, whole } from "../../../base/format";
import { shows } from "../../../state/embed";
import { draft, notice } from "../../../state/work";
import { Choice } from "../../../widgets/Choice";
import { IconButton } from "../../../widgets/Icon";
import type { SheetProps } from "../../kind";
import { isDrawn, showSheet } from "../choices";
import { policyFor } from "../describe";
import { addState } from "../edits";
import { editTable, inspected, mark, select, selection, shownTable } from "../selection";
import type { TableWorld } from "../table";
import { addRow, newSignal } from "./commands";
import { showRows } from "./incomingRows";
import { focusCell } from "./keys";
import { asText, type Listing, listingOf } from "./listing";
import { onPaste } from "./paste";
import { StatePicker } from "./StatePicker";
import { States } from "./States";
import { Transitions } from "./Transitions";
import "../inspector.css";
import "./sheet.css";

const LISTS = { outcomes: "Outcomes", states: "States" };
/** As many as a diagram can have. One state of a larger model may have far more. */
const PAGE = 400;

/** `answered` may still be of the state that was selected before. */
function currentListing(answered: Row[] = []): Listing | undefined {
  const { world } = draft.value;
  const state = selection.value?.state ?? 0;
  if (world.kind === "table") return listingOf(world, isDrawn(world) ? undefined : state);
  if (world.kind !== "large_table") return undefined;
  return { ...world, rows: [...answered.filter((row) => row.state === state).entries()], only: state };
}

/** Scrolls the list alone, since the page must stay where the diagram is being clicked. */
function scrollToSelection(list: HTMLElement | null): void {
  const row = list?.querySelector(".selected")?.getBoundingClientRect();
  if (!list || !row || list.matches(":focus-within")) return;
  const { top, bottom, height } = list.getBoundingClientRect();
  if (row.top < top + row.height || row.bottom > bottom) list.scrollTop += row.top - top - height / 3;
}

/** A model that can be edited is copied whole, even while only one state is listed. */
function CopyButton({ listing }: { listing: Listing }) {
  const [copied, setCopied] = useState("");
  const copy = async () => {
    const table = shownTable.peek();
    const all = table ? listingOf(table) : listing;
    try {
      await navigator.clipboard.writeText(asText(all));
      setCopied(`Copied ${counted(all.rows.length, "row")}.`);
    } catch {
      notice.value = "The rows were not copied, because the browser does not allow it on this page.";
    }
  };
  return (
    <>
      <span class="aside" aria-live="polite">
        {copied}
      </span>
      <button type="button" class="quiet" onClick={copy} onBlur={() => setCopied("")}>
        Copy rows
      </button>
    </>
  );
}

export function Sheet({ solved, rows }: SheetProps) {
  const list = useRef<HTMLElement>(null);
  const [chosenList, setList] = useState<keyof typeof LISTS>("outcomes");
  const [page, setPage] = useState(0);
  /** The row that has just been added, and gets the focus. */
  const added = useRef<number | undefined>(undefined);
  const hasNewSignal = useRef(false);
  const shown = useComputed(() =>
    shownTable.value ? policyFor(shownTable.value, solved.value) : solved.value?.snapshot,
  );
  const [listing, part, model] = [currentListing(rows), selection.value, shownTable.value];
  /** Undefined if the rows can only be read. */
  const table = shows("palette") ? model : undefined;
  const picture = () => document.querySelector<HTMLElement>(".world canvas");

  useLayoutEffect(() => {
    if (picture()?.matches(":focus-visible")) list.current?.focus();
    return () => select(inspected.peek());
  }, []);
  // Deleting the last row, or mending a sum, removes the button that was pressed.
  const pressed = list.current?.querySelector("button:focus");
  useLayoutEffect(() => {
    if (pressed && !pressed.isConnected) list.current?.focus({ preventScroll: true });
  });
  useLayoutEffect(() => scrollToSelection(list.current), [part, chosenList]);
  useLayoutEffect(() => setPage(0), [listing?.only]);
  useLayoutEffect(() => {
    const place = listing?.rows.findIndex(([number]) => number === added.current) ?? -1;
    const box = list.current?.querySelector(`[data-row="${added.current}"] input`);
    if (!box && place >= 0 && chosenList === "outcomes") return setPage(Math.floor(place / PAGE));
    focusCell(box);
    added.current = undefined;
  });
  // The new column may be out of sight, and its amounts are typed next.
  useLayoutEffect(() => {
    const amounts =
      hasNewSignal.current && list.current?.querySelector("[data-row]")?.querySelectorAll(".amount input");
    if (amounts) focusCell(amounts[amounts.length - 1]);
    hasNewSignal.current = false;
  }, [listing?.signals.length]);
  useLayoutEffect(() => {
    if (!table || !listing) return;
    // It comes before the page's own listener, which would open the rows as another problem.
    const listener = (event: ClipboardEvent) => onPaste(event, table, listing);
    addEventListener("paste", listener, true);
    return () => removeEventListener("paste", listener, true);
  });
  if (!listing) return null;

  const showsStates = chosenList === "states" && model;
  const pages = showsStates ? 1 : Math.ceil(listing.rows.length / PAGE);
  const first = page < pages ? page * PAGE : 0;
  const newRow = (own: TableWorld) => {
    const last = listing.rows.at(-1)?.[1];
    const { state, action } = part ?? last ?? { state: 0 };
    added.current = addRow(own, state, action);
  };
  const newState = ({ states }: TableWorld) => {
    editTable(addState);
    added.current = states.length;
    mark({ state: states.length });
  };
  const newColumn = () => {
    hasNewSignal.current = true;
    newSignal();
  };
  const close = () => {
    picture()?.focus({ preventScroll: true });
    showSheet(false);
  };
  return (
    <div class="sheet">
      <header>
        {model ? (
          <Choice label="List" options={LISTS} value={chosenList} onChange={setList} />
        ) : (
          <h3>Transitions</h3>
        )}
        <CopyButton listing={listing} />
        {table && (
          <button type="button" class="quiet" onClick={() => showRows({ text: "" })}>
            Paste rows
          </button>
        )}
        <IconButton icon="close" label="Close the table" onClick={close} />
      </header>
      {listing.only !== undefined && <StatePicker states={listing.states} state={listing.only} />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section ref={list} class="list" aria-label="Table of transitions" tabIndex={0}>
        {showsStates ? (
          <States table={model} only={listing.only} isEditable={!!table} />
        ) : (
          <Transitions
            listing={{ ...listing, rows: listing.rows.slice(first, first + PAGE) }}
            {...{ table, shown }}
          />
        )}
        {!showsStates && listing.rows.length === 0 && (
          <p class="aside">
            {!model
              ? "The rows come when the solver has finished."
              : listing.only === undefined
                ? "There are no transitions yet."
                : "This state has no rows, so the episode ends here."}
          </p>
        )}
      </section>
      <footer>
        {table && (
          <>
            <button type="button" onClick={() => (showsStates ? newState : newRow)(table)}>
              Add a row
            </button>
            {!showsStates && (
              <button type="button" onClick={newColumn}>
                Add a signal
              </button>
            )}
          </>
        )}
        {pages > 1 && (
          <button type="button" onClick={() => setPage((first / PAGE + 1) % pages)}>
            Next rows (page {first / PAGE + 1} of {whole(pages)})
          </button>
        )}
        {!model && <span class="aside">This model is too large to edit here.</span>}
      </footer>
    </div>
  );
}
