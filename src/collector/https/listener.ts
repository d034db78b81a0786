import { EventEmitter, once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { createServer as createTlsServer, TLSSocket, type Server as TlsServer } from "node:tls";
import { getRequestListener } from "@hono/node-server";
import type { Hono } from "hono";
import { Fault, messageOf } from "../../base/fault.ts";
import { limits } from "../../base/limits.ts";
import type { Credentials } from "./credentials.ts";

const tlsHandshakeByte = 22;
const openingMs = 20_000;
// Later than the routes' own limit, so that it is they who refuse and say why.
const requestMs = limits.requestSeconds * 1000 + 2 * openingMs;
// Longer than nginx keeps an idle connection, so that it never reuses one that we are closing.
const idleMs = 65_000;
// Docker kills a process ten seconds after asking it to stop.
const stoppingMs = 8_000;

/** One port that takes both HTTPS and plain HTTP, since a tablet needs the trust page before it trusts. */
export class Listener {
  private readonly front = createServer({ allowHalfOpen: true, noDelay: true }, (socket) =>
    this.admit(socket),
  );
  private readonly http = createHttpServer({
    headersTimeout: openingMs,
    requestTimeout: requestMs,
    keepAliveTimeout: idleMs,
    connectionsCheckingInterval: 5_000,
  }).setTimeout(requestMs);
  private readonly tls: TlsServer | undefined;
  private readonly sockets = new Set<Socket>();
  private readonly events = new EventEmitter();
  private unanswered = 0;

  constructor(
    credentials?: Credentials,
    private readonly mostConnections: number = limits.connections,
  ) {
    this.tls =
      credentials &&
      createTlsServer({ ...credentials, ALPNProtocols: ["http/1.1"], handshakeTimeout: openingMs })
        .on("secureConnection", (socket) => this.http.emit("connection", socket))
        .on("tlsClientError", (_, socket) => socket.destroy());
  }

  /** Gives the port, which the system chooses when asked for 0. */
  async listen(port: number, host: string): Promise<number> {
    await once(this.front.listen(port, host), "listening").catch((error: unknown) => {
      throw cannotListen(error, port, host);
    });
    // Node enforces its time-outs only on a server that has announced this.
    this.http.emit("listening");
    return (this.front.address() as AddressInfo).port;
  }

  answer(apps: { secure: Hono; plain: Hono }): void {
    // Hono would hang up on a refused body after half a second, before its sender has read the reason.
    const options = { autoCleanupIncoming: false };
    const secure = getRequestListener(apps.secure.fetch, options);
    const plain = getRequestListener(apps.plain.fetch, options);
    this.http.on("request", (request, response) => {
      this.unanswered++;
      response.once("close", () => {
        if (--this.unanswered === 0) this.events.emit("quiet");
      });
      void (request.socket instanceof TLSSocket ? secure : plain)(request, response);
    });
  }

  /** Connections that are open go on with the certificate that they began with. */
  present(credentials: Credentials): void {
    this.tls?.setSecureContext(credentials);
  }

  /** Takes no more connections, and lets the requests that have begun finish. */
  async stop(): Promise<void> {
    this.front.close();
    if (this.unanswered > 0) {
      const deadline = setTimeout(() => this.events.emit("quiet"), stoppingMs);
      await once(this.events, "quiet");
      clearTimeout(deadline);
    }
    this.http.close();
    for (const socket of this.sockets) socket.destroy();
  }

  private admit(socket: Socket): void {
    const { tls, http } = this;
    // The oldest gives way, so that idle connections cannot keep a tablet out.
    const [oldest] = this.sockets;
    if (oldest && this.sockets.size >= this.mostConnections) {
      this.sockets.delete(oldest);
      oldest.destroy();
    }
    this.sockets.add(socket);
    socket.once("close", () => this.sockets.delete(socket));
    if (!tls) return void http.emit("connection", socket);

    const drop = () => socket.destroy();
    socket.on("error", drop).once("end", drop).setTimeout(openingMs, drop);
    socket.once("data", (first: Buffer) => {
      socket.off("end", drop).off("timeout", drop).setTimeout(0).pause().unshift(first);
      if (first[0] === tlsHandshakeByte) return void tls.emit("connection", socket);
      http.emit("connection", socket);
      socket.resume();
    });
  }
}

function cannotListen(error: unknown, port: number, host: string): Fault {
  const code = error instanceof Error && "code" in error ? error.code : undefined;
  const reasons: Record<string, string> = {
    EADDRINUSE: `Port ${port} is already in use. Stop the program that has it, or choose another with --port or PORT.`,
    EACCES: `This user may not listen on port ${port}. Choose one above 1023 with --port.`,
    EADDRNOTAVAIL: `This computer does not have the address ${host}. Check --host.`,
  };
  return new Fault(
    "cannot-listen",
    reasons[String(code)] ?? `Cannot listen on ${host}:${port}: ${messageOf(error)}.`,
  );
}
