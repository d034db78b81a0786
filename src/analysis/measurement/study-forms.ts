import { isAnswerTo } from "../../questionnaire/answers.ts";
import { fieldsOf, holdsNumber } from "../../questionnaire/fields.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";
import type { Ledger } from "../../study/ledger/ledger.ts";
import { outcomesOf, valueIn } from "../outcomes.ts";
import type { Observation, Variable } from "./sample.ts";

/** The rows of that instrument's export. */
function responsesTo({ id }: Instrument, { participants, responses }: Ledger) {
  const numbers = new Map(participants.map((each) => [each.id, each.current.number]));
  return responses
    .filter(({ leads, current }) => leads && current.instrument === id)
    .map((response) => {
      const { participant, visit, side } = response.current;
      return { response, slot: { participant: numbers.get(participant) ?? "", visit, side: side ?? "" } };
    });
}

export function formsIn(ledger: Ledger, instrument: Instrument): Observation[] {
  const sharing = new Set(
    ledger.conflicts.flatMap(({ kind, entries }) => (kind === "same-number" ? entries : [])),
  );
  const fields = fieldsOf(instrument).filter(holdsNumber);
  return responsesTo(instrument, ledger).map(({ response, slot }) => {
    const form: Observation = { ...slot, answers: {} };
    const given = response.answers;
    for (const field of fields) {
      const answer = given[field.id];
      if (answer === undefined) continue;
      if (isAnswerTo(field, answer)) form.answers[field.id] = answer;
      else form.doubt = "otherVersion";
    }
    if (sharing.has(response.current.participant)) form.doubt = "sharedNumber";
    return form;
  });
}

/** An instrument's scores at one visit, as its export has them. */
export function variablesIn(ledger: Ledger, instrument: Instrument, visit: string): Variable[] {
  const own = responsesTo(instrument, ledger).filter(({ slot }) => slot.visit === visit);
  return outcomesOf(instrument).map((outcome) => ({
    column: outcome.column,
    cells: own.map(({ response, slot }) => ({ ...slot, value: valueIn(response, outcome) })),
  }));
}
