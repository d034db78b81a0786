import { Hono } from "hono";
import { Fault } from "../../base/fault.ts";
import { reasonFor } from "../../sync/reasons.ts";
import { securityHeaders } from "../http/pages.ts";

/** All that plain HTTP gets from a server that has HTTPS: the way to `address`, and never the API. */
export function plainRoutes(address: string, trust: Hono | undefined): Hono {
  const error = reasonFor(new Fault("plain-http", `The collector answers over HTTPS only. Use ${address}.`));
  return new Hono()
    .use(securityHeaders)
    .all("/api/*", (c) => c.json({ error }, 403))
    .route("/", trust ?? new Hono())
    .all("*", (c) => {
      const { pathname, search } = new URL(c.req.url);
      return c.redirect(trust ? "/trust" : address + pathname + search);
    });
}
