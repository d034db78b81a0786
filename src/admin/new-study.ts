import { newIdentity } from "../sealing/seal.ts";
import type { Signed } from "../sealing/signing.ts";
import type { StudyPlan } from "../study/plan/study-plan.ts";
import type { Connection } from "../sync/connection.ts";
import { Done, SetUpReply } from "../sync/messages.ts";
import { foundStudy } from "./publish.ts";
import { newStudyKey, type StudyKey } from "./study-key.ts";

/** The keys of a study that does not exist yet. */
export class NewStudy {
  #prepared: { from: string; statements: Signed[] } | undefined;

  private constructor(
    readonly key: StudyKey,
    readonly recovery: { identity: string; recipient: string },
  ) {}

  static async withNewKeys(): Promise<NewStudy> {
    return new NewStudy(await newStudyKey(), await newIdentity());
  }

  /** Safe to repeat after a lost reply, because the same plan is sent as the same statements. */
  async found(plan: StudyPlan, token: string, connection: Connection): Promise<void> {
    const { collectorKey } = await connection.post("set-up/begin", { token }, SetUpReply);
    const from = JSON.stringify([plan, collectorKey]);
    if (this.#prepared?.from !== from) {
      const others = { recovery: this.recovery.recipient, collector: collectorKey };
      this.#prepared = { from, statements: await foundStudy(plan, this.key, others) };
    }
    const { statements } = this.#prepared;
    await connection.post("set-up", { token, studyKey: this.key.signer.publicKey, statements }, Done);
  }
}
