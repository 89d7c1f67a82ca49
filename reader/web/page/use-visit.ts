// Follows the browser's history, and puts scrolling and focus where they belong after each move.
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { linkTo, parseRoute, type Route } from "./route";

export interface Visit {
  route: Route;
  /** Tells apart the entries of the history. */
  entry: number;
}

/** How each entry was left. */
const departures = new Map<number, { scroll: number; link: string | null }>();

function currentVisit(): Visit {
  if (typeof history.state !== "number") history.replaceState(Math.random(), "");
  return { route: parseRoute(location.hash), entry: history.state as number };
}

export function goTo(route: Partial<Route>): void {
  location.hash = linkTo(route);
}

/** Updates the address without adding to the history or redrawing. */
export function noteInAddress(route: Partial<Route>): void {
  history.replaceState(history.state, "", linkTo(route));
}

function arrive({ entry }: Visit): void {
  const departure = departures.get(entry);
  const links = [...document.querySelectorAll<HTMLElement>("main a")];
  const followed = links.find((link) => link.getAttribute("href") === departure?.link);
  const typing = document.activeElement instanceof HTMLInputElement;
  (followed ?? (typing ? null : document.querySelector("main")))?.focus({ preventScroll: true });
  scrollTo(0, departure?.scroll ?? 0);
}

export function useVisit(): Visit {
  const [visit, setVisit] = useState(currentVisit);

  useEffect(() => {
    history.scrollRestoration = "manual";
  }, []);

  useLayoutEffect(() => {
    arrive(visit);
    const move = (): void => {
      departures.set(visit.entry, {
        scroll: scrollY,
        link: document.activeElement?.getAttribute("href") ?? null,
      });
      setVisit(currentVisit());
    };
    addEventListener("hashchange", move);
    return () => removeEventListener("hashchange", move);
  }, [visit]);

  return visit;
}
