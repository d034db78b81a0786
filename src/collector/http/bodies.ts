import type { Readable } from "node:stream";
import { Fault } from "../../base/fault.ts";
import { limits, MiB } from "../../base/limits.ts";
import { busy } from "./rates.ts";

// A body that comes a byte at a time takes far more memory than its length.
const chunkOverheadBytes = 512;

const tooLarge = () => new Fault("too-large", `The request is larger than ${limits.requestBytes / MiB} MiB.`);

/** Refuses what the headers alone show to be past a limit. */
export function checkHeaders(header: (name: string) => string | undefined): void {
  if (Number(header("content-length")) > limits.requestBytes) throw tooLarge();
  // Ciphertext does not compress, so there is nothing to gain by inflating.
  if (!/^(identity)?$/i.test(header("content-encoding") ?? "")) {
    throw new Fault("compressed", "The collector takes no compressed requests. Leave out Content-Encoding.");
  }
}

interface Body {
  held: number;
  refuse?: (fault: Fault) => void;
}

/** Reads request bodies, within one allowance of memory for them all. */
export class Bodies {
  #held = 0;
  /** Oldest first. */
  readonly #arriving = new Set<Body>();

  /** The body counts against the allowance until `work` has ended. */
  async using<T>(source: Readable, work: (text: string) => Promise<T>): Promise<T> {
    const body: Body = { held: 0 };
    try {
      return await work(await this.#read(source, body));
    } finally {
      this.#release(body);
    }
  }

  #read(source: Readable, body: Body): Promise<string> {
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      let length = 0;
      // The source goes on flowing, to nowhere, because a browser reads no reply until it has sent everything.
      const stop = () => {
        clearTimeout(timer);
        source.off("data", take).off("end", finish).off("close", cutShort);
        this.#arriving.delete(body);
        return chunks.splice(0);
      };
      const refuse = (fault: Fault) => {
        stop();
        this.#release(body);
        reject(fault);
      };
      const take = (chunk: Buffer) => {
        length += chunk.length;
        if (length > limits.requestBytes) return refuse(tooLarge());
        chunks.push(chunk);
        this.#hold(body, chunk.length + chunkOverheadBytes);
      };
      const finish = () => resolve(Buffer.concat(stop()).toString());
      const cutShort = () => refuse(new Fault("malformed", "The request was cut short."));
      const timer = setTimeout(() => {
        refuse(
          new Fault("too-slow", `The request took more than ${limits.requestSeconds} seconds to arrive.`),
        );
      }, limits.requestSeconds * 1000);

      body.refuse = refuse;
      this.#arriving.add(body);
      source.on("data", take).on("end", finish).on("close", cutShort).on("error", ignore);
      if (source.destroyed) cutShort();
    });
  }

  /** The oldest give way, so that bodies which never end cannot keep out one that comes promptly. */
  #hold(body: Body, bytes: number): void {
    body.held += bytes;
    this.#held += bytes;
    for (const oldest of this.#arriving) {
      if (this.#held <= limits.bytesInHand) return;
      oldest.refuse?.(busy("The collector is receiving too much at once."));
    }
  }

  #release(body: Body): void {
    this.#held -= body.held;
    body.held = 0;
  }
}

/** "close" follows an error. */
function ignore(): void {}
