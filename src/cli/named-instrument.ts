import { readFile } from "node:fs/promises";
import { loadInstrument } from "../../instruments/index.ts";
import { Fault, messageOf } from "../base/fault.ts";
import type { Instrument } from "../questionnaire/instrument.ts";
import { readOwnInstrument } from "../questionnaire/own-instrument.ts";
import { textOfFile } from "../sealing/bytes.ts";

/** By a shipped instrument's id, or the path of a study's own. */
export async function namedInstrument(name: string): Promise<Instrument> {
  if (!/\.json$/i.test(name)) return loadInstrument(name.toLowerCase());
  const bytes = await readFile(name).catch((error: unknown) => {
    throw new Fault("unreadable-file", `Cannot read ${name}: ${messageOf(error)}.`);
  });
  return readOwnInstrument(textOfFile(bytes), name).instrument;
}
