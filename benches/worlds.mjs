// Seeded problems. Each budget lies halfway between the least possible total and the free one.

import { solve } from "tightrope-cmdp";

/** @param {number} seed */
function generator(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** @typedef {(x: number, y: number, random: () => number) => boolean} Walls */

/** @type {Record<string, Walls>} */
const WALLS = {
  open: () => false,
  scattered: (_x, _y, random) => random() < 0.1,
  rooms: (x, y, random) => (x % 8 === 0 || y % 8 === 0) && random() < 0.82,
  // Each two-cell-wide junction opens either up or to the left.
  maze: (x, y) => {
    const opensUp = (generator(Math.floor(x / 3) * 7919 + Math.floor(y / 3) ** 2 * 104729)() * 997) % 1 < 0.5;
    return x % 3 === 0 ? y % 3 === 0 || opensUp : y % 3 === 0 && !opensUp;
  },
  city: (x, y) => (x + Math.floor(y / 3)) % 23 > 9 && (y + Math.floor(x / 4)) % 19 > 8,
};

/**
 * @param {object} world
 * @param {string[]} names
 */
async function withBudgets(world, names) {
  /** @param {number} at_most */
  const posed = (at_most) => ({ ...world, constraints: names.map((signal) => ({ signal, at_most })) });
  const free = await solve(posed(1e6), { tolerance: 1e-4 });
  const impossible = await solve(posed(-1));
  const halfway = (/** @type {number} */ index) =>
    ((free.totals[index] ?? 0) + (impossible.conflicts[index]?.edge ?? 0)) / 2;
  return {
    ...world,
    constraints: names.map((signal, index) => ({ signal, at_most: Number(halfway(index).toPrecision(4)) })),
  };
}

/**
 * Walls in each cell that no goal can be reached from, since an episode must be able to end.
 * @param {string[][]} cells
 */
function withoutSealedCells(cells) {
  const rows = cells.map((row) => row.map(() => "#"));
  const frontier = cells.flatMap((row, y) => row.flatMap((cell, x) => (cell === "G" ? [{ x, y }] : [])));
  for (const { x, y } of frontier) {
    const row = rows[y];
    const cell = cells[y]?.[x] ?? "#";
    if (!row || cell === "#" || row[x] !== "#") continue;
    row[x] = cell;
    frontier.push({ x: x - 1, y }, { x: x + 1, y }, { x, y: y - 1 }, { x, y: y + 1 });
  }
  return rows.map((row) => row.join(""));
}

/**
 * @param {string} kind
 * @param {number} side
 * @param {number} hazards
 * @param {{ gamma?: number, horizon?: number }} [terms] In place of a discount of 0.99.
 */
export function gridWorld(kind, side, hazards, terms = {}) {
  const random = generator(side);
  const names = [..."abc"].slice(0, hazards);
  /** @type {(x: number, y: number) => string} */
  const cell = (x, y) => {
    if (x === side - 2 && y === side - 2) return "G";
    if (WALLS[kind]?.(x, y, random)) return "#";
    return random() < 0.003 ? "G" : random() < 0.2 ? (names[Math.floor(random() * hazards)] ?? ".") : ".";
  };
  const cells = Array.from({ length: side }, (_, y) => Array.from({ length: side }, (_, x) => cell(x, y)));
  const rows = terms.gamma === undefined ? cells.map((row) => row.join("")) : withoutSealedCells(cells);
  const hazardTiles = names.map((name) => [name, { reward: -0.02, signals: { [name]: 1 } }]);
  const tiles = {
    ".": { reward: -0.02 },
    "#": { wall: true },
    G: { reward: 1, terminal: true },
    ...Object.fromEntries(hazardTiles),
  };
  return withBudgets(
    { format: "tightrope/1", gamma: 0.99, tau: 0.01, ...terms, grid: { slip: 0.1, rows, tiles } },
    names,
  );
}

/**
 * One way that winds through the whole square, with the goal at its far end.
 * @param {number} side Odd.
 */
export function corridor(side) {
  const wall = "#".repeat(side - 1);
  const rows = Array.from(
    { length: side },
    (_, y) => [".".repeat(side), `${wall}.`, ".".repeat(side), `.${wall}`][y % 4] ?? "",
  );
  rows[0] = `S${".".repeat(side - 1)}`;
  rows[side - 1] = side % 4 === 1 ? `${".".repeat(side - 1)}G` : `G${".".repeat(side - 1)}`;
  const tiles = {
    S: { reward: -1, start: 1 },
    ".": { reward: -1 },
    "#": { wall: true },
    G: { reward: 50, terminal: true },
  };
  return { format: "tightrope/1", gamma: 0.9999, tau: 0, grid: { slip: 0, rows, tiles } };
}

/**
 * A slippery lake with one cell in ten a hole, whose values span many powers of ten.
 * @param {number} side
 */
export function lake(side) {
  const random = generator(side);
  /** @type {(x: number, y: number) => string} */
  const cell = (x, y) => (x + y === 0 ? "S" : x + y === 2 * side - 2 ? "G" : random() < 0.1 ? "H" : ".");
  const rows = Array.from({ length: side }, (_, y) =>
    Array.from({ length: side }, (_, x) => cell(x, y)).join(""),
  );
  const tiles = { S: { start: 1 }, ".": {}, H: { terminal: true }, G: { reward: 1, terminal: true } };
  return { format: "tightrope/1", gamma: 0.99, tau: 0, grid: { slip: 2 / 3, rows, tiles } };
}

/** @param {number} states */
export function randomTable(states) {
  const random = generator(states);
  const actions = [0, 1, 2, 3];
  const numbers = () => Array.from({ length: states }, () => actions.map(() => Number(random().toFixed(3))));
  const transitions = Array.from({ length: states }, (_, state) =>
    actions.flatMap((action) =>
      [0.6, 0.3, 0.1].map((chance) => [state, action, Math.floor(random() * states), chance]),
    ),
  ).flat();
  const table = {
    states,
    actions: 4,
    start: Array(states).fill(1),
    transitions,
    reward: numbers(),
    signals: { a: numbers() },
  };
  return withBudgets({ format: "tightrope/1", gamma: 0.99, tau: 0.02, table }, ["a"]);
}

/**
 * The queue of the preset, with more room. Its budget is the same, and binds.
 * @param {number} states
 */
export function queue(states) {
  const lengths = Array.from({ length: states }, (_, length) => length);
  const [admit, refuse] = [0, 1];
  const transitions = lengths.flatMap((length) =>
    (length < states - 1 ? [admit, refuse] : [refuse]).flatMap((action) => {
      const moves = [
        ...(action === admit ? [[length + 1, "arrival"]] : []),
        ...(length > 0 ? [[length - 1, "service"]] : []),
      ];
      const stay = [length, [1, ...moves.map(([, chance]) => chance)].join(" - ")];
      return [stay, ...moves].map((outcome) => [length, action, ...outcome]);
    }),
  );
  const table = {
    states,
    actions: 2,
    action_names: ["admit", "refuse"],
    start: lengths.map((length) => Number(length === 0)),
    transitions,
    reward: lengths.map((length) => [length < states - 1 ? 0 : null, 0]),
    signals: { delay: lengths.map((length) => [length, length]) },
    on_transition: { reward: transitions.map((row) => (row[3] === "arrival" ? 1 : null)) },
  };
  const parameters = {
    arrival: { value: 0.45, min: 0, max: 0.5 },
    service: { value: 0.3, min: 0, max: 0.5 },
  };
  const constraints = [{ signal: "delay", at_most: 80 }];
  return { format: "tightrope/1", gamma: 0.98, tau: 0, parameters, table, constraints };
}
