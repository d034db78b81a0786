import { expect, test } from "vitest";
import { Holdings } from "../../sync/holdings.ts";
import { breaksSinceLastTime } from "./rollback-check.ts";

function office(stored = new Map()) {
  const storage = {
    getItem: (name) => stored.get(name) ?? null,
    setItem: (name, text) => stored.set(name, text),
  };
  return (places, rejected = [], study = "study") =>
    breaksSinceLastTime(storage, study, new Holdings(places), rejected);
}
const chain = (...hashes) => hashes.map((hash, index) => ({ device: "a", sequence: index + 1, hash }));

test("a chain that has lost its end is reported each time, until it is back", () => {
  const look = office();
  expect(look(chain("x", "y", "z"))).toEqual([]);
  expect(look(chain("x"))).toEqual([{ kind: "gap", device: "a", run: [2, 3] }]);
  expect(look([])).toEqual([{ kind: "gap", device: "a", run: [1, 3] }]);
  expect(look(chain("x", "y", "z", "more"))).toEqual([]);
});

test("a head that has been replaced is reported, however far the chain goes on", () => {
  const look = office();
  look(chain("x", "y"));
  look(chain("x", "other", "z"));
  expect(look(chain("x", "other", "z"))).toEqual([{ kind: "fork", device: "a", run: [2, 2] }]);
});

test("a head that came damaged is not also reported as missing", () => {
  const look = office();
  look(chain("x", "y"));
  expect(look(chain("x"), [{ device: "a", sequence: 2 }])).toEqual([]);
});

test("each study is remembered apart", () => {
  const look = office();
  look(chain("x"));
  expect(look([], [], "another")).toEqual([]);
});

test("a damaged memory starts afresh", () => {
  const look = office(new Map([["venterom-heads-study", "{"]]));
  expect(look(chain("x"))).toEqual([]);
  expect(look([])).toHaveLength(1);
});
