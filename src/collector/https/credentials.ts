import type { X509Certificate } from "node:crypto";
import { isIP } from "node:net";
import { canonicalName } from "./names.ts";

/** What the server shows to browsers. `key` and `cert` are PEM, as `node:tls` takes them. */
export interface Credentials {
  key: string;
  cert: string;
  leaf: X509Certificate;
}

export function covers(certificate: X509Certificate, name: string): boolean {
  // Browsers ignore the subject's common name.
  return Boolean(isIP(name) ? certificate.checkIP(name) : certificate.checkHost(name, { subject: "never" }));
}

export function dayOf(time: string): string {
  return new Date(time).toISOString().slice(0, 10);
}

/** The alternative names that a person could type, so not the wildcards. */
export function namesOf({ subjectAltName = "" }: X509Certificate): string[] {
  return [...subjectAltName.matchAll(/(?:^|, )(?:DNS|IP Address):([^,]+)/g)].flatMap(
    ([, name = ""]) => canonicalName(name) ?? [],
  );
}
