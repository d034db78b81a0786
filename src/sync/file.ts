import * as v from "valibot";
import { Fault, parse, parseJson } from "../base/fault.ts";
import { limits, MiB } from "../base/limits.ts";
import { hashOf, textOfFile } from "../sealing/bytes.ts";
import { Bundle } from "../sealing/envelope.ts";
import type { Connection } from "./connection.ts";
import { batchesOf, outcomesOf, takeOutcomes } from "./deliver.ts";
import { DeliveryReply, type Reason, SyncAnswer, SyncQuery, SyncReply, SyncRequest } from "./messages.ts";
import type { Replica } from "./replica.ts";
import { askFor, type SyncReport, takeReply } from "./sync.ts";

// With no network, one sync travels as two files. They hold what the requests and replies would.

const RequestFile = v.object({
  kind: v.literal("venterom-sync"),
  format: v.literal(1),
  request: SyncRequest,
  bundles: v.array(Bundle),
});

const ReplyFile = v.object({
  kind: v.literal("venterom-sync-reply"),
  format: v.literal(1),
  study: v.string(),
  device: v.string(),
  /** The hashes of the bundles that `outcomes` are for. */
  bundles: v.array(v.string()),
  outcomes: DeliveryReply.entries.outcomes,
  reply: SyncReply,
});

/** The caller keeps the nonce, since only a reply that repeats it is taken. */
export async function writeRequestFile(replica: Replica): Promise<{ text: string; nonce: string }> {
  // There is no second round, so everything that the collector might lack goes along.
  const offer = (await replica.trust()).statements.map(({ hash }) => hash);
  const { request, nonce } = await askFor(replica, offer, [], true);
  const unsent = (await replica.unsent()).map(({ bundle }) => bundle);
  const [bundles = []] = batchesOf(unsent, limits.syncFileBundles);
  return { text: JSON.stringify({ kind: "venterom-sync", format: 1, request, bundles }), nonce };
}

export interface Answered {
  /** The reply file. */
  text: string;
  device: string;
  stored: number;
  /** `sequence` is the envelope's own word, and 0 where that cannot be read. */
  refused: (Reason & { sequence: number })[];
}

/** Answering a file needs no key: it only carries signed messages between the file and the collector. */
export async function answerRequestFile(file: Uint8Array, connection: Connection): Promise<Answered> {
  const { request, bundles } = read(RequestFile, file, "venterom-sync");
  const { study, device } = parseJson(SyncQuery, request.ask.body, "The sync file");
  // This first sync makes sure that the collector knows the device and refuses another study's file before storing anything.
  await connection.post("sync", request, SyncReply);
  const outcomes: DeliveryReply["outcomes"] = [];
  for await (const batch of outcomesOf(bundles, connection)) outcomes.push(...batch);
  const reply = await connection.post("sync", request, SyncReply);

  const hashes = await Promise.all(bundles.map(({ envelope }) => hashOf(envelope.body)));
  const refused = outcomes.flatMap((outcome, index) => {
    return "refused" in outcome ? [{ ...outcome.refused, sequence: claimedSequence(bundles[index]) }] : [];
  });
  const text = JSON.stringify({
    kind: "venterom-sync-reply",
    format: 1,
    study,
    device,
    bundles: hashes,
    outcomes,
    reply,
  });
  return { text, device, stored: outcomes.length - refused.length, refused };
}

export async function takeReplyFile(
  replica: Replica,
  file: Uint8Array,
  nonces: readonly string[],
): Promise<SyncReport> {
  const { study, device, bundles, outcomes, reply } = read(ReplyFile, file, "venterom-sync-reply");
  if (study !== (await replica.trust()).study)
    throw new Fault("other-study", "The reply is from another study.");
  if (device !== replica.signer.id) throw new Fault("other-tablet", "The reply is for another tablet.");
  const { nonce } = parseJson(SyncAnswer, reply.answer.body, "The reply");
  if (!nonces.includes(nonce)) throw new Fault("old-reply", "The reply has been used, or a later one has.");

  const report = await takeReply(replica, { nonce, chains: (await replica.holdings()).chains() }, reply);
  const unsent = new Set((await replica.unsent()).map(({ hash }) => hash));
  const wanted = (_: unknown, index: number) => unsent.has(bundles[index] ?? "");
  await takeOutcomes(
    replica,
    bundles.filter(wanted).map((hash) => ({ hash })),
    outcomes.filter(wanted),
  );
  return report;
}

function claimedSequence(bundle: Bundle | undefined): number {
  try {
    return parseJson(v.object({ sequence: v.number() }), bundle?.envelope.body ?? "", "An envelope").sequence;
  } catch {
    return 0;
  }
}

/** Call this before reading a file, so that a video chosen by mistake never fills the memory. */
export function checkSyncFileSize(bytes: number): void {
  if (bytes <= limits.syncFileBytes) return;
  throw new Fault(
    "file-too-large",
    `A sync file is at most ${limits.syncFileBytes / MiB} MiB, and this is larger.`,
  );
}

function read<S extends v.GenericSchema>(schema: S, file: Uint8Array, kind: string): v.InferOutput<S> {
  checkSyncFileSize(file.length);
  const text = textOfFile(file);
  if (!text.includes('"venterom-sync'))
    throw new Fault("not-a-sync-file", "This is not a Venterom sync file.");
  const content = parseJson(v.looseObject({ kind: v.string() }), text, "The sync file");
  if (content.kind === kind) return parse(schema, content, "The sync file");
  if (kind === "venterom-sync")
    throw new Fault("reply-for-tablet", "This is a reply. Take it to the tablet that it is for.");
  throw new Fault(
    "request-for-office",
    "This file is from a tablet. Take it to the office, and bring back the reply.",
  );
}
