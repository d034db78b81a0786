import { type Signal, signal } from "@preact/signals";
import { OfficeDevice } from "../../admin/office-device.ts";
import { StudyAdmin } from "../../admin/study-admin.ts";
import type { StudyKey } from "../../admin/study-key.ts";
import { Fault } from "../../base/fault.ts";
import { SerialQueue } from "../../base/serial-queue.ts";
import type { Instrument } from "../../questionnaire/instrument.ts";
import type { Wording } from "../../questionnaire/wording.ts";
import { decryptInWorkers } from "../../reading/decrypt-in-workers.ts";
import type { Reading } from "../../reading/study-reader.ts";
import type { Application } from "../../sealing/pairing.ts";
import type { Plan } from "../../study/plan/plan.ts";
import { nameTaken, sameName } from "../../study/plan/plan-check.ts";
import type { Connection } from "../../sync/connection.ts";
import { type Answered, answerRequestFile } from "../../sync/file.ts";
import { completePlan, planWith } from "../plan/catalogue.ts";
import { RecordBatch } from "./record-batch.ts";
import { highestVersionSeen } from "./rollback-check.ts";
import { nameOfDevice, type OfficeView, viewAfterSync } from "./view.ts";

/** The open study. All of it lives in this page's memory. */
export class OfficeSession {
  readonly view: Signal<OfficeView>;
  /** The staff member who is at the desk, once they have said so. */
  readonly author = signal("");
  readonly #queue = new SerialQueue();
  readonly #officeDevice: OfficeDevice;

  private constructor(
    private readonly admin: StudyAdmin,
    private readonly connection: Connection,
    view: OfficeView,
  ) {
    this.view = signal(view);
    // The demo has nobody to ask.
    const { demo, staff } = view.reading.study.definition;
    if (demo) this.author.value = staff.find(({ role }) => role === "coordinator")?.id ?? "";
    this.#officeDevice = new OfficeDevice(admin, connection, "office");
  }

  static async open(key: StudyKey, connection: Connection): Promise<OfficeSession> {
    const admin = new StudyAdmin(key, connection, { decrypt: decryptInWorkers });
    return new OfficeSession(admin, connection, await viewAfterSync(admin));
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

  /** Everything that has arrived from it by now stays valid. */
  revoke(device: string): Promise<void> {
    return this.#change(async (view) => {
      requireNewest(view);
      const tablet = view.tablets.find((each) => each.device === device);
      if (tablet && !tablet.revoked) await this.admin.revoke(device, tablet.head);
    });
  }

  giveList(stratum: string, device: string, least: number): Promise<void> {
    return this.#change(async (view) => {
      requireNewest(view);
      await this.admin.giveList(stratum, device, least);
    });
  }

  acceptUpTo(device: string, sequence: number): Promise<void> {
    return this.#change(() => this.admin.acceptUpTo(device, sequence));
  }

  answer(file: Uint8Array): Promise<Answered> {
    return this.#change(() => answerRequestFile(file, this.connection));
  }

  /** `version` is that of the definition which the plan was made from. */
  amend(plan: Plan, version: number): Promise<void> {
    return this.#change(async (view) => {
      requireNewest(view);
      const { study } = view.reading;
      if (study.version !== version) throw new Fault("stale-definition", "The study has changed meanwhile.");
      await this.admin.amend(await completePlan(plan, study));
    });
  }

  /** A new wording, a new instrument or a new version of one. */
  publishDocuments(instrument: Instrument, wordings: readonly Wording[]): Promise<void> {
    return this.#change(async (view) => {
      requireNewest(view);
      await this.admin.amend(await planWith(instrument, wordings, view.reading.study));
    });
  }

  /** Stores all the records that `work` writes, or none. It sees the study as it is now. */
  write<T>(work: (batch: RecordBatch, reading: Reading) => T | Promise<T>): Promise<T> {
    return this.#change(async ({ reading }) => {
      if (this.author.peek() === "") throw new Fault("no-author", "Say who you are.");
      const batch = new RecordBatch(this.author.peek(), new Date());
      const result = await work(batch, reading);
      const unsealed = batch.unsealedBundles(reading);
      if (unsealed.length > 0) await this.#officeDevice.write(unsealed);
      return result;
    });
  }

  #freeName(name: string, device?: string): string {
    if (name.trim() === "") throw new Fault("no-tablet-name", "The tablet has no name.");
    const view = this.view.peek();
    const others = view.tablets.filter((each) => !each.revoked && each.device !== device);
    if (others.some((each) => sameName(nameOfDevice(view, each.device), name))) throw nameTaken(name);
    return name.trim();
  }

  /** Acts on the study as it is now, and then shows what came of it. */
  #change<T>(work: (view: OfficeView) => Promise<T>): Promise<T> {
    return this.#queue.run(async () => {
      await this.#refresh();
      try {
        const result = await work(this.view.peek());
        const { study, definition } = await this.admin.replica.trust();
        highestVersionSeen(localStorage, study, definition.version);
        return result;
      } finally {
        // What was published stands even if this fails, and the next sync shows it or says why not.
        await this.#refresh().catch(() => undefined);
      }
    });
  }

  async #refresh(): Promise<void> {
    this.view.value = await viewAfterSync(this.admin, this.view.peek());
  }
}

function requireNewest({ outdated }: OfficeView): void {
  if (outdated) throw outdated;
}
