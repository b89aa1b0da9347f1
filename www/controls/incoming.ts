// Files and text on their way in: by picker, drop or paste.

import { signal } from "@preact/signals";
import { type Draft, readDraft } from "#wasm";
import type { Reading } from "../engine/protocol";
import { beginningOf, textIfFormat } from "../lessons/recognize";
import { readFile } from "../runs/solving";
import { fragmentIn } from "../saving/pastedLink";
import { closeDialog, leaveForOtherWork, showDialog } from "../state/panels";
import { notice, openWork } from "../state/work";
import { noticeOffer } from "../widgets/Notice";
import { kindOf, loadRowsOffer } from "../worlds/kinds";

export const CHOOSE_COLUMNS = "Open in the table editor";

/** An import that waits for the user's approval. */
export interface PendingImport {
  file: Blob;
  title: string;
  /** As it was first read, with no options. */
  reading: Reading;
  /** Defined if the file is delimited text. */
  chooseColumns: (() => void) | undefined;
}

export const pendingImport = signal<PendingImport | null>(null);
/** The text in the Open dialog. It stays until a problem has been opened, so that it can be corrected. */
export const typedText = signal("");
export const picker: { current: HTMLInputElement | null } = { current: null };

export const chooseFile = (): void => picker.current?.click();

export function accept(draft: Draft): void {
  leaveForOtherWork();
  pendingImport.value = null;
  typedText.value = "";
  openWork({ draft, own: true });
}

/** Only a zip archive can be a workbook, so no other file loads the code that looks inside. */
async function unpacked(file: File): Promise<Blob> {
  if ((await file.slice(0, 2).text()) !== "PK") return file;
  return (await import("../engine/workbook")).unpackIfWorkbook(file);
}

const cleanDraft = ({ imported, draft }: Reading) =>
  imported.dialect === "tightrope" && imported.notes.length === 0 ? draft : undefined;

/** Work that was saved before it was finished. It opens only if the page can show what is wrong with it. */
async function unfinishedDraft(file: Blob): Promise<Draft | undefined> {
  const text = await textIfFormat(file, "tightrope");
  const draft = text === undefined ? undefined : readDraft(text);
  return draft && kindOf(draft).unfinished?.() ? draft : undefined;
}

async function offerColumns(file: Blob, title: string) {
  return (await loadRowsOffer())(file, (draft) => accept({ ...draft, title }));
}

/** If another way in fails too, the importers' own refusal says more. */
const none = () => undefined;

/** A link or a clean problem file opens at once. Anything else is first shown as it was understood. */
export async function openIncoming(source: File | string | undefined): Promise<void> {
  if (!source) return;
  const name = typeof source === "string" ? "" : source.name;
  const title = name.replace(/\.\w+$/, "");
  let link: URLSearchParams | undefined;
  let chooseColumns: PendingImport["chooseColumns"];
  try {
    const file = typeof source === "string" ? new Blob([source]) : await unpacked(source);
    link = fragmentIn(await beginningOf(file));
    if (link) {
      await (await import("./openLink")).openLink(link);
      if (typedText.peek() === source) typedText.value = "";
      return;
    }
    const backup = await textIfFormat(file, "tightrope-backup");
    if (backup !== undefined) return (await import("../lessons/backup")).restoreBackup(backup);
    const lesson = await textIfFormat(file, "tightrope-lesson");
    if (lesson !== undefined) return await (await import("../lessons/sources")).openLessonFile(lesson);
    const reading = await readFile(file, {}).catch((refusal: Error) => refusal);
    const ready = reading instanceof Error ? await unfinishedDraft(file).catch(none) : cleanDraft(reading);
    if (ready) return accept(ready);
    chooseColumns = await offerColumns(file, title).catch(none);
    if (reading instanceof Error) throw reading;
    pendingImport.value = { file, title, reading, chooseColumns };
    showDialog("import");
  } catch (error) {
    if (name) closeDialog();
    const words = `${name || (link ? "The link" : "The text")} was not opened. ${(error as Error).message}`;
    noticeOffer.value = chooseColumns && { words, label: CHOOSE_COLUMNS, take: chooseColumns };
    notice.value = words;
  }
}

let lastPasted = "";

/** Text that lands on the page is kept in the Open dialog too, unless something was typed there. */
function receive(source: File | string | undefined): void {
  if (source && typeof source === "string" && ["", lastPasted].includes(typedText.peek()))
    typedText.value = lastPasted = source;
  void openIncoming(source);
}

export function listenForFiles(): void {
  const typing = (event: Event) => (event.target as Element).matches?.("input[type=text], textarea");
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file && typing(event)) return;
    event.preventDefault();
    receive(file ?? event.dataTransfer?.getData("text/plain"));
  });
  addEventListener("paste", (event) => {
    if (typing(event)) return;
    // A spreadsheet copies its cells both as text and as a picture, and a file manager a file's name too.
    const file = event.clipboardData?.files[0];
    receive(file && !file.type.startsWith("image/") ? file : event.clipboardData?.getData("text/plain"));
  });
}
