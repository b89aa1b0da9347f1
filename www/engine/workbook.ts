// Turns a workbook into a file that the importers read. Its library is large, so it is a module of
// its own, in a worker that lasts for one file.

import { checkSize, isWorkbook } from "#files";
import workbookUrl from "../../pkg/workbook/workbook_bg.wasm?url";
import { once } from "../package/once";
import { compile, loadFileTools } from "./load";
import WorkbookWorker from "./workbookWorker?worker";

const loadLibrary = once(() => compile(workbookUrl));

export async function unpackIfWorkbook(file: Blob): Promise<Blob> {
  await loadFileTools();
  checkSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!isWorkbook(bytes)) return file;
  const module = await loadLibrary();
  const worker = new WorkbookWorker();
  return new Promise<Blob>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Blob | string>) =>
      typeof data === "string" ? reject(new Error(data)) : resolve(data);
    worker.onerror = () => reject(new Error("A part of the page did not load: check the connection."));
    worker.postMessage({ module, bytes }, [bytes.buffer]);
  }).finally(() => worker.terminate());
}
