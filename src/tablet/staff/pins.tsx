import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { StaffMember } from "../../study/plan/definition.ts";
import { FormDialog } from "../../ui/controls/form-dialog.tsx";
import { t } from "../../ui/text/i18n.ts";
import { pinHolders } from "../vault/vault.ts";
import { useNewPin } from "./pin-field.tsx";
import type { ScreenProps } from "./route.ts";
import { Screen } from "./screen.tsx";
import { staffAt } from "./session.ts";

/** Whoever is signed in opens the vault for a colleague, who then types a PIN of their own. */
export function Pins({ session, go }: ScreenProps) {
  const { study, site } = session.view.value;
  const holders = useSignal<string[] | null>(null);
  const choosing = useSignal<StaffMember | null>(null);
  const saved = useSignal("");
  const load = async () => (holders.value = (await pinHolders(session.tablet)).map(({ staff }) => staff));
  useEffect(() => void load(), []);
  async function save(member: StaffMember, pin: string) {
    await session.setPin(member, pin);
    await load();
    saved.value = t("staff.pins.saved", { name: member.name });
  }

  return (
    <Screen title={t("staff.pins.heading")} go={go}>
      <p>{t("staff.pins.advice")}</p>
      <ul class="card lines">
        {staffAt(study, site).map((member) => (
          <li key={member.id} class="row spread">
            <span id={`staff-${member.id}`}>
              <strong>{member.name}</strong>{" "}
              {holders.value && !holders.value.includes(member.id) && (
                <span class="badge">{t("staff.pins.none")}</span>
              )}
            </span>
            <button
              type="button"
              aria-describedby={`staff-${member.id}`}
              onClick={() => (choosing.value = member)}
            >
              {t("staff.pins.set")}
            </button>
          </li>
        ))}
      </ul>
      <p role="status">{saved.value}</p>
      {choosing.value && (
        <NewPin member={choosing.value} onPin={save} onClose={() => (choosing.value = null)} />
      )}
    </Screen>
  );
}

interface NewPinProps {
  member: StaffMember;
  onPin: (member: StaffMember, pin: string) => Promise<void>;
  onClose: () => void;
}

function NewPin({ member, onPin, onClose }: NewPinProps) {
  const pin = useNewPin();
  return (
    <FormDialog
      title={t("staff.pins.for", { name: member.name })}
      submit={t("staff.pin.save")}
      onSubmit={async () => onPin(member, pin.confirmed())}
      onClose={onClose}
    >
      {pin.fields}
    </FormDialog>
  );
}
