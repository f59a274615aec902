// The page: its header, the view that the address names, and the notice of work in progress.

import { render } from "preact";
import { useCallback, useEffect, useMemo, useState } from "preact/hooks";
import { CopyButton } from "./parts/buttons";
import { address, type Update, useAddress, type View } from "./state";
import { Automata } from "./views/automata";
import { Compare } from "./views/compare";
import { Search } from "./views/search";
import { WorkshopContext } from "./work/hooks";

const VIEWS = {
  search: { title: "Search", Body: Search },
  automata: { title: "Automata", Body: Automata },
  compare: { title: "Compare", Body: Compare },
};

/** Work that ends sooner than this shows no progress. */
const PATIENCE_MS = 300;
/** Chromium opens no longer address. */
const MAX_ADDRESS = 2_000_000;

function Page() {
  const [state, change] = useAddress();
  const [jobs, setJobs] = useState(0);
  const [cancelled, setCancelled] = useState<typeof state | null>(null);
  const count = useCallback((by: number) => setJobs((jobs) => jobs + by), []);
  // Any change to the state sets the work going again.
  const isCancelled = cancelled === state;
  const workshop = useMemo(() => ({ isCancelled, count }), [isCancelled, count]);
  const isSlow = useLasting(jobs > 0);
  const link = useMemo(() => address(state), [state]);
  const { title, Body } = VIEWS[state.view];

  useEffect(() => {
    document.title = `${title} · automata playground`;
  }, [title]);
  useEffect(() => {
    const cancel = (event: KeyboardEvent) => event.key === "Escape" && isSlow && setCancelled(state);
    addEventListener("keydown", cancel);
    return () => removeEventListener("keydown", cancel);
  }, [isSlow, state]);

  return (
    <WorkshopContext.Provider value={workshop}>
      <header class="masthead">
        <h1>
          <img src="icon.svg" alt="" /> automata <span>playground</span>
        </h1>
        <Views current={state.view} update={change} />
        <CopyButton label="Copy link" text={() => new URL(link, location.href).href} />
      </header>
      <main aria-busy={jobs > 0} class={isSlow || isCancelled ? "is-behind" : ""}>
        {link.length > MAX_ADDRESS && (
          <p class="notice warning">
            This input is too long for an address, so a link or a reload will lose it.
          </p>
        )}
        <Body state={state} update={change} />
      </main>
      <footer>
        Everything runs in your browser. What you type is kept only in the address of this page.
      </footer>
      <div role="status">
        {(isSlow || isCancelled) && (
          <div class="toast">
            {isCancelled ? "Cancelled." : "Working…"}
            <button type="button" onClick={() => setCancelled(isCancelled ? null : state)}>
              {isCancelled ? "Run again" : "Cancel"}
            </button>
          </div>
        )}
      </div>
    </WorkshopContext.Provider>
  );
}

function Views({ current, update }: { current: View; update: Update }) {
  return (
    <nav aria-label="Views">
      {(Object.keys(VIEWS) as View[]).map((view) => (
        <button
          key={view}
          type="button"
          class="tab"
          aria-current={view === current && "page"}
          onClick={() => update({ view })}
        >
          {VIEWS[view].title}
        </button>
      ))}
    </nav>
  );
}

/** Whether `condition` has held for a while. */
function useLasting(condition: boolean): boolean {
  const [hasLasted, setLasted] = useState(false);
  useEffect(() => {
    setLasted(false);
    const timer = condition ? window.setTimeout(() => setLasted(true), PATIENCE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [condition]);
  return condition && hasLasted;
}

render(<Page />, document.body.appendChild(document.createElement("div")));
