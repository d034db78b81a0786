import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

/**
 * Stands where the collector should be, and passes everything on until `mock` is set. A mock gets the
 * route and a function that fetches the true reply, and returns JSON, a page, or nothing to hang.
 */
export class CollectorProxy {
  mock = null;
  /** Another collector, whose pages are served in place of this one's. */
  pagesFrom = null;

  static async start(collector) {
    const proxy = new CollectorProxy();
    proxy.server = createServer(async (request, response) => {
      const { method, url } = request;
      const body = method === "POST" ? await text(request) : undefined;
      const target = (!url.startsWith("/api/") && proxy.pagesFrom) || collector;
      const forward = () => fetch(target.url + url, { method, body });
      try {
        if (proxy.mock && method === "POST") {
          const reply = await proxy.mock(
            url.replace("/api/", ""),
            async () => (await forward()).json(),
            JSON.parse(body),
          );
          if (reply !== undefined) response.end(typeof reply === "string" ? reply : JSON.stringify(reply));
        } else {
          const reply = await forward();
          response.writeHead(reply.status, { "content-type": reply.headers.get("content-type") ?? "" });
          response.end(Buffer.from(await reply.arrayBuffer()));
        }
      } catch {
        response.destroy();
      }
    }).listen(0, "127.0.0.1");
    await once(proxy.server, "listening");
    proxy.url = `http://127.0.0.1:${proxy.server.address().port}`;
    return proxy;
  }

  /** Changes the true replies of one route. */
  rewrite(route, change) {
    this.mock = async (asked, truth) => (asked === route ? change(await truth()) : truth());
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
  }
}
