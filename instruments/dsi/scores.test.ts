import { expect, test } from "vitest";
import { combinationsOf, scorerOf } from "../../test/support/scored.ts";

const cells = await scorerOf("dsi");
const noAids = { insert: 0, brace: 0, cane: 0, walker: 0, wheelchair: 0, scooter: 0, bedbound: 0 };

test.each([
  [{}, "0"],
  [{ insert: 1 }, "1"],
  [{ insert: 2 }, "1"],
  [{ brace: 1, insert: 2 }, "2"],
  [{ cane: 1 }, "2"],
  [{ brace: 1, cane: 1 }, "3"],
  [{ brace: 2 }, "3"],
  [{ cane: 2 }, "3"],
  [{ cane: 3 }, "3"],
  [{ walker: 1 }, "3"],
  [{ walker: 2 }, "3"],
  [{ wheelchair: 1 }, "3"],
  [{ scooter: 1 }, "3"],
  [{ wheelchair: 2, walker: 1 }, "4"],
  [{ scooter: 2 }, "4"],
  [{ bedbound: 1 }, "4"],
])("%j is class %s", (aids, dsi_class) => {
  expect(cells({ ...noAids, ...aids })).toEqual({ dsi_class, flags: "" });
});

test("with missing answers there is a class exactly when no answer to them could change it", () => {
  const codes = {
    insert: [0, 1, 2],
    brace: [0, 1, 2],
    cane: [0, 1, 2, 3],
    walker: [0, 1, 2],
    wheelchair: [0, 1, 2],
    scooter: [0, 1, 2],
    bedbound: [0, 1],
  };
  const each = (values) => Object.fromEntries(Object.keys(codes).map((item) => [item, values(item)]));
  const forms = combinationsOf(each((item) => [...codes[item], undefined]));
  const wrong = forms.filter((answers) => {
    // Each item's last code is its worst, and no worse answer ever lowers the class.
    const [best, worst] = [0, -1].map(
      (end) => cells(each((item) => answers[item] ?? codes[item].at(end))).dsi_class,
    );
    return cells(answers).dsi_class !== (best === worst ? best : "");
  });
  expect([forms.length, wrong]).toEqual([15_360, []]);
});
