import type { SqliteDatabase, SqliteStatement } from "kysely";
import type Database from "libsql";

const mostStatements = 64;
// A statement holds on to the values that it was last run with.
const mostBoundBytes = 512 * 1024;

function boundBytes(values: readonly unknown[]): number {
  let bytes = 0;
  for (const value of values)
    if (typeof value === "string" || value instanceof Uint8Array) bytes += value.length;
  return bytes;
}

/** Kysely prepares each query anew, and for an insert SQLite then compiles the triggers anew too. */
export function reusingStatements(database: Database.Database): SqliteDatabase & { inTransaction: boolean } {
  /** Least recently used first. */
  const kept = new Map<string, SqliteStatement>();

  function prepare(sql: string): SqliteStatement {
    const statement = kept.get(sql) ?? database.prepare(sql);
    // It goes back only once it has run to its end, so one that failed is never used again.
    kept.delete(sql);
    function keeping<T>(values: readonly unknown[], result: T): T {
      if (boundBytes(values) <= mostBoundBytes) kept.set(sql, statement);
      const [oldest] = kept.keys();
      if (oldest && kept.size > mostStatements) kept.delete(oldest);
      return result;
    }
    return {
      reader: statement.reader,
      all: (values) => keeping(values, statement.all(values)),
      run: (values) => keeping(values, statement.run(values)),
      iterate: (values) => statement.iterate(values),
    };
  }

  return {
    prepare,
    close() {
      kept.clear();
      database.close();
    },
    get inTransaction() {
      return database.inTransaction;
    },
  };
}
