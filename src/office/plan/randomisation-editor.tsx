import { type Signal, useSignal } from "@preact/signals";
import { typedCount } from "../../questionnaire/typed-number.ts";
import type { StudyDefinition } from "../../study/plan/definition.ts";
import { instrumentsIn, type Plan, provisionalId } from "../../study/plan/plan.ts";
import { randomisationFor } from "../../study/plan/templates.ts";
import type { Randomisation } from "../../study/trial/design.ts";
import { Tick } from "../../ui/controls/checkboxes.tsx";
import { language, t } from "../../ui/text/i18n.ts";
import { type Catalogue, nameIn } from "./catalogue.ts";
import { AddButton, Choice, NameInput, RemoveButton, Ticks } from "./inputs.tsx";

interface Props {
  plan: Signal<Plan>;
  catalogue: Catalogue;
  published?: StudyDefinition;
}

export function RandomisationEditor({ plan, catalogue, published }: Props) {
  const { randomisation } = plan.value;
  const used = instrumentsIn(plan.value, published);
  function toggle(on: boolean) {
    const { armNames, ...rest } = randomisationFor(used, language());
    const arms = armNames.map((name) => ({ id: provisionalId(), name }));
    plan.value = {
      ...plan.value,
      needsConsent: on || plan.value.needsConsent,
      randomisation: on ? { arms, ...rest } : null,
    };
  }
  return (
    <div class="card">
      <Tick
        label={t("office.design.randomised")}
        value={randomisation !== null}
        disabled={!!published?.randomisation}
        onChange={toggle}
      />
      {randomisation && (
        <Choices
          value={randomisation}
          fixed={published?.randomisation ?? null}
          forms={catalogue.filter(({ id, isStaffForm }) => isStaffForm && used.includes(id))}
          onChange={(fields) =>
            (plan.value = { ...plan.value, randomisation: { ...randomisation, ...fields } })
          }
        />
      )}
    </div>
  );
}

interface ChoicesProps {
  value: Randomisation;
  fixed: Randomisation | null;
  forms: Catalogue;
  onChange: (fields: Partial<Randomisation>) => void;
}

const sizesIn = (text: string) => (text.normalize("NFKC").match(/[^\s,;、]+/g) ?? []).map(typedCount);

function Choices({ value: { arms, strata, blockSizes, revealing }, fixed, forms, onChange }: ChoicesProps) {
  const typed = useSignal("");
  return (
    <>
      <p class="soft">{t("office.design.armsAdvice")}</p>
      {arms.map((arm, index) => {
        const label = t("office.design.arm", { number: index + 1 });
        return (
          <div key={arm.id} class="entry">
            <NameInput
              label={label}
              value={arm.name}
              onChange={(name) => onChange({ arms: arms.with(index, { ...arm, name }) })}
            />
            {!fixed && arms.length > 2 && (
              <RemoveButton what={label} onClick={() => onChange({ arms: arms.toSpliced(index, 1) })} />
            )}
          </div>
        );
      })}
      {!fixed && arms.length < 6 && (
        <AddButton
          label={t("office.design.addArm")}
          onClick={() => onChange({ arms: [...arms, { id: provisionalId(), name: "" }] })}
        />
      )}
      <div class="fields">
        <Choice
          label={t("office.design.strata")}
          value={strata}
          disabled={fixed !== null}
          options={[
            ["surgeon", t("shared.participant.surgeon")],
            ["site", t("office.tablets.site")],
          ]}
          onChange={(chosen) => onChange({ strata: chosen })}
        />
        <NameInput
          label={t("office.design.blockSizes")}
          value={sizesIn(typed.value).join() === blockSizes.join() ? typed.value : blockSizes.join(", ")}
          onChange={(text) => {
            typed.value = text;
            onChange({ blockSizes: sizesIn(text) });
          }}
        />
      </div>
      {forms.length > 0 && (
        <Ticks
          label={t("office.design.revealing")}
          options={forms.map((form) => [form.id, nameIn(form, language())])}
          value={revealing}
          fixed={fixed?.revealing}
          onChange={(ticked) => onChange({ revealing: ticked })}
        />
      )}
    </>
  );
}
