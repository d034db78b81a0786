import { isIP, isIPv6 } from "node:net";
import { hostname, networkInterfaces } from "node:os";

export function isEveryAddress(host: string): boolean {
  return host === "0.0.0.0" || host === "::";
}

export function inUrl(name: string): string {
  return isIPv6(name) ? `[${name}]` : name;
}

/** A host name or IP address as a browser spells it, without brackets, if `text` is one. */
export function canonicalName(text: string): string | undefined {
  const bare = text.replace(/^\[(.*)\]$/, "$1");
  const url = `https://${inUrl(bare)}`;
  if ((!isIPv6(bare) && /[\s:/@?#\\]/.test(bare)) || !URL.canParse(url)) return undefined;
  const name = new URL(url).hostname.replace(/^\[|[\].]$/g, "");
  if (isIP(name)) return isEveryAddress(name) ? undefined : name;
  return /^[a-z\d][\w-]{0,62}(\.[a-z\d][\w-]{0,62})*$/.test(name) ? name : undefined;
}

/** IPv6 addresses are left out, because most computers change theirs daily. */
export function thisComputersNames(): string[] {
  const addresses = Object.values(networkInterfaces())
    .flatMap((entries) => entries ?? [])
    .filter(({ family, internal }) => family === "IPv4" && !internal)
    .map(({ address }) => address);
  // The first name is the one printed, and tablets can seldom look up one without a domain.
  const own = hostname().includes(".") ? [hostname(), ...addresses] : [...addresses, hostname()];
  return [...own, "localhost", "127.0.0.1", "::1"].flatMap((name) => canonicalName(name) ?? []);
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}
