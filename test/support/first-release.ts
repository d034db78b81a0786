import { sign } from "../../src/sealing/signing.ts";
import { SyncReply } from "../../src/sync/messages.ts";
import { askFor } from "../../src/sync/sync.ts";

/** The request of a tablet that runs the first release, which does not report its version. */
export async function syncAsFirstRelease({ replica, line }) {
  const { request } = await askFor(replica, []);
  const { app: _, ...query } = JSON.parse(request.ask.body);
  await line.connection.post("sync", { ...request, ask: await sign(query, replica.signer) }, SyncReply);
}
