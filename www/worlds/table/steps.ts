// The edits that turn one table into another, in words.
// Parts are matched by name and entries by value, so order, positions and the ranges of sliders do not count.

import type { Entry } from "#wasm";
import { namesIn } from "./entries";
import { inQuotes, pairWords } from "./flaws";
import { actionName, actionsOf, columnNames, examined, stateName, type TableWorld, valueAt } from "./table";

/** An entry, and what it comes to. */
type Amount = { entry: Entry; value: number };
type Outcome = { next: string; amounts: Map<string, Amount> };

const NOTHING: Amount = { entry: 0, value: 0 };
/** Normalizing rounds to six digits. */
const TOLERANCE = 1e-5;

const parametersIn = ({ entry }: Amount) => [...new Set(namesIn(entry))].sort().join();

/** A number does not stand in for a formula, since it would not follow the sliders. */
const agree = (own = NOTHING, wanted = NOTHING) =>
  own.entry === wanted.entry ||
  (Math.abs(own.value - wanted.value) <= TOLERANCE * Math.abs(wanted.value) &&
    parametersIn(own) === parametersIn(wanted));

/** A name that is not wanted is first offered to one that is missing. */
function nameSteps(own: string[], wanted: string[], noun: string, place = ""): string[] {
  const [has, wants] = [new Set(own), new Set(wanted)];
  const extra = own.filter((name) => !wants.has(name)).map((name) => `the ${noun} ${inQuotes(name)}${place}`);
  const missing = wanted.filter((name) => !has.has(name));
  const one = `${noun === "action" ? "an" : "a"} ${noun}`;
  return [
    ...missing.map((name, index) =>
      extra[index] ? `Rename ${extra[index]} to “${name}”.` : `Add ${one} “${name}”${place}.`,
    ),
    ...extra.slice(missing.length).map((words) => `Delete ${words}.`),
  ];
}

const namesOf = (named: { name: string }[]) => named.map(({ name }) => name);

function parameterSteps({ parameters: own }: TableWorld, { parameters: wanted }: TableWorld): string[] {
  const differing = wanted.filter(({ name, value }) => own.find((one) => one.name === name)?.value !== value);
  return [
    ...nameSteps(namesOf(own), namesOf(wanted), "parameter"),
    ...differing.map(({ name, value }) => `Set the parameter ${inQuotes(name)} to ${value}.`),
  ];
}

/** Each state's start weight and actions, by name. */
function statesOf(table: TableWorld) {
  const states = table.states.map(({ start }, state) => ({
    start: { entry: start, value: examined(table).start[state] ?? Number.NaN },
    actions: new Map<string, { words: string; outcomes: Outcome[] }>(),
  }));
  const outcome = (row: number): Outcome => {
    const { next = 0, entries = [] } = table.rows[row] ?? {};
    const amount = (column: number) => ({ entry: entries[column] ?? 0, value: valueAt(table, row, column) });
    const amounts = new Map(columnNames(table).map((name, column) => [name, amount(column)]));
    return { next: stateName(table, next), amounts };
  };
  for (const pair of actionsOf(table.rows)) {
    const action = { words: pairWords(table, pair), outcomes: pair.rows.map(outcome) };
    states[pair.state]?.actions.set(actionName(table, pair.action), action);
  }
  return new Map(states.map((state, index) => [stateName(table, index), state]));
}

/** The columns in which two outcomes differ. */
const differences = (own: Outcome | undefined, wanted: Outcome) =>
  [...new Set([...wanted.amounts.keys(), ...(own?.amounts.keys() ?? [])])].filter(
    (name) => !agree(own?.amounts.get(name), wanted.amounts.get(name)),
  );

function outcomeSteps(own: Outcome[], wanted: Outcome[], action: string): string[] {
  const spare = [...own];
  const take = (fits: (one: Outcome) => boolean) => {
    const index = spare.findIndex(fits);
    return index < 0 ? undefined : spare.splice(index, 1)[0];
  };
  // Several outcomes may lead to one state, so those that are right are matched first.
  const matched = wanted
    .filter((goal) => !take((one) => one.next === goal.next && differences(one, goal).length === 0))
    .map((goal) => ({ goal, match: take((one) => one.next === goal.next) }));
  const arrows = matched.flatMap(({ goal, match }) => {
    if (match) return [];
    const [astray, next] = [spare.shift(), inQuotes(goal.next)];
    return astray
      ? `Make ${action} lead to ${next} instead of ${inQuotes(astray.next)}.`
      : `Add an outcome to ${action} that leads to ${next}.`;
  });
  const entries = matched.flatMap(({ goal, match }) => {
    const place =
      wanted.length > 1 ? `the outcome of ${action} that leads to ${inQuotes(goal.next)}` : action;
    return differences(match, goal).map(
      (name) => `For ${place}, set the ${name} to ${goal.amounts.get(name)?.entry ?? 0}.`,
    );
  });
  const deletions = spare.map(
    ({ next }) => `Delete the outcome of ${action} that leads to ${inQuotes(next)}.`,
  );
  return [...arrows, ...deletions, ...entries];
}

/** Each step can be made once those before it have been. */
export function stepsBetween(table: TableWorld, target: TableWorld): string[] {
  const [own, wanted] = [statesOf(table), statesOf(target)];
  const inStates = [...wanted].flatMap(([state, { start, actions }]) => {
    const present = own.get(state);
    const names = [...(present?.actions.keys() ?? [])];
    return [
      ...(agree(present?.start, start)
        ? []
        : [`Set the start weight of ${inQuotes(state)} to ${start.entry}.`]),
      ...nameSteps(names, [...actions.keys()], "action", ` in ${inQuotes(state)}`),
      ...[...actions].flatMap(([action, { words, outcomes }]) =>
        outcomeSteps(present?.actions.get(action)?.outcomes ?? [], outcomes, words),
      ),
    ];
  });
  return [
    ...parameterSteps(table, target),
    ...nameSteps([...own.keys()], [...wanted.keys()], "state"),
    ...inStates,
  ];
}
