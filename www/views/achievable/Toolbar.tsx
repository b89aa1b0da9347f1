// What the pointer does in the picture, as controls: turn the line, and go from corner to corner.

import type { ComponentChildren } from "preact";
import type { StatedConstraint } from "#wasm";
import { figure, rounded } from "../../base/format";
import { choices, choose, PENALTY } from "../../state/view";
import { ExactSlider } from "../../widgets/ExactSlider";
import { IconButton } from "../../widgets/Icon";
import { Var } from "../../widgets/symbols";
import { wanted } from "../../widgets/wanted";
import { commitMultiplier, isMultiplier } from "../multipliers";
import type { Corner } from "./pointing";

/** The slider turns the line evenly, up to this angle. */
const STEEPEST = 0.48 * Math.PI;

export function chosenPenalty(): number | undefined {
  const penalty = Number.parseFloat(choices.value[PENALTY] ?? "");
  return isMultiplier(penalty) ? penalty : undefined;
}

export const setPenalty = (penalty: number): void => choose(PENALTY, String(penalty));

interface Props {
  constraint: StatedConstraint | undefined;
  color: string;
  /** The line's, whether it is the user's or the solver's. */
  price: number | undefined;
  usualPrice: number;
  /** Anticlockwise. */
  corners: Corner[];
  pinned: Corner | undefined;
  onPin: (corner: Corner | undefined) => void;
  children: ComponentChildren;
}

export function Toolbar({ constraint, color, price, usualPrice, corners, pinned, onPin, children }: Props) {
  const penalty = constraint && chosenPenalty();
  const name = constraint?.sense === "at_least" ? "fixed bonus" : "fixed penalty";
  const step = (clockwise: number) => {
    const at = corners.findIndex(({ x, y }) => x === pinned?.x && y === pinned.y);
    const [highest] = corners.toSorted((a, b) => b.y - a.y);
    onPin(at < 0 ? highest : corners.at((at - clockwise) % corners.length));
  };
  return (
    <div class="toolbar by-hand">
      {children}
      {constraint && (
        <div class="sliders" {...wanted(PENALTY)}>
          <span>
            {name} <Var>λ</Var>
          </span>
          <ExactSlider
            label={name}
            value={price ?? 0}
            text={figure(price)}
            typed={penalty === undefined ? "" : String(penalty)}
            commit={commitMultiplier}
            ghost={penalty === undefined}
            color={color}
            track={{
              toValue: (share) => rounded(usualPrice * Math.tan(share * STEEPEST), 3),
              toShare: (multiplier) => Math.atan(multiplier / usualPrice) / STEEPEST,
            }}
            onInput={setPenalty}
          />
        </div>
      )}
      <span class="actions">
        <IconButton icon="back" label="Previous corner" onClick={() => step(-1)} />
        corner
        <IconButton icon="forward" label="Next corner" onClick={() => step(1)} />
        <IconButton
          icon="close"
          label="Back to the solver’s policy"
          disabled={penalty === undefined && !pinned}
          onClick={() => onPin(undefined)}
        />
      </span>
    </div>
  );
}
