// The fields that give a language: its notation, its text or a file, and its alphabet.

import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Notation, Notice } from "../protocol";
import { withLineFeeds } from "../state";
import { useLane } from "../work/hooks";
import { Choice } from "./buttons";
import { Editor } from "./editor";
import { hasError, marksOf, Notices, Prose } from "./notices";

const NOTATIONS: Record<Notation, string> = { textbook: "Textbook", regex: "Regex", file: "Table or file" };

const HINTS: Record<Notation, string> = {
  textbook:
    "Textbook notation: `+` is union, `*` is the star, `λ` or `()` is the empty word, `Σ` is any symbol, and `~` is complement.",
  regex: "Regex syntax, matched against whole words: `|` is union, and `+` is one or more.",
  file: "A transition table, a list of moves, a regular grammar or a JFLAP file. Type, paste or drop it here.",
};

interface Props {
  label: string;
  notation: Notation;
  text: string;
  notices: Notice[];
  onChange: (notation: Notation, text: string) => void;
  children?: ComponentChildren;
}

/** A paste of several lines, or of a production, is no expression. `(?x)` lets a regex have lines. */
function isFile(text: string, notation: Notation): boolean {
  if (/^\s*<(\?xml|structure)/.test(text)) return true;
  const hasLines = text.trim().includes("\n");
  return notation === "regex" ? hasLines && !/\(\?\w*x/.test(text) : hasLines || /->|→|::=/.test(text);
}

export function LanguageField({ label, notation, text, notices, onChange, children }: Props) {
  const decoder = useLane("decode");
  const picker = useRef<HTMLInputElement>(null);
  const [isTarget, setTarget] = useState(false);
  // A file that cannot be read leaves the text alone, and its error stands until that changes.
  const [refusal, setRefusal] = useState<{ text: string; notices: Notice[] } | null>(null);

  const open = (file: File | undefined) => {
    if (!file) return;
    decoder.ask(file, ({ value, notices }) => {
      const named = notices.map((notice) => ({ ...notice, message: `${file.name}: ${notice.message}` }));
      setRefusal({ text, notices: named });
      if (value !== null) onChange("file", withLineFeeds(value));
    });
  };
  const carriesFile = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;

  return (
    <section
      class={isTarget ? "card language is-target" : "card language"}
      aria-label={label}
      onDragOver={(event) => {
        if (!carriesFile(event)) return;
        event.preventDefault();
        setTarget(true);
      }}
      onDragLeave={() => setTarget(false)}
      onDrop={(event) => {
        if (!carriesFile(event)) return;
        event.preventDefault();
        setTarget(false);
        open(event.dataTransfer?.files[0]);
      }}
    >
      <div class="bar">
        <h2>{label}</h2>
        <Choice label="Notation" options={NOTATIONS} value={notation} onChange={(it) => onChange(it, text)} />
        <span class="spring" />
        <button type="button" onClick={() => picker.current?.click()}>
          Open a file
        </button>
        <input
          ref={picker}
          type="file"
          hidden
          onChange={({ currentTarget }) => {
            open(currentTarget.files?.[0]);
            currentTarget.value = "";
          }}
        />
      </div>
      <Editor
        label={label}
        value={text}
        shape={notation === "file" ? "file" : "expression"}
        marks={marksOf(notices)}
        isInvalid={hasError(notices)}
        onInput={(value, { inputType }) => {
          const isPasted = inputType === "insertFromPaste" || inputType === "insertFromDrop";
          onChange(isPasted && isFile(value, notation) ? "file" : notation, value);
        }}
      />
      <div class="bar">
        <p class="hint filling">
          <Prose text={HINTS[notation]} />
        </p>
        {children}
      </div>
      <Notices notices={[...(refusal?.text === text ? refusal.notices : []), ...notices]} />
    </section>
  );
}

interface LineProps {
  label: string;
  value: string;
  placeholder: string;
  onInput: (value: string) => void;
}

/** A short text with its label. */
export function Line({ label, value, placeholder, onInput }: LineProps) {
  return (
    <label class="line">
      {label}
      <input
        type="text"
        value={value}
        placeholder={placeholder}
        spellcheck={false}
        autocapitalize="off"
        autocomplete="off"
        autoCorrect="off"
        onInput={(event) => onInput(event.currentTarget.value)}
      />
    </label>
  );
}
