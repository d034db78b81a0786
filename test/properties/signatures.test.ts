import fc from "fast-check";
import { expect, test } from "vitest";
import { Fault } from "../../src/base/fault.ts";
import { checkBundle } from "../../src/sealing/envelope.ts";
import { isReceiptFor } from "../../src/sealing/receipt.ts";
import { Clinic } from "../support/clinic.ts";
import { oneCharacterOff } from "./damage.ts";

const settings = { seed: 20_261_221, numRuns: 600 };

async function delivered() {
  const tablet = await (await Clinic.open()).tablet();
  await tablet.enrol("1101");
  await tablet.sync();
  return { ...(await tablet.replica.head()), trust: await tablet.replica.trust() };
}

const changed = (signed) =>
  fc.oneof(
    ...["body", "signature"].map((part) =>
      oneCharacterOff(signed[part]).map((text) => ({ ...signed, [part]: text })),
    ),
  );

test("a bundle with one character changed never verifies", async () => {
  const { bundle, hash, trust } = await delivered();
  expect(await checkBundle(bundle, trust)).toMatchObject({ hash });
  const bundles = fc.oneof(
    changed(bundle.envelope).map((envelope) => ({ ...bundle, envelope })),
    oneCharacterOff(bundle.payload).map((payload) => ({ ...bundle, payload })),
  );
  await fc.assert(
    fc.asyncProperty(bundles, (each) =>
      expect(checkBundle(each, trust))
        .rejects.toBeInstanceOf(Fault)
        .then(() => true),
    ),
    settings,
  );
});

test("a receipt with one character changed never verifies", async () => {
  const { receipt, hash, trust } = await delivered();
  expect(await isReceiptFor(hash, receipt, trust)).toBe(true);
  await fc.assert(
    fc.asyncProperty(changed(receipt), async (each) => !(await isReceiptFor(hash, each, trust))),
    settings,
  );
});
