// Buttons that several views have.

import { useId, useState } from "preact/hooks";
import { EXAMPLES } from "../examples";
import type { State, ViewProps } from "../state";

const CONFIRMATION_MS = 1500;

export function CopyButton({ label, text }: { label: string; text: () => string }) {
  const [outcome, setOutcome] = useState<string | null>(null);
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text());
      setOutcome("Copied");
    } catch {
      setOutcome("The browser forbids copying");
    }
    setTimeout(() => setOutcome(null), CONFIRMATION_MS);
  };
  return (
    <button type="button" aria-live="polite" onClick={copy}>
      {outcome ?? label}
    </button>
  );
}

export function DownloadButton({ name, text }: { name: string; text: string }) {
  const download = () => {
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), CONFIRMATION_MS);
  };
  return (
    <button type="button" onClick={download}>
      Download {name}
    </button>
  );
}

interface ChoiceProps<T extends string> {
  label: string;
  options: Record<T, string>;
  /** A remark after each option. */
  remark?: (option: T) => string | undefined;
  value: T;
  onChange: (value: T) => void;
}

/** Radio buttons in a row. */
export function Choice<T extends string>({ label, options, remark, value, onChange }: ChoiceProps<T>) {
  const name = useId();
  return (
    <div class="choice" role="radiogroup" aria-label={label}>
      {(Object.keys(options) as T[]).map((option) => (
        <label key={option}>
          <input
            type="radio"
            name={name}
            aria-label={options[option]}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          {options[option]}
          {remark && <small>{remark(option)}</small>}
        </label>
      ))}
    </div>
  );
}

export function Examples({ state, update }: ViewProps) {
  return (
    <div class="examples">
      <span>Examples</span>
      {Object.entries<Partial<State>>(EXAMPLES[state.view]).map(([name, example]) => (
        <button key={name} type="button" class="chip" onClick={() => update(example)}>
          {name}
        </button>
      ))}
    </div>
  );
}
