import type { Kysely } from "kysely";
import { Fault } from "../../base/fault.ts";
import { isPostgres, type Tables } from "./schema.ts";

/** Each table's key. The type makes the compiler refuse a table that is left out. */
const keys: { [T in keyof Tables]: keyof Tables[T] & string } = {
  settings: "name",
  statements: "hash",
  applications: "invitation",
  amendments: "version",
  sightings: "device",
  bundles: "hash",
};

type AnyTables = Record<string, Record<string, unknown>>;

/**
 * Copies a collector as it is at one instant, between databases of either kind, while it runs. The
 * copy is whole or absent. Its target must not hold a study.
 */
export async function copyCollector(from: Kysely<Tables>, to: Kysely<Tables>): Promise<void> {
  // A transaction in SQLite always sees one instant. In PostgreSQL that has to be asked for.
  const reading = isPostgres(from)
    ? from.transaction().setIsolationLevel("repeatable read")
    : from.transaction();
  await reading.execute((source) =>
    to.transaction().execute(async (target) => {
      if (
        await target.selectFrom("settings").select("name").where("name", "=", "study-key").executeTakeFirst()
      ) {
        throw new Fault("not-empty", "The database to copy into holds a study already. Use an empty one.");
      }
      // A collector that was started and never set up has made a key, which must give way.
      await target.deleteFrom("settings").execute();
      for (const [table, key] of Object.entries(keys)) {
        await copyTable(source.withTables<AnyTables>(), target.withTables<AnyTables>(), table, key);
      }
    }),
  );
}

async function copyTable(source: Kysely<AnyTables>, target: Kysely<AnyTables>, table: string, key: string) {
  for (let after: unknown = ""; ; ) {
    const rows = await source
      .selectFrom(table)
      .selectAll()
      .where(key, ">", after)
      .orderBy(key)
      .limit(200)
      .execute();
    if (rows.length === 0) return;
    after = rows.at(-1)?.[key];
    // libSQL gives an ArrayBuffer, which neither database takes.
    const values = rows.map((row) =>
      row.payload instanceof ArrayBuffer ? { ...row, payload: Buffer.from(row.payload) } : row,
    );
    await target.insertInto(table).values(values).execute();
  }
}
