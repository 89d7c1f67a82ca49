// Finds, counts and steps through the hits of several phrases in one document.
import { bytesOf } from "../common/path";
import { unwrap } from "../common/problem";
import type { Direction, Place, Reading } from "../common/protocol";
import { between, type Core, type Range } from "./core";

/** Counting within a range reads each block that has a hit. That is done for this much text, or this few hits. */
const shortText = 256 << 10;
const fewHits = 8;

type Subject = Pick<Reading, "document" | "phrases">;

/** The hits that start within a range, in order. `limit` holds for each phrase. */
export function hitsWithin(
  core: Core,
  { document, phrases }: Subject,
  range: Range,
  limit?: number,
): Range[] {
  if (range.size <= 0) return [];
  return phrases
    .flatMap((phrase) => unwrap(core.hits(phrase, document.id, range, limit)))
    .sort((a, b) => a.offset - b.offset);
}

function sum(counts: number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}

function countWithin(core: Core, { document, phrases }: Subject, range: Range): number {
  return range.size <= 0
    ? 0
    : sum(phrases.map((phrase) => unwrap(core.countHits(phrase, document.id, range))));
}

export function countAll(core: Core, subject: Subject): number {
  const { textSize, path } = subject.document;
  if (textSize <= shortText) return countWithin(core, subject, between(0, textSize));
  return sum(subject.phrases.map((phrase) => unwrap(core.countInDocument(phrase, bytesOf(path)))));
}

function firstFrom(core: Core, subject: Subject, offset: number): Range | undefined {
  return hitsWithin(core, subject, between(offset, subject.document.textSize), 1)[0];
}

/**
 * Hits come only in forward order, so this looks back in stretches: a short one, and then ones long enough to
 * hold a hit, for which the reader asks the index and does not scan.
 */
function lastBefore(core: Core, reading: Reading, offset: number): Range | undefined {
  const long = Math.max(2 << 20, Math.ceil(reading.document.textSize / Math.max(1, reading.hits)));
  for (let end = offset, stretch = 64 << 10; end > 0; end -= stretch, stretch = Math.max(long, 2 * stretch)) {
    const hit = hitsWithin(core, reading, between(Math.max(0, end - stretch), end)).at(-1);
    if (hit) return hit;
  }
  return undefined;
}

/** No other hit lies between `from` and `offset`, so counting on from there costs nothing new. */
function hitsBefore(core: Core, reading: Reading, offset: number, from: Place): number | undefined {
  const count = (start: number, end: number): number => countWithin(core, reading, between(start, end));
  if (from.before !== undefined) return from.before + count(from.offset, offset) - count(offset, from.offset);
  return offset <= shortText || reading.hits <= fewHits ? count(0, offset) : undefined;
}

export function nearestHit(
  core: Core,
  reading: Reading,
  place: Place,
  direction: Direction,
): Place | undefined {
  const size = reading.document.textSize;
  const forward = direction === "forward";
  const otherEnd: Place = forward ? { offset: 0, before: 0 } : { offset: size, before: reading.hits };
  for (const from of [place, otherEnd]) {
    const hit = forward
      ? firstFrom(core, reading, from.offset + (from.isHit ? 1 : 0))
      : lastBefore(core, reading, Math.min(from.offset, size));
    if (hit) return { offset: hit.offset, isHit: true, before: hitsBefore(core, reading, hit.offset, from) };
  }
  return undefined;
}
