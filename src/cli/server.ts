import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Hono } from "hono";
import { Fault } from "../base/fault.ts";
import { httpsOnly, pageRoutes, securityHeaders } from "../collector/http/pages.ts";
import { apiRoutes } from "../collector/http/routes.ts";
import { addressOf, announcement } from "../collector/https/announcement.ts";
import { type Https, type HttpsOptions, prepareHttps } from "../collector/https/choice.ts";
import { Listener } from "../collector/https/listener.ts";
import { isLoopback } from "../collector/https/names.ts";
import { plainRoutes } from "../collector/https/plain-routes.ts";
import { renewal } from "../collector/https/renewal.ts";
import { trustRoutes } from "../collector/https/trust-routes.ts";
import { openDatabase } from "../collector/store/database.ts";
import { Store } from "../collector/store/store.ts";
import { randomBytes, toBase64 } from "../sealing/bytes.ts";

export interface ServeOptions extends HttpsOptions {
  port: number;
  data?: string;
  demo?: boolean;
  demoSize: number;
}

// This file runs from dist/cli, beside dist/pages.
const pagesFolder = join(fileURLToPath(import.meta.url), "..", "..", "pages");

const hourMs = 3_600_000;

export async function runServer(options: ServeOptions): Promise<void> {
  const { host, demo = false } = options;
  if (demo && !isLoopback(host)) {
    throw new Fault(
      "demo-host",
      `The demo hands its key to every visitor, so it will not listen on ${host}. Leave out --host.`,
    );
  }
  const data = options.data ?? join("data", demo ? "demo" : "study");
  const https = await prepareHttps(options, data);
  const store = new Store(await openDatabase(data, "create"));
  try {
    await store.chains.prepare();
    const setUpToken = toBase64(randomBytes(24));
    const api = apiRoutes({ store, demo, setUpToken });
    // The demo holds a key and decrypts, so a real study's process never loads it.
    const coordinator = demo
      ? await (await import("../demo/routes.ts")).demoRoutes(store, api, data, options.demoSize)
      : undefined;
    const needsSetUp = !(await store.hasStudy());

    const listener = new Listener(https?.credentials);
    const address = addressOf(options, https, await listener.listen(options.port, host));
    const trust = https?.authority ? trustRoutes(https.authority, address) : undefined;
    const app = new Hono().use(securityHeaders);
    // HSTS would hide the trust page, and binds every port of a host name, so the name must be ours alone.
    if (!trust && address.startsWith("https:") && new URL(address).port === "") app.use(httpsOnly);
    for (const routes of [trust, coordinator, api, pageRoutes(pagesFolder)])
      if (routes) app.route("/", routes);
    listener.answer({ secure: app, plain: https ? plainRoutes(address, trust) : app });

    const stopped = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
    if (https) keepRenewed(https, listener);
    // A service manager's "reload" must not end the process, though there is nothing to read again.
    else if (options.publicUrl) process.on("SIGHUP", () => undefined);
    console.log(
      announcement({
        address,
        host,
        data: process.env.DATABASE_URL ? "PostgreSQL, at DATABASE_URL" : data,
        https,
        ...(needsSetUp && { setUpToken }),
      }),
    );
    await stopped;
    await listener.stop();
  } finally {
    await store.close();
  }
}

function keepRenewed(https: Https, listener: Listener): void {
  const renew = renewal(https, (credentials) => listener.present(credentials), console.log);
  process.on("SIGHUP", () => renew("asked"));
  setInterval(() => renew("routine"), hourMs).unref();
}
