import type { Signal } from "@preact/signals";
import type { Plan } from "../../study/plan/plan.ts";

type Lists = Pick<Plan, "sites" | "surgeons" | "staff" | "visits" | "criteria">;

/** Edits one of the plan's lists. Each edit makes a new plan, so that the editors are drawn again. */
export function listIn<K extends keyof Lists>(plan: Signal<Plan>, name: K) {
  type Member = Lists[K][number];
  const edit = (change: (members: Member[]) => Member[]) => {
    plan.value = { ...plan.value, [name]: change(plan.value[name]) };
  };
  return {
    add: (member: Member) => edit((members) => [...members, member]),
    remove: (member: Member) => edit((members) => members.filter((each) => each !== member)),
    change: (member: Member, fields: Partial<Member>) =>
      edit((members) => members.map((each) => (each === member ? { ...each, ...fields } : each))),
  };
}
