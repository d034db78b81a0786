import { type Signal, signal } from "@preact/signals";
import { OfficeDevice } from "../../admin/office-device.ts";
import { StudyAdmin } from "../../admin/study-admin.ts";
import type { StudyKey } from "../../admin/study-key.ts";
import { type TabletState, tabletsOlderThan } from "../../admin/tablet-states.ts";
import { Fault } from "../../base/fault.ts";
import { SerialQueue } from "../../base/serial-queue.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";
import type { Wording } from "../../questionnaire/wording.ts";
import type { Reading } from "../../reading/study-reader.ts";
import type { Application } from "../../sealing/pairing.ts";
import type { Study } from "../../study/plan/definition.ts";
import { lowestAppFor } from "../../study/plan/lowest-app.ts";
import type { Plan } from "../../study/plan/plan.ts";
import { nameTaken, sameName } from "../../study/plan/plan-check.ts";
import type { StudyPlan } from "../../study/plan/study-plan.ts";
import type { Connection } from "../../sync/connection.ts";
import { type Answered, answerRequestFile } from "../../sync/file.ts";
import { completePlan, planWith } from "../plan/complete-plan.ts";
import { nameOfDevice } from "./place-names.ts";
import { RecordBatch } from "./record-batch.ts";
import { highestVersionSeen } from "./rollback-check.ts";
import { type StudySnapshot, type Surroundings, snapshotAfterSync } from "./snapshot.ts";

export interface TooOldTablets {
  /** The version of Venterom that the study would need. */
  needed: string;
  tablets: TabletState[];
  answer(goAhead: boolean): void;
}

/**
 * The open study, and all that the office can do to it. The key and the answers live only in this page's
 * memory.
 */
export class OfficeSession {
  readonly snapshot: Signal<StudySnapshot>;
  /** The id of the staff member who is using the office, once they have said who they are. */
  readonly author = signal("");
  /** Set while a publication waits to hear whether it may leave these tablets behind. */
  readonly tooOld = signal<TooOldTablets | null>(null);
  readonly #queue = new SerialQueue();
  readonly #officeDevice: OfficeDevice;

  private constructor(
    private readonly admin: StudyAdmin,
    private readonly connection: Connection,
    private readonly surroundings: Surroundings,
    snapshot: StudySnapshot,
  ) {
    this.snapshot = signal(snapshot);
    // The demo does not ask who is using it, and writes as its coordinator.
    const { demo, staff } = snapshot.reading.study.definition;
    if (demo) this.author.value = staff.find(({ role }) => role === "coordinator")?.id ?? "";
    this.#officeDevice = new OfficeDevice(admin, connection, "office");
  }

  static async open(
    key: StudyKey,
    connection: Connection,
    surroundings: Surroundings,
  ): Promise<OfficeSession> {
    const admin = new StudyAdmin(key, connection, surroundings);
    return new OfficeSession(admin, connection, surroundings, await snapshotAfterSync(admin, surroundings));
  }

  sync(): Promise<void> {
    return this.#queue.run(() => this.#refresh());
  }

  invite(site: string, name: string, unblinded: boolean): Promise<{ code: string; expires: string }> {
    return this.#change(async () => this.admin.inviteNamed(site, this.#freeName(name), unblinded));
  }

  approve(application: Application): Promise<void> {
    return this.#change(() => this.admin.approve(application));
  }

  rename(device: string, name: string): Promise<void> {
    return this.#change(async () => this.admin.rename(device, this.#freeName(name, device)));
  }

  /** Revokes a tablet. Every bundle that has arrived from it by now stays valid. */
  revoke(device: string): Promise<void> {
    return this.#change(async (snapshot) => {
      requireNewest(snapshot);
      const tablet = snapshot.tablets.find((each) => each.device === device);
      if (tablet && !tablet.revoked) await this.admin.revoke(device, tablet.head);
    });
  }

  giveList(stratum: string, device: string, least: number): Promise<void> {
    return this.#change(async (snapshot) => {
      requireNewest(snapshot);
      await this.admin.giveList(stratum, device, least);
    });
  }

  acceptUpTo(device: string, sequence: number): Promise<void> {
    return this.#change(() => this.admin.acceptUpTo(device, sequence));
  }

  answerSyncFile(file: Uint8Array): Promise<Answered> {
    return this.#change(() => answerRequestFile(file, this.connection));
  }

  /** Publishes an amendment. `version` is that of the definition from which the plan was made. */
  amend(plan: Plan, version: number): Promise<void> {
    return this.#publish((study) => {
      if (study.version !== version) throw new Fault("stale-definition", "The study has changed meanwhile.");
      return completePlan(plan, study);
    });
  }

  /** Publishes a new wording, a new instrument or a new version of an instrument. */
  publishDocuments(instrument: Instrument, wordings: readonly Wording[]): Promise<void> {
    return this.#publish((study) => planWith(instrument, wordings, study));
  }

  /** Stores all the records that `work` writes, or none. `work` sees the study after a fresh sync. */
  write<T>(work: (batch: RecordBatch, reading: Reading) => T | Promise<T>): Promise<T> {
    return this.#change(async ({ reading }) => {
      if (this.author.peek() === "") throw new Fault("no-author", "Say who you are.");
      const batch = new RecordBatch(this.author.peek(), this.surroundings.now());
      const result = await work(batch, reading);
      const unsealed = batch.unsealedBundles(reading);
      if (unsealed.length > 0) await this.#officeDevice.write(unsealed);
      return result;
    });
  }

  /**
   * Publishes the plan, but first asks about any tablet that it would make too old. The question is asked outside the
   * queue, so the study may change before the answer. The plan is therefore made and checked again afterwards.
   */
  async #publish(
    planFor: (study: Study) => Promise<StudyPlan>,
    accepted: readonly string[] = [],
  ): Promise<void> {
    const found = await this.#change(async (snapshot) => {
      requireNewest(snapshot);
      const plan = await planFor(snapshot.reading.study);
      const needed = lowestAppFor(plan, snapshot.lowestApp);
      const tablets = needed === snapshot.lowestApp ? [] : tabletsOlderThan(needed, snapshot.tablets);
      if (tablets.some(({ device }) => !accepted.includes(device))) return { needed, tablets };
      await this.admin.amend(plan);
      return null;
    });
    if (!found) return;
    const goAhead = await new Promise<boolean>((answer) => {
      this.tooOld.peek()?.answer(false);
      this.tooOld.value = { ...found, answer };
    });
    if (this.tooOld.peek()?.tablets === found.tablets) this.tooOld.value = null;
    if (!goAhead) throw new Fault("not-published", "Nothing was published.");
    return this.#publish(
      planFor,
      found.tablets.map(({ device }) => device),
    );
  }

  #freeName(name: string, device?: string): string {
    if (name.trim() === "") throw new Fault("no-tablet-name", "The tablet has no name.");
    const snapshot = this.snapshot.peek();
    const others = snapshot.tablets.filter((each) => !each.revoked && each.device !== device);
    if (others.some((each) => sameName(nameOfDevice(snapshot, each.device), name))) throw nameTaken(name);
    return name.trim();
  }

  /**
   * Syncs before `work`, so that it acts on the newest study, and after it, so that the pages show its
   * result.
   */
  #change<T>(work: (snapshot: StudySnapshot) => Promise<T>): Promise<T> {
    return this.#queue.run(async () => {
      await this.#refresh();
      try {
        const result = await work(this.snapshot.peek());
        const { study, definition } = await this.admin.replica.trust();
        highestVersionSeen(this.surroundings.storage, study, definition.version);
        return result;
      } finally {
        // What was published stands even if this sync fails, and the next sync shows it or says why not.
        await this.#refresh().catch(() => undefined);
      }
    });
  }

  async #refresh(): Promise<void> {
    this.snapshot.value = await snapshotAfterSync(this.admin, this.surroundings, this.snapshot.peek());
  }
}

function requireNewest({ outdated }: StudySnapshot): void {
  if (outdated) throw outdated;
}
