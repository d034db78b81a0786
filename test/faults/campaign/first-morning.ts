import { readFileSync } from "node:fs";
import { databaseIn } from "../../../src/collector/store/embedded.ts";
import { StudyReader } from "../../../src/reading/study-reader.ts";
import { Clinic } from "../../support/clinic.ts";
import { Collector } from "../../support/collector.ts";
import { now } from "../../support/records.ts";
import { copyOf, emptyDatabase, fillFrom } from "../../support/tablet.ts";

async function setUp() {
  const clinic = await Clinic.open();
  const tablets = [];
  for (const site of ["north", "north", "south"]) {
    const { db, device, id, identity } = await clinic.tablet(site);
    // As the first PIN would, without the slow hashing of one.
    await db.slots.put({ ...device, identityBeforePin: null }, "device");
    tablets.push({ id, site, reader: new StudyReader(id, identity), tables: await copyOf(db) });
  }
  return { key: clinic.key, file: readFileSync(databaseIn(await clinic.collector.backUp())), tablets };
}

let made = null;

/** A study with three enrolled tablets and no records. No fault reaches its making, so runs share that. */
export async function firstMorning() {
  made ??= await setUp();
  const tablets = [];
  for (const { tables, ...enrolled } of made.tablets) {
    const db = emptyDatabase();
    await fillFrom(tables, db);
    db.close();
    tablets.push({ ...enrolled, db });
  }
  return { key: made.key, collector: await Collector.start(() => now, made.file), tablets };
}
