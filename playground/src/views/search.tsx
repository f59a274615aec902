// The Search view: a pattern and a text, with the matches and their groups, a replacement, the
// engines, and the line of Rust.

import { CopyButton, Examples } from "../parts/buttons";
import { Editor, type Mark } from "../parts/editor";
import { hasError, marksOf, Notices, Prose } from "../parts/notices";
import { Scroller } from "../parts/scroller";
import type { Engines, Found, Span } from "../protocol";
import type { ViewProps } from "../state";
import { useAnswer } from "../work/hooks";

const GROUP_COLOURS = 5;
const MAX_LISTED = 100;
const MAX_SHOWN = 200;

const colour = (group: number) => (group === 0 ? "match" : `group-${((group - 1) % GROUP_COLOURS) + 1}`);

export function Search({ state, update }: ViewProps) {
  const { pattern, text, replacement } = state;
  const { last, notices, hasFailed } = useAnswer("search", { pattern, text, replacement });
  const engines = useAnswer("explain", last?.question.pattern ?? null);
  const found = hasFailed ? undefined : last?.value;
  const ofPattern = notices.filter(({ field }) => field === "pattern");
  return (
    <>
      <Examples state={state} update={update} />
      <section class="card" aria-label="Pattern">
        <h2>Pattern</h2>
        <Editor
          label="Pattern"
          shape="expression"
          value={pattern}
          marks={marksOf(ofPattern)}
          isInvalid={hasError(ofPattern)}
          onInput={(pattern) => update({ pattern })}
        />
        <p class="hint">
          <Prose text="Regex syntax, as in the `regex` crate, with look-around and atomic groups. Flags go in front: `(?i)`, `(?m)`, `(?s)`, `(?x)`." />
        </p>
        <Notices notices={ofPattern} />
      </section>

      <div class="columns">
        <section class="card" aria-label="Text">
          <div class="bar">
            <h2>Text</h2>
            <span class="spring" />
            <output class="hint" aria-label="Count">
              {found && tally(found)}
            </output>
          </div>
          <Editor
            label="Text"
            shape="prose"
            value={text}
            marks={found && highlights(found)}
            onInput={(text) => update({ text })}
          />
          <Notices notices={notices.filter(({ field }) => field === null)} />
          {last && found && found.count > 0 && <Matches found={found} text={last.question.text} />}
        </section>

        <section class="card" aria-label="Replacement">
          <h2>Replacement</h2>
          <Editor
            label="Replacement"
            shape="expression"
            value={replacement}
            onInput={(replacement) => update({ replacement })}
          />
          <p class="hint">
            <Prose text="`$1`, `$name` or `${name}` is a group, `$0` the whole match, and `$$` a dollar sign." />
          </p>
          <Notices notices={notices.filter(({ field }) => field === "replacement")} />
          {found && (
            <Scroller label="The text with every match replaced" class="listing wrapped result">
              <pre>{found.replaced}</pre>
            </Scroller>
          )}
        </section>
      </div>

      {last && (
        <section class="card result" aria-label="In Rust" inert={hasFailed}>
          <div class="bar">
            <h2>In Rust</h2>
            <span class="spring" />
            <CopyButton label="Copy" text={() => last.value.rust} />
          </div>
          <Scroller label="The line of Rust" class="listing wrapped">
            <pre>{last.value.rust}</pre>
          </Scroller>
          <Notices notices={engines.notices} />
          {engines.last && !engines.hasFailed && <Plan engines={engines.last.value} />}
        </section>
      )}
    </>
  );
}

function tally({ count, matches }: Found): string {
  const all = count === 0 ? "No match" : `${count.toLocaleString("en")} match${count === 1 ? "" : "es"}`;
  return matches.length < count ? `${all}, of which ${matches.length.toLocaleString("en")} are marked` : all;
}

/** Groups are numbered from the outside in, so an inner one is drawn over those around it. */
function highlights({ matches }: Found): Mark[] {
  return matches.flatMap((groups, number) =>
    groups.flatMap((span, group) => {
      if (!span || (group > 0 && span[0] === span[1])) return [];
      return [{ span, kind: group === 0 && number % 2 ? "match odd" : colour(group) }];
    }),
  );
}

function Matches({ found: { names, matches, count }, text }: { found: Found; text: string }) {
  const listed = matches.slice(0, MAX_LISTED);
  const content = (span: Span | null) => {
    if (!span || span[0] === span[1]) return <span class="faint">{span ? "empty" : "–"}</span>;
    const [start, end] = span;
    return text.slice(start, Math.min(end, start + MAX_SHOWN)) + (end - start > MAX_SHOWN ? "…" : "");
  };
  return (
    <>
      <Scroller label="Matches" class="grid matches result">
        <table>
          <thead>
            <tr>
              <td />
              {names.map((name, group) => (
                <th key={group} scope="col">
                  <mark class={colour(group)}>{group === 0 ? "match" : `$${name ?? group}`}</mark>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {listed.map((groups, number) => (
              <tr key={number}>
                <th scope="row" class="faint">
                  {number + 1}
                </th>
                {groups.map((span, group) => (
                  <td key={group}>{content(span)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {listed.length < count && <p class="hint">The first {listed.length} are listed.</p>}
    </>
  );
}

const LISTS: Record<string, string> = {
  search: "Finding a match",
  groups: "Finding its groups",
  prefilters: "Skipping ahead",
  is_match: "Testing for a match",
  iterators: "Keeping an iteration linear",
  candidates: "Candidates, by cost",
};

function Plan({ engines: { lists, states, tableBytes } }: { engines: Engines }) {
  return (
    <>
      <p class="hint">
        The macro compiles it to these engines, with {states.toLocaleString("en")} states and{" "}
        {tableBytes.toLocaleString("en")} bytes of tables. Each falls back on those under it.
      </p>
      <dl class="engines">
        {lists.map(({ key, lines }) => (
          <div key={key}>
            <dt>{LISTS[key] ?? key}</dt>
            {lines.map(({ depth, name, why }, number) => (
              <dd key={number} class={depth > 0 ? "inner" : ""} style={{ marginLeft: `${1.1 * depth}em` }}>
                <strong>{name}</strong> <Prose text={why} />
              </dd>
            ))}
          </div>
        ))}
      </dl>
    </>
  );
}
