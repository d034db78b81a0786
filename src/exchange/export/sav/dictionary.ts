import { floats, ints, joined, padded, roundedUp, shortened, utf8, within } from "./bytes.ts";
import type { Variable } from "./variables.ts";

// The records and their numbers are those of "System File Format" in the GNU PSPP Developers Guide.

export const bias = 100;
export const systemMissing = -Number.MAX_VALUE;

const longest = { variableLabel: 255, valueLabel: 120, documentLine: 80 };
const formatTypes = { string: 1, number: 5, yearFirstDate: 39 };
const measures = { nominal: 1, scale: 3 };

const slotsOf = (width: number) => Math.max(1, Math.ceil(width / 8));
const slotsIn = ({ segments }: Variable) => segments.reduce((sum, width) => sum + slotsOf(width), 0);

/** The eight-byte name by which the records refer to a variable. Its further segments add to it. */
const shortName = (index: number, segment = 0) =>
  `V${index.toString(36).padStart(4, "0")}${segment ? segment.toString(36) : ""}`.toUpperCase();

/** All of a file that comes before its cases. */
export function dictionaryOf(
  name: string,
  variables: readonly Variable[],
  cases: number,
  notes: string,
): Uint8Array {
  const lines = notes.trimEnd().split("\n").flatMap(wrapped);
  const veryLong = variables.flatMap(({ width }, index) =>
    width > 255 ? [`${shortName(index)}=${String(width).padStart(5, "0")}\0\t`] : [],
  );
  return joined([
    padded("$FL2@(#) SPSS DATA FILE Venterom", 64),
    ints(
      2,
      variables.reduce((sum, variable) => sum + slotsIn(variable), 0),
      1,
      0,
      cases,
    ),
    floats(bias),
    // A fixed time, so that the same study always gives the same bytes.
    utf8("01 Jan 0000:00:00"),
    padded(name, 64),
    new Uint8Array(3),
    ...variables.map(variableRecords),
    ...valueLabelRecords(variables),
    ints(6, lines.length),
    ...lines.map((line) => padded(line, longest.documentLine)),
    // Version 1.0.0, no machine code, IEEE 754, compression 1, little-endian, and the code page of UTF-8.
    extension(3, 4, ints(1, 0, 0, -1, 1, 1, 2, 65_001)),
    extension(4, 8, floats(systemMissing, Number.MAX_VALUE, -1.7976931348623155e308)),
    extension(11, 4, joined(variables.flatMap(displayOf))),
    extension(13, 1, utf8(variables.map(({ name }, index) => `${shortName(index)}=${name}`).join("\t"))),
    extension(14, 1, utf8(veryLong.join(""))),
    extension(20, 1, utf8("UTF-8")),
    extension(21, 1, joined(variables.flatMap(longStringLabels))),
    ints(999, 0),
  ]);
}

function extension(subtype: number, unit: number, content: Uint8Array): Uint8Array {
  return content.length > 0 ? joined([ints(7, subtype, unit, content.length / unit), content]) : content;
}

function variableRecords({ column, segments, skipCode }: Variable, index: number): Uint8Array {
  const label = shortened(column.label, longest.variableLabel);
  const missing = skipCode === undefined ? [] : [skipCode];
  const records = segments.flatMap((width, segment) => {
    const [type, shown, decimals] =
      width > 0
        ? [formatTypes.string, width, 0]
        : column.type === "date"
          ? [formatTypes.yearFirstDate, 10, 0]
          : [formatTypes.number, column.type === "code" ? 8 : 16, column.decimals ?? 0];
    const format = (type << 16) | (shown << 8) | decimals;
    return [
      ints(2, width, segment === 0 ? 1 : 0, missing.length, format, format),
      padded(shortName(index, segment), 8),
      ...(segment === 0 ? [ints(label.length), padded(label, roundedUp(label.length, 4))] : []),
      floats(...missing),
      ...Array<Uint8Array>(slotsOf(width) - 1).fill(joined([ints(2, -1, 0, 0, 0, 0), padded("", 8)])),
    ];
  });
  return joined(records);
}

function labelsOf({ column, skipCode }: Variable): { value: string | number; label: Uint8Array }[] {
  const labels = new Map(column.values);
  if (skipCode !== undefined) labels.set(skipCode, "Skipped");
  return [...labels].map(([value, label]) => ({ value, label: shortened(label, longest.valueLabel) }));
}

function* valueLabelRecords(variables: readonly Variable[]): Generator<Uint8Array> {
  let slot = 1;
  for (const variable of variables) {
    const labels = variable.width <= 8 ? labelsOf(variable) : [];
    const entries = labels.flatMap(({ value, label }) => [
      variable.width === 0 ? floats(Number(value)) : padded(String(value), 8),
      Uint8Array.of(label.length),
      padded(label, roundedUp(label.length + 1, 8) - 1),
    ]);
    if (labels.length > 0) yield joined([ints(3, labels.length), ...entries, ints(4, 1, slot)]);
    slot += slotsIn(variable);
  }
}

function longStringLabels(variable: Variable): Uint8Array[] {
  const { name, width } = variable;
  const labels = width > 8 ? labelsOf(variable) : [];
  if (labels.length === 0) return [];
  return [
    ints(name.length),
    utf8(name),
    ints(width, labels.length),
    ...labels.flatMap(({ value, label }) => [
      ints(width),
      padded(String(value), width),
      ints(label.length),
      label,
    ]),
  ];
}

function displayOf({ column, width, segments }: Variable): Uint8Array[] {
  const measure = width > 0 || column.type === "code" ? measures.nominal : measures.scale;
  const alignedRight = width === 0 ? 1 : 0;
  return segments.map(() => ints(measure, Math.min(Math.max(width, 10), 30), alignedRight));
}

/** Broken between words where it can be. */
function wrapped(line: string): string[] {
  const fits = within(line, longest.documentLine);
  if (fits === line) return [line];
  const space = fits.lastIndexOf(" ");
  const end = space > 0 ? space : fits.length;
  return [line.slice(0, end), ...wrapped(line.slice(end).trimStart())];
}
