import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { expect } from "vitest";
import { measureCommand } from "../../src/cli/measure.ts";

/** What `venterom measure` prints. The file "-" is `input`. */
export async function measured(args, input = "") {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const printed = Promise.all([text(stdout), text(stderr)]);
  const stdin = Readable.from([Buffer.from(input)]);
  await measureCommand({ stdin, stdout, stderr }).exitOverride().parseAsync(args, { from: "user" });
  stdout.end();
  stderr.end();
  const [json, notes] = await printed;
  return { report: JSON.parse(json), json, notes };
}

/** For `toMatchObject`: each number may be off by less than half of 10^-digits. */
export function near(node, digits) {
  if (typeof node === "number") return expect.closeTo(node, digits);
  if (typeof node !== "object") return node;
  if (Array.isArray(node)) return node.map((each) => near(each, digits));
  return Object.fromEntries(Object.entries(node).map(([key, each]) => [key, near(each, digits)]));
}
