import { expect, test } from "vitest";
import { asText, csvLine } from "./csv.ts";

test("only cells with a comma, a quotation mark or a line break are quoted", () => {
  expect(csvLine(["007", " a ", "", "1,5", 'a "b"', "c\nd", "e\rf"])).toBe(
    '007, a ,,"1,5","a ""b""","c\nd","e\rf"\n',
  );
});

test.each(["=1+1", "+47", "-a", "@b", "\tc", "\rd", " =1", "＝1"])(
  "%j is kept from running as a formula",
  (cell) => {
    expect(asText(cell)).toBe(`'${cell}`);
  },
);

test.each(["", "1101", "a=b", "pre-op"])("%j is left as it is", (cell) => {
  expect(asText(cell)).toBe(cell);
});
