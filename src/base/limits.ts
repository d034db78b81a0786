const KiB = 1024;
export const MiB = 1024 * KiB;

const bundleBytes = 5 * MiB;

/** docs/security.md has these in a table, with what happens past each. */
export const limits = {
  recordsPerBundle: 10_000,
  /** A bundle's records as JSON, before sealing. As base64 it must still fit in one request. */
  bundleBytes,
  /** A sealed bundle may be larger by what age adds. */
  sealedBundleBytes: bundleBytes + 64 * KiB,
  envelopeBytes: 16 * KiB,

  jsonDepth: 64,
  /** Parsed, a value can take twenty times the room that it does as text. */
  jsonValues: 1_000_000,

  requestBytes: 8 * MiB,
  requestValues: 100_000,
  /** Each bundle gets an outcome, so without a limit a small unsigned request could earn a huge reply. */
  bundlesPerRequest: 1000,
  requestSeconds: 120,
  /** The size of all the requests that a collector has in hand, and likewise of its replies. */
  bytesInHand: 32 * MiB,
  connections: 10_000,

  signedRate: { atOnce: 2000, perSecond: 200 },
  unsignedRate: { atOnce: 500, perSecond: 20 },

  /** What one reply of a sync takes. Whatever is left comes in the next. */
  page: { bundles: 500, bytes: 4 * MiB },
  /** A reply file takes more, because someone has to carry each one. */
  filePage: { bundles: 20_000, bytes: 32 * MiB },
  /** A reply's size after any decompression. */
  replyBytes: 64 * MiB,
  /** The most unsent bundles in one sync file. The rest wait for the next. */
  syncFileBundles: { bundles: 20_000, bytes: 64 * MiB },
  syncFileBytes: 128 * MiB,

  workbook: {
    bytes: 64 * MiB,
    /** The size of all its worksheets, which are streamed. */
    unpackedBytes: 512 * MiB,
    /** The size of each file in it that is held whole, such as the texts that its cells share. */
    heldBytes: 64 * MiB,
    sheets: 1000,
    numberFormats: 10_000,
    /** This and the next two are Excel's own limits. */
    rows: 1_048_576,
    columns: 16_384,
    cellLength: 32_767,
    /** Rows times columns, since one far cell widens every row. */
    cells: 50_000_000,
  },
} as const;
