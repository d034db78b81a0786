import { describe, expect, test } from "vitest";
import { instrumentIds, loadInstrument } from "../../../instruments/index.ts";
import { partsOf } from "../../questionnaire/parts.ts";
import { score } from "../../scoring/score.ts";
import { fromKeys, isKeyable, itemsOnPaper } from "./paper.ts";
import { afterKey, nothingKeyed, withCursor } from "./paper-keying.ts";

const named = { "<": "Backspace", "^": "ArrowUp", "\n": "Enter" };

/** In `keys`, < is Backspace and ^ is the up arrow. */
function type(keys: string, instrument, items = instrument.items) {
  let keying = withCursor(nothingKeyed, items[0].id);
  for (const key of keys) keying = afterKey(keying, named[key] ?? key, { instrument, items });
  const { reading, twoMarks } = fromKeys(keying.typed, instrument, items);
  return { ...keying, twoMarks, answers: reading.answers, problems: [...reading.problems.keys()] };
}

const koos = await loadInstrument("koos");
const endingIn = (keys: string) => type("0".repeat(38) + keys, koos);

describe("the last item", () => {
  test.each(["0001+4", "０００１＋４"])("KOOS ending in %s counts the worse mark", (keys) => {
    const { answers, twoMarks, cursor } = endingIn(keys);
    // 100 - 25 * (0 + 0 + 0 + 4) / 4 = 75
    expect(score(koos, answers).koos_qol).toMatchObject({ value: 75 });
    expect([twoMarks, cursor]).toEqual([{ Q4: [1, 4] }, null]);
  });

  test("a blank after it is a key too many, and Backspace removes that", () => {
    expect(endingIn("0001 ")).toMatchObject({ typed: { Q4: "1" }, pastEnd: "␣" });
    expect(endingIn("0001 <")).toMatchObject({ typed: { Q4: "1" }, pastEnd: "" });
    expect(endingIn("000 ")).toMatchObject({ pastEnd: "", cursor: null });
  });

  test("takes two marks in every form that ends in a choice", async () => {
    const tried = [];
    for (const instrument of await Promise.all(instrumentIds.map(loadInstrument))) {
      for (const part of partsOf(instrument)) {
        const items = itemsOnPaper(instrument, part.id, "patient");
        const last = items.at(-1);
        if (!isKeyable(items) || last.type !== "choice") continue;
        const marks = last.codes.slice(-2);
        const keyed = type(" ".repeat(items.length - 1) + marks.join("+"), instrument, items);
        expect([keyed.twoMarks, keyed.cursor]).toEqual([{ [last.id]: marks }, null]);
        tried.push(instrument.id);
      }
    }
    expect(tried).toEqual(expect.arrayContaining(["koos", "kss", "lem", "hui", "disability-survey"]));
  });

  test("takes three marks", () => {
    expect(endingIn("0001+4+2")).toMatchObject({ answers: { Q4: 4 }, twoMarks: { Q4: [1, 4, 2] } });
  });

  test("is refused with a plus and nothing after it, until that is taken back", () => {
    expect(endingIn("0001+\n")).toMatchObject({ problems: ["Q4"], cursor: null });
    expect(endingIn("0001+<")).toMatchObject({ problems: [], answers: { Q4: 1 }, cursor: null });
  });

  test("is reached again by Backspace, to be replaced, cleared or given a second mark", () => {
    expect(endingIn("0001+4<2").typed).toMatchObject({ Q3: "0", Q4: "2" });
    expect(endingIn("0001+4<<").typed).toMatchObject({ Q3: "0", Q4: "" });
    expect(endingIn("0001<+4").typed).toMatchObject({ Q3: "0", Q4: "1+4" });
  });
});

describe("keys past the end", () => {
  test.each(["3", "32", "3+4"])("%s is kept apart from the last answer", (keys) => {
    expect(endingIn(`0001${keys}`)).toMatchObject({ typed: { Q4: "1" }, pastEnd: keys });
  });

  test("Backspace removes them before it goes back", () => {
    expect(endingIn("000132<<")).toMatchObject({ typed: { Q4: "1" }, pastEnd: "", cursor: null });
  });

  test("a plus after a blank or a number is no second mark", async () => {
    expect(endingIn("000 +4")).toMatchObject({ twoMarks: {}, pastEnd: "+4" });
    const keyed = type("1111180\n+5", await loadInstrument("eq5d-3l"));
    expect(keyed).toMatchObject({ answers: { eq_vas: 80 }, pastEnd: "+5" });
  });
});

describe("a plus within the form", () => {
  test("goes to the answer that was just keyed, even when the next is filled in", () => {
    expect(type("12^^3+4", koos)).toMatchObject({ typed: { S1: "3+4", S2: "2" }, cursor: "S2" });
  });

  test("goes to the answer that the cursor was taken back to", () => {
    expect(type("12^+4", koos).typed).toEqual({ S1: "1", S2: "2+4" });
  });

  test("is refused where no first mark comes before it", () => {
    expect(type("+3", koos).problems).toEqual(["S1"]);
    expect(type("1 +3", koos).problems).toEqual(["S3"]);
  });

  test("waits for a code of two digits", async () => {
    const survey = await loadInstrument("disability-survey");
    const last = survey.items.at(-1);
    expect(type("1+10", survey, [last]).twoMarks).toEqual({ [last.id]: [1, 10] });
  });
});

describe("a form whose second item is asked only after a 1", () => {
  const [first, second] = koos.items;
  const items = [first, { ...second, when: { of: "S1", is: [1] } }];

  test("ends at the first item otherwise", () => {
    expect(type("0+2", koos, items)).toMatchObject({ twoMarks: { S1: [0, 2] }, cursor: null });
  });

  test("follows the mark that counts", () => {
    expect(type("0+1", koos, items).cursor).toBe("S2");
    expect(type("1+2", koos, items).cursor).toBe(null);
  });

  test("keeps no marks of an item that is hidden again", () => {
    const { answers, twoMarks } = type("12+3^^0", koos, items);
    expect([answers, twoMarks]).toEqual([{ S1: 0 }, {}]);
  });
});
