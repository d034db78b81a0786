import type { Signal } from "@preact/signals";

interface Props<T extends string> {
  legend: string;
  chosen: Signal<T[]>;
  options: readonly (readonly [value: T, label: string])[];
}

/** `chosen` keeps the order of `options`. */
export function Checkboxes<T extends string>({ legend, chosen, options }: Props<T>) {
  function toggle(changed: T, on: boolean) {
    chosen.value = options
      .map(([value]) => value)
      .filter((value) => (value === changed ? on : chosen.value.includes(value)));
  }
  return (
    <fieldset>
      <legend>{legend}</legend>
      <div class="row">
        {options.map(([value, label]) => (
          <Tick
            key={value}
            label={label}
            value={chosen.value.includes(value)}
            onChange={(on) => toggle(value, on)}
          />
        ))}
      </div>
    </fieldset>
  );
}

interface TickProps {
  label: string;
  value: boolean;
  onChange: (ticked: boolean) => void;
  disabled?: boolean;
}

export function Tick({ label, value, onChange, disabled }: TickProps) {
  return (
    <label class="tick-box">
      <input
        type="checkbox"
        checked={value}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}
