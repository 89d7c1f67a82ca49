// A passage as numbered lines, and the edge beyond which more text waits.
import type { RefObject, VNode } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { Passage } from "../../common/protocol";
import { Runs } from "../parts/runs";

export function PassageView({ passage, hit }: { passage: Passage; hit?: number }): VNode {
  // Line and page numbers are drawn by the styles, so that copied text is without them.
  return useMemo(
    () => (
      <div class="passage">
        {passage.lines.map(({ offset, number, page, runs }) => (
          <div key={offset} class="line" data-offset={offset} data-line={number} data-page={page}>
            <div dir="auto">{runs.length > 0 ? <Runs runs={runs} current={hit} /> : <br />}</div>
          </div>
        ))}
      </div>
    ),
    [passage, hit],
  );
}

/** Asks for more when it comes near the view. As a button, it also serves a screen reader. */
export function Edge(props: {
  scroller: RefObject<HTMLElement>;
  onReach: () => void;
  children: string;
}): VNode {
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (changes) => {
        if (changes.at(-1)?.isIntersecting) props.onReach();
      },
      { root: props.scroller.current, rootMargin: "600px 0px" },
    );
    if (button.current) observer.observe(button.current);
    return () => observer.disconnect();
  }, []);
  return (
    <button ref={button} class="button plain edge" tabIndex={-1} onClick={props.onReach}>
      {props.children}
    </button>
  );
}
