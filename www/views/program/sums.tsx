// Sums written out term by term. They hold the user's names, so they are text and not TeX.

import type { ComponentChildren } from "preact";
import type { Sum } from "#wasm";
import { counted, rounded } from "../../base/format";

/** Of a sum that is too long to write out, so many terms show the pattern. */
const SAMPLE_TERMS = 3;

export interface Names {
  states: string[];
  actions: string[];
}

/** With no trailing zeros. */
export const coefficient = (value: number, digits = 4): string =>
  String(rounded(value, digits)).replace(/^-/, "−");

export const stateOf = (pair: number, { actions }: Names): number => Math.floor(pair / actions.length);

interface VariableProps {
  letter: string;
  subscript?: number | string;
  of?: (string | undefined)[];
}

export function Variable({ letter, subscript, of }: VariableProps) {
  return (
    <>
      <i>{letter}</i>
      {subscript !== undefined && <sub>{subscript}</sub>}
      {of && (
        <>
          (
          {of.map((name, index) => (
            <>
              {index > 0 && ", "}
              <bdi>{name}</bdi>
            </>
          ))}
          )
        </>
      )}
    </>
  );
}

export function Occupancy({ pair, names, step }: { pair: number; names: Names; step?: number | string }) {
  const of = [names.states[stateOf(pair, names)], names.actions[pair % names.actions.length]];
  return <Variable letter="x" subscript={step} of={of} />;
}

interface TermProps {
  factor: number;
  isFirst?: boolean;
  children: ComponentChildren;
}

export function Term({ factor, isFirst, children }: TermProps) {
  const size = coefficient(Math.abs(factor));
  const sign = factor < 0 ? "−" : "+";
  return (
    <span>
      {isFirst ? factor < 0 && sign : `${sign} `}
      {size !== "1" && `${size}\u2009`}
      {children}
    </span>
  );
}

export const Omitted = ({ count }: { count: number }) =>
  count > 0 ? (
    <span>
      + ⋯ <span class="aside">({counted(count, "more term")})</span>
    </span>
  ) : null;

interface SumProps {
  sum: Sum;
  variable: (index: number) => ComponentChildren;
  /** It multiplies each term. */
  factor?: number;
  /** Other terms come before these. */
  continues?: boolean;
}

export function Terms({ sum, variable, factor = 1, continues = false }: SumProps) {
  if (sum.count === 0 || factor === 0) return continues ? null : <span>0</span>;
  const shown = sum.count > sum.terms.length ? sum.terms.slice(0, SAMPLE_TERMS) : sum.terms;
  return (
    <>
      {shown.map(([index, size], place) => (
        <Term key={index} factor={factor * size} isFirst={place === 0 && !continues}>
          {variable(index)}
        </Term>
      ))}
      <Omitted count={sum.count - shown.length} />
    </>
  );
}
