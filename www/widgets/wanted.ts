import { wantedControl } from "../state/view";

/** Attributes that name a control, and light it up while a lesson points at it. */
export const wanted = (control: string) => ({
  "data-control": control,
  "data-wanted": wantedControl.value === control ? "" : undefined,
});
