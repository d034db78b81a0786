import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { limits } from "../../src/base/limits.ts";
import { Connection } from "../../src/sync/connection.ts";
import { Health } from "../../src/sync/messages.ts";

async function askForInflated(bytes) {
  const body = gzipSync('{"status":"ok","demo":false}'.padEnd(bytes), { level: 1 });
  const server = createServer((_, response) =>
    response.writeHead(200, { "content-encoding": "gzip" }).end(body),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return new Connection(`http://127.0.0.1:${server.address().port}`).get("health", Health);
}

test("a compressed reply is read up to the limit, and refused by name past it", async () => {
  expect(await askForInflated(limits.replyBytes)).toMatchObject({ status: "ok" });
  await expect(askForInflated(limits.replyBytes + 1)).rejects.toMatchObject({ code: "reply-too-large" });
});
