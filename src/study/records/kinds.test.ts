import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { correction, participant, response, voiding } from "../../../test/support/records.ts";
import { compareText } from "../../base/ordering.ts";
import { kinds, ownedKinds, recordKinds } from "./kinds.ts";
import { relatedGroups } from "./related.ts";

test.each(ownedKinds)("%s names its participant, so that it folds with them", (kind) => {
  expect(recordKinds[kind].names).toContain("participant");
});

test("no two kinds share a list", () => {
  expect(new Set(ownedKinds.map((kind) => recordKinds[kind].list)).size).toBe(ownedKinds.length);
});

test("docs/formats.md has a row for every kind", () => {
  const section = readFileSync("docs/formats.md", "utf8").split("## Records")[1].split("\n## ")[0];
  const listed = [...section.matchAll(/^\| ([^|]+)/gm)].flatMap(
    ([, cell]) => cell.match(/(?<=`)[\w-]+(?=`)/g) ?? [],
  );
  expect(listed.filter((name) => name !== "kind").sort()).toEqual(kinds.toSorted());
});

test("each participant folds alone, unless a moved form ties them to another", () => {
  const [anna, bo, chi] = ["1101", "1102", "1103"].map((number) => participant(number));
  const [wrong, own] = [response(anna, "11111"), response(chi, "11111")];
  const moved = correction(wrong, { participant: bo.id });
  const later = { ...own, id: "later", kind: "x-ray" };
  const [tied, alone] = [
    [anna, bo, wrong, moved, voiding(moved)],
    [chi, own, own, later],
  ].map((group) => group.sort((a, b) => compareText(a.id, b.id)));
  const groups = [...relatedGroups([...tied, ...alone].sort((a, b) => compareText(a.id, b.id)))];
  expect(groups.sort((a, b) => b.length - a.length)).toEqual([tied, alone]);
});
