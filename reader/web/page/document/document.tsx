// One document: its name and place, a way back, a way to save it, and its text.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { ancestors, baseName, root, type Path } from "../../common/path";
import type { Problem } from "../../common/problem";
import type { DocumentInfo } from "../../common/protocol";
import { formatDate, formatSize } from "../format";
import { Crumbs } from "../parts/crumbs";
import { Icon } from "../parts/icon";
import { DamageNotice, Notice, Pending, ProblemNotice } from "../parts/notices";
import { linkTo, type Route } from "../route";
import { useAnswer } from "../use-answer";
import { SaveButton } from "./save-button";
import { TextView } from "./text";

function WithoutText({ document: { linkTarget, size } }: { document: DocumentInfo }): VNode {
  if (linkTarget !== undefined) {
    return (
      <Notice title="This is a link">
        <p>
          It points to <bdi>{linkTarget}</bdi>
        </p>
      </Notice>
    );
  }
  if (size === 0) return <p class="quiet">This document is empty.</p>;
  return (
    <Notice title="This document has no text to show">
      <p>Save the original to open it in another program.</p>
    </Notice>
  );
}

export function DocumentView({ path, route }: { path: Path; route: Route }): VNode {
  const asked = useAnswer("reading", [path, route.query]);
  const [saveProblem, setSaveProblem] = useState<Problem>();
  const reading = asked.answer?.value;
  const document = reading?.document;
  const damage = asked.answer?.damage ?? [];
  const hasText = reading !== undefined && reading.document.textSize > 0;
  const back = route.query
    ? { query: route.query, page: route.page }
    : { folder: ancestors(path).at(-1) ?? root };
  const backName = route.query ? "Back to the results" : "Back to the folder";

  return (
    <>
      <div class="bar">
        <div class="column document-head">
          <a class="button square" href={linkTo(back)} aria-label={backName} title={backName}>
            <Icon name="back" />
          </a>
          <div class="naming">
            <Crumbs path={path} />
            <h1>
              <bdi>{baseName(path)}</bdi>
            </h1>
          </div>
          {document && document.linkTarget === undefined && (
            <>
              <p class="facts">
                {formatSize(document.size)}
                <br />
                {formatDate(document.modified, "short")}
              </p>
              <SaveButton document={document} onProblem={setSaveProblem} />
            </>
          )}
        </div>
      </div>
      <div class="column notices">
        {saveProblem && <ProblemNotice problem={saveProblem} title="The original could not be saved" />}
        {!hasText && <DamageNotice damage={damage} retry={asked.retry} />}
        {!reading && <Pending {...asked}>Opening the document…</Pending>}
        {document?.textSize === 0 && <WithoutText document={document} />}
      </div>
      {hasText && <TextView reading={reading} route={route} known={damage} />}
    </>
  );
}
