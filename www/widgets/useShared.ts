import type { Signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";

/** Keeps `value` in a signal for the rest of the page, and sets that to null when the component goes. */
export function useShared<T>(
  shared: Signal<T | null>,
  value: NoInfer<T> | null,
  inputs: unknown[] = [value],
): void {
  useLayoutEffect(() => {
    shared.value = value;
    return () => {
      shared.value = null;
    };
  }, inputs);
}
