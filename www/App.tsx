import { Controls } from "./controls/Controls";
import { Header } from "./controls/Header";
import { Status } from "./controls/Status";
import { useShortcuts } from "./controls/shortcuts";
import { Transport } from "./controls/Transport";
import { OptimumContext, useOptimum } from "./state/landmarks";
import { pending } from "./state/run";
import { Views } from "./views/Views";
import { WorldPanel } from "./world/WorldPanel";

export function App() {
  useShortcuts();
  return (
    <OptimumContext.Provider value={useOptimum()}>
      <Header />
      <main class={pending.value ? "pending" : undefined}>
        <Status />
        <WorldPanel />
        <Views />
        <Transport />
        <Controls />
      </main>
    </OptimumContext.Provider>
  );
}
