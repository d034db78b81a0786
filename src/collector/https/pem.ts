/** The PEM blocks in a file, whatever text surrounds them and however Windows has saved them. */
export function pemBlocks(file: Buffer): { label: string; text: string }[] {
  // PEM is ASCII, so dropping the zero bytes reads UTF-16 of either byte order.
  const text = file.toString("latin1").replaceAll("\0", "");
  return [...text.matchAll(/-----BEGIN ([A-Z\d ]+)-----.*?-----END \1-----/gs)].map(
    ([block, label = ""]) => ({
      label,
      text: `${block.replace(/[ \t]*(\r\n?|\n)[ \t]*/g, "\n")}\n`,
    }),
  );
}
