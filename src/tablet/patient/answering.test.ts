import { beforeEach, expect, test, vi } from "vitest";
import { Clinic } from "../../../test/support/clinic.ts";
import { fillUp } from "../../../test/support/files/disk.ts";
import { study } from "../../../test/support/records.ts";
import { stepsOf } from "../../study/drafts/draft.ts";
import { loadHandOver } from "../storage/hand-over.ts";
import { Answering } from "./answering.ts";

const item = (step) => ({ screen: "item", step, fromReview: false });
const next = item(1);

beforeEach(() => {
  const kept = new Map();
  const [getItem, setItem, removeItem] = [kept.get, kept.set, kept.delete].map((method) => method.bind(kept));
  vi.stubGlobal("localStorage", { getItem, setItem, removeItem });
});

async function atFirstItem() {
  const tablet = await (await Clinic.open()).tablet();
  const steps = stepsOf(await tablet.handOver("anna"), study.library);
  const answering = new Answering(tablet, await loadHandOver(tablet));
  await answering.move(item(0));
  await answering.idle();
  const shown = () => answering.handOver.value.draft;
  const saved = async () => (await loadHandOver(tablet)).draft;
  return { tablet, steps, answering, shown, saved };
}

test("the next item shows only once the answer is saved, and a reload resumes there", async () => {
  const { steps, answering, shown, saved } = await atFirstItem();
  answering.answer(steps[0], 2);
  const moved = answering.move(next);
  expect(shown()).toMatchObject({ position: { step: 0 }, forms: [{ answers: { mobility: 2 } }, {}] });
  await moved;
  expect(shown().position.step).toBe(1);
  expect(await saved()).toEqual(shown());
});

test("a draft that is read while its position is being saved is at that position", async () => {
  const { answering, saved } = await atFirstItem();
  await answering.move(next);
  // The old draft is off the disk by now, and the save runs to its end before that is decrypted.
  const decrypt = vi.spyOn(crypto.subtle, "decrypt").mockImplementation(async (...given) => {
    decrypt.mockRestore();
    await answering.idle();
    return crypto.subtle.decrypt(...given);
  });
  expect((await saved()).position).toEqual(next);
});

test("Back during the save of Next's position is where a reload resumes, once that save has landed", async () => {
  const { answering, saved } = await atFirstItem();
  const encrypt = crypto.subtle.encrypt.bind(crypto.subtle);
  const saves = vi.spyOn(crypto.subtle, "encrypt").mockRejectedValue(new Error("The page is gone."));
  saves.mockImplementationOnce((...given) => answering.move(item(0)).then(() => encrypt(...given)));
  await answering.move(next);
  await answering.idle();
  saves.mockRestore();
  expect((await saved()).position).toEqual(item(0));
});

test("a crash straight after Next has the answer, and is at most that one screen back", async () => {
  const { tablet, steps, answering, saved } = await atFirstItem();
  answering.answer(steps[0], 2);
  await answering.move(next);
  fillUp(tablet.db.slots);
  await answering.idle();
  localStorage.removeItem("venterom-bookmark");
  expect(await saved()).toMatchObject({ position: { step: 0 }, forms: [{ answers: { mobility: 2 } }, {}] });
});

test("a note of an earlier move, which a power cut has brought back, changes nothing", async () => {
  const { answering, saved } = await atFirstItem();
  await answering.move(next);
  const note = localStorage.getItem("venterom-bookmark");
  await answering.idle();
  await answering.move(item(2));
  await answering.idle();
  localStorage.setItem("venterom-bookmark", note);
  expect((await saved()).position.step).toBe(2);
});

test("a second tap during a save neither moves again nor changes the answer", async () => {
  const { steps, answering, saved } = await atFirstItem();
  answering.answer(steps[0], 2);
  const moves = [answering.move(next), answering.move(next)];
  answering.answer(steps[0], 3);
  await Promise.all(moves);
  await answering.idle();
  expect(await saved()).toMatchObject({ position: { step: 1 }, forms: [{ answers: { mobility: 2 } }, {}] });
});

test("a failed save keeps the patient on the item and says so, until Next works", async () => {
  const { tablet, steps, answering, shown, saved } = await atFirstItem();
  const free = fillUp(tablet.db.slots);
  answering.answer(steps[0], 2);
  await answering.move(next);
  expect([shown().position.step, answering.saveFailed.value]).toEqual([0, true]);

  free();
  await answering.move(next);
  expect(answering.saveFailed.value).toBe(false);
  expect(await saved()).toMatchObject({ position: { step: 1 }, forms: [{ answers: { mobility: 2 } }, {}] });
});

test("a drag saves where it ended", async () => {
  const { steps, answering, saved } = await atFirstItem();
  for (let value = 40; value >= 0; value--) answering.answer(steps[6], value);
  await answering.idle();
  expect((await saved()).forms[1].answers).toEqual({ right: 0 });
});

test("a skip is saved as a skip", async () => {
  const { steps, answering, saved } = await atFirstItem();
  await answering.skip(steps[0], next);
  expect(await saved()).toMatchObject({ position: { step: 1 }, forms: [{ skipped: ["mobility"] }, {}] });
});

test("a change of language during a save is kept, and so is the move", async () => {
  const { steps, answering, shown, saved } = await atFirstItem();
  const skipped = answering.skip(steps[0], next);
  await Promise.resolve();
  answering.adjust((current) => ({ ...current, language: "nb" }));
  await skipped;
  await answering.idle();
  expect(shown()).toMatchObject({ language: "nb", position: { step: 1 } });
  expect(await saved()).toEqual(shown());
});

test("a failed Finish gives no thanks, and the next one stores the answers once", async () => {
  const { tablet, steps, answering } = await atFirstItem();
  answering.answer(steps[0], 2);
  const free = fillUp(tablet.db.bundles);
  await answering.finish();
  expect([answering.handOver.value.stage, answering.saveFailed.value]).toEqual(["answering", true]);

  free();
  const finished = [answering.finish(), answering.finish()];
  answering.adjust((draft) => ({ ...draft, textSize: 2 }));
  await Promise.all(finished);
  await answering.idle();
  expect([answering.handOver.value.stage, answering.saveFailed.value]).toEqual(["finished", false]);
  expect(await loadHandOver(tablet)).toMatchObject({ stage: "finished" });
  expect(await tablet.db.bundles.count()).toBe(1);
});
