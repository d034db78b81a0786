import { expect, test } from "vitest";
import { Clinic, numbersIn } from "../../../test/support/clinic.ts";
import { openOffice } from "../../../test/support/office-session.ts";
import { nurse } from "../../../test/support/plan.ts";
import { participant } from "../../../test/support/records.ts";
import { correcting, voiding } from "../../study/changes/corrections.ts";
import { writerAt } from "./record-writer.tsx";

/** Two offices that both show the participants 1101 and 1102 of "north", and 2101 of "south". */
async function twoOffices() {
  const clinic = await Clinic.open();
  const [mine, theirs] = [await openOffice(clinic), await openOffice(clinic)];
  for (const session of [mine, theirs]) session.author.value = nurse.id;
  await mine.write((batch) => {
    for (const [number, site] of [
      ["1101", "north"],
      ["1102", "north"],
      ["2101", "south"],
    ])
      batch.write(site, { kind: "participant", content: participant(number, { site }).content });
  });
  await theirs.sync();
  const [first, second] = mine.snapshot.value.reading.ledger.participants;
  return { clinic, mine: writerAt(mine, "north"), theirs: writerAt(theirs, "north"), first, second };
}
const bornIn = (entry, birthYear) => correcting(entry, { ...entry.current, birthYear }, "mistyped");

test.each([
  ["correcting", (entry) => bornIn(entry, 1952)],
  ["voiding", (entry) => [voiding(entry, "a duplicate")]],
])(
  "%s an entry that was changed meanwhile is refused, and the other change stands",
  async (_, recordsFor) => {
    const { clinic, mine, theirs, first } = await twoOffices();
    await theirs.write(...bornIn(first, 1951));
    await expect(mine.write(...recordsFor(first))).rejects.toMatchObject({ code: "changed-meanwhile" });
    const { ledger } = await clinic.read();
    expect(ledger.participants[0].current).toMatchObject({ number: "1101", birthYear: 1951 });
    expect(ledger.conflicts).toEqual([]);
  },
);

test("a change to another entry does not stand in the way", async () => {
  const { clinic, mine, theirs, first, second } = await twoOffices();
  await theirs.write(...bornIn(second, 1951));
  await mine.write(...bornIn(first, 1952));
  const { participants } = (await clinic.read()).ledger;
  expect(participants.map(({ current }) => current.birthYear)).toEqual([1952, 1951, 1950]);
});

test("a form can be moved only among the site's own participants", async () => {
  const { mine } = await twoOffices();
  expect(numbersIn({ ledger: await mine.ledgerOf([]) })).toEqual(["1101", "1102"]);
});
