import { defineConfig } from "vitest/config";

/** Faults that the campaign has to catch: a file, and the replacements that break it. */
const plantedFaults = {
  "trusts-200": [
    "/src/sync/deliver.ts",
    [
      "} catch (error) {",
      '} catch (error) { if (error.code === "not-collector") return yield bundles.map(() => ({ receipt: "200" }));',
    ],
    ["(await isReceiptFor(", '(outcome.receipt === "200" || await isReceiptFor('],
  ],
  "draft-removed-first": [
    "/src/tablet/storage/commit.ts",
    [
      "screensOf(draft, library),\n  };",
      `screensOf(draft, library) };
      await db.reliably(() => db.slots.put(thanks, "hand-over"));
      await commitRecords(tablet, responsesOf(draft, library, device.signer.id, now), draft.site);
      return thanks;`,
    ],
  ],
};

const [file, ...replacements] = process.env.CAMPAIGN_PLANT ? plantedFaults[process.env.CAMPAIGN_PLANT] : [];

function plant(source, id) {
  if (!file || !id.endsWith(file)) return undefined;
  return replacements.reduce((text, [from, to]) => {
    if (!text.includes(from)) throw new Error(`The fault cannot be planted: ${file} no longer has ${from}`);
    return text.replace(from, to);
  }, source);
}

export default defineConfig({
  plugins: [{ name: "plant-fault", enforce: "pre", transform: plant }],
  test: { include: ["test/faults/campaign/*.campaign.ts"], testTimeout: 120_000 },
});
