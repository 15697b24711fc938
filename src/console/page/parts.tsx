// The small pieces that several views are made of.
import type { ComponentChildren, JSX } from "preact";
import type { Field } from "../views.js";

/** Posts to the console, and says so if that fails. */
export type Act = (path: string, body?: object) => void;

export type Tone = "good" | "wait" | "bad" | "quiet";

export function Badge({
  tone,
  children,
}: {
  tone: Tone;
  children: ComponentChildren;
}): JSX.Element {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export function Fields({ fields }: { fields: readonly Field[] }): JSX.Element {
  if (fields.length === 0) {
    return <p class="muted">No arguments.</p>;
  }
  return (
    <dl class="fields">
      {fields.map(({ name, value, isText }) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd class={isText ? "text" : "json"}>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

interface ButtonProps {
  readonly kind?: "primary" | "danger";
  readonly onPress: () => void;
  readonly children: ComponentChildren;
}

/** The second click of a double click would land on whatever has moved into this place. */
export function Button({ kind, onPress, children }: ButtonProps): JSX.Element {
  return (
    <button type="button" class={kind} onClick={({ detail }) => detail < 2 && onPress()}>
      {children}
    </button>
  );
}

interface ChoiceProps<T> {
  readonly label: string;
  readonly look: "tabs" | "segments";
  readonly options: readonly (readonly [value: T, words: string])[];
  readonly chosen: T;
  readonly onChoose: (value: T) => void;
}

export function Choice<T extends string>({
  label,
  look,
  options,
  chosen,
  onChoose,
}: ChoiceProps<T>): JSX.Element {
  return (
    <fieldset class={look} aria-label={label}>
      {options.map(([value, words]) => (
        <button
          key={value}
          type="button"
          aria-pressed={value === chosen}
          onClick={() => onChoose(value)}
        >
          {words}
        </button>
      ))}
    </fieldset>
  );
}
