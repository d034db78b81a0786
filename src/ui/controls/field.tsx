import type { Signal } from "@preact/signals";
import type { ComponentChildren, InputHTMLAttributes } from "preact";
import { useId, useMemo } from "preact/hooks";

interface Labelled {
  label: string;
  hint?: string;
}

type Control = { id: string; "aria-describedby": string | undefined };

export function Field({
  label,
  hint,
  children,
}: Labelled & { children: (control: Control) => ComponentChildren }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {hint && (
        <p id={`${id}-hint`} class="soft small">
          {hint}
        </p>
      )}
      {children({ id, "aria-describedby": hint ? `${id}-hint` : undefined })}
    </div>
  );
}

type TextProps = Labelled & {
  text: Signal<string>;
  type?: "text" | "password" | "date" | "search";
} & Pick<
    InputHTMLAttributes,
    "class" | "required" | "inputMode" | "autocomplete" | "autocapitalize" | "maxLength"
  >;

/** Holds what was typed, untouched, so that Japanese input is never disturbed while composing. */
export function TextField({ label, hint, text, type = "text", ...attributes }: TextProps) {
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <input
          autocomplete="off"
          spellcheck={false}
          {...control}
          {...attributes}
          type={type as "text"}
          value={text.value}
          onInput={(event) => {
            text.value = event.currentTarget.value;
          }}
        />
      )}
    </Field>
  );
}

interface SelectProps<T extends string> extends Labelled {
  chosen: Signal<T>;
  /** What to show in place of `chosen`, where a default stands in for it. */
  shown?: T;
  options: readonly (readonly [value: T, label: string])[];
}

export function SelectField<T extends string>({ label, hint, chosen, shown, options }: SelectProps<T>) {
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <select
          {...control}
          value={shown ?? chosen.value}
          onChange={(event) => {
            chosen.value = event.currentTarget.value as T;
          }}
        >
          {options.map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/**
 * `date` is empty, a calendar date, or "impossible". A browser gives the same empty value for
 * 31 February as for nothing at all, and such a date must not pass as left out.
 */
export function DateField({ label, hint, date }: Labelled & { date: Signal<string> }) {
  const first = useMemo(() => date.peek(), [date]);
  const read = ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    date.value = input.validity.badInput ? "impossible" : input.value;
  };
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <input {...control} type="date" defaultValue={first} onInput={read} onKeyUp={read} onBlur={read} />
      )}
    </Field>
  );
}
