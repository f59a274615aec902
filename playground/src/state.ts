// The whole state of the page, which lives in the fragment of its address. Any fragment gives a
// valid state: what it lacks or garbles takes its default.

import { useEffect, useRef, useState } from "preact/hooks";
import { PRICES } from "./examples";
import type { Construction, Format, Notation, Stage } from "./protocol";

export type View = "search" | "automata" | "compare";

const DEFAULTS = {
  view: "automata" as View,

  notation: "textbook" as Notation,
  language: "ab(a+bc)*(bc+ca)",
  alphabet: "",
  stage: "minimal" as Stage,
  trap: false,
  word: "ababcca",
  step: 0,
  working: "subset" as Construction,
  format: "svg" as Format | "svg",

  firstNotation: "textbook" as Notation,
  first: "ab(a+bc)*(bc+ca)",
  secondNotation: "textbook" as Notation,
  second: "ab(a+ab)*(bc+ca)",
  sharedAlphabet: "",

  ...PRICES,
};

export type State = typeof DEFAULTS;
export type Update = (change: Partial<State>) => void;

export interface ViewProps {
  state: State;
  update: Update;
}

const NOTATIONS: Notation[] = ["textbook", "regex", "file"];
const CHOICES: { [Key in keyof State]?: State[Key][] } = {
  view: ["search", "automata", "compare"],
  notation: NOTATIONS,
  firstNotation: NOTATIONS,
  secondNotation: NOTATIONS,
  stage: ["nfa", "dfa", "minimal"],
  working: ["closure", "subset", "partition", "marking", "elimination", "kleene"],
  format: ["svg", "jflap", "table", "grammar", "expression"],
};
const KEYS = Object.keys(DEFAULTS) as (keyof State)[];

/** Browsers ignore a page that rewrites its address more than ten times a second. */
const WRITE_INTERVAL_MS = 120;

/** A text field holds no carriage return, so neither does the state. */
export const withLineFeeds = (text: string) => text.replace(/\r\n?/g, "\n");

function parse(fragment: string): State {
  const given = new URLSearchParams(fragment.slice(1));
  const value = (key: keyof State) => {
    const [text, otherwise, choices] = [given.get(key), DEFAULTS[key], CHOICES[key]];
    if (text === null) return otherwise;
    if (choices) return choices.find((choice) => choice === text) ?? otherwise;
    if (typeof otherwise === "boolean") return text === "true";
    if (typeof otherwise === "number") return /^\d{1,9}$/.test(text) ? Number(text) : otherwise;
    return key === "word" ? text : withLineFeeds(text);
  };
  return Object.fromEntries(KEYS.map((key) => [key, value(key)])) as State;
}

export function address(state: State): string {
  const changed = KEYS.filter((key) => state[key] !== DEFAULTS[key]);
  return `#${new URLSearchParams(changed.map((key) => [key, String(state[key])]))}`;
}

/** The state, and a way to change it. A change of view is a step in the browser's history. */
export function useAddress(): [State, Update] {
  const [state, setState] = useState(() => parse(location.hash));
  const latest = useRef(state);
  const pause = useRef<number | null>(null);

  useEffect(() => {
    const follow = () => {
      latest.current = parse(location.hash);
      setState(latest.current);
    };
    addEventListener("popstate", follow);
    return () => removeEventListener("popstate", follow);
  }, []);

  const write = () => {
    const written = latest.current;
    pause.current = window.setTimeout(() => {
      pause.current = null;
      if (latest.current !== written) write();
    }, WRITE_INTERVAL_MS);
    history.replaceState(null, "", address(written));
  };

  const update: Update = (change) => {
    const before = latest.current;
    latest.current = { ...before, ...change };
    setState(latest.current);
    if (latest.current.view !== before.view) {
      history.replaceState(null, "", address(before));
      history.pushState(null, "", address(latest.current));
    } else if (pause.current === null) write();
  };
  return [state, update];
}
