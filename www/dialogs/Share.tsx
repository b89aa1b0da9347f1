import { useState } from "preact/hooks";
import { link, linkTo } from "../saving/address";
import { PARTS, type Part } from "../state/embed";
import { isInLesson } from "../state/panels";
import { draft } from "../state/work";
import { Copyable, Snippet } from "../widgets/Copyable";
import { Dialog } from "../widgets/Dialog";
import { CheckList } from "../widgets/fields";
import { lazy } from "../widgets/lazy";
import { saveProblem } from "../worlds/file";

const ShareLesson = lazy(async () => (await import("../authoring/ShareLesson")).ShareLesson);

const USUAL: Part[] = ["status", "world", "charts", "timeline", "thresholds"];

function Embedding() {
  const [chosen, setChosen] = useState<string[]>(USUAL);
  const all = Object.keys(PARTS);
  const source = `${linkTo()}&embed=${all.filter((part) => chosen.includes(part)).join(".") || "status"}`;
  return (
    <>
      <h3>Embed it in another page</h3>
      <fieldset class="parts" aria-label="Parts to show">
        <CheckList options={Object.entries(PARTS)} chosen={chosen} onChange={setChosen} />
      </fieldset>
      <Snippet title={draft.value.title || "Tightrope"} source={source} />
    </>
  );
}

export function Share() {
  return (
    <Dialog title="Share">
      {isInLesson.value ? (
        <ShareLesson />
      ) : link.value === null ? (
        <>
          <p>
            This problem is too large for a link. Share its file instead: it opens by a drop on this page.
          </p>
          <p class="actions">
            <button type="button" class="primary" onClick={() => saveProblem(draft.value)}>
              Save the problem file
            </button>
          </p>
        </>
      ) : (
        <>
          <p class="aside">
            The link itself holds the problem, the settings and the view. Nothing is uploaded.
            {location.protocol === "file:" &&
              " It names a file on this computer, so for others, share from a hosted copy."}
          </p>
          <Copyable label="Link" rows={2} text={linkTo()} />
          <Embedding />
        </>
      )}
    </Dialog>
  );
}
