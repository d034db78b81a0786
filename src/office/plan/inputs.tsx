import { useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { typedCount } from "../../questionnaire/typed-number.ts";
import { Tick } from "../../ui/controls/checkboxes.tsx";
import { Field } from "../../ui/controls/field.tsx";
import { Icon } from "../../ui/controls/icon.tsx";
import { t } from "../../ui/text/i18n.ts";

// The shared fields each hold a signal of their own. The inputs here edit one value inside a plan.

interface Input<T> {
  label: string;
  hint?: string;
  value: T;
  onChange: (value: T) => void;
  disabled?: boolean;
}

export function NameInput({
  label,
  value,
  onChange,
  focused = false,
  longest = 120,
}: Input<string> & { focused?: boolean; longest?: number }) {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (focused) input.current?.focus();
  }, [focused]);
  return (
    <Field label={label}>
      {(control) => (
        <input
          {...control}
          ref={input}
          autocomplete="off"
          maxLength={longest}
          value={value}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

/** An empty field is NaN, which the plan's check refuses. So is "1.000", which may mean 1 or 1000. */
export function CountInput({ label, value, onChange, disabled }: Input<number>) {
  const typed = useSignal("");
  const asTyped = Object.is(typedCount(typed.value), value);
  return (
    <Field label={label}>
      {(control) => (
        <input
          {...control}
          type="number"
          min={0}
          max={999}
          disabled={disabled}
          value={asTyped ? typed.value : Number.isNaN(value) ? "" : value}
          onInput={(event) => {
            typed.value = event.currentTarget.value;
            onChange(typedCount(typed.value));
          }}
        />
      )}
    </Field>
  );
}

type Options<T> = { options: readonly (readonly [value: T, label: string])[] };

export function Choice<T extends string>({
  label,
  hint,
  value,
  onChange,
  disabled,
  options,
}: Input<T> & Options<T>) {
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <select
          {...control}
          disabled={disabled}
          value={value}
          onChange={(event) => onChange(event.currentTarget.value as T)}
        >
          {options.map(([each, text]) => (
            <option key={each} value={each}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** `value` keeps the order in which the boxes were ticked. The boxes in `fixed` cannot be unticked. */
export function Ticks({
  label,
  value,
  onChange,
  options,
  fixed = [],
}: Input<string[]> & Options<string> & { fixed?: string[] }) {
  return (
    <fieldset>
      <legend>{label}</legend>
      <div class="row">
        {options.map(([each, text]) => (
          <Tick
            key={each}
            label={text}
            value={value.includes(each)}
            disabled={fixed.includes(each)}
            onChange={(ticked) =>
              onChange(ticked ? [...value, each] : value.filter((other) => other !== each))
            }
          />
        ))}
      </div>
    </fieldset>
  );
}

export function AddButton({ label, onClick }: { label: string; onClick: () => void }) {
  return (
    <button type="button" class="add" onClick={onClick}>
      <Icon name="plus" />
      {label}
    </button>
  );
}

export function RemoveButton({ what, onClick }: { what: string; onClick: () => void }) {
  return (
    <button type="button" class="quiet" aria-label={`${t("office.plan.remove")}: ${what}`} onClick={onClick}>
      {t("office.plan.remove")}
    </button>
  );
}
