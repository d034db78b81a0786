import type { SeededRandom } from "../../../src/demo/seeded-random.ts";
import { TabletDatabase } from "../../../src/tablet/storage/database.ts";

/**
 * The tablet's real database, with faults put in below Dexie's transactions. After a crash this
 * connection does nothing more, like a page that is gone; the stored data waits for the next one.
 */
export class FrailStorage {
  readonly db: TabletDatabase;
  crashed = false;
  #fullFor = 0;

  /** `happens` is asked before every write. */
  constructor(name: string, seeded: SeededRandom, happens: (fault: string, probability: number) => boolean) {
    const beforeWrite = () => {
      this.crashed ||= happens("crash before a write", 0.03);
      if (happens("full storage", 0.01)) this.#fullFor = 2 + seeded.below(6);
      if (this.#fullFor-- > 0) throw new DOMException("The disk is full.", "QuotaExceededError");
      if (happens("failed write", 0.03)) throw new DOMException("The connection was lost.", "UnknownError");
    };
    this.db = new TabletDatabase(name);
    this.db.use({
      stack: "dbcore",
      create: (core) => ({
        ...core,
        table: (table) => {
          const real = core.table(table);
          const mutate = (request) => {
            beforeWrite();
            if (this.crashed) throw new Error("The page is gone.");
            return real.mutate(request);
          };
          return { ...real, mutate };
        },
      }),
    });
  }
}
