import { Keyring } from "./keyring.ts";
import { inThisThread } from "./study-reader.ts";

export interface Job {
  identities: readonly string[];
  payloads: string[];
}

let keyring = new Keyring([]);

addEventListener("message", async ({ data: { identities, payloads } }: MessageEvent<Job>) => {
  if (identities.join() !== keyring.identities.join()) keyring = new Keyring(identities);
  postMessage(await inThisThread(keyring, payloads));
});
