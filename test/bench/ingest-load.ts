import { once } from "node:events";
import { connect } from "node:net";

// Node's own HTTP clients cost more for each request than the servers do, and share their cores.

export function requestOf(message: object): Buffer {
  const body = JSON.stringify(message);
  const headers = `host: localhost\r\ncontent-type: application/json\r\ncontent-length: ${body.length}`;
  return Buffer.from(`POST /api/bundles HTTP/1.1\r\n${headers}\r\n\r\n${body}`);
}

/** Each queue gets a connection, and waits for every reply before its next request. */
export async function postAll(port: number, queues: Buffer[][]) {
  const sockets = queues.map(() => connect({ port, host: "127.0.0.1", noDelay: true }).setEncoding("latin1"));
  try {
    await Promise.all(sockets.map((socket) => once(socket, "connect")));
    const start = performance.now();
    const replies = await Promise.all(queues.map((queue, index) => postInTurn(sockets[index], queue)));
    return { seconds: (performance.now() - start) / 1000, replies: replies.flat() };
  } finally {
    for (const socket of sockets) socket.destroy();
  }
}

function postInTurn(socket, queue: Buffer[]): Promise<string[]> {
  return new Promise((resolve, reject) => {
    const bodies = [];
    let reply = "";
    socket.on("error", reject).on("close", () => reject(new Error("The server closed the connection.")));
    socket.on("data", (chunk) => {
      reply += chunk;
      const start = reply.indexOf("\r\n\r\n") + 4;
      if (start < 4 || reply.length < start + Number(/content-length: (\d+)/i.exec(reply)?.[1])) return;
      if (!reply.startsWith("HTTP/1.1 200")) return reject(new Error(reply));
      bodies.push(reply.slice(start));
      reply = "";
      if (bodies.length === queue.length) resolve(bodies);
      else socket.write(queue[bodies.length]);
    });
    socket.write(queue[0]);
  });
}
