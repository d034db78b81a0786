import { CompiledQuery, Kysely, PostgresDialect } from "kysely";
import pg from "pg";
import { Fault, messageOf } from "../../base/fault.ts";
import { isCurrent, type Mode, migrate, type Tables } from "./schema.ts";

// A receipt promises that the bundle is on disk. A stricter setting, for a standby, is left alone.
const commitDurably = CompiledQuery.raw(
  "SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'",
);

export async function openPostgres(url: string, mode: Mode): Promise<Kysely<Tables>> {
  // The URL holds a password, so no message repeats it.
  if (!/^postgres(ql)?:\/\//.test(url))
    throw new Fault("bad-database", "DATABASE_URL must start with postgres://.");
  const pool = new pg.Pool({ connectionString: url, connectionTimeoutMillis: 10_000 });
  // A connection that the server drops must not end the process. The query on it fails, and is logged.
  pool.on("error", () => undefined);
  pool.on("connect", (client) => client.on("error", () => undefined));
  const dialect = new PostgresDialect({
    pool,
    onCreateConnection: async (connection) => void (await connection.executeQuery(commitDurably)),
  });
  const db = new Kysely<Tables>({ dialect });
  try {
    if (await isCurrent(db, "The database at DATABASE_URL")) return db;
    if (mode === "existing" && (await db.introspection.getTables()).every(({ name }) => name !== "bundles")) {
      throw new Fault("no-database", "The database at DATABASE_URL holds no collector.");
    }
    await migrate(db, "postgres");
    return db;
  } catch (error) {
    await db.destroy();
    if (error instanceof Fault) throw error;
    // When a name has several addresses, the reasons are inside.
    const reason = messageOf(error instanceof AggregateError ? error.errors[0] : error);
    throw new Fault("bad-database", `Cannot open the database at DATABASE_URL: ${reason}.`);
  }
}
