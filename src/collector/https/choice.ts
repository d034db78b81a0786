import { X509Certificate } from "node:crypto";
import { Fault } from "../../base/fault.ts";
import { type Credentials, covers, namesOf } from "./credentials.ts";
import { canonicalName, thisComputersNames } from "./names.ts";
import { readOwnCertificate } from "./own-certificate.ts";

/** The flags of `venterom serve` that say how tablets reach the collector. */
export interface HttpsOptions {
  host: string;
  tlsCert?: string;
  tlsKey?: string;
  publicUrl?: string;
  localCa?: boolean;
  name?: string[];
}

export interface Https {
  /** The name to print in addresses. */
  name: string;
  credentials: Credentials;
  /** What to show from now on, which may be the same as before. */
  renewed(current: Credentials, now: Date): Promise<Credentials>;
  /** The local authority's root, which tablets must be told to trust. */
  authority?: X509Certificate;
}

const renewalMarginMs = 60 * 86_400_000;

/** Gives nothing when this process is to speak plain HTTP, as it does behind a reverse proxy. */
export async function prepareHttps(options: HttpsOptions, data: string): Promise<Https | undefined> {
  if (options.name && !options.localCa) throw new Fault("usage", "--name only goes with --local-ca.");
  if (options.tlsCert !== undefined) return withOwnCertificate(options.tlsCert, options);
  if (options.tlsKey !== undefined) throw new Fault("usage", "--tls-key needs --tls-cert as well.");
  return options.localCa ? withLocalAuthority(options, data) : undefined;
}

function publicName({ publicUrl }: HttpsOptions): string | undefined {
  return publicUrl && canonicalName(new URL(publicUrl).hostname);
}

function nameToPrint({ host }: HttpsOptions, leaf: X509Certificate): string | undefined {
  return covers(leaf, host) ? host : namesOf(leaf)[0];
}

async function withOwnCertificate(path: string, options: HttpsOptions): Promise<Https> {
  const read = (now: Date) => readOwnCertificate(path, options.tlsKey ?? path, now);
  const credentials = await read(new Date());
  const name = publicName(options) ?? nameToPrint(options, credentials.leaf);
  if (!name) {
    throw new Fault(
      "tls-wildcard",
      `The certificate in ${path} is for ${credentials.leaf.subjectAltName}. Add --public-url to say which address tablets use.`,
    );
  }
  const checked = (candidate: Credentials) => {
    if (covers(candidate.leaf, name)) return candidate;
    throw new Fault(
      "tls-other-name",
      `The certificate in ${path} is for ${candidate.leaf.subjectAltName}, but tablets use ${name}. Get one for that name.`,
    );
  };
  return { name, credentials: checked(credentials), renewed: async (_, now) => checked(await read(now)) };
}

async function withLocalAuthority(options: HttpsOptions, data: string): Promise<Https> {
  // The X.509 library is slow to load, and only this way needs it.
  const { openAuthority } = await import("./authority-folder.ts");
  const { issueCertificate } = await import("./issuing.ts");
  const needed = [publicName(options) ?? [], options.name ?? []].flat();
  const usual = [thisComputersNames(), canonicalName(options.host) ?? []].flat();
  const authority = await openAuthority(data, { needed, usual }, new Date());
  const credentials = await issueCertificate(authority, new Date());
  return {
    name: needed[0] ?? nameToPrint(options, credentials.leaf) ?? options.host,
    credentials,
    authority: new X509Certificate(authority.root),
    renewed: async (current, now) =>
      Date.parse(current.leaf.validTo) - now.getTime() > renewalMarginMs
        ? current
        : issueCertificate(authority, now),
  };
}
