import { expect, test } from "vitest";
import { addressOf, announcement } from "./announcement.ts";
import { canonicalName } from "./names.ts";

function printed(host: string, publicUrl?: string): string {
  return announcement({
    address: addressOf({ port: 8080, host, publicUrl }, undefined, 8080),
    host,
    data: "d",
  });
}

test.each(["0.0.0.0", "::", "192.0.2.7"])(
  "plain HTTP on %s is warned of, with the three ways out",
  (host) => {
    expect(printed(host)).toMatch(/Warning: this is plain HTTP.*--tls-cert.*--public-url.*--local-ca/s);
  },
);

test("loopback and a reverse proxy get no warning", () => {
  expect(printed("::1")).toBe(
    "Venterom is ready at http://[::1]:8080\n  Office  http://[::1]:8080/office\n  Data    d",
  );
  expect(printed("0.0.0.0", "https://proms.test")).not.toMatch(/Warning/);
});

test.each([
  ["PROMs.Example.org.", "proms.example.org"],
  ["bücher.test", "xn--bcher-kva.test"],
  ["[2001:DB8:0::7]", "2001:db8::7"],
  ...[
    "",
    "0.0.0.0",
    "*.example.org",
    "https://a.test",
    "a.test:443",
    "a.test/",
    "a b",
    "a,b",
    "1.2.3.999",
  ].map((text) => [text, undefined]),
])("the name %j is read as %s", (text, name) => {
  expect(canonicalName(text)).toBe(name);
});
