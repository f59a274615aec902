// The two cards of text under an automaton: a construction's working, and an export.

import { Choice, CopyButton, DownloadButton } from "../../parts/buttons";
import { Notices } from "../../parts/notices";
import { Scroller } from "../../parts/scroller";
import type { Construction, Source, Subject } from "../../protocol";
import type { State, ViewProps } from "../../state";
import { useAnswer } from "../../work/hooks";

const CONSTRUCTIONS: Record<Construction, string> = {
  closure: "ε-closure",
  subset: "Subsets",
  partition: "Partitions",
  marking: "Marking",
  elimination: "Elimination",
  kleene: "Kleene",
};

const PURPOSES: Record<Construction, string> = {
  closure: "The states that empty moves alone lead to, from each state.",
  subset: "From the ε-NFA to a DFA, by the subset construction.",
  partition: "From the DFA to the minimal DFA, by refining a partition of its states.",
  marking: "From the DFA to the minimal DFA, by marking the pairs of states that differ.",
  elimination: "From an automaton to an expression, by eliminating states.",
  kleene: "From an automaton to an expression, by Kleene's tables.",
};

export function Working({ state, update, source }: ViewProps & { source: Source }) {
  const { last, notices, hasFailed } = useAnswer("working", { source, construction: state.working });
  return (
    <section class="card" aria-label="Working">
      <div class="bar">
        <h2>Working</h2>
        <Choice
          label="Construction"
          options={CONSTRUCTIONS}
          value={state.working}
          onChange={(working) => update({ working })}
        />
      </div>
      <p class="hint">{PURPOSES[state.working]}</p>
      <Notices notices={notices} />
      {last && !hasFailed && (
        <Scroller label="The working" class="listing">
          <pre>{last.value}</pre>
        </Scroller>
      )}
    </section>
  );
}

const FORMATS: Record<State["format"], string> = {
  svg: "SVG",
  jflap: "JFLAP",
  table: "Table",
  grammar: "Grammar",
  expression: "Expression",
};

const FILES: Record<State["format"], string> = {
  svg: "automaton.svg",
  jflap: "automaton.jff",
  table: "table.txt",
  grammar: "grammar.txt",
  expression: "expression.txt",
};

const MAX_PREVIEW = 20_000;

interface ExportProps extends ViewProps {
  subject: Subject;
  title: string;
  /** The diagram of the subject, if it is drawn. */
  svg: string | undefined;
}

export function Export({ state: { format }, update, subject, title, svg }: ExportProps) {
  const written = useAnswer("export", format === "svg" ? null : { subject, format });
  const text = format === "svg" ? svg : written.current?.value;
  const preview = format === "svg" || written.hasFailed ? undefined : written.last?.value;
  return (
    <section class="card" aria-label="Export">
      <div class="bar">
        <h2>Export</h2>
        <Choice label="Format" options={FORMATS} value={format} onChange={(format) => update({ format })} />
      </div>
      <p class="hint">
        {format !== "svg" && `The ${title}, in a form that reads back as the same language.`}
        {format === "svg" &&
          (svg ? `The diagram of the ${title}, in black on white.` : "There is no diagram.")}
      </p>
      <Notices notices={format === "svg" ? [] : written.notices} />
      {preview !== undefined && (
        <Scroller label="The export" class={format === "expression" ? "listing wrapped" : "listing"}>
          <pre>{preview.length > MAX_PREVIEW ? `${preview.slice(0, MAX_PREVIEW)}…` : preview}</pre>
        </Scroller>
      )}
      {text !== undefined && (
        <div class="bar">
          <DownloadButton name={FILES[format]} text={text} />
          <CopyButton label="Copy" text={() => text} />
        </div>
      )}
    </section>
  );
}
