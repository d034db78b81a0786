import { inOurWording, type Study } from "../study/plan/definition.ts";
import { Notice } from "./controls/notice.tsx";
import { t } from "./text/i18n.ts";
import { nameOfInstrument } from "./text/names.ts";

/** Says which of the study's questionnaires are not in their owners' official words. `loud` is for the office. */
export function WordingNote({ study, loud = false }: { study: Study; loud?: boolean }) {
  const ours = inOurWording(study);
  if (ours.length === 0) return null;
  const text = t("shared.wording.ownWording", {
    names: ours.map(({ id }) => nameOfInstrument(study, id)).join(", "),
  });
  return loud && !study.definition.demo ? (
    <Notice tone="warning">{text}</Notice>
  ) : (
    <p class="soft small">{text}</p>
  );
}
