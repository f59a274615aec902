// A word on a tape, the controls that move along it, and what is live at the present place.

import { useEffect, useRef } from "preact/hooks";
import { Line } from "../../parts/language";
import { reveal } from "../../parts/scroller";
import type { Run } from "../../protocol";
import type { Update } from "../../state";

interface Props {
  word: string;
  /** The symbols on the tape, how many of them are read, and their run once it is known. */
  symbols: string[];
  at: number;
  run: Run | undefined;
  update: Update;
}

const ICONS = {
  "To the start": "M4 3v10M13 3 7 8l6 5z",
  Back: "M11 3 5 8l6 5z",
  Forward: "M5 3l6 5-6 5z",
  "To the end": "M12 3v10M3 3l6 5-6 5z",
};

export function Stepper({ word, symbols, at, run, update }: Props) {
  const tape = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (tape.current) reveal(tape.current, `:nth-child(${Math.max(at, 1)})`);
  }, [at]);

  const end = symbols.length;
  const go = (to: number) => update({ step: Math.max(0, Math.min(to, end)) });
  const keys: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: end };
  const onKeyDown = (event: KeyboardEvent) => {
    const to = keys[event.key];
    if (to === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    go(to);
  };
  const button = (name: keyof typeof ICONS, to: number) => (
    <button
      type="button"
      class={name === "Forward" ? "icon primary" : "icon"}
      aria-label={name}
      title={name}
      aria-disabled={to === at || to < 0 || to > end}
      onClick={() => go(to)}
      onKeyDown={onKeyDown}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={ICONS[name]} />
      </svg>
    </button>
  );

  return (
    <div class="stepper">
      <Line
        label="Word"
        value={word}
        placeholder="λ"
        onInput={(word) => update({ word, step: [...word].length })}
      />
      <div class="controls">
        {button("To the start", 0)}
        {button("Back", at - 1)}
        {button("Forward", at + 1)}
        {button("To the end", end)}
      </div>
      <div
        ref={tape}
        class="tape"
        role="slider"
        tabIndex={0}
        aria-label="Symbols read"
        aria-valuemin={0}
        aria-valuemax={end}
        aria-valuenow={at}
        onKeyDown={onKeyDown}
      >
        {symbols.map((symbol, place) => (
          <span key={place} class={place < at ? "read" : ""} onPointerUp={() => go(place + 1)}>
            {visible(symbol)}
          </span>
        ))}
        {end === 0 && <span class="faint">λ</span>}
      </div>
      <output aria-label="Run">{run && <Status run={run} at={at} />}</output>
    </div>
  );
}

function Status({ run, at }: { run: Run; at: number }) {
  const step = run.steps[at];
  if (!step) return null;
  const { names, states, arrows } = step;
  const listed = [...names, ...(names.length < states.length ? ["…"] : [])].join(", ");
  const isStuck = states.length === 0 && arrows.length === 0;
  return (
    <>
      {states.length > 0 ? (
        <span>
          In <code>{states.length > 1 ? `{${listed}}` : listed}</code>
        </span>
      ) : (
        <span>{isStuck ? "No state is live" : "Part of the way along an arrow"}</span>
      )}{" "}
      {(at === run.steps.length - 1 || isStuck) && (
        <strong class={run.accepted ? "badge good" : "badge bad"}>
          {run.accepted ? "accepted" : "rejected"}
        </strong>
      )}
    </>
  );
}

function visible(symbol: string): string {
  if (symbol === " ") return "␣";
  const code = symbol.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  return /[\p{C}\p{Z}]/u.test(symbol) ? `U+${code}` : symbol;
}
