// Runs Graphviz: the DOT that the command would give it comes in, and SVG goes out.

import { instance } from "@viz-js/viz";
import { serve } from "./serve";

const graphviz = instance();

serve(async ({ question }, started) => {
  const ready = await graphviz;
  started();
  return { value: ready.renderString(String(question), { format: "svg" }), notices: [] };
});
