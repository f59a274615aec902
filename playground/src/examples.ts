// The examples that each view offers, as changes to the state.

import type { Notation } from "./protocol";
import type { State, View } from "./state";

type Example = Partial<State>;

function automaton(notation: Notation, language: string, word: string, more: Example = {}): Example {
  return { notation, language, word, alphabet: "", step: 0, stage: "minimal", working: "subset", ...more };
}

function pair(first: [Notation, string], second: [Notation, string], sharedAlphabet = ""): Example {
  const [[firstNotation, firstText], [secondNotation, secondText]] = [first, second];
  return { firstNotation, first: firstText, secondNotation, second: secondText, sharedAlphabet };
}

const MULTIPLES_OF_THREE = `\
        0   1
-> * r0 r0  r1
     r1 r2  r0
     r2 r1  r2`;

export const PRICES = {
  pattern: String.raw`(?<=\$)(?<dollars>\d+)\.(?<cents>\d\d)`,
  text: "1.25 l of tea: $3.50\n2 scones: $4.00, with jam $4.75\nPaid in full at 16.05: $12.25",
  replacement: "$dollars and $cents¢",
};

export const EXAMPLES: Record<View, Record<string, Example>> = {
  automata: {
    "ab(a+bc)*(bc+ca)": automaton("textbook", "ab(a+bc)*(bc+ca)", "ababcca"),
    "Third from the end": automaton("textbook", "(0+1)*1(0+1)(0+1)", "01101", { stage: "nfa" }),
    "No 00": automaton("textbook", "~(Σ*00Σ*)", "10100", { alphabet: "01", working: "partition" }),
    "A number": automaton("regex", String.raw`-?[0-9]+(\.[0-9]+)?`, "-3.14"),
    "Multiples of 3, as a table": automaton("file", MULTIPLES_OF_THREE, "1001", {
      stage: "nfa",
      working: "elimination",
    }),
    "A grammar": automaton("file", "S -> aS | bS | aA\nA -> bB\nB -> λ", "abab", { stage: "nfa" }),
  },
  compare: {
    "A wrong answer": pair(["textbook", "ab(a+bc)*(bc+ca)"], ["textbook", "ab(a+ab)*(bc+ca)"]),
    "A table and an expression": pair(["file", MULTIPLES_OF_THREE], ["textbook", "(0+1(01*0)*1)*"]),
    "A complement": pair(["textbook", "(1+01)*(0+λ)"], ["textbook", "~(Σ*00Σ*)"], "01"),
    "A rewritten pattern": pair(
      ["regex", "25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]"],
      ["regex", "25[0-5]|(2[0-4]|1?[0-9])?[0-9]"],
    ),
  },
  search: {
    Prices: PRICES,
    Dates: {
      pattern: String.raw`(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)`,
      text: "Homework 3 is set on 2027-02-08 and due on 2027-02-22.\nThe exam is on 2027-05-14, in room 2027-B.",
      replacement: "$day/$month/$year",
    },
    "Log lines": {
      pattern: String.raw`(?m)^(\S+) (WARN|ERROR) +\[(\w+)\] (.*)$`,
      text: "09:14:02 INFO  [http] listening\n09:14:07 WARN  [pool] 9 of 10 in use\n09:14:09 ERROR [disk] no space left",
      replacement: "$2 in $3 at $1: $4",
    },
    "Any script": {
      pattern: String.raw`\b(\p{Lu})\p{Ll}+ (\p{Lu}\p{Ll}+)`,
      text: "By Stephen Kleene, Андрей Марков, Rózsa Péter and Χρήστος Παπαδημητρίου.",
      replacement: "$1. $2",
    },
  },
};
