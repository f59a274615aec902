// Errors, warnings and notes, each with its help.

import type { Notice } from "../protocol";
import type { Mark } from "./editor";

export function Notices({ notices }: { notices: Notice[] }) {
  return (
    <div class="notices" aria-live="polite">
      {notices.map(({ severity, message, help, span }) => (
        <div key={message} class={`notice ${severity}`}>
          <p>
            <strong>{severity}</strong> <Prose text={message} />
            {span && <span class="unseen"> (at character {span[0] + 1})</span>}
          </p>
          {help && (
            <p>
              <strong>help</strong> <Prose text={help} />
            </p>
          )}
        </div>
      ))}
    </div>
  );
}

/** Text in which backticks enclose code. */
export function Prose({ text }: { text: string }) {
  const parts = text.split(/`(`|[^`]+)`/);
  return <span>{parts.map((part, number) => (number % 2 ? <code key={number}>{part}</code> : part))}</span>;
}

/** The places in a field that its notices point to. */
export function marksOf(notices: Notice[]): Mark[] {
  return notices.flatMap(({ span, severity }) => (span ? [{ span, kind: severity }] : []));
}

export const hasError = (notices: Notice[]) => notices.some(({ severity }) => severity === "error");
