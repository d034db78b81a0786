import type { SeededRandom } from "../../../src/demo/seeded-random.ts";
import { Connection } from "../../../src/sync/connection.ts";
import type { Collector } from "../../support/collector.ts";
import { routeOf } from "../../support/line.ts";

/** All that can go wrong between the tablets and the real collector. */
export class FrailNetwork {
  readonly connection = new Connection("http://localhost", (request) => this.#carry(request));
  /** Every bundle that the collector has had on disk, whatever a restore has done since. */
  readonly everStored = new Set<string>();
  /** Requests still on their way, which arrive late and in any order. */
  readonly #stragglers: Request[] = [];
  #earlierReply = "";

  constructor(
    private readonly collector: Collector,
    private readonly seeded: SeededRandom,
    private readonly happens: (fault: string, probability: number) => boolean,
  ) {}

  async #carry(request: Request): Promise<Response> {
    const { happens, seeded } = this;
    const lost = new TypeError("Failed to fetch");
    if (this.#stragglers.length > 0 && happens("late request arrives", 0.4)) {
      await this.#deliver(this.#stragglers.splice(seeded.below(this.#stragglers.length), 1)[0]);
    }
    if (happens("lost request", 0.08)) throw lost;
    if (happens("login page", 0.08)) return new Response("<html>Guest Wi-Fi</html>");
    if (happens("delayed request", 0.06)) {
      this.#stragglers.push(request);
      throw lost;
    }
    if (this.#earlierReply && happens("earlier reply", 0.04)) return new Response(this.#earlierReply);
    if (happens("repeated request", 0.06)) this.#stragglers.push(request.clone());
    if (routeOf(request) === "bundles" && happens("collector killed before its commit", 0.06)) {
      await this.collector.dieBeforeCommit(() => this.#deliver(request));
      throw lost;
    }

    const reply = await this.#deliver(request);
    if (routeOf(request) === "bundles") this.#earlierReply = await reply.clone().text();
    if (happens("collector killed after its commit", 0.02)) {
      await this.collector.restart();
      throw lost;
    }
    if (happens("lost reply", 0.08)) throw lost;
    return reply;
  }

  async #deliver(request: Request): Promise<Response> {
    const reply = await this.collector.fetch(request);
    for (const { hash } of await this.collector.db.selectFrom("bundles").select("hash").execute())
      this.everStored.add(hash);
    return reply;
  }
}
