import { base32crockford } from "@scure/base";
import * as v from "valibot";
import { Fault, parseJson } from "../base/fault.ts";
import { fromBase64, randomBytes, toBase64, utf8 } from "./bytes.ts";
import { fingerprintOf, Signed, type Signer, sign, verify } from "./signing.ts";

/** 120 random bits, as six groups of four letters and digits. */
export function newCode(): string {
  return base32crockford.encode(randomBytes(15)).replace(/(.{4})(?=.)/g, "$1-");
}

/** Forgives case, spaces, dashes, full-width typing, and O, I or L typed for 0 and 1. */
function bytesOfCode(code: string) {
  const plain = code.normalize("NFKC").replace(/[\s\p{Pd}ー−]/gu, "");
  try {
    if (plain.length === 24) return new Uint8Array(base32crockford.decode(plain));
  } catch {
    // Reported below, like a code of the wrong length.
  }
  throw new Fault(
    "mistyped-code",
    "An enrolment code has 24 letters and digits. Check it and type it again.",
  );
}

/** What both ends derive from a code. The collector sees only the id and the proofs. */
export class CodeSecret {
  private constructor(
    readonly id: string,
    private readonly key: CryptoKey,
  ) {}

  static async of(code: string): Promise<CodeSecret> {
    const root = await crypto.subtle.importKey("raw", bytesOfCode(code), "HKDF", false, ["deriveBits"]);
    const derive = (purpose: string) => {
      const info = utf8(`venterom enrolment 1 ${purpose}`);
      return crypto.subtle.deriveBits(
        { name: "HKDF", hash: "SHA-256", salt: new Uint8Array(), info },
        root,
        256,
      );
    };
    const hmac = { name: "HMAC", hash: "SHA-256" };
    const key = await crypto.subtle.importKey("raw", await derive("proof"), hmac, false, ["sign", "verify"]);
    return new CodeSecret(toBase64(await derive("id")), key);
  }

  async prove(side: "study" | "device", text: string): Promise<string> {
    return toBase64(await crypto.subtle.sign("HMAC", this.key, utf8(`${side} ${text}`)));
  }

  async proves(proof: string, side: "study" | "device", text: string): Promise<boolean> {
    try {
      return await crypto.subtle.verify("HMAC", this.key, fromBase64(proof), utf8(`${side} ${text}`));
    } catch {
      return false;
    }
  }
}

const Request = v.object({
  kind: v.literal("enrolment"),
  format: v.literal(1),
  study: v.string(),
  invitation: v.string(),
  signingKey: v.string(),
  recipient: v.pipe(v.string(), v.regex(/^age1[a-z0-9]{58}$/)),
});

/** A device's keys, signed to show that it holds them, with proof that it knows the code. */
export const Application = v.object({ request: Signed, proof: v.string() });
export type Application = v.InferOutput<typeof Application>;

export async function apply(
  secret: CodeSecret,
  study: string,
  device: Signer,
  recipient: string,
): Promise<Application> {
  const keys = { signingKey: device.publicKey, recipient };
  const request = await sign({ kind: "enrolment", format: 1, study, invitation: secret.id, ...keys }, device);
  return { request, proof: await secret.prove("device", request.body) };
}

/** Checks the device's signature. Only someone who knows the code can check the proof. */
export async function readApplication({ request }: Application) {
  const { signingKey } = parseJson(Request, request.body, "The enrolment request");
  const content = await verify(Request, request, signingKey, "The enrolment request");
  return { ...content, device: await fingerprintOf(signingKey) };
}
