import { expect, test } from "vitest";
import { Connection } from "./connection.ts";
import { DemoCode } from "./messages.ts";
import { faultFrom, reasonFor } from "./reasons.ts";

test("a known code becomes that fault, and is passed on as it came", () => {
  const reason = { code: "revoked", message: "The device was revoked." };
  expect(faultFrom(reason)).toMatchObject(reason);
  expect(reasonFor(faultFrom(reason))).toEqual(reason);
});

test.each(["quota-reached", "constructor", ""])(
  "a later collector's refusal with the code %j keeps its code and message",
  async (code) => {
    const reason = { code, message: "The study has used its quota." };
    const collector = new Connection("https://collector.test", () =>
      Response.json({ error: reason }, { status: 400 }),
    );
    const fault = await collector.get("study", DemoCode).catch((error) => error);
    expect(fault).toMatchObject({ code: "unexpected", message: reason.message });
    expect(reasonFor(fault)).toEqual(reason);
  },
);
