const KiB = 1024;
export const MiB = 1024 * KiB;

const bundleBytes = 5 * MiB;

/** docs/security.md has these in a table, with what happens past each. */
export const limits = {
  recordsPerBundle: 10_000,
  /** A bundle's records as JSON, before sealing. As base64 it must still fit in one request. */
  bundleBytes,
  /** Leaves room for what age adds. */
  sealedBundleBytes: bundleBytes + 64 * KiB,
  envelopeBytes: 16 * KiB,

  jsonDepth: 64,
  /** Parsed, a value can take twenty times the room that it does as text. */
  jsonValues: 1_000_000,

  requestBytes: 8 * MiB,
  requestValues: 100_000,
  /** Each one gets an outcome, so without a limit a small unsigned request could earn a huge reply. */
  bundlesPerRequest: 1000,
  requestSeconds: 120,
  /** Of all the requests that a collector has in hand, and likewise of its replies. */
  bytesInHand: 32 * MiB,
  connections: 10_000,

  signedRate: { atOnce: 2000, perSecond: 200 },
  unsignedRate: { atOnce: 500, perSecond: 20 },

  /** A page of a sync. Whatever is left comes in the next. */
  page: { bundles: 500, bytes: 4 * MiB },
  /** Larger, because someone has to carry each one. */
  filePage: { bundles: 20_000, bytes: 32 * MiB },
  /** After any decompression. */
  replyBytes: 64 * MiB,
  /** Of the unsent bundles in one sync file. The rest wait for the next. */
  syncFileBundles: { bundles: 20_000, bytes: 64 * MiB },
  syncFileBytes: 128 * MiB,

  workbook: {
    bytes: 64 * MiB,
    /** Of all its sheets, which are streamed. */
    unpackedBytes: 512 * MiB,
    /** Of each part that is held whole, such as the texts that its cells share. */
    heldBytes: 64 * MiB,
    sheets: 1000,
    numberFormats: 10_000,
    /** As in Excel, like the next two. */
    rows: 1_048_576,
    columns: 16_384,
    cellLength: 32_767,
    /** Rows times columns, since one far cell widens every row. */
    cells: 50_000_000,
  },
} as const;
