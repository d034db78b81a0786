const encoder = new TextEncoder();

export const utf8 = (text: string) => encoder.encode(text);

/** As many whole characters as fit. */
export function within(text: string, bytes: number): string {
  return text.slice(0, encoder.encodeInto(text, new Uint8Array(bytes)).read);
}

/** A label that does not fit says so. */
export function shortened(text: string, bytes: number): Uint8Array {
  const line = text.replace(/\s*[\r\n]\s*/g, " ");
  return utf8(within(line, bytes) === line ? line : `${within(line, bytes - 3)}…`);
}

export function padded(text: string | Uint8Array, length: number): Uint8Array {
  const bytes = new Uint8Array(length).fill(0x20);
  if (typeof text === "string") encoder.encodeInto(text, bytes);
  else bytes.set(text);
  return bytes;
}

export const roundedUp = (length: number, unit: number) => Math.ceil(length / unit) * unit;

export function ints(...values: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(values.length * 4));
  for (const [index, value] of values.entries()) view.setInt32(index * 4, value, true);
  return new Uint8Array(view.buffer);
}

export function floats(...values: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(values.length * 8));
  for (const [index, value] of values.entries()) view.setFloat64(index * 8, value, true);
  return new Uint8Array(view.buffer);
}

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let end = 0;
  for (const piece of pieces) {
    bytes.set(piece, end);
    end += piece.length;
  }
  return bytes;
}
