import { Fault, parseJson } from "../fault.ts";
import { sign, verify } from "../sealing/signing.ts";
import type { Trust } from "../sealing/trust.ts";
import { checkStatements } from "../sync/intake.ts";
import { type Answer, Ask, type SyncReply, type SyncRequest } from "../sync/messages.ts";
import { waitingApplications } from "./enrolment.ts";
import { nextPage } from "./page.ts";
import type { Store } from "./store.ts";

/** Answers a certified device, or the key holder, with what it lacks. */
export async function answerSync(store: Store, request: SyncRequest, now: Date): Promise<SyncReply> {
  const before = await store.trust();
  const offered = (await checkStatements(request.statements, before.studyKey)).good;
  const held = new Set(before.statements.map(({ hash }) => hash));
  const fresh = offered.filter(({ hash }) => !held.has(hash));
  const trust = fresh.length > 0 ? before.with(fresh) : before;
  const ask = await authenticate(request, trust);
  await store.keepStatements(fresh);
  for (const { hash } of fresh) held.add(hash);

  const keyHolder = ask.device === trust.study;
  if (!keyHolder) {
    const reach = (ask.chains[ask.device] ?? []).reduce((most, [, last]) => Math.max(most, last), 0);
    await store.devices.keepSighting({ device: ask.device, at: now.toISOString(), reach });
  }

  const revoked = trust.lastSequenceOf(ask.device) !== undefined;
  const known = new Set(ask.statements);
  const statements = trust.statements.filter(
    ({ hash, statement }) =>
      !known.has(hash) && (!revoked || (statement?.kind === "revocation" && statement.device === ask.device)),
  );
  const chains = await store.chains.all();
  const audiences = trust.certificateOf(ask.device)?.audiences;
  const { hashes, more } = await nextPage(ask, revoked ? [] : chains, audiences, store);

  const answer: Answer = {
    kind: "sync-answer",
    format: 1,
    study: trust.study,
    nonce: ask.nonce,
    at: now.toISOString(),
    lacks: ask.statements.filter((hash) => !held.has(hash)),
    lacksBundles: await store.bundles.lacking(ask.bundles),
    chains: Object.fromEntries(chains.map(({ device, runs }) => [device, runs])),
    more,
    applications: keyHolder ? await waitingApplications(store, trust, now) : [],
    sightings: keyHolder ? await store.devices.sightings() : [],
  };
  return {
    format: 1,
    answer: await sign(answer, await store.signer()),
    statements: statements.map(({ signed }) => signed),
    bundles: await store.bundles.withHashes(hashes, audiences),
  };
}

async function authenticate({ ask }: SyncRequest, trust: Trust): Promise<Ask> {
  const { study, device } = parseJson(Ask, ask.body, "The request");
  if (study !== trust.study) throw new Fault("other-study", "The request is for another study.");
  const key = device === trust.study ? trust.studyKey : trust.certificateOf(device)?.signingKey;
  if (!key) throw new Fault("unknown-device", "The request comes from a device that is not enrolled.");
  return verify(Ask, ask, key, "The request");
}
