import { existsSync } from "node:fs";
import type { Kysely } from "kysely";
import { Fault } from "../../base/fault.ts";
import { databaseIn, openEmbedded } from "./embedded.ts";
import type { Mode, Tables } from "./schema.ts";

/** PostgreSQL if there is a URL, and otherwise the embedded file in `folder`. */
export async function openDatabase(
  folder: string,
  mode: Mode,
  url = process.env.DATABASE_URL,
): Promise<Kysely<Tables>> {
  if (!url) return openEmbedded(folder, mode);
  // Taking either one silently could export a study that has since moved, or start an empty one.
  if (existsSync(databaseIn(folder))) {
    throw new Fault(
      "two-databases",
      `DATABASE_URL is set, and ${folder} holds a database too. Unset it to use the folder, or name another --data folder.`,
    );
  }
  return (await import("./postgres.ts")).openPostgres(url, mode);
}
