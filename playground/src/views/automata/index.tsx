// The Automata view: a language, its three automata, a run, the working and the exports.
//
// The automaton is asked for first. All else follows the last one that came, so a mistake in the
// middle of typing leaves the page as it was, but dimmed.

import { Choice, Examples } from "../../parts/buttons";
import { LanguageField, Line } from "../../parts/language";
import { Notices } from "../../parts/notices";
import { Scroller } from "../../parts/scroller";
import type { Automaton, Stage, Summary } from "../../protocol";
import type { Update, ViewProps } from "../../state";
import { useAnswer } from "../../work/hooks";
import { Diagram } from "./diagram";
import { Stepper } from "./stepper";
import { Table } from "./table";
import { Export, Working } from "./writing";

const STAGES: Record<Stage, string> = { nfa: "ε-NFA", dfa: "DFA", minimal: "Minimal DFA" };
const TITLES: Record<Stage, string> = { ...STAGES, minimal: "minimal DFA" };

export function Automata({ state, update }: ViewProps) {
  const { notation, language, alphabet, stage, trap, word } = state;
  const built = useAnswer("automaton", {
    subject: { source: { notation, text: language, alphabet }, stage },
    trap,
  });
  const isMistyped = built.notices.some((notice) => notice.severity === "error" && notice.span);
  const shown = built.hasFailed && !isMistyped ? null : built.last;
  const subject = shown?.question.subject;

  const layout = useAnswer("layout", shown?.value.dot ?? null);
  const summary = useAnswer("summary", subject?.source ?? null);
  const run = useAnswer("run", subject ? { subject, word } : null);

  const facts = shown && !summary.hasFailed ? summary.last?.value : undefined;
  // The run of an earlier word stands in for a moment, but never that of another automaton.
  const isOurs = !run.hasFailed && JSON.stringify(run.last?.question.subject) === JSON.stringify(subject);
  const ran = isOurs ? run.last : null;
  const symbols = run.hasFailed ? [] : [...((ran ?? run.last)?.question.word ?? "")];
  const at = Math.min(state.step, symbols.length);
  const step = ran?.value.steps[at];

  return (
    <>
      <Examples state={state} update={update} />
      <LanguageField
        label="Language"
        notation={notation}
        text={language}
        notices={built.notices}
        onChange={(notation, language) => update({ notation, language })}
      >
        <Line
          label="Alphabet"
          value={alphabet}
          placeholder="any symbol"
          onInput={(alphabet) => update({ alphabet })}
        />
      </LanguageField>

      <section class="card" aria-label="Automaton">
        <div class="bar">
          <Choice
            label="Stage"
            options={STAGES}
            remark={(stage) => facts && count(facts[stage], "state")}
            value={stage}
            onChange={(stage) => update({ stage })}
          />
          <span class="spring" />
          {shown?.value.hasTrap && (
            <label class="check">
              <input type="checkbox" checked={trap} onChange={() => update({ trap: !trap })} />
              Draw the trap state
            </label>
          )}
        </div>
        {shown && (
          <div class="machine result" inert={built.hasFailed}>
            <div class="drawing">
              {shown.value.dot === null ? (
                <TooLarge automaton={shown.value} />
              ) : layout.hasFailed ? (
                <Notices notices={layout.notices} />
              ) : (
                <Scroller label="Diagram" class="diagram" follow={layout.current && step}>
                  {layout.last && (
                    <Diagram svg={layout.last.value} step={layout.current ? step : undefined} />
                  )}
                </Scroller>
              )}
              <Stepper word={word} symbols={symbols} at={at} run={ran?.value} update={update} />
              <Notices notices={run.notices} />
              {facts && <Members facts={facts} update={update} />}
            </div>
            <Table automaton={shown.value} step={step} />
          </div>
        )}
        {!shown && built.hasFailed && (
          <p class="placeholder">There is no {TITLES[stage]} to show: see the error above.</p>
        )}
      </section>

      {subject && (
        <div class="stack result" inert={built.hasFailed}>
          <Working state={state} update={update} source={subject.source} />
          <Export
            state={state}
            update={update}
            subject={subject}
            title={TITLES[subject.stage]}
            svg={layout.current?.value}
          />
        </div>
      )}
    </>
  );
}

const count = (number: number, noun: string) =>
  `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

function TooLarge({ automaton: { states, arrows } }: { automaton: Automaton }) {
  return (
    <p class="placeholder">
      With {count(states, "state")} and {count(arrows, "arrow")}, this diagram is too large to draw. The table
      still follows the word.
    </p>
  );
}

function Members({ facts: { alphabet, members, hasMore }, update }: { facts: Summary; update: Update }) {
  return (
    <div class="members">
      <span>
        Σ: <code>{alphabet}</code>
      </span>
      {members.length > 0 && <span>Shortest members:</span>}
      {members.length === 0 && !hasMore && <span>The language is empty.</span>}
      {members.map(({ word, shown }) => (
        <button key={word} type="button" class="chip word" onClick={() => update({ word, step: 0 })}>
          {shown}
        </button>
      ))}
      {members.length > 0 && hasMore && <span>…</span>}
    </div>
  );
}
