import { foundStudy } from "../../src/admin/publish.ts";
import { KeyHolder } from "../../src/admin/study-admin.ts";
import { newIdentity, newStudyKey, type StudyKey } from "../../src/admin/study-key.ts";
import type { Reading } from "../../src/reading/study-reader.ts";
import { issue } from "../../src/sealing/statements.ts";
import { checkStatements } from "../../src/sync/intake.ts";
import { beginEnrolment, completeEnrolment } from "../../src/tablet/storage/pairing.ts";
import { Collector } from "./collector.ts";
import { Line, type Mock } from "./line.ts";
import { plan } from "./plan.ts";
import { now } from "./records.ts";
import { ClinicTablet, emptyDatabase } from "./tablet.ts";

/** A study with the sites "north" and "south", on a real collector. It lasts for one test. */
export class Clinic {
  readonly holder: KeyHolder;

  private constructor(
    readonly collector: Collector,
    readonly key: StudyKey,
    readonly recoveryIdentity: string,
    /** The collector and the key holder both go by `clock.now`. */
    readonly clock: { now: Date },
  ) {
    this.holder = this.newHolder();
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
    await clinic.holder.sync();
    return clinic;
  }

  line(mock: Mock | null = null): Line {
    const line = new Line(this.collector.fetch);
    line.mock = mock;
    return line;
  }

  /** An office that has just been opened, and holds nothing yet. */
  newHolder(mock: Mock | null = null): KeyHolder {
    return new KeyHolder(this.key, this.line(mock).connection, { now: () => this.clock.now });
  }

  /** What such an office reads. */
  async read(mock: Mock | null = null): Promise<Reading> {
    const holder = this.newHolder(mock);
    return holder.read(await holder.sync());
  }

  async approveAll(): Promise<void> {
    for (const application of (await this.holder.sync()).answer.applications) {
      await this.holder.approve(application);
    }
  }

  /** Enrolled with a code, approved and synced. No PIN is set yet. */
  async tablet(site = "north", unblinded = false): Promise<ClinicTablet> {
    const line = this.line();
    const begun = await beginEnrolment(
      emptyDatabase(),
      await this.holder.invite(site, unblinded),
      false,
      line.connection,
    );
    await completeEnrolment(begun, line.connection);
    await this.approveAll();
    const identity = await completeEnrolment(begun, line.connection);
    if (!identity) throw new Error("The tablet was not approved.");
    return new ClinicTablet(begun, site, identity, line);
  }

  async revoke({ id }: ClinicTablet, lastSequence: number): Promise<void> {
    await this.holder.publish([await issue("revocation", { device: id, lastSequence }, this.key.signer)]);
  }
}

export function numbersIn({ ledger }: Reading): string[] {
  return ledger.participants.map(({ current }) => current.number);
}
