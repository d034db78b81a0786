export function download(
  name: string,
  content: string | Iterable<string | Uint8Array>,
  type = "application/octet-stream",
): void {
  const link = document.createElement("a");
  const parts = typeof content === "string" ? [content] : ([...content] as BlobPart[]);
  link.href = URL.createObjectURL(new Blob(parts, { type }));
  link.download = name;
  link.click();
  // Safari reads the address after click() has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
