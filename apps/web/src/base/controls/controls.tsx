import { useId, type ComponentProps, type ReactElement } from 'react';

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  options: Record<Value, string>;
  /** The options hold names, titles or code, and so are kept from Translate. That with the empty value does not. */
  holdsNames?: boolean;
  onChange: (value: Value) => void;
}

/** A select without a visible label. */
export function Select<Value extends string>(props: ChoiceProps<Value>): ReactElement {
  const { label, value, options, holdsNames, onChange } = props;
  return (
    <select aria-label={label} value={value} onChange={({ target }) => onChange(target.value as Value)}>
      {Object.entries<string>(options).map(([option, words]) => (
        <option key={option} value={option} translate={holdsNames && option !== '' ? 'no' : undefined}>
          {words}
        </option>
      ))}
    </select>
  );
}

export function Choice<Value extends string>(props: ChoiceProps<Value>): ReactElement {
  return (
    <label className="setting">
      <span>{props.label}</span>
      <Select {...props} />
    </label>
  );
}

interface SliderProps {
  label: string;
  value: number;
  /** The value in words. */
  shown: string;
  min: number;
  max: number;
  step?: number;
  hint?: string;
  onChange: (value: number) => void;
}

export function Slider({ label, shown, hint, onChange, ...range }: SliderProps): ReactElement {
  const id = useId();
  return (
    <div className="setting">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        type="range"
        aria-valuetext={shown}
        onChange={({ target }) => onChange(target.valueAsNumber)}
        {...range}
      />
      <span className="setting-value">{shown}</span>
      {hint && <small>{hint}</small>}
    </div>
  );
}

export const Picker = (props: ComponentProps<typeof Select<string>>): ReactElement => (
  <label className="field">
    <b>{props.label}</b>
    <Select {...props} />
  </label>
);
