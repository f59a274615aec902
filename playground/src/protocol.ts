// The questions that the engine takes, and its answers. `engine/` has the same types in Rust.

export type Notation = "textbook" | "regex" | "file";
export type Stage = "nfa" | "dfa" | "minimal";
export type Construction = "closure" | "subset" | "partition" | "marking" | "elimination" | "kleene";
export type Format = "jflap" | "table" | "grammar" | "expression";
export type Field = "first" | "second" | "pattern" | "replacement";

/** A start and an end, in UTF-16 units. */
export type Span = [number, number];

export interface Notice {
  severity: "error" | "warning" | "note";
  message: string;
  help: string | null;
  field: Field | null;
  span: Span | null;
}

/** `value` is `null` if, and only if, one of the notices is an error. */
export interface Reply<T> {
  value: T | null;
  notices: Notice[];
}

export function failure(message: string, help: string): Reply<never> {
  return { value: null, notices: [{ severity: "error", message, help, field: null, span: null }] };
}

export interface Source {
  notation: Notation;
  text: string;
  alphabet: string;
}

export interface Subject {
  source: Source;
  stage: Stage;
}

export interface Automaton {
  states: number;
  arrows: number;
  hasTrap: boolean;
  dot: string | null;
  columns: string[];
  rows: { name: string; isStart: boolean; isFinal: boolean; cells: string[] }[];
}

export interface Word {
  word: string;
  shown: string;
}

export interface Summary extends Record<Stage, number> {
  alphabet: string;
  members: Word[];
  hasMore: boolean;
}

export interface Step {
  states: number[];
  names: string[];
  arrows: [number, number][];
}

export interface Run {
  accepted: boolean;
  steps: Step[];
}

export type Comparison =
  { verdict: "equal" } | { verdict: "different"; witness: Word; acceptedBy: "first" | "second" };

export interface Found {
  /** Of each group, from the whole match on. */
  names: (string | null)[];
  count: number;
  /** The first matches, each as its groups. */
  matches: (Span | null)[][];
  replaced: string;
  rust: string;
}

export interface Engines {
  lists: { key: string; lines: { depth: number; name: string; why: string }[] }[];
  states: number;
  tableBytes: number;
}

/** For each task, its question and its answer. Graphviz does `layout`, from DOT to SVG. */
interface Tasks {
  decode: [Blob, string];
  automaton: [{ subject: Subject; trap: boolean }, Automaton];
  summary: [Source, Summary];
  run: [{ subject: Subject; word: string }, Run];
  working: [{ source: Source; construction: Construction }, string];
  export: [{ subject: Subject; format: Format }, string];
  compare: [{ first: Source; second: Source }, Comparison];
  search: [{ pattern: string; text: string; replacement: string }, Found];
  explain: [string, Engines];
  layout: [string, string];
}

export type Task = keyof Tasks;
export type Question<T extends Task> = Tasks[T][0];
export type Answer<T extends Task> = Tasks[T][1];
