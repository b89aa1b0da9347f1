// Turns a workbook into a file that the importers read. Its library is large, so it is a module of
// its own, in a worker that lasts for one file.

import { isWorkbook } from "#files";
import workbookUrl from "../../pkg/workbook/workbook_bg.wasm?url";
import { once } from "../package/once";
import { bytesOf, compile } from "./load";
import WorkbookWorker from "./workbookWorker?worker";

const loadLibrary = once(() => compile(workbookUrl));

export async function unpackIfWorkbook(file: Blob): Promise<Blob> {
  const bytes = await bytesOf(file);
  if (!isWorkbook(bytes)) return file;
  const module = await loadLibrary();
  const worker = new WorkbookWorker();
  return new Promise<Blob>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Uint8Array<ArrayBuffer> | string>) =>
      typeof data === "string" ? reject(new Error(data)) : resolve(new Blob([data]));
    worker.onerror = () => reject(new Error("A part of the page did not load: check the connection."));
    worker.postMessage({ module, bytes }, [bytes.buffer]);
  }).finally(() => worker.terminate());
}
