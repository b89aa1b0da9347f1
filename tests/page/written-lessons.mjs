// A small lesson for tests, and how a reader takes it.

import { deflateSync } from "node:zlib";
import { expect } from "./fixture.mjs";

export const cardOf = (page) => page.getByRole("region", { name: "Lesson", exact: true });

export const PART = {
  preset: "cliff",
  scene: "A scene.",
  question: "A question?",
  options: ["Yes", "No"],
  answer: 0,
  move: { control: "threshold 1", to: 1.2 },
  explanation: "An explanation.",
};
export const lessonWith = (changes, rest) => ({
  format: "tightrope-lesson/1",
  title: "Mine",
  parts: [PART, { ...PART, ...changes }],
  ...rest,
});
export const linkTo = (lesson) => `#lesson=1.${deflateSync(JSON.stringify(lesson)).toString("base64url")}`;

export async function take(app) {
  const card = cardOf(app.page);
  await expect(card).toContainText(/The price.*is 0\.105/);
  await expect(card.locator("math")).toBeVisible();
  await app.click("It falls");
  await expect(card).toContainText("Set the risk threshold to about 1.2.");
  await app.type("Risk threshold, exact", 1.2);
  await expect(card).toContainText("✓ It falls, as you predicted.It is now 0.0461.");
}
