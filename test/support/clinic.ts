import { foundStudy } from "../../src/admin/publish.ts";
import { StudyAdmin } from "../../src/admin/study-admin.ts";
import { newStudyKey, type StudyKey } from "../../src/admin/study-key.ts";
import type { Reading } from "../../src/reading/study-reader.ts";
import { newIdentity } from "../../src/sealing/seal.ts";
import { issue } from "../../src/sealing/statements.ts";
import { checkStatements } from "../../src/sync/intake.ts";
import { beginPairing, completePairing } from "../../src/tablet/storage/pairing.ts";
import { Collector } from "./collector.ts";
import { Line, type Mock } from "./line.ts";
import { plan } from "./plan.ts";
import { now } from "./records.ts";
import { ClinicTablet, emptyDatabase } from "./tablet.ts";

/** A study with the sites "north" and "south", on a real collector. It lasts for one test. */
export class Clinic {
  readonly admin: StudyAdmin;

  private constructor(
    readonly collector: Collector,
    readonly key: StudyKey,
    readonly recoveryIdentity: string,
    /** The collector and the key holder both go by `clock.now`. */
    readonly clock: { now: Date },
  ) {
    this.admin = this.newAdmin();
  }

  static async open(changes = {}): Promise<Clinic> {
    const clock = { now };
    const collector = await Collector.start(() => clock.now);
    const [key, recovery] = [await newStudyKey(), await newIdentity()];
    const others = { recovery: recovery.recipient, collector: (await collector.store.signer()).publicKey };
    const { publicKey } = key.signer;
    const { good } = await checkStatements(await foundStudy({ ...plan, ...changes }, key, others), publicKey);
    await collector.store.claim(publicKey, good);
    const clinic = new Clinic(collector, key, recovery.identity, clock);
    await clinic.admin.sync();
    return clinic;
  }

  line(mock: Mock | null = null): Line {
    const line = new Line(this.collector.fetch);
    line.mock = mock;
    return line;
  }

  /** An office that has just been opened, and holds nothing yet. */
  newAdmin(mock: Mock | null = null): StudyAdmin {
    return new StudyAdmin(this.key, this.line(mock).connection, { now: () => this.clock.now });
  }

  /** What such an office reads. */
  async read(mock: Mock | null = null): Promise<Reading> {
    const admin = this.newAdmin(mock);
    return admin.read(await admin.sync());
  }

  async approveAll(): Promise<void> {
    for (const application of (await this.admin.sync()).answer.applications) {
      await this.admin.approve(application);
    }
  }

  /** Enrolled with a code, approved and synced. No PIN is set yet. */
  async tablet(site = "north", unblinded = false): Promise<ClinicTablet> {
    const line = this.line();
    const begun = await beginPairing(
      emptyDatabase(),
      await this.admin.invite(site, unblinded),
      false,
      line.connection,
    );
    await completePairing(begun, line.connection);
    await this.approveAll();
    const identity = await completePairing(begun, line.connection);
    if (!identity) throw new Error("The tablet was not approved.");
    return new ClinicTablet(begun, site, identity, line);
  }

  async revoke({ id }: ClinicTablet, lastSequence: number): Promise<void> {
    await this.admin.publish([await issue("revocation", { device: id, lastSequence }, this.key.signer)]);
  }
}

export function numbersIn({ ledger }: Reading): string[] {
  return ledger.participants.map(({ current }) => current.number);
}
