import { Dialog } from "../widgets/Dialog";
import { MEANINGS } from "../widgets/symbols";
import { TERMS } from "../widgets/terms";

export function Glossary() {
  const terms = TERMS.toSorted(([one], [other]) => one.localeCompare(other));
  return (
    <Dialog title="Glossary" class="glossary">
      <dl tabIndex={0}>
        {[...terms, ...Object.entries(MEANINGS)].map(([name, meaning]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
