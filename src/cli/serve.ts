import { Command, InvalidArgumentError, Option } from "commander";
import { canonicalName } from "../collector/https/names.ts";
import type { ServeOptions } from "./server.ts";

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("A port is a whole number from 0 to 65535.");
}

function demoSize(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 300) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 0 to 300.");
}

function addName(text: string, earlier: string[] = []): string[] {
  const name = canonicalName(text);
  if (name) return [...earlier, name];
  throw new InvalidArgumentError(
    "Give a host name or an IP address that tablets can type, such as proms.example.org, with no https://, port or *.",
  );
}

function publicUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === "https:" && url.href === `${url.origin}/` && canonicalName(url.hostname)) {
    return url.origin;
  }
  throw new InvalidArgumentError("Give an https:// address with no path, such as https://proms.example.org.");
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("run the collector, and serve the tablet's and the office's pages")
    .addOption(
      new Option("--port <number>", "0 takes any free port").env("PORT").argParser(port).default(8080),
    )
    .option("--host <address>", "the address to listen on; 0.0.0.0 is every network", "127.0.0.1")
    .option(
      "--data <folder>",
      'where the database is kept (default: "data/study", or "data/demo" with --demo)',
    )
    .option("--tls-cert <file>", "serve HTTPS with the hospital's certificate, and its chain")
    .option("--tls-key <file>", "the certificate's private key, unless it is in the same file")
    .addOption(
      new Option("--public-url <url>", "the https:// address that tablets use, as behind a reverse proxy")
        .argParser(publicUrl)
        // A proxy would pass the demo's key on to the whole network.
        .conflicts("demo"),
    )
    .addOption(
      new Option("--local-ca", "serve HTTPS with an authority of its own, for tablets to trust").conflicts([
        "tlsCert",
        "tlsKey",
      ]),
    )
    .option(
      "--name <name>",
      "a host name or IP address for --local-ca; repeat it for more (default: this computer's)",
      addName,
    )
    .option("--demo", "run a study of made-up participants, on this computer only")
    .addOption(
      new Option(
        "--demo-size <number>",
        "how many made-up participants a new demo's trial has; 0 makes it no trial",
      )
        .argParser(demoSize)
        .default(200),
    )
    .addHelpText(
      "after",
      `
Tablets need HTTPS. docs/hospital-it.md compares the three ways to get it.

Examples:
  venterom serve --demo
  venterom serve --host 0.0.0.0 --port 8443 --tls-cert chain.pem --tls-key key.pem
  venterom serve --public-url https://proms.example.org
  venterom serve --host 0.0.0.0 --port 8443 --local-ca --name proms.example.org`,
    )
    .action(async (options: ServeOptions) => (await import("./server.ts")).runServer(options));
}
