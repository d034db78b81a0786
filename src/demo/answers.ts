import type { Answers } from "../questionnaire/answers.ts";
import type { Instrument } from "../questionnaire/instrument.ts";
import { itemsIn } from "../questionnaire/parts.ts";
import type { Side } from "../questionnaire/side.ts";
import type { SeededRandom } from "./seeded-random.ts";

// Every figure here is made up to look like a knee trial. None comes from patients.

/** `trouble` runs from 0 for none to 1 for the worst. */
export function felt(instrument: Instrument, trouble: number, side: Side, random: SeededRandom): Answers {
  const within = (share: number) => Math.min(1, Math.max(0, share));
  const skipsSport = random.chance(0.08);
  const answers: Answers = {};
  for (const [index, item] of itemsIn(instrument, null).entries()) {
    const isSport = item.id.startsWith("SP");
    if (index > 0 && (random.chance(0.012) || (isSport && skipsSport))) continue;
    const harder = isSport
      ? 0.28
      : item.id.startsWith("Q")
        ? 0.14
        : ["selfcare", "anxiety"].includes(item.id)
          ? -0.3
          : 0;
    if (item.type === "choice") {
      answers[item.id] =
        item.codes[Math.round(within(trouble + harder + random.normal(0, 0.16)) * (item.codes.length - 1))] ??
        0;
    } else if (item.type === "analogue") {
      const share = !item.side ? 0.92 - trouble * 0.6 : item.side === side ? trouble * 1.35 - 0.12 : 0.18;
      answers[item.id] = Math.round(within(share + random.normal(0, 0.1)) * item.max);
    }
  }
  return answers;
}

/** Navigation is made to take longer, and to place the parts more evenly. */
export function measured(
  id: string,
  { date, side, navigated, isBefore }: { date: string; side: Side; navigated: boolean; isBefore: boolean },
  random: SeededRandom,
): Answers {
  const around = (mean: number, sd: number, decimals = 0) =>
    Number(random.normal(mean, sd).toFixed(decimals));
  const joint_side = side === "right" ? 1 : 2;
  const [spread, minutes] = navigated ? [1.3, 104] : [2.1, 86];
  if (id === "knee-alignment") {
    if (isBefore) return { chi0: around(185, 5, 1) };
    const [alpha1, beta1] = [around(90, spread, 1), around(90, spread, 1)];
    return {
      alpha1,
      beta1,
      gamma: around(88, 2, 1),
      sigma: around(86, 2, 1),
      chi2: around(alpha1 + beta1, 0.8, 1),
    };
  }
  if (id === "arthroplasty-register") {
    const operation = { operation_date: date, asa: random.pick([1, 2, 2, 2, 3]), operation_type: 1 };
    return {
      joint: 1,
      joint_side,
      ...operation,
      navigation: Number(navigated),
      skin_minutes: around(minutes, 14),
    };
  }
  const [hb, fall] = [around(13.8, 1.1, 1), around(2.7, 0.7, 1)];
  return {
    joint_side,
    height: around(170, 8),
    weight: around(83, 12),
    hb_before: hb,
    hb_after: Number((hb - fall).toFixed(1)),
    hct_before: Math.round(hb * 3),
    hct_after: Math.round((hb - fall) * 3),
    transfused_units: hb - fall < 9.5 ? 2 : 0,
    knife_minutes: around(minutes - 4, 14),
    [`complications_${random.chance(0.07) ? random.pick([1, 2, 2, 3, 6]) : 0}`]: 1,
  };
}
