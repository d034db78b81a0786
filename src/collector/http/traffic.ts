import { Readable } from "node:stream";
import type { HttpBindings } from "@hono/node-server";
import type { Context } from "hono";
import type * as v from "valibot";
import { Fault, parseJson } from "../../base/fault.ts";
import { limits } from "../../base/limits.ts";
import { Bodies, checkHeaders } from "./bodies.ts";
import { busy, Rate } from "./rates.ts";

/** What a route must ask before it works for a device. Each throws if the answer is "not now". */
export interface Admission {
  /** Only once the device's signature has been checked, or anyone could use up its share. */
  signedBy(device: string): void;
  reserveReply(bytes: number): void;
}

// These never wait, so that an office on a slow line does not hold up the tablets.
const smallReplyBytes = 64 * 1024;

/** Undefined when the routes are called in this process. */
const nodeOf = (c: Context): HttpBindings | undefined => c.env;

/**
 * Keeps requests within the limits. A whole hospital may share one address, so a signed request
 * counts only against its device, and nothing that others send from that address can use up its share.
 */
export class Traffic {
  readonly #bodies = new Bodies();
  readonly #signed = new Rate(limits.signedRate, "This device has sent too many requests.");
  readonly #unsigned = new Rate(
    limits.unsignedRate,
    "Too many unsigned or refused requests come from this address.",
  );
  #replyBytes = 0;

  /** Each kind has its own share, so that a flood of junk does not hide a tablet's own refusal from it. */
  countUnsigned(c: Context, kind = ""): void {
    this.#unsigned.count(`${c.req.path} ${kind} ${nodeOf(c)?.incoming.socket.remoteAddress}`);
  }

  async read<S extends v.GenericSchema, T>(
    c: Context,
    schema: S,
    work: (message: v.InferOutput<S>) => Promise<T>,
  ): Promise<T> {
    checkHeaders((name) => c.req.header(name));
    return this.#bodies.using(nodeOf(c)?.incoming ?? Readable.from(c.req.raw.body ?? []), (text) => {
      // PostgreSQL cannot hold this character, and nothing that a device sends in the clear has one.
      if (text.includes("\\u0000")) throw new Fault("malformed", "The request holds a NUL character.");
      return work(parseJson(schema, text, "The request", limits.requestValues));
    });
  }

  /** For a request that shows only once it has been read whether it is signed. */
  async readSigned<S extends v.GenericSchema, T>(
    c: Context,
    schema: S,
    work: (message: v.InferOutput<S>, admission: Admission) => Promise<T>,
  ): Promise<T> {
    let reserved = 0;
    const admission: Admission = {
      signedBy: (device) => this.#signed.count(`${c.req.path} ${device}`),
      reserveReply: (bytes) => {
        if (bytes <= smallReplyBytes) return;
        if (this.#replyBytes >= limits.bytesInHand) throw busy("The collector is sending too much at once.");
        this.#replyBytes += bytes;
        reserved += bytes;
      },
    };
    try {
      return await this.read(c, schema, (message) => work(message, admission));
    } catch (error) {
      if (error instanceof Fault && error.code !== "busy") this.countUnsigned(c, error.code);
      throw error;
    } finally {
      if (reserved > 0) afterReply(nodeOf(c), () => (this.#replyBytes -= reserved));
    }
  }
}

function afterReply(node: HttpBindings | undefined, then: () => unknown): void {
  if (!node || node.incoming.socket.destroyed) return void then();
  // A reply that waits behind another on its connection is not told when that closes.
  const ends = [node.outgoing, node.incoming.socket];
  const end = () => {
    for (const each of ends.splice(0)) each.off("close", end);
    then();
  };
  for (const each of ends) each.on("close", end);
}
