import * as v from "valibot";
import { Fault, parse } from "../../base/fault.ts";
import { randomBytes, utf8 } from "../../sealing/bytes.ts";
import type { StaffMember } from "../../study/plan/definition.ts";
import { aes, decrypt, Encrypted, encrypt } from "../storage/cipher.ts";
import type { TabletDatabase } from "../storage/database.ts";
import type { Tablet } from "../storage/device.ts";

// The vault is the device's age identity, wrapped once for each PIN. The roster, the history and
// paused drafts are sealed to audience keys, and those are granted to that identity alone.

const PinRow = v.object({
  format: v.literal(1),
  staff: v.string(),
  /** For the lock screen, which cannot open the study's definition. */
  name: v.string(),
  salt: Encrypted.entries.iv,
  iterations: v.number(),
  identity: Encrypted,
  /** Wrong tries since the last right one, and when the last of them was. */
  failures: v.number(),
  failedAt: v.number(),
});
type PinRow = v.InferOutput<typeof PinRow>;
export type PinHolder = Pick<PinRow, "staff" | "name">;

// No count makes a few digits safe from someone who copies the profile, so this one is chosen to
// keep the wait short on an old tablet.
const iterations = 200_000;

/** A Japanese keyboard may give full-width digits. */
const digitsOf = (pin: string) => pin.normalize("NFKC").trim();

async function keyFor(pin: string, { salt, iterations }: Pick<PinRow, "salt" | "iterations">) {
  const secret = await crypto.subtle.importKey("raw", utf8(digitsOf(pin)), "PBKDF2", false, ["deriveKey"]);
  const pbkdf2 = { name: "PBKDF2", hash: "SHA-256", salt, iterations };
  return crypto.subtle.deriveKey(pbkdf2, secret, aes, false, ["encrypt", "decrypt"]);
}

async function pinRows({ db }: Tablet): Promise<PinRow[]> {
  return parse(v.array(PinRow), await db.reliably(() => db.pins.toArray()), "The list of PINs");
}

export async function pinHolders(tablet: Tablet): Promise<PinHolder[]> {
  return (await pinRows(tablet)).map(({ staff, name }) => ({ staff, name }));
}

export async function setPin(
  tablet: Tablet,
  member: StaffMember,
  pin: string,
  identity: string,
): Promise<void> {
  if (!/^\d{4,12}$/.test(digitsOf(pin))) throw new Fault("bad-pin", "A PIN has 4 to 12 digits.");
  const { db, device } = tablet;
  const stretch = { salt: randomBytes(16), iterations };
  const wrapped = await encrypt(identity, await keyFor(pin, stretch));
  const row: PinRow = {
    format: 1,
    staff: member.id,
    name: member.name,
    ...stretch,
    identity: wrapped,
    failures: 0,
    failedAt: 0,
  };
  await db.reliably(() =>
    db.transaction("rw", db.pins, db.slots, async () => {
      if (device.identityBeforePin) {
        // The first PIN completes a pairing. Any older ones wrap the former device's identity.
        await db.pins.clear();
        await db.slots.put({ ...device, identityBeforePin: null }, "device");
        await db.slots.delete("next-device");
      }
      await db.pins.put(row);
    }),
  );
  device.identityBeforePin = null;
}

/** Removes the PINs of those who have left, and takes up changed names. */
export async function keepPinsOf(tablet: Tablet, staff: readonly StaffMember[]): Promise<void> {
  const { db } = tablet;
  for (const row of await pinRows(tablet)) {
    const name = staff.find(({ id }) => id === row.staff)?.name;
    if (name === undefined) await db.reliably(() => db.pins.delete(row.staff));
    else if (name !== row.name) await change(tablet, row, { name });
  }
}

async function change({ db }: Tablet, { staff }: PinRow, changes: Partial<PinRow>): Promise<void> {
  await db.reliably(() => db.pins.update(staff, changes));
}

const freeTries = 3;

/** 15 seconds after the third wrong try, then twice as long each time, up to 15 minutes. */
function delayMs(failures: number): number {
  return failures < freeTries ? 0 : Math.min(15_000 * 2 ** (failures - freeTries), 15 * 60_000);
}

function mustWait(code: "pin-wait" | "wrong-pin-wait", ms: number): Fault {
  const seconds = Math.ceil(ms / 1000);
  return new Fault(code, `Too many wrong tries. Wait ${seconds} seconds.`, { seconds });
}

type Tries = Pick<PinRow, "failures" | "failedAt">;

/** The counts of wrong tries that could not be stored, by each PIN's salt. They last until a reload. */
const unstoredTries = new WeakMap<TabletDatabase, Map<string, Tries>>();

/** Gives the device's age identity. */
export async function openVault(
  tablet: Tablet,
  staff: string,
  pin: string,
  now = Date.now(),
): Promise<string> {
  const row = (await pinRows(tablet)).find((each) => each.staff === staff);
  if (!row) throw new Fault("not-staff", "This person has no PIN on this tablet.");
  const unstored = unstoredTries.get(tablet.db) ?? new Map<string, Tries>();
  unstoredTries.set(tablet.db, unstored);
  const salt = row.salt.join();
  // A full disk must neither lock staff out nor give a stranger endless tries.
  const note = (tries: Tries) =>
    change(tablet, row, tries).then(
      () => unstored.delete(salt),
      () => unstored.set(salt, tries),
    );
  const before = unstored.get(salt) ?? row;
  // After the clock is set back, the wait starts again rather than lasting until the old time.
  if (before.failedAt > now) await note({ failures: before.failures, failedAt: now });
  const left = Math.min(before.failedAt, now) + delayMs(before.failures) - now;
  if (left > 0) throw mustWait("pin-wait", left);

  // Counted first, so that closing the page at the right moment earns no free try.
  const failures = before.failures + 1;
  await note({ failures, failedAt: now });
  const identity = await decrypt(row.identity, await keyFor(pin, row)).catch(() => undefined);
  if (identity) await note({ failures: 0, failedAt: 0 });
  else if (delayMs(failures) > 0) throw mustWait("wrong-pin-wait", delayMs(failures));
  else throw new Fault("wrong-pin", "That PIN is not right.");
  return identity;
}
