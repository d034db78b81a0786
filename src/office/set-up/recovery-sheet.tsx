import type { Signal } from "@preact/signals";
import { inGroups, recoveryKeyPrefix } from "../../admin/recovery.ts";
import { timestampOf } from "../../study/calendar.ts";
import { TextField } from "../../ui/controls/field.tsx";
import { showDate } from "../../ui/text/format.ts";
import { t } from "../../ui/text/i18n.ts";

export function RecoverySheet({
  name,
  identity,
  fingerprint,
}: {
  name: string;
  identity: string;
  fingerprint: string;
}) {
  return (
    <>
      <div class="row spread">
        <p>{t("office.sheet.advice")}</p>
        <button type="button" onClick={() => print()}>
          {t("shared.action.print")}
        </button>
      </div>
      <article class="card sheet">
        <h2>{t("office.sheet.heading")}</h2>
        <p>{t("office.sheet.warning")}</p>
        <dl>
          <dt>{t("office.plan.name")}</dt>
          <dd>{name}</dd>
          <dt>{t("office.sheet.address")}</dt>
          <dd>{location.origin}/office</dd>
          <dt>{t("shared.date")}</dt>
          <dd>{showDate(timestampOf(new Date()))}</dd>
          <dt>{t("office.sheet.key")}</dt>
          <dd class="code groups" translate={false}>
            <div class="code">{recoveryKeyPrefix}</div>
            {inGroups(identity.slice(recoveryKeyPrefix.length)).join(" ")}
          </dd>
          <dt>{t("office.sheet.fingerprint")}</dt>
          <dd class="code groups" translate={false}>
            {inGroups(fingerprint).join(" ")}
          </dd>
        </dl>
        <h3>{t("office.sheet.use")}</h3>
        <ol>
          <li>{t("office.sheet.useOpen", { button: t("office.open.lost") })}</li>
          <li>{t("office.sheet.useType")}</li>
          <li>{t("office.sheet.useSave")}</li>
        </ol>
      </article>
    </>
  );
}

export function RecoveryKeyField({ text }: { text: Signal<string> }) {
  return (
    <TextField
      label={t("office.sheet.key")}
      hint={t("office.sheet.keyHint", { prefix: recoveryKeyPrefix })}
      class="code"
      autocapitalize="characters"
      text={text}
    />
  );
}
