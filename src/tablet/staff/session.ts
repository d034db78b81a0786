import { type Signal, signal } from "@preact/signals";
import { Fault } from "../../base/fault.ts";
import { SerialQueue } from "../../base/serial-queue.ts";
import { decryptInWorkers } from "../../reading/decrypt-in-workers.ts";
import { bundlesByAudience } from "../../sealing/routing.ts";
import type { UnsealedBundle } from "../../sealing/unsealed-bundle.ts";
import { today } from "../../study/calendar.ts";
import type { Draft } from "../../study/drafts/draft.ts";
import type { StaffDraft } from "../../study/drafts/staff-draft.ts";
import type { Ledger } from "../../study/ledger/ledger.ts";
import type { StaffMember, Study } from "../../study/plan/definition.ts";
import { type NewRecord, newRecord } from "../../study/records/records.ts";
import { type WorklistRow, worklistOf } from "../../study/schedule/worklist.ts";
import type { RecordWriter } from "../../ui/participant/record-writer.ts";
import { outboxOf } from "../background.ts";
import type { Outbox } from "../outbox.ts";
import { commitBundles, finishPaused } from "../storage/commit.ts";
import type { Tablet } from "../storage/device.ts";
import { discardStaffDraft, saveStaffDraft, submitStaffDraft } from "../storage/staff-drafts.ts";
import { allocate } from "../vault/allocate.ts";
import { keepPinsOf, setPin } from "../vault/vault.ts";
import { VaultReader } from "../vault/vault-reader.ts";
import { begunIn, type StaffView, viewOf } from "./view.ts";

export function staffAt({ definition }: Study, site: string): StaffMember[] {
  return definition.staff.filter(({ active, sites }) => active && sites.includes(site));
}

/** A signed-in staff member. Dropping it closes the vault: nothing else holds a key or a record. */
export class StaffSession implements RecordWriter {
  readonly outbox: Outbox;
  readonly view: Signal<StaffView>;
  #worklist: { roster: StaffView["roster"]; of: string; rows: WorklistRow[] } | undefined;
  readonly #queue = new SerialQueue();
  #inFocus: string[] = [];

  private constructor(
    readonly tablet: Tablet,
    readonly staff: string,
    private readonly identity: string,
    private readonly reader: VaultReader,
    view: StaffView,
  ) {
    this.outbox = outboxOf(tablet);
    this.view = signal(view);
  }

  static async open(tablet: Tablet, staff: string, identity: string): Promise<StaffSession> {
    const reader = new VaultReader(tablet, outboxOf(tablet).replica, identity, decryptInWorkers);
    const session = new StaffSession(
      tablet,
      staff,
      identity,
      reader,
      await viewOf(tablet, reader, outboxOf(tablet), []),
    );
    await session.#settle(session.view.peek());
    if (!session.member) throw new Fault("not-staff", "This person is no longer on the site's staff.");
    return session;
  }

  get study(): Study {
    return this.view.value.study;
  }

  get site(): string {
    return this.view.value.site;
  }

  get roster(): RecordWriter["roster"] {
    const { roster, withdrawn } = this.view.value;
    return withdrawn.length > 0 ? [...roster, ...withdrawn] : roster;
  }

  get today(): string {
    return today();
  }

  /** The list is kept here, so that coming back to the list does not work out every schedule again. */
  get worklist(): WorklistRow[] {
    const { roster, study } = this.view.value;
    const begun = begunIn(this.view.value);
    const of = [this.today, ...begun.map(({ id }) => id)].join();
    if (this.#worklist?.roster !== roster || this.#worklist.of !== of) {
      this.#worklist = { roster, of, rows: worklistOf(roster, study, begun, this.today) };
    }
    return this.#worklist.rows;
  }

  /** The signed-in person, or undefined once the study's definition says that they have left. */
  get member(): StaffMember | undefined {
    const { study, site } = this.view.value;
    return staffAt(study, site).find(({ id }) => id === this.staff);
  }

  /** Refreshes are queued, so that an older reading never replaces a newer one. */
  refresh(): Promise<void> {
    return this.#queue.run(async () =>
      this.#settle(await viewOf(this.tablet, this.reader, this.outbox, this.#inFocus)),
    );
  }

  /** Brings a participant's records into the view. */
  focusOn(participant: string): Promise<void> {
    return this.#queue.run(async () => {
      this.#inFocus = [participant];
      const ledger = await this.reader.ledgerOf(this.#inFocus);
      this.view.value = { ...this.view.peek(), ledger };
    });
  }

  ledgerOf(participants: readonly string[]): Promise<Ledger> {
    return this.#queue.run(() => this.reader.ledgerOf(participants));
  }

  async write(...newRecords: NewRecord[]): Promise<void> {
    await commitBundles(this.tablet, this.#bundlesByAudience(newRecords));
    await this.#written();
  }

  async allocate(participant: string): Promise<void> {
    try {
      await this.#queue.run(() => allocate(this.tablet, this.reader, participant, this.staff, new Date()));
    } finally {
      // The allocation may have been stored even though an error came back.
      await this.#written();
    }
  }

  async finish(draft: Draft): Promise<void> {
    await finishPaused(this.tablet, draft, this.view.peek().study.library, new Date());
    await this.#written();
  }

  /** `newest` is asked when this save's turn has come. Gives what it has saved, if anything. */
  saveStaffDraft(newest: () => StaffDraft | null): Promise<StaffDraft | null> {
    return this.#queue.run(async () => {
      const staffDraft = newest();
      if (!staffDraft) return null;
      await saveStaffDraft(
        this.tablet,
        staffDraft,
        this.view.peek().study.definition,
        await this.outbox.replica.trust(),
      );
      const view = this.view.peek();
      this.view.value = {
        ...view,
        staffDrafts: [...view.staffDrafts.filter(({ id }) => id !== staffDraft.id), staffDraft],
      };
      return staffDraft;
    });
  }

  async submitStaffDraft(staffDraft: StaffDraft, newRecords: readonly NewRecord[]): Promise<void> {
    await this.#queue.run(() =>
      submitStaffDraft(this.tablet, staffDraft, this.#bundlesByAudience(newRecords)),
    );
    await this.#written();
  }

  async discardStaffDraft(staffDraft: StaffDraft): Promise<void> {
    await this.#queue.run(() => discardStaffDraft(this.tablet, staffDraft));
    await this.refresh();
  }

  setPin(member: StaffMember, pin: string): Promise<void> {
    return setPin(this.tablet, member, pin, this.identity);
  }

  #bundlesByAudience(newRecords: readonly NewRecord[]): UnsealedBundle[] {
    const origin = {
      author: { kind: "staff", id: this.staff },
      device: this.tablet.device.signer.id,
      now: new Date(),
    } as const;
    const records = newRecords.map(({ kind, content, id }) => newRecord(kind, content, origin, id));
    const { site, study, ledger } = this.view.peek();
    return bundlesByAudience(records, site, study.definition, ledger);
  }

  async #written(): Promise<void> {
    await this.refresh();
    void this.outbox.sendNow();
  }

  async #settle(view: StaffView): Promise<void> {
    await keepPinsOf(this.tablet, staffAt(view.study, view.site));
    await this.outbox.count();
    this.view.value = view;
  }
}
