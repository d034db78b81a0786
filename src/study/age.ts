import type { Content } from "./records/kinds.ts";

export const ageBands = ["<50", "50-59", "60-69", "70-79", "80+"] as const;
export type AgeBand = (typeof ageBands)[number];

/** By the age reached in the year of enrolment, since only the year of birth is known. */
export function ageBandOf({
  birthYear,
  enrolledOn,
}: Pick<Content<"participant">, "birthYear" | "enrolledOn">): AgeBand {
  const age = Number(enrolledOn.slice(0, 4)) - birthYear;
  return age < 50 ? "<50" : (ageBands[Math.floor(age / 10) - 4] ?? "80+");
}
