// A table's parameters: their sliders, and edits of them.

import { checkParameterName, type Parameter, type World } from "#wasm";
import { clamp } from "../../base/format";
import type { Track } from "../../widgets/Slider";
import type { WorldParameter } from "../kind";
import { allEntries, mapEntries, namesIn, replaceName } from "./entries";
import type { TableWorld } from "./table";

/** It stops at 100 to 1,000 round numbers, and at both ends. */
function linearTrack(min: number, max: number): Track {
  const span = max - min || 1;
  const step = 10 ** Math.floor(Math.log10(span / 100));
  const round = (value: number) => Number((step * Math.round(value / step)).toPrecision(12));
  return {
    toValue: (share) => (share <= 0 ? min : share >= 1 ? max : clamp(round(min + share * span), min, max)),
    toShare: (value) => (value - min) / span,
  };
}

/** The range grows to hold a new value, and the value moves into a new range. */
export function setParameter<Own extends { parameters: Parameter[] }>(
  world: Own,
  name: string,
  { value, min, max }: Partial<Parameter>,
): Own {
  const changed = (old: Parameter): Parameter => {
    const least = min ?? Math.min(old.min, value ?? old.min, max ?? old.min);
    const most = max ?? Math.max(old.max, value ?? old.max, least);
    return { name, value: clamp(value ?? old.value, least, most), min: least, max: most };
  };
  return { ...world, parameters: world.parameters.map((old) => (old.name === name ? changed(old) : old)) };
}

export const slidersOf = (world: Extract<World, { parameters: Parameter[] }>): WorldParameter[] =>
  world.parameters.map(({ name, value, min, max }) => ({
    name,
    control: `parameter ${name}`,
    part: "parameters",
    hint: `A parameter of this model. Each formula with “${name}” in it follows this slider.`,
    value,
    track: linearTrack(min, max),
    set: (to) => setParameter(world, name, { value: to }),
  }));

/** Why a new parameter cannot have this name, if it cannot. */
export function nameFault(table: TableWorld, name: string): string | undefined {
  if (table.parameters.some((own) => own.name === name)) return "is already a parameter.";
  try {
    checkParameterName(name);
    return undefined;
  } catch (error) {
    return (error as { reason: string }).reason;
  }
}

export const addParameter = (table: TableWorld, name: string): TableWorld => ({
  ...table,
  parameters: [...table.parameters, { name, value: 0.5, min: 0, max: 1 }],
});

export const renameParameter = (table: TableWorld, old: string, name: string): TableWorld => ({
  ...mapEntries(table, (entry) => replaceName(entry, old, name)),
  parameters: table.parameters.map((own) => (own.name === old ? { ...own, name } : own)),
});

/** Its value takes its place in the formulas, so the model stays the same. */
export function removeParameter(table: TableWorld, { name, value }: Parameter): TableWorld {
  const text = value < 0 ? `(${value})` : String(value);
  return {
    ...mapEntries(table, (entry) => (entry === name ? value : replaceName(entry, name, text))),
    parameters: table.parameters.filter((own) => own.name !== name),
  };
}

/** The names that formulas use, and that could be parameters but are not. */
export const missingParameters = (table: TableWorld): string[] =>
  [...new Set(allEntries(table).flatMap(namesIn))].filter((name) => !nameFault(table, name));
