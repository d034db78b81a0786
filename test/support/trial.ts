import { chooseInstrument } from "../../instruments/index.ts";
import { newRecord } from "../../src/study/records/records.ts";
import { plan } from "./plan.ts";
import { origin, participant } from "./records.ts";

/** What turns the tests' plan into a randomised trial. */
export const trial = {
  surgeons: ["1", "2"].map((id) => ({ id, site: "north", name: `Surgeon ${id}` })),
  instruments: [...plan.instruments, await chooseInstrument("arthroplasty-register", ["en"])],
  visits: plan.visits.map((visit) =>
    visit.id === "3m" ? { ...visit, instruments: [...visit.instruments, "arthroplasty-register"] } : visit,
  ),
  criteria: [
    { id: "listed", kind: "include", text: "Listed for surgery", active: true },
    { id: "osteotomy", kind: "exclude", text: "Earlier osteotomy", active: true },
    { id: "old", kind: "exclude", text: "No longer asked", active: false },
  ],
  needsConsent: true,
  information: [{ version: 1, texts: { en: "About the study" }, asksAgain: false }],
  randomisation: {
    arms: ["navigated", "conventional"].map((id) => ({ id, name: id })),
    strata: "surgeon",
    blockSizes: [2, 4],
    revealing: ["arthroplasty-register"],
  },
};

export const date = "2026-01-05";

export const recordOf = (kind, content, more = {}) => newRecord(kind, content, { ...origin, ...more });

/** The enrolment, the checklist and the consent, in that order. */
export function entered(number, more = {}, device = "tablet") {
  const enrolled = participant(number, { surgeon: "1", ...more }, device);
  const about = { participant: enrolled.id, date };
  return [
    enrolled,
    recordOf("eligibility", { ...about, asked: ["listed", "osteotomy"], failed: [] }, { device }),
    recordOf("consent", { ...about, method: "paper", informationVersion: "1" }, { device }),
  ];
}

export const allocated = ({ id }, arm, place, more = {}) =>
  recordOf("allocation", { participant: id, arm, list: "list", place }, more);

export const happened = ({ id }, event, on, more = {}) =>
  recordOf("event", { participant: id, event, date: on, side: null, visit: null, note: "", ...more });
