// Links to the pages before and after this one.
import type { VNode } from "preact";
import { formatNumber } from "../format";
import { linkTo, type Route } from "../route";

export function Pager({
  route,
  pages,
}: {
  route: Partial<Route> & { page: number };
  pages: number;
}): VNode | null {
  const { page } = route;
  if (pages === 0 || (pages === 1 && page === 1)) return null;
  return (
    <nav class="pager" aria-label="Pages">
      {page > 1 && (
        <a class="button" rel="prev" href={linkTo({ ...route, page: Math.min(page - 1, pages) })}>
          Previous
        </a>
      )}
      <span class="quiet">
        {page > pages
          ? `The last page is ${formatNumber(pages)}`
          : `Page ${formatNumber(page)} of ${formatNumber(pages)}`}
      </span>
      {page < pages && (
        <a class="button" rel="next" href={linkTo({ ...route, page: page + 1 })}>
          Next
        </a>
      )}
    </nav>
  );
}
