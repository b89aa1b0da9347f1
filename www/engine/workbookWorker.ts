// Answers with the workbook's sheets as bytes, or with the reason why there are none.

import { initSync, unpackWorkbook } from "#workbook";

self.onmessage = ({
  data: { module, bytes },
}: MessageEvent<{ module: WebAssembly.Module; bytes: Uint8Array }>) => {
  try {
    initSync({ module });
    postMessage(unpackWorkbook(bytes));
  } catch (error) {
    postMessage((error as Error).message);
  }
};
