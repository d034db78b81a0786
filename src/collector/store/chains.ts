import { type Kysely, sql } from "kysely";
import { groupBy } from "../../base/ordering.ts";
import type { Run } from "../../sealing/chain.ts";
import { isPostgres, type Tables } from "./schema.ts";

export interface Chain {
  device: string;
  /** The sequence numbers that are held. */
  runs: Run[];
  /** Those that more than one bundle claims. */
  forks: Run[];
}

type Summary = {
  /**
   * How many more bundles claim this place than the one before it. Zeros are left out, so a whole
   * chain takes two rows however long it is, and bundles can be counted in and out in any order.
   */
  chain_steps: { device: string; sequence: number | string; step: number };
  chain_audiences: { audience: string; device: string };
};

const tables = [
  `CREATE TABLE IF NOT EXISTS chain_steps (
    device text NOT NULL, sequence bigint NOT NULL, step integer NOT NULL, PRIMARY KEY (device, sequence))`,
  `CREATE TABLE IF NOT EXISTS chain_audiences (
    audience text NOT NULL, device text NOT NULL, PRIMARY KEY (audience, device))`,
];

function counting(row: "NEW" | "OLD", step: 1 | -1): string {
  const next = `CAST(${row}.sequence AS bigint) + 1`;
  return `
    INSERT INTO chain_steps VALUES (${row}.device, ${row}.sequence, ${step}), (${row}.device, ${next}, ${-step})
      ON CONFLICT (device, sequence) DO UPDATE SET step = chain_steps.step + excluded.step;
    DELETE FROM chain_steps WHERE device = ${row}.device AND sequence IN (${row}.sequence, ${next}) AND step = 0;`;
}

const countIn = `${counting("NEW", 1)}
  INSERT INTO chain_audiences VALUES (NEW.audience, NEW.device) ON CONFLICT DO NOTHING;`;
const countOut = counting("OLD", -1);
const moved = "UPDATE OF device, sequence, audience";

const sqliteTriggers = [
  `CREATE TRIGGER IF NOT EXISTS chain_insert AFTER INSERT ON bundles BEGIN ${countIn} END`,
  `CREATE TRIGGER IF NOT EXISTS chain_delete AFTER DELETE ON bundles BEGIN ${countOut} END`,
  `CREATE TRIGGER IF NOT EXISTS chain_update AFTER ${moved} ON bundles BEGIN ${countOut} ${countIn} END`,
];

// The lock gives one collector at a time a device's rows, so that two cannot each wait for the other.
const postgresTriggers = [
  `CREATE OR REPLACE FUNCTION count_chain() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    IF TG_OP = 'TRUNCATE' THEN DELETE FROM chain_steps; RETURN NULL; END IF;
    PERFORM pg_advisory_xact_lock(hashtextextended(coalesce(NEW.device, OLD.device), 0));
    IF TG_OP <> 'INSERT' THEN ${countOut} END IF;
    IF TG_OP <> 'DELETE' THEN ${countIn} END IF;
    RETURN NULL;
  END $$`,
  `CREATE OR REPLACE TRIGGER chain_change AFTER INSERT OR DELETE OR ${moved} ON bundles
    FOR EACH ROW EXECUTE FUNCTION count_chain()`,
  "CREATE OR REPLACE TRIGGER chain_truncate AFTER TRUNCATE ON bundles EXECUTE FUNCTION count_chain()",
];

const neighbours = (offset: 1 | -1) => `FROM bundles AS other
  WHERE other.device = bundles.device AND other.sequence = CAST(bundles.sequence AS bigint) + ${offset}`;

// Each goes along the index, and so needs no memory for sorting.
const recount = [
  "DELETE FROM chain_steps",
  `INSERT INTO chain_steps SELECT * FROM (
    SELECT device, sequence, count(*) - (SELECT count(*) ${neighbours(-1)}) AS step
    FROM bundles GROUP BY device, sequence
  ) AS places WHERE step <> 0`,
  `INSERT INTO chain_steps SELECT device, CAST(sequence AS bigint) + 1, -count(*)
    FROM bundles WHERE NOT EXISTS (SELECT 1 ${neighbours(1)}) GROUP BY device, sequence`,
  "DELETE FROM chain_audiences",
  "INSERT INTO chain_audiences SELECT DISTINCT audience, device FROM bundles",
];

/**
 * Says what is held without reading the bundles. Triggers keep the summary, so it is right whoever
 * writes or deletes. Like an index it is no part of the format: a backup leaves it out.
 */
export class Chains {
  readonly #db: Kysely<Tables & Summary>;
  #prepared: Promise<void> | undefined;

  constructor(db: Kysely<Tables>) {
    this.#db = db.withTables<Summary>();
  }

  /** Counts afresh, once in each process, since a repair of the database may have passed the triggers by. */
  prepare(): Promise<void> {
    const setUp = isPostgres(this.#db)
      ? ["LOCK TABLE bundles IN SHARE ROW EXCLUSIVE MODE", ...tables, ...postgresTriggers]
      : // SQLite waits for another writer only if a transaction's first statement is a write.
        ["DELETE FROM bundles WHERE false", ...tables, ...sqliteTriggers];
    this.#prepared ??= this.#db
      .transaction()
      .execute(async (db) => {
        for (const statement of [...setUp, ...recount]) await sql.raw(statement).execute(db);
      })
      .catch((error: unknown) => {
        this.#prepared = undefined;
        throw error;
      });
    return this.#prepared;
  }

  async all(): Promise<Chain[]> {
    await this.prepare();
    const rows = await this.#db
      .selectFrom("chain_steps")
      .selectAll()
      .orderBy("device")
      .orderBy("sequence")
      .execute();
    return [...groupBy(rows, ({ device }) => device)].map(([device, steps]) => ({
      device,
      runs: claimedBy(1, steps),
      forks: claimedBy(2, steps),
    }));
  }

  async devicesWritingTo(audiences: readonly string[]): Promise<string[]> {
    await this.prepare();
    const query = this.#db.selectFrom("chain_audiences").select("device").where("audience", "in", audiences);
    return (await query.execute()).map(({ device }) => device);
  }
}

/** The places that at least so many bundles claim. */
function claimedBy(least: number, steps: readonly Summary["chain_steps"][]): Run[] {
  const runs: Run[] = [];
  let claims = 0;
  let first = 0;
  for (const { sequence, step } of steps) {
    if (claims < least) first = Number(sequence);
    else if (claims + step < least) runs.push([first, Number(sequence) - 1]);
    claims += step;
  }
  return runs;
}
