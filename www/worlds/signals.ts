import type { Draft } from "#wasm";
import { colorAmong } from "../drawing/colors";
import { orderSignals } from "../problem/edits";
import { theme } from "../state/theme";
import { kindOf } from "./kinds";

export const signalNames = (draft: Draft): string[] => orderSignals(draft, kindOf(draft).signals());

export const signalColor = (draft: Draft, signal: string): string =>
  colorAmong(signalNames(draft), signal, theme.value);
