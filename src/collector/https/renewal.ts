import { messageOf } from "../../base/fault.ts";
import type { Https } from "./choice.ts";
import { type Credentials, dayOf } from "./credentials.ts";

const noticeMs = 21 * 86_400_000;

export function expiryWarning({ leaf }: Credentials, now: Date): string | undefined {
  if (Date.parse(leaf.validTo) - now.getTime() > noticeMs) return undefined;
  return `Warning: the certificate runs out on ${dayOf(leaf.validTo)}. Renew it, or tablets cannot sync after that.`;
}

/** Gives a function that takes up a renewed certificate. One that is faulty leaves the old one in use. */
export function renewal(
  https: Https,
  present: (credentials: Credentials) => void,
  log: (message: string) => void,
  now = () => new Date(),
): (occasion: "asked" | "routine") => Promise<void> {
  let current = https.credentials;
  let lastSaid: string | undefined;

  async function renew(): Promise<string> {
    try {
      const next = await https.renewed(current, now());
      if (next.cert !== current.cert) present(next);
      current = next;
      return (
        expiryWarning(next, now()) ?? `The certificate in use is valid until ${dayOf(next.leaf.validTo)}.`
      );
    } catch (error) {
      return `Warning: the earlier certificate stays in use. ${messageOf(error)}`;
    }
  }

  return async (occasion) => {
    const outcome = await renew();
    if (occasion === "asked" || outcome !== lastSaid) log(outcome);
    lastSaid = outcome;
  };
}
