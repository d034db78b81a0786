import { SelectField } from "../../ui/controls/field.tsx";
import { t } from "../../ui/text/i18n.ts";
import { useSession } from "../office-context.ts";

/**
 * The key file does not say who holds it, and each record names its author. The chosen author lasts until
 * the office locks.
 */
export function AuthorField() {
  const session = useSession();
  const staff = session.snapshot.value.reading.study.definition.staff.filter(({ active }) => active);
  return (
    <SelectField
      label={t("office.author.label")}
      hint={t("office.author.hint")}
      chosen={session.author}
      options={[["", t("office.plan.choose")], ...staff.map(({ id, name }) => [id, name] as const)]}
    />
  );
}
