// Text with its hits marked.
import type { VNode } from "preact";
import type { Run } from "../../common/protocol";

export function Runs({ runs, current }: { runs: Run[]; current?: number }): VNode {
  return (
    <>
      {runs.map(({ text, hit }) =>
        hit === undefined ? text : <mark aria-current={hit === current ? "true" : undefined}>{text}</mark>,
      )}
    </>
  );
}
