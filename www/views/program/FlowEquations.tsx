import type { ComponentChildren } from "preact";
import type { FlowEquation } from "#wasm";
import { figure } from "../../base/format";
import { Now } from "./Display";
import { type Flows, sidesOf, sourcesOf } from "./occupancy";
import { coefficient, type Names, Occupancy, Omitted, Term } from "./sums";

const MOST_TERMS = 30;
/** A variable below this share of its equation's total is dimmed, so that the ones that matter stand out. */
const NEGLIGIBLE = 1e-3;

interface EquationProps {
  equation: FlowEquation;
  flows: Flows;
  names: Names;
}

function Equation({ equation, flows, names }: EquationProps) {
  const { step, gamma } = flows;
  const { start, inflow } = sourcesOf(equation, flows);
  const [left, right] = sidesOf(equation, flows);
  const valued = (pair: number, value: number, step: number | undefined): ComponentChildren => (
    <span class={value > NEGLIGIBLE * left ? "valued" : "valued idle"}>
      <span>
        <Occupancy {...{ pair, names, step }} />
      </span>
      <Now>{figure(value)}</Now>
    </span>
  );
  const hasStart = start > 0 || inflow.length === 0;
  const isBracketed = gamma !== 1 && inflow.length > 0;
  const shown = inflow.slice(0, MOST_TERMS);
  return (
    <>
      <span class="heading">
        <bdi>{names.states[equation.state]}</bdi>
        <span class="margin">
          out <Now>{figure(left)}</Now>, in <Now>{figure(right)}</Now>
        </span>
      </span>
      <span class="sides">
        <span class="written">
          {equation.outflow.slice(0, MOST_TERMS).map(({ pair }, place) => (
            <Term key={pair} factor={1} isFirst={place === 0}>
              {valued(pair, flows.leaving(pair), step)}
            </Term>
          ))}
          <Omitted count={equation.outflow.length - MOST_TERMS} />
        </span>
        <span class="written">
          <span>
            = {hasStart && coefficient(start)}
            {hasStart && inflow.length > 0 && " + "}
            {isBracketed && `${coefficient(gamma, 12)}\u2009[`}
          </span>
          {shown.map(([pair, chance], place) => (
            <Term key={pair} factor={chance} isFirst={place === 0}>
              {valued(pair, flows.arriving(pair), step && step - 1)}
              {isBracketed && place === inflow.length - 1 && "\u2009]"}
            </Term>
          ))}
          <Omitted count={inflow.length - shown.length} />
          {isBracketed && inflow.length > shown.length && "]"}
        </span>
      </span>
    </>
  );
}

interface Props extends Omit<EquationProps, "equation"> {
  equations: FlowEquation[];
  selected: number | undefined;
  onSelect: (state: number) => void;
}

export function FlowEquations({ equations, selected, onSelect, ...shared }: Props) {
  return (
    <ol class="flows" aria-label="Flow equations">
      {equations.map((equation) => {
        const select = () => onSelect(equation.state);
        return (
          <li
            key={equation.state}
            // biome-ignore lint/a11y/noNoninteractiveTabindex: the focus lights its state, as the pointer does
            tabIndex={0}
            aria-current={equation.state === selected}
            onPointerMove={({ pointerType }) => pointerType !== "touch" && select()}
            onFocus={select}
          >
            <Equation equation={equation} {...shared} />
          </li>
        );
      })}
    </ol>
  );
}
