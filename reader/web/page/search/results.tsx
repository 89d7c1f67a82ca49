// One page of ranked results, shown as they arrive.
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { hasExclusion, phraseOf, quoted } from "../../common/expression";
import { fullName } from "../../common/path";
import type { Found, Result } from "../../common/protocol";
import { announce } from "../announce";
import { counted, formatCost, formatList, formatNumber, formatSize } from "../format";
import { DamageNotice, ProblemNotice } from "../parts/notices";
import { Pager } from "../parts/pager";
import { Runs } from "../parts/runs";
import { linkTo, queryOf, searchOf, type Route } from "../route";
import { useAnswer, type Asked } from "../use-answer";
import { Narrowing } from "./narrowing";
import { Tips } from "./tips";
import { UnsearchedLink } from "./unsearched";

const perPage = 10;

function ResultItem({ result, route }: { result: Result; route: Route }): VNode {
  const { path, title, line, page, missing, snippet } = result;
  // A line of the searched text means nothing in a page or a book.
  const hasLines = line > 0 && !/\.(x?html?|epub|docx?|odt|rtf|eml|msg)$/i.test(path);
  const place =
    page > 0 && !/\.(xls\w?|ods)$/i.test(path)
      ? `page ${formatNumber(page)}`
      : page === 0 && hasLines && `line ${formatNumber(line)}`;
  return (
    <li>
      <h2>
        <a href={linkTo({ ...searchOf(route), document: path, at: result.offset })}>
          <bdi>{title}</bdi>
        </a>
      </h2>
      <p class="where">
        <bdi>{fullName(path)}</bdi>
        {place && <span> · {place}</span>}
      </p>
      <p class="snippet" dir="auto">
        <Runs runs={snippet} />
      </p>
      {missing.length > 0 && (
        <p class="lacks">
          Without{" "}
          {missing.map((word, i) => (
            <>
              {i > 0 && ", "}
              <s>
                <bdi>{word}</bdi>
              </s>
            </>
          ))}
        </p>
      )}
    </li>
  );
}

function summaryOf({ total, complete }: Found, occurrences?: number): string {
  if (total === 0) return "Nothing found";
  const documents = counted(total, "document");
  if (occurrences) return `${counted(occurrences, "occurrence")} in ${documents}`;
  return complete === total
    ? documents
    : `${documents}, ${complete > 0 ? formatNumber(complete) : "none"} with all the words`;
}

/** Says where other words were searched for than were typed, or might have been meant. */
function Spelling({
  found: { corrected, suggestion, absent },
  route,
}: {
  found: Found;
  route: Route;
}): VNode {
  const link = (query: string, asTyped: boolean): VNode => (
    <a href={linkTo({ ...searchOf(route), page: 1, query, asTyped })}>
      <bdi>{query}</bdi>
    </a>
  );
  return (
    <div class="spelling">
      {corrected && (
        <p>
          Showing results for{" "}
          <strong>
            <bdi>{corrected}</bdi>
          </strong>
          . <span class="quiet">Search as typed: {link(route.query, true)}</span>
        </p>
      )}
      {suggestion && <p>Did you mean {link(suggestion, false)}?</p>}
      {!corrected && absent.length > 0 && (
        <p class="quiet">
          No document has{" "}
          {formatList(
            absent.map((word) => `“${word}”`),
            "disjunction",
          )}
          .
        </p>
      )}
    </div>
  );
}

/** Shows only once a search has taken a while. */
function Searching({ progress, stop }: Asked<"search">): VNode {
  return (
    <div class="pending searching">
      <span role="status">Searching…</span>
      <progress value={progress?.fraction} aria-label="Progress" />
      <span class="amount">{progress && `${formatSize(progress.cost.bytes)} read`}</span>
      <button class="button" onClick={stop}>
        Stop
      </button>
    </div>
  );
}

export function ResultsView({ route, unsearched }: { route: Route; unsearched: number }): VNode {
  const { page } = route;
  const ranking = useAnswer("search", [queryOf(route), (page - 1) * perPage, perPage]);
  const { answer, problem } = ranking;
  const found = answer?.value ?? ranking.progress?.found;

  // Counted after the results, which it must not hold up.
  const isNarrowed = route.within !== undefined || route.kind !== undefined;
  const phrase =
    answer && answer.value.complete > 0 && !isNarrowed
      ? phraseOf(answer.value.corrected || route.query)
      : undefined;
  const counting = useAnswer("count", phrase && [phrase.text]);
  const count = counting.answer?.value;

  const summary = found && summaryOf(found, phrase?.whole ? count : undefined);
  useEffect(() => {
    if (answer && summary) announce(page > 1 ? `${summary}, page ${page}` : summary);
  }, [answer]);

  const isBusy = !answer && !problem;
  return (
    <div aria-busy={isBusy || (phrase !== undefined && !counting.answer && !counting.problem)} class="found">
      <div class="summary">
        <h1>{summary ?? <span class="unseen">Search</span>}</h1>
        {phrase && !phrase.whole && !!count && (
          <a href={linkTo({ query: quoted(phrase.text) })}>{counted(count, "time")} as a phrase</a>
        )}
        {(isNarrowed || (found?.total ?? 0) > 0) && <Narrowing route={route} results={found?.items ?? []} />}
      </div>
      {found && <Spelling found={found} route={route} />}
      <DamageNotice damage={answer?.damage ?? []} retry={ranking.retry} />
      {found && (
        <ol class="results" start={(page - 1) * perPage + 1}>
          {found.items.map((result) => (
            <ResultItem key={result.path} result={result} route={route} />
          ))}
        </ol>
      )}
      {isBusy && <Searching {...ranking} />}
      {problem?.kind === "stopped" ? (
        <p class="hint">
          The search was stopped.{" "}
          <button class="button" onClick={ranking.retry}>
            Go on
          </button>
        </p>
      ) : (
        problem && <ProblemNotice problem={problem} retry={ranking.retry} />
      )}
      {answer?.value.total === 0 && (
        <p class="hint">
          {isNarrowed ? (
            <a href={linkTo({ query: route.query })}>Search all folders and kinds of file</a>
          ) : hasExclusion(route.query) ? (
            "NOT and a leading - leave documents out. To search for them instead, put quotes round the words."
          ) : (
            "Try other words, or end a word with *."
          )}
        </p>
      )}
      {answer && (
        <>
          <Pager route={route} pages={Math.ceil(answer.value.total / perPage)} />
          <UnsearchedLink count={unsearched} />
          {answer.value.total === 0 && <Tips />}
          <details class="cost">
            <summary>What this search read</summary>
            <p>
              Results: {formatCost(answer.cost)}.
              {counting.answer && ` Counting: ${formatCost(counting.answer.cost)}.`}
            </p>
          </details>
        </>
      )}
    </div>
  );
}
