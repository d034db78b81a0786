import { expect, test } from "vitest";
import { instrumentIds, loadInstrument, loadValueSets } from "../../instruments/index.ts";
import { narrowedTo } from "./narrowed.ts";
import { score } from "./score.ts";

test.for(instrumentIds)("each score of %s is the same when it is worked out alone", async (id) => {
  const instrument = await loadInstrument(id);
  const [valueSet] = await loadValueSets(id);
  const answers = Object.fromEntries(
    instrument.items.flatMap((item) =>
      item.type === "choice"
        ? [[item.id, item.codes[1]]]
        : "min" in item
          ? [[item.id, Math.round((item.min + item.max) / 2)]]
          : [],
    ),
  );
  const alone = instrument.scores.map(({ column }) => [
    column,
    score(narrowedTo(column, instrument), answers, { valueSet })[column],
  ]);
  expect(Object.fromEntries(alone)).toEqual(score(instrument, answers, { valueSet }));
});
