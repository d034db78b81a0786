import type { Visit } from "./definition.ts";

type Names = [en: string, nb: string, de: string, ja: string];

function visit(id: string, [en, nb, de, ja]: Names, timing: Visit["timing"], instruments: string[]): Visit {
  return { id, names: { en, nb, de, ja }, timing, instruments };
}

function after(start: "surgery" | "enrolment", months: number): Visit["timing"] {
  return { kind: `after-${start}`, months, days: 0, windowDays: months <= 6 ? 14 : 60 };
}

const before = (instruments: string[]) =>
  visit(
    "before",
    ["Before surgery", "Før operasjonen", "Vor der Operation", "手術前"],
    { kind: "before-surgery" },
    instruments,
  );

const monthsOn = (n: number, instruments: string[]) =>
  visit(
    `${n}m`,
    [`${n} months`, `${n} måneder`, `${n} Monate`, `術後${n}か月`],
    after("surgery", n),
    instruments,
  );

const yearsOn = (n: number, instruments: string[]) =>
  visit(
    `${n}y`,
    [`${n} years`, `${n} år`, `${n} Jahre`, `術後${n}年`],
    after("surgery", n * 12),
    instruments,
  );

export const kneeQuestionnaires = ["koos", "eq5d-3l", "pain-vas"];
const knee = [...kneeQuestionnaires, "kss"];
const kneeReplacement = [
  before([...knee, "knee-alignment"]),
  visit("operation", ["Operation", "Operasjon", "Operation", "手術"], after("surgery", 0), [
    "arthroplasty-register",
    "knee-case-form",
  ]),
  monthsOn(3, [...knee, "knee-alignment"]),
  monthsOn(12, knee),
  monthsOn(24, knee),
  yearsOn(5, knee),
  yearsOn(10, knee),
];

const hip = ["lem", "eq5d-5l"];
const aWeek = { months: 0, days: 7, windowDays: 3 };
const hipFracture = [
  visit(
    "7d",
    ["First week", "Første uke", "Erste Woche", "術後1週"],
    { kind: "after-surgery", ...aWeek },
    hip,
  ),
  monthsOn(3, hip),
  visit(
    "retest",
    ["Retest", "Retest", "Retest", "再テスト"],
    { kind: "after-visit", visit: "3m", ...aWeek },
    hip,
  ),
];

const aorticSurgery = [before(["hui", "dssw", "preop-status"]), monthsOn(6, ["hui", "dssw"])];

const neuropathy = [
  visit("baseline", ["Baseline", "Utgangspunkt", "Ausgangswert", "登録時"], after("enrolment", 0), [
    "dsi",
    "lhs",
  ]),
  ...[1, 2, 3, 4, 5].map((n) =>
    visit(
      `enrolment-${n}y`,
      [`Year ${n}`, `År ${n}`, `Jahr ${n}`, `登録後${n}年`],
      after("enrolment", n * 12),
      ["dsi", "lhs"],
    ),
  ),
];

export const templates = {
  "knee-replacement": kneeReplacement,
  "hip-fracture": hipFracture,
  "aortic-surgery": aorticSurgery,
  neuropathy,
};
export type TemplateId = keyof typeof templates;

/** What is suggested for a study with these instruments. The knee trial compares navigation, which the register records. */
export function randomisationFor(instruments: readonly string[], language: string) {
  const isKnee = instruments.includes("arthroplasty-register");
  const names: Record<string, string[]> = {
    en: ["Navigated", "Conventional"],
    nb: ["Navigert", "Konvensjonell"],
    de: ["Navigiert", "Konventionell"],
    ja: ["ナビゲーション", "従来法"],
  };
  return {
    armNames: (isKnee && names[language]) || ["", ""],
    strata: isKnee ? ("surgeon" as const) : ("site" as const),
    blockSizes: [2, 4],
    revealing: isKnee ? ["arthroplasty-register"] : [],
  };
}
