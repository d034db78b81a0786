import * as v from "valibot";
import { Fault, parseJson } from "../base/fault.ts";
import { limits, MiB } from "../base/limits.ts";
import { Refusal } from "./messages.ts";
import { faultFrom } from "./reasons.ts";

export type Fetch = (request: Request) => Response | Promise<Response>;

const mostWaits = 5;
const longestWaitSeconds = 10;

/** The way to a collector. Nothing that comes back is trusted yet. */
export class Connection {
  constructor(
    private readonly address: string,
    private readonly send: Fetch = (request) => fetch(request),
    private readonly timeoutMs = 30_000,
  ) {}

  get<S extends v.GenericSchema>(route: string, reply: S): Promise<v.InferOutput<S>> {
    return this.#call(route, { method: "GET" }, reply);
  }

  post<S extends v.GenericSchema>(route: string, message: object, reply: S): Promise<v.InferOutput<S>> {
    const body = JSON.stringify({ format: 1, ...message });
    return this.#call(
      route,
      { method: "POST", headers: { "content-type": "application/json" }, body },
      reply,
    );
  }

  async #call<S extends v.GenericSchema>(route: string, init: RequestInit, reply: S) {
    let answer = await this.#exchange(route, init);
    // Every request is safe to repeat.
    for (let waits = 0; answer.status === 429 && waits < mostWaits; waits++) {
      await pause(answer.retryAfter);
      answer = await this.#exchange(route, init);
    }
    const { status, text } = answer;
    const body = jsonIn(text);
    const expected = v.safeParse(reply, body);
    if (expected.success) return expected.output;
    if (v.is(Refusal, body)) throw faultFrom(body.error);
    if (status === 413) throw new Fault("too-large", "The message is larger than the server accepts.");
    if (status === 429)
      throw new Fault("busy", `The collector at ${this.address} is busy. Try again in a moment.`);
    if (status >= 500)
      throw new Fault("unreachable", `The collector at ${this.address} is down (HTTP ${status}).`);
    throw new Fault("not-collector", `Something other than the collector answered at ${this.address}.`);
  }

  async #exchange(route: string, init: RequestInit) {
    // The limit is on silence, so that a long reply on a slow network still gets through.
    const abort = new AbortController();
    let timer = setTimeout(() => abort.abort(), this.timeoutMs);
    // Node's fetch stops heeding the signal once the Request has been garbage-collected.
    const silence = new Promise<never>((_, reject) => abort.signal.addEventListener("abort", reject));
    const inTime = <T>(work: T | Promise<T>) => Promise.race([work, silence]);
    try {
      const url = new URL(`api/${route}`, this.address.replace(/\/*$/, "/"));
      const response = await inTime(this.send(new Request(url, { ...init, signal: abort.signal })));
      const reader = response.body?.getReader();
      const decoder = new TextDecoder();
      let text = "";
      let bytes = 0;
      for (let chunk = await inTime(reader?.read()); chunk?.value; chunk = await inTime(reader?.read())) {
        // Counted here, because `fetch` inflates a compressed reply to any size.
        bytes += chunk.value.length;
        if (bytes > limits.replyBytes) {
          reader?.cancel().catch(() => undefined);
          throw new Fault(
            "reply-too-large",
            `The reply from ${this.address} is larger than ${limits.replyBytes / MiB} MiB.`,
          );
        }
        text += decoder.decode(chunk.value, { stream: true });
        clearTimeout(timer);
        timer = setTimeout(() => abort.abort(), this.timeoutMs);
      }
      return { status: response.status, retryAfter: response.headers.get("retry-after"), text };
    } catch (error) {
      if (error instanceof Fault) throw error;
      throw new Fault("unreachable", `The collector at ${this.address} cannot be reached${causeOf(error)}.`);
    } finally {
      clearTimeout(timer);
    }
  }
}

/** Up to half as long again as was asked, so that tablets do not all come back at once. */
function pause(retryAfter: string | null): Promise<void> {
  const seconds = Math.min(Math.max(Number(retryAfter) || 1, 1), longestWaitSeconds);
  return new Promise((resolve) => setTimeout(resolve, seconds * (1000 + 500 * Math.random())));
}

/** Undefined for a login page or a proxy's error page, whatever brackets are in it. */
function jsonIn(text: string): unknown {
  if (!/^\s*[[{]/.test(text)) return undefined;
  try {
    return parseJson(v.unknown(), text, "The reply");
  } catch (error) {
    if (error instanceof Fault && error.code === "malformed") return undefined;
    throw error;
  }
}

/** Node says why a request failed. A browser does not. */
function causeOf(error: unknown): string {
  const cause = error instanceof Error && error.cause instanceof Error ? error.cause.message : "";
  const advice = /certificate/i.test(cause)
    ? ". For a local authority, set NODE_EXTRA_CA_CERTS to its root.crt"
    : "";
  return cause && `: ${cause}${advice}`;
}
