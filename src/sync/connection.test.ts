import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { limits } from "../base/limits.ts";
import { Connection } from "./connection.ts";
import { Health } from "./messages.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const healthy = { status: "ok", demo: false };
const ask = (send, address = "http://localhost") =>
  new Connection(address, send).get("health", Health).catch(({ code }) => code);

test.each([
  [200, "<html>Welcome to our guest Wi-Fi</html>", "not-collector"],
  [200, '{"status":"signed out"}', "not-collector"],
  [204, null, "not-collector"],
  [413, "<html>Too large</html>", "too-large"],
  [200, "[".repeat(limits.jsonDepth + 1), "too-deep"],
  [200, `<script>${"[".repeat(limits.jsonDepth + 1)}`, "not-collector"],
  [502, "Bad gateway", "unreachable"],
  [410, '{"error":{"code":"used-code","message":"Used."}}', "used-code"],
])("HTTP %i with %s is %s", async (status, body, code) => {
  expect(await ask(() => new Response(body, { status }))).toBe(code);
});

test.each([
  ["before the headers", () => new Promise(() => {})],
  ["within the body", () => new Response(new ReadableStream())],
])("a hang %s ends after 30 seconds, even if the abort goes unheeded", async (_, hang) => {
  const send = vi.fn(hang);
  const ended = vi.fn();
  void ask(send).then(ended);
  await vi.advanceTimersByTimeAsync(29_999);
  expect(ended).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(ended).toHaveBeenCalledWith("unreachable");
  expect(send.mock.calls[0][0].signal.aborted).toBe(true);
});

test("a slow reply gets through for as long as it keeps coming", async () => {
  const { readable, writable } = new TransformStream();
  const writer = writable.getWriter();
  const reply = ask(() => new Response(readable));
  for (const byte of Buffer.from(JSON.stringify(healthy))) {
    await vi.advanceTimersByTimeAsync(20_000);
    await writer.write(Uint8Array.of(byte));
  }
  await writer.close();
  expect(await reply).toEqual(healthy);
  expect(vi.getTimerCount()).toBe(0);
});

const busy = (seconds) =>
  new Response("Too many requests", { status: 429, headers: { "retry-after": seconds } });

test.each([
  ["3", 3000],
  ["86400", 10_000],
  ["Mon, 02 Mar 2026 09:00:00 GMT", 1000],
])(
  "after a 429 with Retry-After %s, the request is repeated %i ms later or a little more",
  async (header, ms) => {
    const send = vi.fn(() => Response.json(healthy)).mockReturnValueOnce(busy(header));
    const reply = ask(send);
    await vi.advanceTimersByTimeAsync(ms - 1);
    expect(send).toHaveBeenCalledTimes(1);
    await vi.advanceTimersByTimeAsync(ms / 2 + 1);
    expect(await reply).toEqual(healthy);
  },
);

test("the sixth 429 in a row is reported as busy", async () => {
  const send = vi.fn(() => busy("1"));
  const reply = ask(send);
  await vi.runAllTimersAsync();
  expect([await reply, send.mock.calls.length]).toEqual(["busy", 6]);
});

test.each(["http://localhost/knee", "http://localhost/knee/"])("%s keeps its path", async (address) => {
  const send = vi.fn(() => Response.json(healthy));
  await ask(send, address);
  expect(send.mock.calls[0][0].url).toBe("http://localhost/knee/api/health");
});
