// Graphviz's SVG comes in, and a diagram with its live states lit goes out. Only shapes and text are
// taken over, so nothing in a label can become markup. The style sheet gives the colours.

import { type ComponentChild, h } from "preact";
import { useMemo } from "preact/hooks";
import type { Step } from "../../protocol";

/** The elements that are taken over, each with its attributes. */
const SHAPES = new Map([
  ["ellipse", ["cx", "cy", "rx", "ry"]],
  ["path", ["d"]],
  ["polygon", ["points"]],
  ["text", ["x", "y", "text-anchor", "font-size"]],
]);

/** The diagram shrinks to fit as far as the first of these, and grows as far as the second. */
const SCALES = [0.7, 1.35] as const;

function shape(element: Element): ComponentChild {
  const names = SHAPES.get(element.localName);
  if (!names) return null;
  const attributes = Object.fromEntries(names.map((name) => [name, element.getAttribute(name)]));
  return h(element.localName, attributes, element.textContent);
}

function parse(svg: string) {
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const viewBox = root.getAttribute("viewBox") ?? "";
  const parts = [...root.querySelectorAll("g.edge"), ...root.querySelectorAll("g.node")].map((group) => ({
    kind: group.classList.contains("node") ? "state" : "arrow",
    // `s3` for a state, and `s3->s4` for an arrow.
    id: group.querySelector("title")?.textContent ?? "",
    shapes: [...group.children].map(shape),
  }));
  const transform = root.querySelector("g.graph")?.getAttribute("transform") ?? "";
  return { viewBox, width: Number(viewBox.split(" ")[2]), transform, parts };
}

export function Diagram({ svg, step }: { svg: string; step: Step | undefined }) {
  const { viewBox, width, transform, parts } = useMemo(() => parse(svg), [svg]);
  const states = new Set(step?.states.map((state) => `s${state}`));
  const arrows = new Set(step?.arrows.map(([from, to]) => `s${from}->s${to}`));
  const [minWidth, maxWidth] = SCALES.map((scale) => `${scale * width}px`);
  return (
    <svg
      viewBox={viewBox}
      style={{ minWidth, maxWidth }}
      role="img"
      aria-label="A state diagram of the table"
    >
      <g transform={transform}>
        {parts.map(({ kind, id, shapes }) => (
          <g key={id} class={`${kind}${states.has(id) ? " live" : ""}${arrows.has(id) ? " taken" : ""}`}>
            {shapes}
          </g>
        ))}
      </g>
    </svg>
  );
}
