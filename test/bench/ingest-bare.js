// node ingest-bare.js DATABASE: the least that a server can do and still promise that a request is on disk.
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import Database from "libsql";

const database = new Database(process.argv[2]);
database.exec(
  "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE requests (body BLOB NOT NULL)",
);
const insert = database.prepare("INSERT INTO requests VALUES (?)");

const app = new Hono().post("/api/bundles", async (c) => {
  insert.run([Buffer.from(await c.req.arrayBuffer())]);
  return c.json({ stored: true });
});
serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) => process.send(port));
