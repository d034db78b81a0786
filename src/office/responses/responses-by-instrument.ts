import { groupBy } from "../../base/ordering.ts";
import { participantsById, perReading } from "../session/per-reading.ts";

/**
 * Each instrument's responses, in order of study number. Responses whose participant has not arrived come
 * last.
 */
export const responsesByInstrument = perReading((reading) => {
  const { participants, responses } = reading.ledger;
  const inOrder = participants.flatMap((each) =>
    each.responses.toSorted((a, b) => (a.current.endedAt < b.current.endedAt ? -1 : 1)),
  );
  const strays = responses.filter(({ current }) => !participantsById(reading).has(current.participant));
  return groupBy(
    [...inOrder, ...strays].filter(({ leads }) => leads),
    ({ current }) => current.instrument,
  );
});
