import type { Plan } from "./plan.ts";

export const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** Makes again on `theirs` the changes that led from `base` to `mine`. Where both changed a field, mine counts. */
export function mergePlans(base: Plan, mine: Plan, theirs: Plan): Plan {
  return {
    ...mergeFields(base, mine, theirs),
    languages: [...new Set([...theirs.languages, ...mine.languages])],
    sites: mergeLists(base.sites, mine.sites, theirs.sites),
    surgeons: mergeLists(base.surgeons, mine.surgeons, theirs.surgeons),
    staff: mergeLists(base.staff, mine.staff, theirs.staff),
    visits: mergeLists(base.visits, mine.visits, theirs.visits),
    criteria: mergeLists(base.criteria, mine.criteria, theirs.criteria),
    valueSets: mergeFields(base.valueSets, mine.valueSets, theirs.valueSets),
  };
}

function mergeFields<T extends object>(base: T, mine: T, theirs: T): T {
  const changed = Object.entries(mine).filter(([field, value]) => !isSame(value, base[field as keyof T]));
  return { ...theirs, ...Object.fromEntries(changed) };
}

function mergeLists<T extends { id: string; site?: string }>(base: T[], mine: T[], theirs: T[]): T[] {
  const twinIn = (list: T[], { id, site }: T) => list.find((each) => each.id === id && each.site === site);
  const merged = theirs.map((thing) => {
    const [before, edited] = [twinIn(base, thing), twinIn(mine, thing)];
    return before && edited ? mergeFields(before, edited, thing) : thing;
  });
  return [...merged, ...mine.filter((thing) => !twinIn(theirs, thing))];
}
