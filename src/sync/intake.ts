import { Fault } from "../base/fault.ts";
import { type CheckedBundle, checkBundle, withoutContents } from "../sealing/envelope.ts";
import type { Signed } from "../sealing/signing.ts";
import { type CheckedStatement, checkStatement } from "../sealing/statements.ts";
import type { Trust } from "../sealing/trust.ts";
import type { PlacedBundle, Reason } from "./messages.ts";
import { reasonFor } from "./reasons.ts";

/** A bundle that failed a check or could not be opened. It is named, and the rest go on without it. */
export interface BadBundle extends Reason {
  device: string;
  sequence: number;
}

export function badBundle({ device, sequence }: Omit<BadBundle, keyof Reason>, error: unknown): BadBundle {
  if (!(error instanceof Fault)) throw error;
  return { device, sequence, ...reasonFor(error) };
}

/** `audiences` are those whose contents must have come too. Without it, all must. */
export async function checkBundles(
  placed: readonly PlacedBundle[],
  trust: Trust,
  audiences?: readonly string[],
) {
  async function check({ bundle, received }: PlacedBundle): Promise<CheckedBundle> {
    const checked = await checkBundle(bundle, trust);
    // Kept without its contents, it would fill its place and never be asked for again.
    if (bundle.payload === null && (audiences?.includes(checked.audience) ?? true)) throw withoutContents();
    return received ? Object.assign(checked, { received }) : checked;
  }
  const results = await Promise.all(
    placed.map((each) => check(each).catch((error: unknown) => badBundle(each, error))),
  );
  return {
    good: results.filter((result): result is CheckedBundle => "hash" in result),
    bad: results.filter((result): result is BadBundle => "code" in result),
  };
}

export async function checkStatements(signed: readonly Signed[], studyKey: string) {
  const results = await Promise.all(signed.map((each) => checkStatement(each, studyKey).catch(() => null)));
  const good = results.filter((result): result is CheckedStatement => result !== null);
  return { good, badCount: signed.length - good.length };
}
