import { chooseInstrument } from "../../instruments/index.ts";
import type { StaffMember } from "../../src/study/plan/definition.ts";
import type { StudyPlan } from "../../src/study/plan/study-plan.ts";
import { questionnaireVisits } from "./visits.ts";

export const nurse: StaffMember = {
  id: "nurse",
  name: "Test nurse",
  role: "nurse",
  sites: ["north", "south"],
  active: true,
};

const languages = ["en", "nb"];

export const plan: StudyPlan = {
  name: "Two-site knee study",
  demo: false,
  languages,
  sites: [
    { id: "north", name: "North hospital" },
    { id: "south", name: "South hospital" },
  ],
  surgeons: [],
  staff: [nurse],
  visits: questionnaireVisits.map((visit) => ({ ...visit, instruments: ["eq5d-3l", "pain-vas"] })),
  afterRevision: "stop",
  instruments: [
    await chooseInstrument("eq5d-3l", languages, "UK_TTO"),
    await chooseInstrument("pain-vas", languages),
  ],
};
