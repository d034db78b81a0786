import { once } from "node:events";
import { connect } from "node:net";
import { Hono } from "hono";
import { expect, onTestFinished, test } from "vitest";
import { Listener } from "./listener.ts";

test("past the limit on connections, the oldest gives way", async () => {
  const listener = new Listener(undefined, 2);
  const port = await listener.listen(0, "127.0.0.1");
  onTestFinished(() => listener.stop());
  const app = new Hono().get("/", (c) => c.text("here"));
  listener.answer({ secure: app, plain: app });
  async function ask(socket = connect(port, "127.0.0.1")) {
    socket.write("GET / HTTP/1.1\r\nhost: localhost\r\n\r\n");
    expect(String(await once(socket, "data"))).toContain("200 OK");
    return socket;
  }
  const [first, second] = [await ask(), await ask()];
  await ask(first);
  await Promise.all([ask(), once(first, "close", { signal: AbortSignal.timeout(30_000) })]);
  await ask(second);
});
