import type { Https, HttpsOptions } from "./choice.ts";
import { namesOf } from "./credentials.ts";
import { inUrl, isEveryAddress, isLoopback } from "./names.ts";
import { expiryWarning } from "./renewal.ts";

/** The address that people are to type. */
export function addressOf({ host, publicUrl }: HttpsOptions, https: Https | undefined, port: number): string {
  if (publicUrl) return publicUrl;
  if (https) return new URL(`https://${inUrl(https.name)}:${port}`).origin;
  // Over plain HTTP, loopback is the one place where the pages work.
  return `http://${isEveryAddress(host) ? "127.0.0.1" : inUrl(host)}:${port}`;
}

interface Started {
  address: string;
  host: string;
  data: string;
  https?: Https | undefined;
  /** Given while there is no study. */
  setUpToken?: string;
}

export function announcement(started: Started): string {
  const { address, data, https, setUpToken } = started;
  const lines = [`Venterom is ready at ${address}`, `  Office  ${address}/office`, `  Data    ${data}`];
  if (https?.authority) {
    const { port } = new URL(address);
    lines.push(
      `  Names   ${namesOf(https.credentials.leaf).join(", ")}`,
      "Each tablet and office computer must first trust this server. Open this page on it:",
      `  http://${new URL(address).hostname}:${port || 443}/trust`,
      "The certificate that it installs must have this SHA-256 fingerprint:",
      `  ${https.authority.fingerprint256}`,
    );
  }
  if (setUpToken) {
    lines.push(
      "There is no study here yet. This link sets one up, once:",
      `  ${address}/office#set-up=${setUpToken}`,
    );
  }
  return [...lines, ...warnings(started)].join("\n");
}

function warnings({ address, host, https }: Started): string[] {
  if (https) {
    const unreachable = isLoopback(host) && !isLoopback(new URL(address).hostname);
    return [
      expiryWarning(https.credentials, new Date()) ?? [],
      unreachable ? "Only this computer can connect. For tablets, add --host 0.0.0.0." : [],
    ].flat();
  }
  if (isLoopback(host) || address.startsWith("https:")) return [];
  return [
    `Warning: this is plain HTTP on the network (${host}). Tablets and other computers need HTTPS,`,
    "and will refuse to start. Add one of these; docs/hospital-it.md compares them:",
    "  --tls-cert FILE --tls-key FILE   the hospital's own certificate",
    "  --public-url https://NAME        a reverse proxy that provides HTTPS",
    "  --local-ca                       an authority that Venterom makes, for tablets to trust",
  ];
}
