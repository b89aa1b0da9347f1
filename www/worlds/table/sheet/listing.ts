// What the table of transitions lists, whether the model can be edited or not.

import type { Row } from "#wasm";
import { toTabbed } from "../../../base/csv";
import { columnNames, type TableWorld } from "../table";

export interface Listing {
  states: string[];
  actions: string[];
  signals: string[];
  /** Each with its number in the table. */
  rows: [number: number, row: Row][];
  /** The only state whose rows are listed, in a model that is shown as a matrix. */
  only: number | undefined;
}

export const listingOf = (table: TableWorld, only?: number): Listing => ({
  states: table.states.map(({ name }) => name),
  actions: table.actions,
  signals: table.signals,
  rows: [...table.rows.entries()].filter(([, { state }]) => state === (only ?? state)),
  only,
});

export const headings = (listing: Listing): string[] => [
  "state",
  "action",
  "next state",
  ...columnNames(listing),
];

export const cellsOf = ({ states, actions }: Listing, { state, action, next, entries }: Row) => [
  states[state] ?? "",
  actions[action] ?? "",
  states[next] ?? "",
  ...entries,
];

/** With a header, as a spreadsheet takes it from the clipboard. */
export const asText = (listing: Listing): string =>
  toTabbed([headings(listing), ...listing.rows.map(([, row]) => cellsOf(listing, row))]);
