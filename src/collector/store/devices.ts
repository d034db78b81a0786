import type { Kysely } from "kysely";
import type { Application } from "../../sealing/pairing.ts";
import type { LastContact } from "../../sync/messages.ts";
import type { Tables } from "./schema.ts";

/** Who has asked to join, and when each device was last heard from. */
export class Devices {
  constructor(private readonly db: Kysely<Tables>) {}

  /** Keeps the first application for an invitation, and says which device made that one. */
  async keepApplication(
    invitation: string,
    device: string,
    { request, proof }: Application,
  ): Promise<string> {
    await this.db
      .insertInto("applications")
      .values({ invitation, device, ...request, proof })
      .onConflict((conflict) => conflict.column("invitation").doNothing())
      .execute();
    const query = this.db.selectFrom("applications").select("device").where("invitation", "=", invitation);
    return (await query.executeTakeFirstOrThrow()).device;
  }

  async applications(): Promise<{ invitation: string; application: Application }[]> {
    const rows = await this.db.selectFrom("applications").selectAll().execute();
    return rows.map(({ invitation, body, signature, proof }) => ({
      invitation,
      application: { request: { body, signature }, proof },
    }));
  }

  /** An old request can come again, as a file, so the reach never shrinks. */
  async keepLastContact({ device, at, reach, app }: LastContact): Promise<void> {
    if (app) await this.#keepApp(device, app);
    await this.db
      .insertInto("sightings")
      .values({ device, at, reach })
      .onConflict((conflict) =>
        conflict.column("device").doUpdateSet((row) => ({
          at,
          reach: row
            .case()
            .when("sightings.reach", ">", reach)
            .then(row.ref("sightings.reach"))
            .else(reach)
            .end(),
        })),
      )
      .execute();
  }

  /** A setting and not a column, since a migration would lock the first release out of the database for no need. */
  async #keepApp(device: string, value: string): Promise<void> {
    await this.db
      .insertInto("settings")
      .values({ name: `app:${device}`, value })
      .onConflict((conflict) =>
        conflict.column("name").doUpdateSet({ value }).where("settings.value", "!=", value),
      )
      .execute();
  }

  async lastContacts(): Promise<LastContact[]> {
    const contacts = await this.db.selectFrom("sightings").selectAll().execute();
    const settings = await this.db
      .selectFrom("settings")
      .selectAll()
      .where("name", "like", "app:%")
      .execute();
    const apps = new Map(settings.map(({ name, value }) => [name, value]));
    return contacts.map((contact) => ({ ...contact, app: apps.get(`app:${contact.device}`) }));
  }
}
