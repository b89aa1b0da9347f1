import { signal } from "@preact/signals";
import { Choice } from "../widgets/Choice";
import { Convergence } from "./Convergence";
import { TheoryView } from "./TheoryView";

const NAMES = { convergence: "Convergence", theory: "Theory" };
const view = signal<keyof typeof NAMES>("convergence");

export function Views() {
  return (
    <section class="views" aria-label="Charts">
      <header>
        <Choice
          class="tabs"
          label="View"
          options={NAMES}
          value={view.value}
          onChange={(chosen) => {
            view.value = chosen;
          }}
        />
      </header>
      {view.value === "convergence" ? <Convergence /> : <TheoryView />}
    </section>
  );
}
