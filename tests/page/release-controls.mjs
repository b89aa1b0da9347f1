// Where the page shows each name that a released link or lesson can hold.

import { expect } from "./fixture.mjs";

const DIALS = {
  dual_step: "Dual step α, exact",
  policy_step: "Policy step η, exact",
  learning_rate: "Policy step η, exact",
};

const MORE_SETTINGS = {
  tolerance: "Tolerance",
  max_iterations: "Iteration limit",
  inner_steps: "Fixed count of inner steps",
  inner_tolerance: "Inner tolerance",
  crpo_tolerance: "Violation let pass",
  kp: "Proportional gain",
  ki: "Integral gain",
  kd: "Derivative gain",
  epsilon: "Standard CMDP to within ε (sets τ)",
  seed: "Random first λ, from seed",
  start: "First λ",
};

export async function expectSettings(app, { method, paper, ...numbers }) {
  const { page } = app;
  if (method) await expect(page.getByRole("combobox", { name: "method" })).toHaveValue(method);
  const opensMore = paper || Object.keys(numbers).some((name) => name in MORE_SETTINGS);
  if (opensMore) await app.click("More settings");
  if (paper) await expect(page.getByRole("checkbox", { name: "Paper-exact" })).toBeChecked();
  for (const [name, value] of Object.entries(numbers)) {
    if (name in DIALS) await expect(app.readout(DIALS[name])).toHaveText(String(value));
    else await expect(app.box(MORE_SETTINGS[name])).toHaveValue([value].flat().join(" "));
  }
  if (opensMore) await page.keyboard.press("Escape");
}

const LEARNER_DIALS = { samples: "Samples, exact", confidence: "Confidence, exact", batch: "Batch, exact" };
const MORE_LEARNER_SETTINGS = {
  ...MORE_SETTINGS,
  seed: "Seed",
  dual_step: "Dual step α",
  learning_rate: "Policy step η",
};
const LEARNERS = { crpo: /CRPO/, "q-learning": /Q-learning/ };

/** Takes the choices whose names begin with `learn.`, without that. */
async function expectLearner(app, { method, pool, at, "left out": leftOut, ...numbers }) {
  const { page } = app;
  if (method) await expectSettings(app, { method });
  if (pool) await expect(poolSwitch(page)).toHaveAttribute("aria-pressed", pool);
  if (at) await expect(app.slider("timeline")).toHaveAttribute("aria-valuetext", `${at} samples`);
  for (const learner of leftOut?.split(" ") ?? [])
    await expect(page.getByRole("checkbox", { name: LEARNERS[learner] })).not.toBeChecked();
  const opensMore = Object.keys(numbers).some((name) => !(name in LEARNER_DIALS));
  if (opensMore) await app.click("More settings");
  for (const [name, value] of Object.entries(numbers)) {
    if (name in LEARNER_DIALS)
      await expect(app.readout(LEARNER_DIALS[name])).toHaveText(Number(value).toLocaleString("en"));
    else await expect(app.box(MORE_LEARNER_SETTINGS[name])).toHaveValue(value);
  }
  if (opensMore) await page.keyboard.press("Escape");
}

const poolSwitch = (page) => page.getByRole("button", { name: "pool draws" });

/** Each row of buttons, and the button of each value. */
const BUTTONS = {
  view: [
    "View",
    {
      convergence: "Convergence",
      step: "Step",
      dual: "Dual",
      race: "Race",
      theory: "Theory",
      tradeoffs: "Trade-offs",
      agents: "Agents",
      learning: "One run",
      seeds: "Many seeds",
      learners: "Race",
    },
  ],
  values: ["Scale of the value chart", { value: "value", error: "log error" }],
  violations: ["Scale of the violation chart", { log: "log", linear: "linear" }],
  zoom: ["Zoom to", { run: "run", rest: "from here", box: "box" }],
  "race axis": ["Axis of the race", { iterations: "iterations", work: "work" }],
  sweep: ["What to vary", { threshold: "a threshold", tau: "the temperature τ" }],
  "learn.range": ["Samples in the charts", { all: "all", late: "close up" }],
  "learn.lowest": ["The lowest chart", { price: "price", spent: "spent" }],
};
const LISTS = {
  layer: "Colour the world by",
  constraint: "Constraint",
  "other constraint": "Other constraint",
  guarantee: "Guarantee",
  "learn.pace": "Speed",
};
const RIVALS = {
  newton: "Newton",
  "frank-wolfe": "Frank–Wolfe",
  "npg-pd": "NPG primal-dual",
  pid: "PID Lagrangian",
};

export async function expectChoices(app, { seed, step, rivals, ...choices }) {
  const { page } = app;
  const learner = {};
  for (const [name, value] of Object.entries(choices)) {
    if (name in LISTS) {
      await expect(page.getByRole("combobox", { name: LISTS[name], exact: true })).toHaveValue(value);
    } else if (name.startsWith("learn.") && !(name in BUTTONS)) {
      learner[name.slice("learn.".length)] = value;
    } else {
      const [label, buttons] = BUTTONS[name];
      // Some rows wait out of sight for the pointer.
      await expect(page.locator(`[aria-label="${label}"] [aria-pressed=true]`)).toHaveText(buttons[value]);
    }
  }
  await expectLearner(app, learner);
  if (step) await expect(app.slider("step of the episode")).toHaveValue(step);
  if (seed) await expect(page.getByText(`seed ${seed}`)).toBeVisible();
  if (rivals === undefined) return;
  await app.click("Rivals");
  const racing = page.getByRole("dialog").locator("label:has(:checked)");
  await expect(racing).toHaveText(rivals.split(" ").flatMap((method) => RIVALS[method] ?? []));
  await page.keyboard.press("Escape");
}

/** A part that lies `within` another shows only with it. */
export const embedParts = (app) => ({
  status: { locator: app.page.locator(".status:not(.hushed)") },
  world: { locator: app.world },
  palette: { locator: app.page.getByRole("group", { name: "Tile to paint" }), within: "world" },
  charts: { locator: app.page.locator("figure").first() },
  views: { locator: app.page.getByRole("group", { name: "View", exact: true }), within: "charts" },
  timeline: { locator: app.slider("timeline") },
  thresholds: { locator: app.slider("risk threshold") },
  tau: { locator: app.slider("temperature τ") },
  gamma: { locator: app.slider("discount γ") },
  slip: { locator: app.slider("slip") },
  method: { locator: app.page.getByRole("combobox", { name: "method" }) },
  dual_step: { locator: app.slider("dual step α") },
  policy_step: { locator: app.slider("policy step η") },
});

/** What a lesson can show, beside the parts of an embed. */
export const lessonParts = (app) => ({
  ...embedParts(app),
  thresholds: { locator: app.page.getByRole("slider", { name: /threshold$/ }).first() },
  layers: { locator: app.page.getByRole("combobox", { name: LISTS.layer }), within: "world" },
  "value figure": { locator: app.chart(/\bvalue\b.* at iteration/i), within: "charts" },
  "price figure": { locator: app.chart(/^Multipliers/), within: "charts" },
  "violation figure": { locator: app.chart(/^Violation/), within: "charts" },
  learner: { locator: app.page.getByRole("heading", { name: "How is it learned?" }) },
  "learn.method": { locator: app.page.getByRole("combobox", { name: "method" }) },
  "learn.samples": { locator: app.slider("samples") },
  "learn.confidence": { locator: app.slider("confidence") },
  "learn.batch": { locator: app.slider("batch") },
});

/** The thresholds are those of the recorded lesson. */
const MOVED_DIALS = {
  ...DIALS,
  "threshold 1": "Risk threshold, exact",
  "threshold 2": "Steps threshold, exact",
  tau: "Temperature τ, exact",
  gamma: "Discount γ, exact",
  horizon: "Deadline H, exact",
  slip: "Slip, exact",
  "learn.samples": LEARNER_DIALS.samples,
  "learn.confidence": LEARNER_DIALS.confidence,
  "learn.batch": LEARNER_DIALS.batch,
};

/** Makes a lesson's move as its reader would. */
export function move(app, { control, to }) {
  const { page } = app;
  if (control in MOVED_DIALS) return app.type(MOVED_DIALS[control], to);
  if (control in LISTS) return page.getByRole("combobox", { name: LISTS[control] }).selectOption(to);
  if (control in BUTTONS) return app.click(BUTTONS[control][1][to]);
  return {
    method: () => app.method(to),
    "learn.method": () => app.method(to),
    "learn.pool": () => poolSwitch(page).click(),
    paper: () => page.getByRole("checkbox", { name: "Paper-exact" }).setChecked(to),
    timeline: () => app.slider("timeline").fill(String(to)),
  }[control]();
}

/** A word of each lesson's title. */
export const LESSON_TOPICS = {
  price: "price",
  coin: "coin",
  smooth: "smooth",
  "inner-loop": "inner loop",
  momentum: "Momentum",
  bisect: "bisect",
  "square-root": "√ε",
  cooling: "Cooling",
  oscillation: "oscillate",
  slater: "Slater",
  policy: "policy",
  value: "Value",
  sweeps: "sweep",
  chance: "probability",
  half: "half",
  noise: "Noise",
  practice: "learning",
};
