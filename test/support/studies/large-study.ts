import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { certify } from "../../../src/admin/certify.ts";
import { StudyAdmin } from "../../../src/admin/study-admin.ts";
import { readKeyFile } from "../../../src/admin/study-key.ts";
import { apiRoutes } from "../../../src/collector/http/routes.ts";
import { openDatabase } from "../../../src/collector/store/database.ts";
import { Store } from "../../../src/collector/store/store.ts";
import { SeededRandom } from "../../../src/demo/seeded-random.ts";
import { signBundle } from "../../../src/sealing/envelope.ts";
import { newSigner } from "../../../src/sealing/signing.ts";
import { addDays, addMonths, timestampOf, today } from "../../../src/study/calendar.ts";
import { newDraft, stepsOf } from "../../../src/study/drafts/draft.ts";
import { responsesOf } from "../../../src/study/drafts/responses.ts";
import { newRecord } from "../../../src/study/records/records.ts";
import { Connection } from "../../../src/sync/connection.ts";
import { checkout } from "../checkout.ts";
import { questionnaireVisits as visits } from "../visits.ts";
import { quickSealer } from "./quick-seal.ts";
import { studyOf } from "./small-study.ts";

const instruments = { koos: null, "eq5d-3l": "Europe_VAS", "pain-vas": null };
const audience = "site:1";

/** Each participant is a bundle for the enrolment, one for the surgery, and one for each visit. */
export const bundlesPerWholeCourse = 2 + visits.length;

/**
 * Prepares a collector's folder with a made-up knee study from 50 tablets. Participant `n` has had
 * `visitCounts[n % length]` visits. A large one is kept in .cache, since it takes minutes.
 */
export function largeStudy(participants: number, visitCounts = [visits.length], { demo = false } = {}) {
  const recipe = [readFileSync(fileURLToPath(import.meta.url)), participants, visitCounts].join();
  const name = `study-${participants}-${createHash("sha256").update(recipe).digest("hex").slice(0, 8)}`;
  const kept = join(checkout, ".cache", "bench", name);
  async function make(data) {
    await studyOf(instruments, { demo, visits })({ data, key: join(data, "demo.key") });
    await addParticipants(data, participants, visitCounts);
  }
  return async (collector) => {
    if (participants < 1000) return make(collector.data);
    if (!existsSync(kept)) {
      rmSync(`${kept}.partial`, { recursive: true, force: true });
      await make(`${kept}.partial`);
      renameSync(`${kept}.partial`, kept);
    }
    cpSync(kept, collector.data, { recursive: true });
  };
}

/** Writes straight to the database, as `tablets` new devices. */
export async function addParticipants(data, count, visitCounts, { tablets = 50, firstNumber = 10_001 } = {}) {
  const store = new Store(await openDatabase(data, "existing"));
  const key = await readKeyFile(readFileSync(join(data, "demo.key")));
  const admin = new StudyAdmin(key, new Connection("http://localhost", apiRoutes({ store }).fetch));
  await admin.replica.keepStatements([...(await store.trust()).statements]);
  const { study } = await admin.read({ badBundles: [] });
  const trust = await admin.replica.trust();

  const devices = [];
  for (let index = 0; index < tablets; index++) {
    const signer = await newSigner();
    const keys = { device: signer.id, signingKey: signer.publicKey, recipient: key.recipient };
    await admin.publish(
      await certify({ ...keys, role: "tablet", audiences: [audience], invitation: null }, key, trust),
    );
    devices.push({ signer });
  }

  const seal = quickSealer(trust.recipientsOf(audience));
  const seeded = new SeededRandom(firstNumber);
  const batch = [];
  for (let index = 0; index < count; index++) {
    const course = summarise(
      String(firstNumber + index),
      visitCounts[index % visitCounts.length],
      study,
      seeded,
    );
    for (const recordsBy of course) {
      const device = seeded.pick(devices);
      const payload = seal(JSON.stringify({ format: 1, records: recordsBy(device.signer.id) }));
      device.head = await signBundle(payload, { study: study.id, audience }, device.head, device.signer);
      batch.push(device.head);
    }
    if (batch.length >= 500 || index === count - 1) await store.keepBundles(batch.splice(0), new Date());
  }
  await store.close();
}

/** For each of a participant's bundles, a function from the device to the records. */
function summarise(number, visitCount, study, seeded) {
  const participant = crypto.randomUUID();
  const monthsTo = ({ timing }) => timing.months ?? 0;
  const surgery = addDays(addMonths(today(), -monthsTo(visits[visitCount - 1])), -20 - seeded.below(200));
  const enrolledOn = addDays(surgery, -14);
  const origin = (device, date) => ({ author: { kind: "staff", id: "A" }, device, now: new Date(date) });
  const person = {
    number,
    site: "1",
    surgeon: null,
    sides: ["right"],
    sex: "female",
    language: "en",
    enrolledOn,
  };
  const consent = { participant, method: "paper", informationVersion: null, date: enrolledOn };
  const event = { participant, event: "surgery", date: surgery, side: "right", visit: null, note: "" };

  const answered = (visit) => (device) => {
    const forms = visit.instruments.map((instrument) => ({ visit: visit.id, side: "right", instrument }));
    const choice = { participant, site: "1", staff: "A", respondent: "patient", language: "en", forms };
    const draft = newDraft(choice, study);
    let time = Date.parse(visit.id === "before" ? enrolledOn : addMonths(surgery, monthsTo(visit)));
    for (const { form, item } of stepsOf(draft, study.library)) {
      const chance = Math.random();
      time += 3000 + chance * 9000;
      form.startedAt ??= timestampOf(new Date(time));
      form.endedAt = time;
      form.answeredIn[item.id] = "en";
      // One item in fifty is skipped.
      if (Math.random() > 0.02)
        form.answers[item.id] =
          item.codes?.[Math.floor(chance * item.codes.length)] ?? Math.floor(chance * 101);
    }
    for (const form of draft.forms) form.endedAt = timestampOf(new Date(form.endedAt));
    return responsesOf(draft, study.library, device, new Date(time));
  };
  return [
    (device) => [
      newRecord(
        "participant",
        { ...person, birthYear: 1935 + seeded.below(35) },
        origin(device, enrolledOn),
        participant,
      ),
      newRecord("consent", consent, origin(device, enrolledOn)),
    ],
    (device) => [newRecord("event", event, origin(device, surgery))],
    ...visits.slice(0, visitCount).map(answered),
  ];
}
