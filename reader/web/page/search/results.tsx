// One page of ranked results, under their counts and what they cost.
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { phraseOf, quoted, type Phrase } from "../../common/expression";
import { fullName } from "../../common/path";
import type { Result } from "../../common/protocol";
import { announce } from "../announce";
import { counted, formatCost, formatNumber } from "../format";
import { DamageNotice, Pending, ProblemNotice } from "../parts/notices";
import { Pager } from "../parts/pager";
import { Runs } from "../parts/runs";
import { linkTo, type Route } from "../route";
import { useAnswer } from "../use-answer";
import { Tips } from "./tips";

const perPage = 10;

function ResultItem({ result, route }: { result: Result; route: Route }): VNode {
  const place = result.page > 0 ? `page ${formatNumber(result.page)}` : `line ${formatNumber(result.line)}`;
  return (
    <li>
      <h2>
        <a href={linkTo({ ...route, document: result.path, at: result.offset })}>
          <bdi>{result.title}</bdi>
        </a>
      </h2>
      <p class="where">
        <bdi>{fullName(result.path)}</bdi>
        {result.line > 0 && <span> · {place}</span>}
      </p>
      <p class="snippet" dir="auto">
        <Runs runs={result.snippet} />
      </p>
    </li>
  );
}

/** The count comes first and alone: it takes two reads, where ranking may take seconds on a disc. */
function summaryOf(phrase?: Phrase, count?: number, documents?: number): string {
  const occurrences = phrase?.whole && count ? counted(count, "occurrence") : "";
  if (documents === undefined) return occurrences;
  if (documents === 0) return "Nothing found";
  return [occurrences, counted(documents, "document")].filter(Boolean).join(" in ");
}

export function ResultsView({ route }: { route: Route }): VNode {
  const { query, page } = route;
  const phrase = phraseOf(query);
  const counting = useAnswer("count", phrase && [phrase.text]);
  const ranking = useAnswer("search", [query, (page - 1) * perPage, perPage]);
  const count = counting.answer?.value;
  const found = ranking.answer?.value;

  const summary = summaryOf(phrase, count, found?.total);
  useEffect(() => {
    if (found) announce(page > 1 ? `${summary}, page ${page}` : summary);
  }, [found]);

  if (ranking.problem?.kind === "usage") {
    return (
      <>
        <h1 class="unseen">Search</h1>
        <ProblemNotice problem={ranking.problem} title="This search needs a change" />
        <Tips />
      </>
    );
  }
  const retry = (): void => {
    counting.retry();
    ranking.retry();
  };
  return (
    <>
      <div class="summary">
        <h1>{summary || <span class="unseen">Search</span>}</h1>
        {phrase && !phrase.whole && !!count && (
          <a href={linkTo({ query: quoted(phrase.text) })}>{counted(count, "time")} as a phrase</a>
        )}
      </div>
      <p class="cost">
        {counting.answer && <span>Counting: {formatCost(counting.answer.cost)}.</span>}{" "}
        {ranking.answer && <span>Results: {formatCost(ranking.answer.cost)}.</span>}
      </p>
      <DamageNotice damage={ranking.answer?.damage ?? []} retry={retry} />
      {found ? (
        <>
          {found.total === 0 && (
            <p class="hint">Try fewer words or another spelling, or end a word with *.</p>
          )}
          {found.total === 0 && <Tips />}
          <ol class="results" start={(page - 1) * perPage + 1}>
            {found.items.map((result) => (
              <ResultItem key={result.path} result={result} route={route} />
            ))}
          </ol>
          <Pager route={route} pages={Math.ceil(found.total / perPage)} />
        </>
      ) : (
        <Pending problem={ranking.problem} retry={retry}>
          Searching…
        </Pending>
      )}
    </>
  );
}
