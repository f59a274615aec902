// A text field with marks behind its text. A plain `textarea` lies over an invisible copy of the
// text, which carries the marks and gives both their size.

import type { ComponentChild } from "preact";
import type { Span } from "../protocol";

/** Where marks overlap, the later one shows. An empty one is drawn as a bar. */
export interface Mark {
  span: Span;
  kind: string;
}

interface Props {
  label: string;
  value: string;
  onInput: (value: string, event: InputEvent) => void;
  marks?: Mark[];
  /** An expression takes a line break only with Shift, and a file's lines are not wrapped. */
  shape: "expression" | "prose" | "file";
  placeholder?: string;
  isInvalid?: boolean;
}

export function Editor({ label, value, onInput, marks = [], shape, placeholder, isInvalid }: Props) {
  return (
    <div class={`editor ${shape}`}>
      <div>
        <div class="backdrop" aria-hidden="true">
          {marked(value, marks)}{" "}
        </div>
        <textarea
          aria-label={label}
          aria-invalid={isInvalid}
          value={value}
          placeholder={placeholder}
          rows={1}
          cols={1}
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          autoCorrect="off"
          onInput={(event) => onInput(event.currentTarget.value, event)}
          onKeyDown={(event) => {
            if (shape === "expression" && event.key === "Enter" && !event.shiftKey) event.preventDefault();
          }}
        />
      </div>
    </div>
  );
}

/** `text` in pieces, cut wherever a mark starts or ends. */
export function marked(text: string, marks: Mark[]): ComponentChild[] {
  const inside = marks.filter(({ span }) => span[1] <= text.length);
  const cuts = [...new Set([0, text.length, ...inside.flatMap(({ span }) => span)])].sort((a, b) => a - b);
  const numbers = new Map(cuts.map((cut, number) => [cut, number]));
  const [kinds, bars]: [string[], string[]] = [[], []];
  for (const { span, kind } of inside) {
    const [first = 0, last = 0] = span.map((cut) => numbers.get(cut));
    if (first === last) bars[first] = kind;
    for (let piece = first; piece < last; piece++) kinds[piece] = kind;
  }
  return cuts.flatMap((cut, piece) => {
    const part = text.slice(cut, cuts[piece + 1] ?? cut);
    return [
      bars[piece] && <mark class={`empty ${bars[piece]}`} />,
      kinds[piece] ? <mark class={kinds[piece]}>{part}</mark> : part,
    ];
  });
}
