import type { Signal } from "@preact/signals";
import { ownName } from "../../questionnaire/language.ts";
import type { StudyDefinition } from "../../study/plan/definition.ts";
import type { Plan } from "../../study/plan/plan.ts";
import type { Information } from "../../study/trial/design.ts";
import { Tick } from "../../ui/controls/checkboxes.tsx";
import { Field } from "../../ui/controls/field.tsx";
import { t } from "../../ui/text/i18n.ts";
import { AddButton, RemoveButton } from "./inputs.tsx";

/**
 * A version of the patient information that has been published can be read but not changed, since patients
 * may have signed it.
 */
export function ConsentEditor({ plan, published }: { plan: Signal<Plan>; published?: StudyDefinition }) {
  const { needsConsent, information, languages } = plan.value;
  const fixed = information.slice(0, published?.information.length ?? 0);
  const draft = information[fixed.length];
  const setDraft = (...next: Information[]) =>
    (plan.value = { ...plan.value, information: [...fixed, ...next] });
  const titleOf = ({ version }: Information) => t("office.design.information", { version });
  return (
    <div class="card">
      <Tick
        label={t("office.design.needsConsent")}
        value={needsConsent}
        onChange={(on) => (plan.value = { ...plan.value, needsConsent: on })}
      />
      {needsConsent && <p class="soft">{t("office.design.consentAdvice")}</p>}
      {fixed.map((each) => (
        <details key={each.version}>
          <summary>{titleOf(each)}</summary>
          <div class="stack">
            {Object.entries(each.texts).map(([tag, text]) => (
              <p key={tag} class="information" lang={tag}>
                <strong>{ownName(tag)}:</strong> {text}
              </p>
            ))}
          </div>
        </details>
      ))}
      {draft && (
        <fieldset class="stack">
          <legend>{titleOf(draft)}</legend>
          {languages.map((tag) => (
            <Field key={tag} label={t("office.design.text", { language: ownName(tag) })}>
              {(control) => (
                <textarea
                  {...control}
                  rows={6}
                  lang={tag}
                  dir="auto"
                  value={draft.texts[tag] ?? ""}
                  onInput={({ currentTarget }) =>
                    setDraft({ ...draft, texts: { ...draft.texts, [tag]: currentTarget.value } })
                  }
                />
              )}
            </Field>
          ))}
          <div class="row spread">
            {published && (
              <Tick
                label={t("office.design.asksAgain")}
                value={draft.asksAgain}
                onChange={(asksAgain) => setDraft({ ...draft, asksAgain })}
              />
            )}
            <RemoveButton what={titleOf(draft)} onClick={() => setDraft()} />
          </div>
        </fieldset>
      )}
      {needsConsent && !draft && (
        <AddButton
          label={t(fixed.length > 0 ? "office.design.addVersion" : "office.design.addInformation")}
          onClick={() =>
            setDraft({ version: fixed.length + 1, texts: fixed.at(-1)?.texts ?? {}, asksAgain: false })
          }
        />
      )}
    </div>
  );
}
