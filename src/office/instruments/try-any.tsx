import { useSignal } from "@preact/signals";
import { loadInstrument, loadValueSets, loadWording } from "../../../instruments/index.ts";
import { languages, ownName } from "../../questionnaire/language.ts";
import { Failure, useAction } from "../../ui/controls/action.tsx";
import { SelectField } from "../../ui/controls/field.tsx";
import { language, t } from "../../ui/text/i18n.ts";
import { type Catalogue, nameIn } from "../plan/catalogue.ts";
import type { Previewed } from "./preview.tsx";

/** Previews any instrument that comes with Venterom, whether the study uses it or not. */
export function TryAny({
  catalogue,
  onPreview,
}: {
  catalogue: Catalogue;
  onPreview: (previewed: Previewed) => void;
}) {
  const shipped = catalogue.filter(({ own }) => !own);
  const id = useSignal(shipped[0]?.id ?? "");
  const tag = useSignal<string>(language());
  const respondent = useSignal<"patient" | "proxy">("patient");
  const action = useAction();
  const hasProxy = shipped.find((each) => each.id === id.value)?.hasProxy;
  const start = action.submit(async () => {
    const [instrument, wording, [valueSet]] = await Promise.all([
      loadInstrument(id.value),
      loadWording(id.value, tag.value),
      loadValueSets(id.value),
    ]);
    onPreview({ instrument, wording, valueSet, respondent: hasProxy ? respondent.value : "patient" });
  });
  return (
    <form class="card" onSubmit={start}>
      <h2>{t("office.instruments.tryHeading")}</h2>
      <p class="soft">{t("office.instruments.tryAdvice")}</p>
      <div class="fields">
        <SelectField
          label={t("office.instruments.instrument")}
          chosen={id}
          options={shipped.map((each) => [each.id, nameIn(each, language())])}
        />
        <SelectField
          label={t("shared.language")}
          chosen={tag}
          options={languages.map((each) => [each, ownName(each)])}
        />
        {hasProxy && (
          <SelectField
            label={t("shared.respondent.label")}
            chosen={respondent}
            options={(["patient", "proxy"] as const).map((each) => [each, t(`shared.respondent.${each}`)])}
          />
        )}
        <button type="submit" class="primary" disabled={action.busy}>
          {t("office.instruments.try")}
        </button>
      </div>
      <Failure of={action} />
    </form>
  );
}
