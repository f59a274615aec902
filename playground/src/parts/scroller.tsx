// A box whose content may be larger than it is.

import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";

interface Props {
  label: string;
  class: string;
  /** Whenever this changes, the first part with the class `live` is brought into the box's view. */
  follow?: unknown;
  children: ComponentChildren;
}

export function Scroller({ label, class: kind, follow, children }: Props) {
  const box = useRef<HTMLElement>(null);
  useEffect(() => {
    if (follow && box.current) reveal(box.current, ".live");
  }, [follow]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard scrolls only what can take the focus
    <section ref={box} class={`scroller ${kind}`} aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

/** Scrolls `box` alone, where `scrollIntoView` would move the page too. */
export function reveal(box: Element, selector: string): void {
  const [part, view] = [box.querySelector(selector)?.getBoundingClientRect(), box.getBoundingClientRect()];
  if (!part) return;
  if (part.width < view.width && (part.left < view.left || part.right > view.right)) {
    box.scrollLeft += (part.left + part.right - view.left - view.right) / 2;
  }
  if (part.top < view.top + part.height || part.bottom > view.bottom) {
    box.scrollTop += (part.top + part.bottom - view.top - view.bottom) / 2;
  }
}
