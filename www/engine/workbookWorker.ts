// Answers with the workbook's sheets as a Blob, or with the reason why there are none.

import { initSync, unpackWorkbook } from "#workbook";

self.onmessage = ({
  data: { module, bytes },
}: MessageEvent<{ module: WebAssembly.Module; bytes: Uint8Array }>) => {
  try {
    initSync({ module });
    postMessage(new Blob([unpackWorkbook(bytes) as Uint8Array<ArrayBuffer>]));
  } catch (error) {
    postMessage((error as Error).message);
  }
};
