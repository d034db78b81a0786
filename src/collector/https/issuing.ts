import "reflect-metadata";
import { createPrivateKey, KeyObject, randomBytes, X509Certificate } from "node:crypto";
import { isIP, isIPv6 } from "node:net";
import { AsnConvert } from "@peculiar/asn1-schema";
import * as asn1 from "@peculiar/asn1-x509";
import * as x509 from "@peculiar/x509";
import type { Credentials } from "./credentials.ts";

/** Certificates and key are PEM. The key is the issuer's; the root's is never kept. */
export interface Authority {
  names: string[];
  root: string;
  issuer: string;
  key: string;
}

const algorithm = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
const forServers = new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth]);

const newKeys = () => crypto.subtle.generateKey(algorithm, true, ["sign", "verify"]);
const pemOf = (key: CryptoKey) => KeyObject.from(key).export({ type: "pkcs8", format: "pem" }).toString();
const daysFrom = (now: Date, days: number) => new Date(now.getTime() + days * 86_400_000);

/**
 * RFC 5280 lets a device ignore the constraints on a root that it trusts, but not those on an
 * intermediate. So the root signs one constrained issuer, and its own key is then forgotten.
 */
export async function newAuthority(names: string[], now: Date): Promise<Authority> {
  const [rootKeys, issuerKeys] = await Promise.all([newKeys(), newKeys()]);
  // The tag tells two authorities apart in a tablet's settings.
  const tag = randomBytes(3).toString("hex").toUpperCase();
  const rootName = `CN=Venterom authority ${tag}, O=Venterom`;
  const certify = async (subject: string, publicKey: CryptoKey, extensions: x509.Extension[]) => {
    const certificate = await x509.X509CertificateGenerator.create({
      subject,
      issuer: rootName,
      publicKey,
      signingKey: rootKeys.privateKey,
      signingAlgorithm: algorithm,
      notBefore: daysFrom(now, -365),
      notAfter: daysFrom(now, 20 * 365),
      extensions: [
        ...extensions,
        new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign | x509.KeyUsageFlags.cRLSign, true),
        nameConstraints(names),
        await x509.SubjectKeyIdentifierExtension.create(publicKey),
        await x509.AuthorityKeyIdentifierExtension.create(rootKeys.publicKey),
      ],
    });
    return `${certificate.toString("pem")}\n`;
  };
  return {
    names,
    root: await certify(rootName, rootKeys.publicKey, [new x509.BasicConstraintsExtension(true, 1, true)]),
    issuer: await certify(`CN=Venterom issuer ${tag}, O=Venterom`, issuerKeys.publicKey, [
      new x509.BasicConstraintsExtension(true, 0, true),
      forServers,
      // Later starts read the names from here, where no edit can set them at odds with the constraints.
      alternativeNames(names),
    ]),
    key: pemOf(issuerKeys.privateKey),
  };
}

function alternativeNames(names: string[]): x509.Extension {
  return new x509.SubjectAlternativeNameExtension(
    names.map((value): x509.JsonGeneralName => ({ type: isIP(value) ? "ip" : "dns", value })),
  );
}

function nameConstraints(names: string[]): x509.Extension {
  const hosts = names.filter((name) => !isIP(name));
  const addresses = names.filter((name) => isIP(name));
  const subtrees = (bases: Partial<asn1.GeneralName>[]) =>
    new asn1.GeneralSubtrees(
      bases.map((base) => new asn1.GeneralSubtree({ base: new asn1.GeneralName(base) })),
    );
  // A kind of name that is not listed is not limited at all, so each kind gets one that matches no site.
  const permittedSubtrees = subtrees([
    ...(hosts.length > 0 ? hosts : ["invalid"]).map((dNSName) => ({ dNSName })),
    ...(addresses.length > 0 ? addresses : ["0.0.0.0"]).map((address) => ({
      iPAddress: `${address}/${isIPv6(address) ? 128 : 32}`,
    })),
  ]);
  // A permitted name includes all below it, which for a computer called "health" is a whole top-level domain.
  const below = hosts
    .map((host) => `.${host}`)
    .filter((suffix) => !hosts.some((host) => host.endsWith(suffix)))
    .map((dNSName) => ({ dNSName }));
  const constraints = new asn1.NameConstraints({
    permittedSubtrees,
    ...(below.length > 0 && { excludedSubtrees: subtrees(below) }),
  });
  return new x509.Extension(asn1.id_ce_nameConstraints, true, AsnConvert.serialize(constraints));
}

/** Apple asks for SHA-2, the names as alternative names, the server purpose, and at most 825 days. */
export async function issueCertificate(authority: Authority, now: Date): Promise<Credentials> {
  const keys = await newKeys();
  const issuer = new x509.X509Certificate(authority.issuer);
  const issuerKey = createPrivateKey(authority.key).export({ type: "pkcs8", format: "der" });
  const certificate = await x509.X509CertificateGenerator.create({
    subject: "CN=Venterom collector",
    issuer: issuer.subjectName,
    publicKey: keys.publicKey,
    signingKey: await crypto.subtle.importKey("pkcs8", new Uint8Array(issuerKey), algorithm, false, ["sign"]),
    signingAlgorithm: algorithm,
    // A tablet's clock may be behind.
    notBefore: daysFrom(now, -30),
    notAfter: daysFrom(now, 90),
    extensions: [
      new x509.BasicConstraintsExtension(false, undefined, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
      forServers,
      alternativeNames(authority.names),
      await x509.AuthorityKeyIdentifierExtension.create(issuer.publicKey),
    ],
  });
  const leaf = new X509Certificate(certificate.toString("pem"));
  return { key: pemOf(keys.privateKey), cert: `${leaf}${authority.issuer}`, leaf };
}
