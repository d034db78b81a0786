import { Fault } from "../../base/fault.ts";

export function busy(reason: string): Fault {
  return new Fault("busy", `${reason} Try again in a moment.`);
}

const mostSenders = 10_000;

/** A token bucket for each sender. */
export class Rate {
  /** When each sender's bucket will be full again. */
  readonly #fullAt = new Map<string, number>();

  constructor(
    private readonly limit: { atOnce: number; perSecond: number },
    private readonly refusal: string,
  ) {}

  /** Throws if the sender has used up its share. */
  count(sender: string): void {
    const { atOnce, perSecond } = this.limit;
    const now = Math.floor(performance.now());
    const eachMs = 1000 / perSecond;
    const fullAt = Math.max(this.#fullAt.get(sender) ?? now, now) + eachMs;
    if (fullAt - now > atOnce * eachMs) throw busy(this.refusal);
    // Forgetting errs on the side of letting through.
    if (this.#fullAt.size >= mostSenders) this.#fullAt.clear();
    this.#fullAt.set(sender, fullAt);
  }
}
