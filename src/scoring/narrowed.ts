import type { Instrument } from "../questionnaire/instrument.ts";

const known = new WeakMap<Instrument, Map<string, Instrument>>();

/** The instrument with only one score and those that it names, for following one score through a large study. */
export function narrowedTo(column: string, instrument: Instrument): Instrument {
  const byColumn = known.get(instrument) ?? new Map<string, Instrument>();
  const narrowed = byColumn.get(column) ?? {
    ...instrument,
    flags: [],
    scores: neededFor(column, instrument),
  };
  known.set(instrument, byColumn.set(column, narrowed));
  return narrowed;
}

/** A rule names only earlier ones, and always as a text of its own. */
function neededFor(column: string, { scores }: Instrument): Instrument["scores"] {
  const needed: Instrument["scores"] = [];
  for (const rule of scores.toReversed()) {
    if (rule.column === column || JSON.stringify(needed).includes(`"${rule.column}"`)) needed.unshift(rule);
  }
  return needed;
}
