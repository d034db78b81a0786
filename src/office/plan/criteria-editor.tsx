import { type Signal, useSignal } from "@preact/signals";
import { isNew, type Plan, provisionalId } from "../../study/plan/plan.ts";
import { Tick } from "../../ui/controls/checkboxes.tsx";
import { t } from "../../ui/text/i18n.ts";
import { AddButton, NameInput, RemoveButton } from "./inputs.tsx";
import { listIn } from "./plan-lists.ts";

export function CriteriaEditor({ plan }: { plan: Signal<Plan> }) {
  const added = useSignal("");
  const criteria = listIn(plan, "criteria");
  return (
    <div class="card">
      <p class="soft">{t("office.design.criteriaAdvice")}</p>
      {(["include", "exclude"] as const).map((kind) => (
        <div key={kind} class="stack">
          {plan.value.criteria
            .filter((each) => each.kind === kind)
            .map((criterion, index) => {
              const label = t(`office.design.${kind}`, { number: index + 1 });
              return (
                <div key={criterion.id} class="entry">
                  <NameInput
                    label={label}
                    longest={400}
                    value={criterion.text}
                    focused={added.value === criterion.id}
                    onChange={(text) => criteria.change(criterion, { text })}
                  />
                  {isNew(criterion) ? (
                    <RemoveButton what={label} onClick={() => criteria.remove(criterion)} />
                  ) : (
                    <Tick
                      label={t("office.design.retired")}
                      value={!criterion.active}
                      onChange={(off) => criteria.change(criterion, { active: !off })}
                    />
                  )}
                </div>
              );
            })}
          <AddButton
            label={t(`office.design.add.${kind}`)}
            onClick={() => {
              added.value = provisionalId();
              criteria.add({ id: added.value, kind, text: "", active: true });
            }}
          />
        </div>
      ))}
    </div>
  );
}
