import { isReadFromRight } from "../../questionnaire/language.ts";
import type { Study } from "../../study/plan/definition.ts";
import type { Drawing } from "../../study/records/contents.ts";
import type { Content } from "../../study/records/kinds.ts";
import { screensIn } from "../../study/trial/admission.ts";
import { patientText } from "../text/i18n.ts";
import { Signature } from "./signature.tsx";

interface Props {
  study: Study;
  number: string;
  consent: Pick<Content<"consent">, "informationVersion" | "language" | "date">;
  clinician: string;
  /** A tablet has them only until this screen is left. */
  signatures: { patient: Drawing; clinician: Drawing } | undefined;
}

/** What the patient takes home, in the language that they signed in. In print it is all that shows. */
export function ConsentCopy({ study, number, consent, clinician, signatures }: Props) {
  const { informationVersion, language = "en", date } = consent;
  const information = study.definition.information.find(
    ({ version }) => String(version) === informationVersion,
  );
  const text = (
    key: "heading" | "statement" | "patient" | "clinician" | "elsewhere" | "version" | "number",
  ) => patientText(`patient.consent.${key}`, language, screensIn(study, language));
  const day = new Date(date).toLocaleDateString(language === "en" ? "en-GB" : language, {
    dateStyle: "long",
    timeZone: "UTC",
  });
  return (
    <article class="card consent-copy" lang={language} dir={isReadFromRight(language) ? "rtl" : "ltr"}>
      <h2>
        {text("heading")}: {study.definition.name}
      </h2>
      <p>
        {text("number")} {number} · {text("version")} {informationVersion} · {day}
      </p>
      <p class="information">{information?.texts[language]}</p>
      <p>
        <strong>{text("statement")}</strong>
      </p>
      {signatures ? (
        <div class="signed">
          {(["patient", "clinician"] as const).map((who) => (
            <figure key={who}>
              <Signature drawing={signatures[who]} label={text(who)} />
              <figcaption>
                {text(who)}
                {who === "clinician" && `: ${clinician}`}
              </figcaption>
            </figure>
          ))}
        </div>
      ) : (
        <p>{text("elsewhere")}</p>
      )}
    </article>
  );
}
