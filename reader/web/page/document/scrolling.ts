// Relates the scrolled text on the screen to offsets in the document.
import type { Place } from "../../common/protocol";

function linesOf(scroller: HTMLElement): HTMLElement[] {
  return [...scroller.querySelectorAll<HTMLElement>(".line")];
}

function offsetOf(line: HTMLElement | undefined): number {
  return Number(line?.dataset.offset ?? 0);
}

function currentMark(scroller: HTMLElement): Element | null {
  return scroller.querySelector("mark[aria-current]");
}

/** Where the first line in view starts. */
export function offsetInView(scroller: HTMLElement): number {
  const { top } = scroller.getBoundingClientRect();
  return offsetOf(linesOf(scroller).find((line) => line.getBoundingClientRect().bottom > top + 1));
}

function isInView(scroller: HTMLElement, element: Element, inset = 0): boolean {
  const view = scroller.getBoundingClientRect();
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > view.top + inset && top < view.bottom - inset;
}

export function hitIsInView(scroller: HTMLElement): boolean {
  const mark = currentMark(scroller);
  return mark !== null && isInView(scroller, mark);
}

export function scrollToPlace(scroller: HTMLElement, { offset, isHit }: Place): void {
  const mark = isHit ? currentMark(scroller) : null;
  const element = mark ?? linesOf(scroller).findLast((line) => offsetOf(line) <= offset);
  // A hit that can be read where it is leaves the text still.
  if (!element || (mark && isInView(scroller, mark, scroller.clientHeight / 5))) return;
  const distance = element.getBoundingClientRect().top - scroller.getBoundingClientRect().top;
  scroller.scrollTop =
    offset === 0 ? 0 : scroller.scrollTop + distance - (mark ? scroller.clientHeight * 0.4 : 0);
}

/**
 * Call before passages come or go, and call what it returns after: the text in view then stays where it was.
 * Not every browser anchors scrolling by itself.
 */
export function holdStill(scroller: HTMLElement): () => void {
  const anchor = [...scroller.querySelectorAll(".passage")].find((passage) => isInView(scroller, passage));
  const top = anchor?.getBoundingClientRect().top ?? 0;
  return () => {
    const shift = anchor?.isConnected ? anchor.getBoundingClientRect().top - top : 0;
    if (shift !== 0) scroller.scrollTop += shift;
  };
}
