import { type Cell, skipped, textOf } from "../table.ts";
import { padded, roundedUp } from "./bytes.ts";
import { bias } from "./dictionary.ts";
import type { Variable } from "./variables.ts";

const codes = { raw: 253, spaces: 254, systemMissing: 255 };
const firstDay = Date.UTC(1582, 9, 14);
const partBytes = 65_536;

/** In the format's compression: eight one-byte codes, then the values that those could not express. */
export function* caseChunks(variables: readonly Variable[], rows: Iterable<Cell[]>): Generator<Uint8Array> {
  const widest = variables.reduce((sum, { segments }) => sum + segments.length * 256, 0);
  const bytes = new Uint8Array(partBytes + 2 * widest + 144);
  const view = new DataView(bytes.buffer);
  let [block, used, end] = [0, 8, 0];

  function code(value: number) {
    if (used === 8) {
      [block, used, end] = [end, 0, end + 8];
      bytes.fill(0, block, end);
    }
    bytes[block + used++] = value;
  }
  function number(value: number | undefined) {
    if (value === undefined) code(codes.systemMissing);
    else if (Number.isInteger(value) && value > -bias && value < 252 - bias) code(value + bias);
    else {
      code(codes.raw);
      view.setFloat64(end, value, true);
      end += 8;
    }
  }
  function string(text: Uint8Array) {
    for (let at = 0; at < text.length; at += 8) {
      const piece = text.subarray(at, at + 8);
      if (piece.every((byte) => byte === 0x20)) code(codes.spaces);
      else {
        code(codes.raw);
        bytes.set(piece, end);
        end += 8;
      }
    }
  }

  for (const row of rows) {
    variables.forEach((variable, index) => {
      const cell = row[index] ?? null;
      if (variable.width === 0) number(numberOf(cell, variable));
      else for (const segment of segmentsOf(textOf(cell), variable)) string(segment);
    });
    if (end < partBytes) continue;
    // The last block may still take codes, so it stays.
    yield bytes.slice(0, block);
    bytes.copyWithin(0, block, end);
    [block, end] = [0, end - block];
  }
  yield bytes.slice(0, end);
}

function numberOf(cell: Cell, { skipCode }: Variable): number | undefined {
  if (cell === skipped) return skipCode;
  if (cell === null) return undefined;
  if (typeof cell === "string") return (Date.parse(cell) - firstDay) / 1000;
  return typeof cell === "number" ? cell : Number(cell.score);
}

function segmentsOf(text: string, { width, segments }: Variable): Uint8Array[] {
  if (width <= 255) return [padded(text, roundedUp(width, 8))];
  const whole = padded(text, width);
  return segments.map((each, index) =>
    padded(whole.subarray(index * 255, index * 255 + each), roundedUp(each, 8)),
  );
}
