import { inOurWording, type Study } from "../study/definition.ts";
import { t } from "./i18n.ts";
import { nameOfInstrument } from "./names.ts";
import { Notice } from "./notice.tsx";

/** Says which of the study's questionnaires are not in their owners' official words. `loud` is for the office. */
export function WordingNote({ study, loud = false }: { study: Study; loud?: boolean }) {
  const ours = inOurWording(study);
  if (ours.length === 0) return null;
  const text = t("shared.ownWording", {
    names: ours.map(({ id }) => nameOfInstrument(study, id)).join(", "),
  });
  return loud && !study.definition.demo ? (
    <Notice tone="warning">{text}</Notice>
  ) : (
    <p class="soft small">{text}</p>
  );
}
