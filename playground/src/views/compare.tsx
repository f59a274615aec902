// The Compare view: two languages, and that they are equal or the shortest word that tells them apart.

import { Examples } from "../parts/buttons";
import { LanguageField, Line } from "../parts/language";
import { Notices } from "../parts/notices";
import type { Field } from "../protocol";
import type { Update, ViewProps } from "../state";
import { type Answered, useAnswer } from "../work/hooks";

export function Compare({ state, update }: ViewProps) {
  const alphabet = state.sharedAlphabet;
  const first = { notation: state.firstNotation, text: state.first, alphabet };
  const second = { notation: state.secondNotation, text: state.second, alphabet };
  const { last, notices, hasFailed } = useAnswer("compare", { first, second });
  const about = (field: Field | null) => notices.filter((notice) => notice.field === field);
  return (
    <>
      <Examples state={state} update={update} />
      <div class="columns">
        <LanguageField
          label="First language"
          notation={first.notation}
          text={first.text}
          notices={about("first")}
          onChange={(firstNotation, first) => update({ firstNotation, first })}
        />
        <LanguageField
          label="Second language"
          notation={second.notation}
          text={second.text}
          notices={about("second")}
          onChange={(secondNotation, second) => update({ secondNotation, second })}
        />
      </div>
      <section class="card" aria-label="Verdict">
        <div class="bar">
          <h2>Verdict</h2>
          <span class="spring" />
          <Line
            label="Alphabet"
            value={alphabet}
            placeholder="any symbol"
            onInput={(sharedAlphabet) => update({ sharedAlphabet })}
          />
        </div>
        <div class="verdict result" aria-live="polite">
          {hasFailed && <p class="placeholder">There is no verdict while there is an error.</p>}
          {last && !hasFailed && <Verdict answered={last} update={update} />}
        </div>
        <Notices notices={about(null)} />
      </section>
    </>
  );
}

function Verdict({
  answered: { question, value },
  update,
}: {
  answered: Answered<"compare">;
  update: Update;
}) {
  if (value.verdict === "equal") {
    return (
      <>
        <h3 class="good">The languages are equal</h3>
        <p>Every word, of any length, is in both or in neither.</p>
      </>
    );
  }
  const { word, shown } = value.witness;
  const side = (name: "first" | "second") => {
    const { notation, text: language, alphabet } = question[name];
    const isMember = value.acceptedBy === name;
    const follow = () => update({ view: "automata", notation, language, alphabet, word, step: 0 });
    return (
      <li>
        <span>
          The {name}{" "}
          <strong class={isMember ? "badge good" : "badge bad"}>{isMember ? "accepts" : "rejects"}</strong>{" "}
          it.
        </span>
        <button type="button" onClick={follow}>
          Step through the {name}
        </button>
      </li>
    );
  };
  return (
    <>
      <h3 class="bad">The languages differ</h3>
      <p>The shortest word that tells them apart is{word === "" && " the empty word"}</p>
      <output class="witness" aria-label="Witness">
        {shown}
      </output>
      <ul>
        {side("first")}
        {side("second")}
      </ul>
    </>
  );
}
