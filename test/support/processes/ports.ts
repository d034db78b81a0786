import { once } from "node:events";
import { createServer } from "node:net";

// The ports are below the range that the system hands out, so that nothing takes one while its
// collector is stopped. Each test process has a block of its own, so that no other test does.
let portsTried = 0;
export async function freePort() {
  for (;;) {
    const port = 11_000 + (process.pid % 2000) * 10 + (portsTried++ % 10);
    const probe = createServer().listen(port, "127.0.0.1");
    if (await once(probe, "listening").catch(() => false)) {
      await once(probe.close(), "close");
      return port;
    }
  }
}
