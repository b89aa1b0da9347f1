import { chooseFile } from "../controls/incoming";
import { saveBackup } from "../lessons/backup";

/** Goes with every list of what the browser keeps. */
export function Backup() {
  return (
    <>
      <p class="aside">
        A browser can erase what it keeps, and Safari does so after seven days without a visit. A backup is
        one file with all your work, draft lessons and progress.
      </p>
      <p class="actions">
        <button type="button" onClick={saveBackup}>
          Save a backup
        </button>
        <button type="button" onClick={chooseFile}>
          Restore a backup…
        </button>
      </p>
    </>
  );
}
