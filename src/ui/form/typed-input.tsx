import { useMemo } from "preact/hooks";
import type { Field } from "../../questionnaire/fields.ts";
import { afterTap } from "../browser/after-tap.ts";
import { showAsGiven } from "../text/format.ts";
import { t } from "../text/i18n.ts";

interface Props {
  field: Exclude<Field, { type: "choice" }>;
  value: string | number | undefined;
  invalid: boolean;
  onEnter: (typed: string) => void;
  onTyping: (typing: boolean) => void;
}

/** Holds what was typed, untouched, so that "72,5" stays as it is and Japanese input is not disturbed. */
export function TypedInput({ field, value = "", invalid, onEnter, onTyping }: Props) {
  const first = useMemo(() => String(value), [field.id]);
  const unit = field.type === "measure" && field.unit;
  const notes = [
    unit && `unit-${field.id}`,
    field.type === "text" && `hint-${field.id}`,
    invalid && `problem-${field.id}`,
  ];
  function read({ currentTarget: input }: { currentTarget: HTMLInputElement | HTMLTextAreaElement }) {
    // A browser gives the same empty value for 31 February as for nothing at all.
    const typed = input.validity.badInput ? "impossible" : input.value;
    if (typed !== shown) onEnter(typed);
  }
  const shown = typeof value === "number" ? showAsGiven(value) : value;
  const control = {
    id: `field-${field.id}`,
    autocomplete: "off",
    "aria-invalid": invalid,
    "aria-describedby": notes.filter(Boolean).join(" ") || undefined,
    onInput(event: Parameters<typeof read>[0]) {
      onTyping(true);
      read(event);
    },
    onBlur(event: Parameters<typeof read>[0]) {
      read(event);
      afterTap(() => onTyping(false));
    },
  };

  if (field.type === "date") return <input {...control} type="date" defaultValue={first} />;
  if (field.type === "text") {
    return (
      <>
        {field.long ? <textarea {...control} rows={3} value={shown} /> : <input {...control} value={shown} />}
        <span id={`hint-${field.id}`} class={field.long ? "soft small" : "unseen"}>
          {t("shared.form.noNames")}
        </span>
      </>
    );
  }
  return (
    <div class="with-unit">
      {/* An iPhone's decimal pad has no minus key. */}
      <input {...control} inputMode={field.min < 0 ? "text" : "decimal"} spellcheck={false} value={shown} />
      {unit && <span id={`unit-${field.id}`}>{unit}</span>}
    </div>
  );
}
