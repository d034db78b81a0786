import { loadInstrument } from "../../instruments/index.ts";
import { flagsCell, scoreCell } from "../../src/scoring/cells.ts";
import { flagsRaised, score } from "../../src/scoring/score.ts";

/** Gives a function from answers to the cells that a file would have. An undefined answer is missing. */
export async function scorerOf(id: string) {
  const instrument = await loadInstrument(id);
  return (given, options = {}) => {
    const answers = Object.fromEntries(Object.entries(given).filter(([, code]) => code !== undefined));
    const scores = score(instrument, answers, options);
    const cells = Object.entries(scores).map(([column, result]) => [column, scoreCell(result)]);
    return {
      ...Object.fromEntries(cells),
      flags: flagsCell(scores, flagsRaised(instrument, answers, scores)),
    };
  };
}

/** The items `stem`1 to `stem``count`, all with one code. */
export function allAt(stem: string, count: number, code: number) {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [`${stem}${index + 1}`, code]));
}

/** Every way to give each item one of its values. */
export function combinationsOf(values: Record<string, unknown[]>) {
  return Object.entries(values).reduce(
    (all, [item, each]) => all.flatMap((answers) => each.map((value) => ({ ...answers, [item]: value }))),
    [{}],
  );
}
