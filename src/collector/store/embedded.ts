import { existsSync, mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { Kysely, SqliteAdapter, SqliteDialect } from "kysely";
import Database from "libsql";
import { Fault, messageOf } from "../../base/fault.ts";
import { reusingStatements } from "./prepared.ts";
import { isCurrent, type Mode, migrate, type Tables } from "./schema.ts";

/** SQLite can undo a half-done migration, but Kysely does not ask it to by default. */
class Dialect extends SqliteDialect {
  override createAdapter() {
    return new (class extends SqliteAdapter {
      override get supportsTransactionalDdl() {
        return true;
      }
    })();
  }
}

const pageBytes = 4096;

/** SQLite takes an empty file for a new database, and fills up a last page that is cut short. */
function isCutShort(file: string): boolean {
  const size = statSync(file, { throwIfNoEntry: false })?.size;
  return size !== undefined && (size === 0 || size % pageBytes !== 0);
}

export function databaseIn(folder: string): string {
  return join(folder, "collector.db");
}

/** Readers and one writer may have the file open at once, each in its own process. */
export async function openEmbedded(folder: string, mode: Mode): Promise<Kysely<Tables>> {
  const file = databaseIn(folder);
  if (mode === "existing" && !existsSync(file)) {
    throw new Fault("no-database", `There is no collector database in ${folder}. Check the --data folder.`);
  }
  let database: Database.Database | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (isCutShort(file)) {
      throw new Fault("bad-database", `${file} is damaged or cut short. Restore it from a backup.`);
    }
    database = new Database(file);
    // FULL, because a receipt promises that the bundle outlasts a power cut.
    database.exec("PRAGMA busy_timeout = 10000; PRAGMA synchronous = FULL");
    // Every commit rewrites the same few index pages, so rarer checkpoints copy fewer of them.
    database.exec("PRAGMA wal_autocheckpoint = 4000");
    // Or a statement that stores many bundles keeps its undo log in a file of its own.
    database.exec("PRAGMA temp_store = MEMORY");
    const db = new Kysely<Tables>({ dialect: new Dialect({ database: reusingStatements(database) }) });
    const current = await isCurrent(db, file);
    // Also when it is current, since a restored backup may have lost the setting.
    if (mode === "create") database.exec("PRAGMA journal_mode = WAL");
    if (!current) await migrate(db, "sqlite");
    return db;
  } catch (error) {
    database?.close();
    throw error instanceof Fault
      ? error
      : new Fault("bad-database", `Cannot open ${file}: ${messageOf(error)}.`);
  }
}
