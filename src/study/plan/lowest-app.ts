import { highestVersion } from "../../base/version.ts";
import { features } from "./features.ts";
import type { StudyPlan } from "./study-plan.ts";

/**
 * The oldest version of Venterom that can run this plan. It never falls below `before`, the study's present one,
 * because the records and documents that a feature has left behind stay in the study.
 */
export function lowestAppFor(plan: StudyPlan, before?: string): string {
  const needed = features.filter((feature) => feature.isUsedBy(plan)).map(({ since }) => since);
  return highestVersion(before ? [before, ...needed] : needed);
}
