export function fileName(name: string, extension: string): string {
  const stem = name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 60);
  return `${stem || "problem"}.${extension}`;
}

export function download(name: string, extension: string, content: Blob): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content) });
  link.download = fileName(name, extension);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
