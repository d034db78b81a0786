import { Fault } from "../base/fault.ts";
import { listInUse } from "../reading/allocation-lists.ts";
import { sealTo } from "../sealing/seal.ts";
import type { Signed } from "../sealing/signing.ts";
import { audiences, issue } from "../sealing/statements.ts";
import type { Trust } from "../sealing/trust.ts";
import { randomBlocks, type Stratum } from "../study/trial/allocation.ts";
import type { Randomisation } from "../study/trial/design.ts";
import { tabletsInUse } from "./grants.ts";
import type { StudyKey } from "./study-key.ts";

const mostPlaces = 5000;

/**
 * A list is made for one device and never moves: another device gets a new one. So even a tablet that has not
 * heard of its list's replacement cannot use a place that another tablet has.
 */
export async function issueList(
  { stratum, device, least }: { stratum: Stratum; device: string; least: number },
  randomisation: Randomisation,
  key: StudyKey,
  trust: Trust,
): Promise<Signed> {
  const certificate = tabletsInUse(trust).find((each) => each.device === device);
  if (!certificate?.audiences.includes(audiences.unblinded(stratum.site)))
    throw new Fault("not-unblinded", "A list goes to an unblinded tablet of its site.");
  if (!Number.isInteger(least) || least < 1 || least > mostPlaces)
    throw new Fault("bad-list-length", `A list has from 1 to ${mostPlaces} places.`, { most: mostPlaces });
  const text = JSON.stringify({ format: 1, places: randomBlocks(randomisation, least).flat() });
  // Padded, since its length would tell of its last block.
  const padded = text.padEnd(40 + 3 * (least + Math.max(...randomisation.blockSizes)));
  const sealed = await sealTo([certificate.recipient, ...trust.recipientsOf(audiences.nobody)], padded);
  const revision = (listInUse(stratum.id, trust)?.revision ?? 0) + 1;
  return issue(
    "list",
    { id: crypto.randomUUID(), stratum: stratum.id, revision, device, least, sealed },
    key.signer,
  );
}
