import { randomBytes } from "node:crypto";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Kysely, sql } from "kysely";
import { onTestFinished } from "vitest";
import { apiRoutes } from "../../src/collector/http/routes.ts";
import { copyCollector } from "../../src/collector/store/copy.ts";
import { openDatabase } from "../../src/collector/store/database.ts";
import { databaseIn, openEmbedded } from "../../src/collector/store/embedded.ts";
import type { Tables } from "../../src/collector/store/schema.ts";
import { Store } from "../../src/collector/store/store.ts";
import { signBundle } from "../../src/sealing/envelope.ts";
import { emptyPostgres, postgresServer } from "./postgres.ts";

/** Removed when the test ends. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "venterom-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The start of a tablet's chain, with noise for contents: the collector cannot tell. */
export async function bundlesOf(tablet, count: number, bytes = 1024) {
  const to = { study: (await tablet.replica.trust()).study, audience: `site:${tablet.site}` };
  const chain = [];
  while (chain.length < count) {
    const payload = randomBytes(Math.floor(bytes)).toString("base64url");
    chain.push(await signBundle(payload, to, chain.at(-1), tablet.device.signer));
  }
  return chain;
}

/** The real routes on a real database, called in this process. */
export class Collector {
  folder!: string;
  /** Empty unless the tests run on PostgreSQL. */
  url!: string;
  db!: Kysely<Tables>;
  store!: Store;
  /** What the collector has logged as its own errors. */
  readonly log: string[] = [];
  readonly #root = temporaryFolder();
  #copies = 0;
  #routes!: ReturnType<typeof apiRoutes>;

  private constructor(private readonly now: () => Date) {}

  /** `file` is the contents of an embedded database to start from. */
  static async start(now: () => Date, file?: Uint8Array): Promise<Collector> {
    const collector = new Collector(now);
    await collector.#open(file);
    onTestFinished(() => collector.store.close());
    return collector;
  }

  readonly fetch = async (request: Request): Promise<Response> => this.#routes.fetch(request);

  /** Posts text as it is, and anything else as JSON. */
  async post(route: string, message: unknown) {
    const body = typeof message === "string" ? message : JSON.stringify(message);
    const response = await this.fetch(new Request(`http://localhost/api/${route}`, { method: "POST", body }));
    return { status: response.status, body: await response.json() };
  }

  async bundleCount(): Promise<number> {
    return (await this.db.selectFrom("bundles").select("hash").execute()).length;
  }

  /** All that is stored, as text to search: the files, or on PostgreSQL the rows. */
  async contents(): Promise<string> {
    if (!this.url)
      return readdirSync(this.folder)
        .map((name) => readFileSync(join(this.folder, name), "latin1"))
        .join();
    const tables = await this.db.introspection.getTables();
    const rows = await Promise.all(tables.map(({ name }) => this.db.selectFrom(name).selectAll().execute()));
    return rows.flat().flatMap(Object.values).join();
  }

  async refuseWrites(): Promise<void> {
    const statement = this.url
      ? sql`ALTER TABLE bundles ADD CONSTRAINT readonly CHECK (false) NOT VALID`
      : sql`PRAGMA query_only = ON`;
    await statement.execute(this.db);
  }

  /** Gives a folder with a copy of the database as it is now. */
  async backUp(): Promise<string> {
    const folder = this.#newFolder();
    if (this.url) {
      const copy = await openEmbedded(folder, "create");
      await copyCollector(this.db, copy).finally(() => copy.destroy());
    } else await sql`VACUUM INTO ${databaseIn(folder)}`.execute(this.db);
    return folder;
  }

  async restore(backup: string): Promise<void> {
    await this.store.close();
    await this.#open();
    const copy = await openEmbedded(backup, "existing");
    await copyCollector(copy, this.db).finally(() => copy.destroy());
  }

  /** A new process on the same database, with nothing in memory. */
  async restart(): Promise<void> {
    await this.store.close();
    await this.#connect();
  }

  /** The writes that `request` causes are begun and never committed, and the collector starts again. */
  async dieBeforeCommit(request: () => Promise<unknown>): Promise<void> {
    const die = sql`CREATE TEMP TRIGGER die AFTER INSERT ON bundles BEGIN SELECT RAISE(ABORT, 'killed'); END`;
    await die.execute(this.db);
    await request();
    await this.restart();
  }

  #newFolder(): string {
    const folder = join(this.#root, String(this.#copies++));
    mkdirSync(folder);
    return folder;
  }

  async #open(file?: Uint8Array): Promise<void> {
    this.folder = this.#newFolder();
    if (file) writeFileSync(databaseIn(this.folder), file);
    this.url = postgresServer ? await emptyPostgres() : "";
    await this.#connect();
  }

  async #connect(): Promise<void> {
    this.db = await openDatabase(this.folder, "create", this.url);
    this.store = new Store(this.db);
    this.#routes = apiRoutes({ store: this.store, now: this.now, log: (line) => this.log.push(line) });
  }
}
