// What the page may ask of the worker, and what it gets back. Offsets are bytes of a document's searched text.
import type { Path } from "./path";
import type { Outcome } from "./problem";

/** Files that the user gave, or addresses on the page's host. An address that ends in "/" is a disc's folder. */
export type Origin = { files: File[] } | { addresses: string[]; base: string };

export interface ArchiveInfo {
  label: string;
  /** Seconds since 1970, like every time here. */
  created: number;
  documents: number;
  sourceBytes: number;
  setSize: number;
  discs: number[];
}

export interface DocumentInfo {
  id: number;
  path: Path;
  size: number;
  textSize: number;
  modified: number;
  linkTarget?: string;
}

export interface FolderInfo {
  path: Path;
  documents: number;
  size: number;
}

/** A stretch of text. A marked one has the offset at which its hit starts. */
export interface Run {
  text: string;
  hit?: number;
}

export interface Result {
  path: Path;
  title: string;
  snippet: Run[];
  offset: number;
  line: number;
  page: number;
}

export interface Suggestion {
  expression: string;
  /** Where in `expression` the counted phrase starts. What precedes it was typed, and is kept. */
  start: number;
  count: number;
}

export interface Line {
  offset: number;
  /** Absent on the rest of a line that began earlier. */
  number?: number;
  /** Present on the first line of a page. */
  page?: number;
  runs: Run[];
}

/** A few screens of a document. Its passages meet without gap or overlap. */
export interface Passage {
  offset: number;
  end: number;
  lines: Line[];
}

/** A document, with the phrases to mark in it and the number of their hits. */
export interface Reading {
  document: DocumentInfo;
  phrases: string[];
  hits: number;
}

export interface Place {
  offset: number;
  /** A hit starts here. */
  isHit?: boolean;
  /** How many hits start earlier. Absent where finding out would read much of a long document. */
  before?: number;
}

export type Direction = "forward" | "backward";

export interface Paged<T> {
  total: number;
  items: T[];
}

export interface Api {
  open(origin: Origin): Promise<ArchiveInfo>;
  count(phrase: string): number;
  search(expression: string, offset: number, limit: number): Paged<Result>;
  suggest(typed: string): Suggestion[];
  folder(path: Path, offset: number, limit: number): Paged<FolderInfo | DocumentInfo>;
  reading(path: Path, expression: string): Reading;
  /** The passage that holds `offset`. */
  passage(reading: Reading, offset: number): Passage;
  /** The hit that follows a place, or comes before it. Goes round at the document's ends. */
  nearestHit(reading: Reading, from: Place, direction: Direction): Place | undefined;
  original(id: number, offset: number, size: number): Blob;
}

export interface Cost {
  reads: number;
  bytes: number;
  milliseconds: number;
}

export interface Damage {
  message: string;
  incomplete: boolean;
}

export interface Answer<T> {
  value: T;
  cost: Cost;
  damage: Damage[];
}

export interface Question {
  method: keyof Api;
  parameters: unknown[];
}

export type Reply = Outcome<Answer<unknown>>;
