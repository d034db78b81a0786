import { once } from "node:events";
import { createServer } from "node:http";
import { extname } from "node:path";

const types = { "": "text/html; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".css": "text/css" };

/** Serves a baseline's files on loopback, for the browser to keep for good. */
export async function serveFiles(files: Record<string, string | Uint8Array>) {
  const server = createServer(({ url }, response) => {
    const headers = {
      "content-type": types[extname(url)] ?? "",
      "cache-control": "max-age=31536000, immutable",
    };
    response.writeHead(url in files ? 200 : 404, headers).end(files[url]);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://localhost:${server.address().port}/`, stop };
}
