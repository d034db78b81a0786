import * as v from "valibot";
// Only the type, so that the list stays out of a patient's first load.
import type { FaultCode } from "./fault-codes.ts";
import { excessIn } from "./json-shape.ts";
import { limits } from "./limits.ts";

/**
 * Something that a person can put right. The command line prints `message`; the pages translate
 * `code` and fill it in from `details`.
 */
export class Fault extends Error {
  constructor(
    readonly code: FaultCode,
    message: string,
    readonly details: Readonly<Record<string, string | number>> = {},
  ) {
    super(message);
    this.name = "Fault";
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Checks data at an edge. `what` names the data in the message, as in "The key file". */
export function parse<S extends v.GenericSchema>(schema: S, input: unknown, what: string): v.InferOutput<S> {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const place = v.getDotPath(issue);
  if (place === "format" && typeof issue.input === "number" && issue.input > 1) {
    throw new Fault(
      "newer-format",
      `${what} has format ${issue.input}, which is newer than this version of Venterom. Update Venterom.`,
    );
  }
  throw new Fault(
    "malformed",
    `${what} is not valid${place ? ` at ${brief(place)}` : ""}: ${brief(issue.message)}.`,
  );
}

/** Valibot quotes the input, which may be megabytes long. */
function brief(text: string): string {
  return text.length > 300 ? `${text.slice(0, 300)}…` : text;
}

export function parseJson<S extends v.GenericSchema>(
  schema: S,
  text: string,
  what: string,
  mostValues: number = limits.jsonValues,
): v.InferOutput<S> {
  const excess = excessIn(text, mostValues);
  if (excess === "depth")
    throw new Fault("too-deep", `${what} is nested more than ${limits.jsonDepth} deep.`);
  if (excess === "values")
    throw new Fault("too-many-values", `${what} holds more than ${mostValues} values.`);
  let input: unknown;
  try {
    input = JSON.parse(text);
  } catch {
    throw new Fault("malformed", `${what} is not valid JSON; it may be damaged or cut short.`);
  }
  return parse(schema, input, what);
}
