// Recognises the plain parts of a search expression. The reader parses it; this only decides what to offer.

const quote = /["“”„‟＂]/;
const operator = /^(OR|AND|NOT|NEAR(\/.*)?)$|^-|^path:|[()*]/;

function isPlainWord(word: string): boolean {
  return /[\p{L}\p{N}]/u.test(word) && !operator.test(word) && !quote.test(word);
}

/** "DO NOT ENTER" and "-5 degrees" are seldom meant so. */
export function hasExclusion(expression: string): boolean {
  return /(^|\s)(NOT\s|-\S)/.test(expression);
}

export interface Phrase {
  text: string;
  /** The expression matches just this phrase, rather than its words anywhere in a document. */
  whole: boolean;
}

/** The phrase whose count is worth showing, if any. A word alone also finds its other forms, and has none. */
export function phraseOf(expression: string): Phrase | undefined {
  const text = expression.trim();
  const [before, quoted, after, ...more] = text.split(quote);
  if (before === "" && quoted && after === "" && more.length === 0) return { text: quoted, whole: true };
  const words = text.replace(/\*$/, "").split(/\s+/);
  return words.length > 1 && words.every(isPlainWord) ? { text, whole: false } : undefined;
}

/** What was typed, cut into a part to keep and a phrase to go on with. */
export interface Stem {
  kept: string;
  phrase: string;
}

/** The ways to complete what is being typed, best first: its last plain words together, or the last alone. */
export function stemsOf(typed: string): Stem[] {
  const ending = /\s$/.test(typed) ? "" : "*";
  const parts = typed.split(quote);
  const last = parts.at(-1) ?? "";
  const words = [...last.matchAll(/\S+/g)];
  const from = (start: number): string => last.slice(start).trim() + ending;
  const head = typed.slice(0, typed.length - last.length);

  const insideQuotes = parts.length % 2 === 0;
  if (insideQuotes) return words.length > 0 ? [{ kept: head.slice(0, -1), phrase: from(0) }] : [];

  const plain = words.slice(words.findLastIndex((word) => !isPlainWord(word[0])) + 1);
  const starts = plain.filter((_, i) => i === 0 || i === plain.length - 1).map((word) => word.index);
  return starts.map((start) => ({ kept: head + last.slice(0, start), phrase: from(start) }));
}

export function quoted(phrase: string): string {
  return isPlainWord(phrase) && !/\s/.test(phrase) ? phrase : `"${phrase}"`;
}

/** The expression that a continuation of `stem` makes, unless it cannot be written in one. */
export function completed(stem: Stem, continuation: string): string | undefined {
  return quote.test(continuation) || continuation.endsWith("*")
    ? undefined
    : stem.kept + quoted(continuation);
}
