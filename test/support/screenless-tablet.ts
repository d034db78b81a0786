import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { StudyReader } from "../../src/reading/study-reader.ts";
import { signBundle } from "../../src/sealing/envelope.ts";
import { newIdentity, sealRecords } from "../../src/sealing/seal.ts";
import { newSigner } from "../../src/sealing/signing.ts";
import { Trust } from "../../src/sealing/trust.ts";
import { newDraft, stepsOf, withAnswer } from "../../src/study/drafts/draft.ts";
import { responsesOf } from "../../src/study/drafts/responses.ts";
import { newRecord } from "../../src/study/records/records.ts";
import { Connection } from "../../src/sync/connection.ts";
import { writeRequestFile } from "../../src/sync/file.ts";
import { prepareApplication, submitApplication } from "../../src/sync/pairing.ts";
import { MemoryReplica } from "../../src/sync/replica.ts";
import { askFor, sync } from "../../src/sync/sync.ts";

/** A tablet with no screens, so that the office's tests need only one browser. */
export class Device {
  static async apply(collector, code) {
    const device = new Device();
    device.scratch = collector.scratch;
    device.connection = new Connection(collector.url);
    device.signer = await newSigner();
    device.id = device.signer.id;
    const { identity, recipient } = await newIdentity();
    device.reader = new StudyReader(device.id, identity);
    device.applicant = await prepareApplication(code, device.signer, recipient, device.connection);
    await submitApplication(device.applicant, device.connection);
    return device;
  }

  static async enrolled(office, siteName, name) {
    const device = await Device.apply(office.collector, await office.newCode(siteName, name));
    await office.approve(name);
    await device.sync();
    return device;
  }

  async sync() {
    const { study, studyKey } = this.applicant;
    this.replica ??= new MemoryReplica(
      this.signer,
      new Trust(study, studyKey, [await submitApplication(this.applicant, this.connection)]),
    );
    return sync(this.replica, this.connection);
  }

  /** Gets as far as saying what it holds, as on a network that lets only small requests through. */
  async syncWithoutSending() {
    const body = JSON.stringify((await askFor(this.replica, [])).request);
    await fetch(`${this.connection.address}/api/sync`, { method: "POST", body });
  }

  async study() {
    return (await this.reader.open(await this.replica.trust())).study;
  }

  /** One unsent bundle, with a new participant and their EQ-5D-3L in a state such as "11221". */
  async see(number, state) {
    const trust = await this.replica.trust();
    const study = await this.study();
    const audience = trust.certificateOf(this.id).audiences.find((each) => each.startsWith("site:"));
    const site = audience.slice("site:".length);
    const staff = study.definition.staff[0].id;
    const now = new Date();
    const person = { surgeon: null, sides: ["right"], birthYear: 1950, sex: "female", language: null };
    const participant = newRecord(
      "participant",
      { ...person, number, site, enrolledOn: "2026-01-05" },
      { author: { kind: "staff", id: staff }, device: this.id, now },
    );
    const forms = [{ visit: "before", side: "right", instrument: "eq5d-3l" }];
    let draft = newDraft(
      { participant: participant.id, site, staff, respondent: "patient", language: "en", forms },
      study,
    );
    for (const [index, step] of stepsOf(draft, study.library).entries()) {
      draft = withAnswer(draft, step, Number(state[index] ?? 50), now.toISOString());
    }
    const records = [participant, ...responsesOf(draft, study.library, this.id, now)];
    const payload = await sealRecords(records, audience, trust);
    this.head = await signBundle(payload, { study: study.id, audience }, this.head, this.signer);
    await this.replica.keepBundles([this.head]);
    await this.replica.requeue([this.head.hash]);
  }

  async saveSyncFile() {
    const { text, nonce } = await writeRequestFile(this.replica);
    const path = join(this.scratch, `${nonce}.json`);
    writeFileSync(path, text);
    this.nonce = nonce;
    return path;
  }
}
