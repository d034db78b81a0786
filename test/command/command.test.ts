import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { newStudyKey, writeKeyFile } from "../../src/admin/study-key.ts";
import { checkout } from "../support/checkout.ts";
import { temporaryFolder } from "../support/collector.ts";
import { venterom } from "../support/processes/command.ts";
import { serve } from "../support/processes/serve.ts";

test("--version and every --help answer, with examples", async () => {
  const { version } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  expect((await venterom(["--version"])).stdout).toBe(`${version}\n`);
  for (const command of [
    [],
    ["serve"],
    ["score"],
    ["measure"],
    ["export"],
    ["receive"],
    ["backup"],
    ["restore"],
    ["verify"],
  ]) {
    expect((await venterom([...command, "--help"])).stdout).toMatch(/Examples:\n +venterom /);
  }
});

test("the built command loads no package that an install lacks", () => {
  const { dependencies } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  const folder = join(checkout, "dist", "cli");
  const loaded = readdirSync(folder)
    .filter((name) => name.endsWith(".js"))
    .flatMap((name) => [
      ...readFileSync(join(folder, name), "utf8").matchAll(
        /(?:^import (?:.* from )?|\b(?:__require|import)\()"(?!node:|\.)((?:@[^/"]+\/)?[^/"]+)/gm,
      ),
    ])
    .map(([, name]) => name);
  expect(loaded).toContain("commander");
  expect(loaded.filter((name) => !(name in dependencies) && !isBuiltin(name))).toEqual([]);
});

test("bad input gets one clear message and no stack trace", async () => {
  const demo = await serve();
  const scratch = temporaryFolder();
  const file = (name, text) => {
    writeFileSync(join(scratch, name), text);
    return join(scratch, name);
  };
  const eq5d = file("eq5d.csv", "mobility,selfcare,activity,pain,anxiety\n1,1,1,4,1\n");
  const otherKey = file("other.key", await writeKeyFile(await newStudyKey()));
  const out = ["--out", join(scratch, "out")];
  const cases = [
    [["score", "eq5d-3l", eq5d, "--value-set", "UK_TTO"], /row 2.*pain.*4/is],
    [["score", "oks", eq5d], /no instrument "oks".*koos/],
    [["score", "eq5d-3l", eq5d, "--value-set", "Norway"], /no value set "Norway".*UK_TTO/],
    [["score", "pain-vas", file("vas.csv", "id,right\n1,10\n")], /left/],
    [["measure", "eq5d-3l", eq5d, "--at", "3m"], /no score that adds up/],
    [["measure", "lem", eq5d, "--at", "3m"], /lacks columns that lem needs/],
    [["export", "--data", demo.data, "--key", otherKey, ...out], /key belongs to another study/],
    [["export", "--url", demo.url, "--key", otherKey, ...out], /key belongs to another study/],
    [["export", "--data", demo.data, "--key", eq5d, ...out], /not a Venterom key file/],
    [["export", "--data", demo.data, "--key", join(scratch, "none.key"), ...out], /no key file/],
    [["export", "--data", demo.data, ...out], /add --key/],
    [["export", "--data", scratch, "--key", demo.key, ...out], /no collector database/],
    [["export", "--data", demo.data, "--key", demo.key, "--out", eq5d], /Cannot write to/],
    [["serve", "--port", String(demo.port), "--data", join(scratch, "second")], /Port \d+ is already in use/],
    [
      ["serve", "--demo", "--host", "0.0.0.0", "--data", join(scratch, "third")],
      /will not listen on 0\.0\.0\.0/,
    ],
    [["serve", "--port", "http"], /whole number/],
  ];
  for (const [args, message] of cases) {
    const { status, stdout, stderr } = await venterom(args);
    expect({ status, stdout }, args.join(" ")).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at |unexpected/m);
  }
});

test("the collector refuses unsigned and oversized bundles, and the demo refuses other host names", async () => {
  const demo = await serve();
  const post = (body) => fetch(`${demo.url}/api/bundles`, { method: "POST", body });
  expect((await fetch(`${demo.url}/api/health`)).status).toBe(200);
  const unsigned = await post(JSON.stringify({ format: 1, bundles: [{ payload: "AAAA" }] }));
  expect(unsigned.status).toBe(401);
  expect((await unsigned.json()).error.message).toContain("not a signed bundle");
  expect((await post("x".repeat(9 * 2 ** 20))).status).toBe(413);

  const status = await new Promise((resolve) => {
    const options = { method: "POST", headers: { host: "rebound.example" } };
    request(`${demo.url}/api/demo/key`, options, (response) => resolve(response.resume().statusCode)).end();
  });
  expect(status).toBe(403);
});
