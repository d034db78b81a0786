import type { X509Certificate } from "node:crypto";
import { Hono } from "hono";
import { parseAccept } from "hono/utils/accept";
import { languages, matchLanguage } from "../../questionnaire/language.ts";
import base from "../../ui/styles/base.css?raw";
import theme from "../../ui/styles/theme.css?raw";
import own from "./trust-page.css?raw";
import { certificatePath, stylePath, trustPage } from "./trust-page.ts";

export function trustRoutes(authority: X509Certificate, address: string): Hono {
  return new Hono()
    .use("/trust/*", async (c, next) => {
      c.header("cache-control", "no-store");
      await next();
    })
    .on("GET", ["/trust", "/trust/"], (c) => {
      const accepted = parseAccept(c.req.header("accept-language") ?? "").filter(({ q }) => q > 0);
      const wanted = [c.req.query("language") ?? "", ...accepted.map(({ type }) => type)];
      return c.html(trustPage(matchLanguage(wanted, languages) ?? "en", authority, address));
    })
    .get(stylePath, (c) => c.body(theme + base + own, 200, { "content-type": "text/css; charset=utf-8" }))
    .get(certificatePath, (c) =>
      // Safari offers a profile for this type. As DER, the file's own hash is the fingerprint.
      c.body(new Uint8Array(authority.raw), 200, { "content-type": "application/x-x509-ca-cert" }),
    );
}
