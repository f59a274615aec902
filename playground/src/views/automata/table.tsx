// The transition table, with the rows of the live states lit.

import { Scroller } from "../../parts/scroller";
import type { Automaton, Step } from "../../protocol";

export function Table({ automaton, step }: { automaton: Automaton; step: Step | undefined }) {
  const { columns, rows, states } = automaton;
  const live = new Set(step?.states);
  return (
    <div class="transitions">
      <Scroller label="Transition table" class="grid" follow={step}>
        <table>
          <thead>
            <tr>
              <td />
              <th scope="col">δ</th>
              {columns.map((column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ name, isStart, isFinal, cells }, state) => (
              <tr key={name} class={live.has(state) ? "live" : ""}>
                <td class="markers">
                  {isStart && <abbr title="start">→</abbr>}
                  {isFinal && <abbr title="final">*</abbr>}
                </td>
                <th scope="row">{name}</th>
                {cells.map((cell, column) => (
                  <td key={column} class={cell ? "" : "faint"}>
                    {cell || "–"}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {rows.length < states && (
        <p class="hint">
          The first {rows.length} of {states.toLocaleString("en")} states. Export the table for all of them.
        </p>
      )}
    </div>
  );
}
