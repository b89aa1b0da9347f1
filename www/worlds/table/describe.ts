// The tooltip of a state, in the diagram and in the matrix.

import type { Shown } from "../../drawing/layers";
import { type Description, stateFacts } from "../../drawing/scene";
import type { Solved } from "../kind";
import { examined, type TableWorld } from "./table";

const MOST_LISTED = 12;

/** What both pictures know of a table, however large. */
export interface Outline {
  states: string[];
  actions: string[];
  isAvailable(state: number, action: number): boolean;
}

/** An edit ago, the states and actions may have been others. */
export function policyFor(table: TableWorld, solved: Solved | undefined): Shown | undefined {
  const old = solved?.world.kind === "table" ? solved.world : undefined;
  const fits = old?.states.length === table.states.length && old.actions.length === table.actions.length;
  return fits && examined(table).flaws.length === 0 ? solved?.snapshot : undefined;
}

export const chanceOf = (
  shown: Shown | undefined,
  { actions }: Outline,
  state: number,
  action: number,
): number => shown?.policy[state * actions.length + action] ?? 0;

/** x(s, a), the expected visits of a pair. With a horizon, at the step that is shown. */
export function pairOccupancy(shown: Shown, { actions }: Outline): Float64Array {
  const visits = ("visits_now" in shown && shown.visits_now) || shown.visits;
  return shown.policy.map((chance, pair) => chance * (visits[Math.floor(pair / actions.length)] ?? 0));
}

/** Lists the actions around `action`, if there are too many for all. */
export function describeState(outline: Outline, shown: Shown, state: number, action = -1): Description {
  const { states, actions } = outline;
  const first = Math.max(0, Math.min(action - MOST_LISTED / 2, actions.length - MOST_LISTED));
  const name = states[state] === String(state) ? "" : ` (${states[state]})`;
  return {
    title: `State ${state}${name}${action < 0 ? "" : `, ${actions[action]}`}`,
    actions: actions
      .slice(first, first + MOST_LISTED)
      .map((name, index) => [
        name,
        outline.isAvailable(state, first + index) ? chanceOf(shown, outline, state, first + index) : null,
      ]),
    facts: stateFacts(shown, state),
  };
}
