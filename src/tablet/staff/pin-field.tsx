import { type Signal, useSignal } from "@preact/signals";
import { Fault } from "../../base/fault.ts";
import { TextField } from "../../ui/controls/field.tsx";
import { t } from "../../ui/text/i18n.ts";

/** Not a password field: a browser would offer to remember it, on a tablet that patients hold. */
export function PinField(props: { label: string; hint?: string; text: Signal<string> }) {
  return <TextField {...props} class="pin" inputMode="numeric" required />;
}

/** A PIN typed twice. */
export function useNewPin() {
  const [pin, again] = [useSignal(""), useSignal("")];
  return {
    fields: (
      <>
        <PinField label={t("staff.pin.new")} hint={t("staff.pin.hint")} text={pin} />
        <PinField label={t("staff.pin.again")} text={again} />
      </>
    ),
    confirmed(): string {
      if (pin.value !== again.value) throw new Fault("pins-differ", "The two PINs differ.");
      return pin.value;
    },
  };
}
