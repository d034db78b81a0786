import { Fault } from "../../base/fault.ts";

/** Over plain HTTP a browser withholds WebCrypto and service workers, except on loopback. */
export function requireSecureContext(): void {
  if (!isSecureContext) throw new Fault("plain-http", "This page needs HTTPS.");
}
