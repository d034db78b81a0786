import { type Signal, signal } from "@preact/signals";
import { Scribe } from "../../admin/office-device.ts";
import { KeyHolder } from "../../admin/study-admin.ts";
import type { StudyKey } from "../../admin/study-key.ts";
import { Fault } from "../../base/fault.ts";
import { Turns } from "../../base/serial-queue.ts";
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
import { Pen } from "./record-batch.ts";
import { highestVersionSeen } from "./rollback-check.ts";
import { nameOfDevice, type View, viewAfterSync } from "./view.ts";

/** The open study. All of it lives in this page's memory. */
export class Desk {
  readonly view: Signal<View>;
  /** The staff member who is at the desk, once they have said so. */
  readonly author = signal("");
  readonly #turns = new Turns();
  readonly #scribe: Scribe;

  private constructor(
    private readonly holder: KeyHolder,
    private readonly connection: Connection,
    view: View,
  ) {
    this.view = signal(view);
    // The demo has nobody to ask.
    const { demo, staff } = view.reading.study.definition;
    if (demo) this.author.value = staff.find(({ role }) => role === "coordinator")?.id ?? "";
    this.#scribe = new Scribe(holder, connection, "office");
  }

  static async open(key: StudyKey, connection: Connection): Promise<Desk> {
    const holder = new KeyHolder(key, connection, { decrypt: decryptInWorkers });
    return new Desk(holder, connection, await viewAfterSync(holder));
  }

  sync(): Promise<void> {
    return this.#turns.take(() => this.#refresh());
  }

  invite(site: string, name: string, unblinded: boolean): Promise<{ code: string; expires: string }> {
    return this.#change(async () => this.holder.inviteNamed(site, this.#freeName(name), unblinded));
  }

  approve(application: Application): Promise<void> {
    return this.#change(() => this.holder.approve(application));
  }

  rename(device: string, name: string): Promise<void> {
    return this.#change(async () => this.holder.rename(device, this.#freeName(name, device)));
  }

  /** Everything that has arrived from it by now stays valid. */
  revoke(device: string): Promise<void> {
    return this.#change(async (view) => {
      requireNewest(view);
      const tablet = view.tablets.find((each) => each.device === device);
      if (tablet && !tablet.revoked) await this.holder.revoke(device, tablet.head);
    });
  }

  giveList(stratum: string, device: string, least: number): Promise<void> {
    return this.#change(async (view) => {
      requireNewest(view);
      await this.holder.giveList(stratum, device, least);
    });
  }

  acceptUpTo(device: string, sequence: number): Promise<void> {
    return this.#change(() => this.holder.acceptUpTo(device, sequence));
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
      await this.holder.amend(await completePlan(plan, study));
    });
  }

  /** A new wording, a new instrument or a new version of one. */
  publishDocuments(instrument: Instrument, wordings: readonly Wording[]): Promise<void> {
    return this.#change(async (view) => {
      requireNewest(view);
      await this.holder.amend(await planWith(instrument, wordings, view.reading.study));
    });
  }

  /** Stores all the records that `work` writes, or none. It sees the study as it is now. */
  write<T>(work: (pen: Pen, reading: Reading) => T | Promise<T>): Promise<T> {
    return this.#change(async ({ reading }) => {
      if (this.author.peek() === "") throw new Fault("no-author", "Say who you are.");
      const pen = new Pen(this.author.peek(), new Date());
      const result = await work(pen, reading);
      const parcels = pen.parcelsFor(reading);
      if (parcels.length > 0) await this.#scribe.write(parcels);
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
  #change<T>(work: (view: View) => Promise<T>): Promise<T> {
    return this.#turns.take(async () => {
      await this.#refresh();
      try {
        const result = await work(this.view.peek());
        const { study, definition } = await this.holder.replica.trust();
        highestVersionSeen(localStorage, study, definition.version);
        return result;
      } finally {
        // What was published stands even if this fails, and the next sync shows it or says why not.
        await this.#refresh().catch(() => undefined);
      }
    });
  }

  async #refresh(): Promise<void> {
    this.view.value = await viewAfterSync(this.holder, this.view.peek());
  }
}

function requireNewest({ outdated }: View): void {
  if (outdated) throw outdated;
}
