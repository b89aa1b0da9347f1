const FLOOR = { reward: -0.02 };

/** One state, with no actions yet. */
export const BLANK_DIAGRAM = JSON.stringify({
  format: "tightrope/1",
  title: "A blank diagram",
  gamma: 0.9,
  tau: 0,
  table: {
    states: 1,
    actions: 1,
    state_names: ["s1"],
    action_names: ["a1"],
    start: [1],
    transitions: [[0, 0, 0, 1]],
    reward: [[0]],
  },
});

/** A start, a goal and a budget, with nothing yet to spend it on. */
export const BLANK_WORLD = JSON.stringify({
  format: "tightrope/1",
  title: "A blank world",
  gamma: 0.95,
  tau: 0.02,
  grid: {
    slip: 0.1,
    rows: ["..........", "..........", "..........", "S........G", "..........", "..........", ".........."],
    tiles: {
      ".": FLOOR,
      S: { ...FLOOR, start: 1 },
      G: { reward: 1, terminal: true },
      "^": { ...FLOOR, signals: { risk: 1 } },
    },
  },
  constraints: [{ signal: "risk", at_most: 0.3 }],
});
