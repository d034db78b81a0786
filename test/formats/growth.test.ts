// 1/shapes.txt lists what the first release's schemas demand. Like the files beside it, it is never written again.

import { readFileSync } from "node:fs";
import * as v from "valibot";
import { expect, test } from "vitest";
import { appVersion, isOlderVersion } from "../../src/base/version.ts";
import { Instrument } from "../../src/questionnaire/instrument.ts";
import { Wording } from "../../src/questionnaire/wording.ts";
import { ValueSet } from "../../src/scoring/value-set.ts";
import { Envelope } from "../../src/sealing/envelope.ts";
import { Statement } from "../../src/sealing/statements.ts";
import { Draft } from "../../src/study/drafts/draft.ts";
import { StaffDraft } from "../../src/study/drafts/staff-draft.ts";
import { StudyDefinition } from "../../src/study/plan/definition.ts";
import { features } from "../../src/study/plan/features.ts";
import { StudyRecord } from "../../src/study/records/records.ts";
import * as messages from "../../src/sync/messages.ts";
import { breaksBetween, shapeOf } from "./shape.ts";

const stored = {
  Instrument,
  Wording,
  ValueSet,
  Envelope,
  Statement,
  Draft,
  StaffDraft,
  StudyDefinition,
  StudyRecord,
};

test("the formats have only gained optional fields, new kinds, and values that raise lowestApp", () => {
  const released = readFileSync(new URL("1/shapes.txt", import.meta.url), "utf8")
    .trim()
    .split(/\r?\n/);
  const guarded = features.flatMap(({ newValues = [] }) => newValues.map((line) => `new value: ${line}`));
  const breaks = breaksBetween(released, shapeOf({ ...stored, ...messages }));
  expect(breaks.filter((each) => !guarded.includes(each))).toEqual([]);
});

test("no feature needs a later version than this one", () => {
  expect(features.filter(({ since }) => isOlderVersion(appVersion, since))).toEqual([]);
});

const visit = { id: v.string(), role: v.picklist(["nurse"]) };
const kindOf = (kind) => v.object({ kind: v.literal(kind), id: v.string() });
const shape = (entries, kinds = ["event"], name = "StudyRecord") =>
  shapeOf({
    Study: v.object({ visits: v.array(v.object(entries)) }),
    [name]: v.variant("kind", kinds.map(kindOf)),
  });

test.each([
  [{ ...visit, more: v.optional(v.object({ part: v.picklist(["hip"]) })) }, []],
  [{ ...visit, role: v.picklist(["nurse", "monitor"]) }, ["new value: Study.visits[].role=monitor"]],
  [{ ...visit, more: v.string() }, ["newly required: Study.visits[].more"]],
  [{ ...visit, id: v.optional(v.string()) }, ["no longer there or required: Study.visits[].id"]],
])("the comparison tells growth from a break (%#)", (entries, breaks) => {
  expect(breaksBetween(shape(visit), shape(entries))).toEqual(breaks);
});

test("a new kind is growth for a record, and a break for anything else", () => {
  const grown = (name) =>
    breaksBetween(shape(visit, ["event"], name), shape(visit, ["event", "query"], name));
  expect([grown("StudyRecord"), grown("Timing")]).toEqual([[], ["new value: Timing.kind=query"]]);
});
