import "./essay.css";
import { Prose } from "./prose";
import { Section } from "./Section";
import { Algorithm } from "./sections/Algorithm";
import { Budget } from "./sections/Budget";
import { Entropy } from "./sections/Entropy";
import { Multiplier } from "./sections/Multiplier";
import { NextSteps } from "./sections/NextSteps";
import { Policy } from "./sections/Policy";
import { Value } from "./sections/Value";
import { Walk } from "./sections/Walk";

const SECTIONS = {
  "The world": Walk,
  "A policy": Policy,
  Value,
  "A budget": Budget,
  "Its price": Multiplier,
  "Why entropy": Entropy,
  "The algorithm": Algorithm,
};

export function Essay() {
  return (
    <article class="essay">
      <header>
        <h2>How to put a price on risk</h2>
        <Prose>
          <dfn>Reinforcement learning</dfn> is about finding a good way to act when nobody shows you one, and
          all you get is a score. It is <dfn>constrained</dfn> when there is also a limit to keep: deliver the
          parcel quickly, but take only so much risk. Here is the whole idea, in a world small enough to check
          by eye.
        </Prose>
      </header>
      {Object.entries(SECTIONS).map(([title, Body]) => (
        <Section key={title} title={title}>
          <Body />
        </Section>
      ))}
      <NextSteps />
    </article>
  );
}
