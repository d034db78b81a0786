// One visit and its scores, worked out by hand. P7 and the left knee's pain are skipped.
import { expect } from "@playwright/test";
import { itemsOf } from "../texts.ts";

const numbered = (stem, codes) =>
  Object.fromEntries(codes.map((code, index) => [`${stem}${index + 1}`, code]));

export const answers = {
  ...numbered("S", [1, 2, 0, 1, 3, 2, 1]),
  ...numbered("P", [3, 2, 1, 2, 1, 3, undefined, 0, 2]),
  ...numbered("A", [3, 2, 2, 1, 3, 1, 2, 1, 2, 1, 1, 0, 2, 0, 1, 4, 1]),
  ...numbered("SP", [3, 4, 4, 2, 3]),
  ...numbered("Q", [4, 2, 3, 2]),
  mobility: 2,
  selfcare: 1,
  activity: 2,
  pain: 3,
  anxiety: 1,
  eq_vas: 60,
  right: 75,
  left: undefined,
};

const koosScores = {
  koos_symptoms: "64.286", // 100 - 25 * 10 / 7
  koos_pain: "56.25", // 100 - 25 * 14 / 8
  koos_adl: "60.294", // 100 - 25 * 27 / 17
  koos_sport: "20", // 100 - 25 * 16 / 5
  koos_qol: "31.25", // 100 - 25 * 11 / 4
  womac_pain: "7.5", // P5, P6, P8, P9 = 1 + 3 + 0 + 2 = 6; P7 takes their mean, 1.5
  womac_stiffness: "3", // 2 + 1
  womac_function: "27",
  womac_pain_100: "62.5", // 100 - 100 * 7.5 / 20
  womac_stiffness_100: "62.5", // 100 - 100 * 3 / 8
  womac_function_100: "60.294", // 100 - 100 * 27 / 68
  koos4: "42.946", // (56.25 + 64.2857 + 31.25 + 20) / 4
  koos4_adl: "53.02", // (56.25 + 64.2857 + 31.25 + 60.2941) / 4
  koos_jr: "50.012", // S6, P2, P3, P6, P9, A3, A5 = 2 + 2 + 1 + 3 + 2 + 2 + 3 = 15, in Lyman's table
  koos_ps: "56", // A3, A5, A9, A10, SP1, SP4, SP5 = 2 + 3 + 2 + 1 + 3 + 2 + 3 = 16, in Perruccio's table
  koos12: "47.917", // pain 100 - 25 * 7 / 4, function 100 - 25 * 7 / 4, quality 31.25; 143.75 / 3
};

const eq5dScores = {
  eq5d_state: "21231",
  // Europe VAS: 1 - 0.1279 (any problem) - 0.2288 (any level 3) - 0.0659 - 0.0264 - 0.1637 = 0.3873
  eq5d_index: "0.387",
};

/** The main scores as the screens round them: KOOS, EQ-5D-3L, and pain in each knee. */
export const headlines = ["64.3", "56.3", "60.3", "20.0", "31.3", "21231", "0.387", "60", "75", "–"];

/** The export holds this visit once, and no other response. */
export function expectWorkedVisit(exported, participant, language) {
  expect(exported).toMatchObject({ status: 0, stderr: "" });
  const expected = {
    koos: { ...koosScores, skipped: "P7", wording_status: "model-written, not validated" },
    "eq5d-3l": { ...eq5dScores, value_set: "Europe_VAS" },
    "pain-vas": { skipped: "left" },
  };
  const who = { participant, site: "1", visit: "before", side: "right", language };
  for (const [instrument, columns] of Object.entries(expected)) {
    const cells = itemsOf([instrument], language).map(({ id }) => [id, String(answers[id] ?? "")]);
    expect(exported.table(instrument)).toMatchObject([{ ...who, ...Object.fromEntries(cells), ...columns }]);
  }
}
