// What the page may ask of the worker, and what it gets back. Offsets are bytes of a document's searched text.
import type { Path } from "./path";
import type { Outcome } from "./problem";

export interface Range {
  offset: number;
  size: number;
}

/** A file that the page can read, and the number by which the worker asks for it. */
export interface FileHandle {
  number: number;
  name: string;
  size: number;
}

/** An image, or a disc's files by their plain names. */
export type Disc<File> = File | { name: string; files: Map<string, File> };

export interface ArchiveInfo {
  label: string;
  /** Seconds since 1970, like every time here. */
  created: number;
  documents: number;
  sourceBytes: number;
  setSize: number;
  discs: number[];
  /** A hit is made of whole words, and not any run of characters. */
  wholeWords: boolean;
  /** How many files could not be searched, or only in part. */
  unsearched: number;
  home?: Path;
}

export interface DocumentInfo {
  id: number;
  path: Path;
  size: number;
  textSize: number;
  modified: number;
  /** Empty in an image of format 1. */
  format: string;
  /** Why a search misses some or all of its words. Empty if it does not. */
  unsearched: string;
  /** Other documents lie inside it, such as attachments. */
  hasInner: boolean;
  /** In a folder's list. */
  title?: string;
  linkTarget?: Path;
}

export interface FolderInfo {
  path: Path;
  isFolder: true;
}

export type Entry = FolderInfo | DocumentInfo;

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
  /** The words of the query that the document lacks. */
  missing: string[];
}

export interface Query {
  text: string;
  /** No word is corrected. */
  asTyped?: boolean;
  /** Only documents below this folder. */
  folder?: Path;
  /** Only documents whose names end in one of these, in either case. */
  extensions?: string[];
}

export interface Found extends Paged<Result> {
  /** How many of the documents have all the words. */
  complete: number;
  /** The query as it was searched, where a word was corrected. Empty otherwise, like `suggestion`. */
  corrected: string;
  suggestion: string;
  /** The words that no document has. */
  absent: string[];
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

/** The text on both sides of a hit's start, by which it is found again in a document as it looks. */
export interface Surroundings {
  before: string;
  after: string;
}

export interface Spellings {
  /** Each way in which a hit is written in the document. */
  texts: string[];
  first?: Surroundings;
}

export interface Api {
  /** `parallel` says that the page makes the reads of a batch at the same time. */
  open(discs: Disc<FileHandle>[], parallel: boolean): Promise<ArchiveInfo>;
  /** The reader remembers what it could not read, until it is told to forget. */
  clearCache(): Promise<undefined>;
  count(phrase: string): Promise<number>;
  search(query: Query, offset: number, limit: number): Promise<Found>;
  suggest(typed: string): Promise<Suggestion[]>;
  /** What lies in a folder, or inside a document such as a zip or a message. */
  folder(path: Path, offset: number, limit: number): Promise<Paged<Entry>>;
  unsearched(offset: number, limit: number): Promise<DocumentInfo[]>;
  /** The document that a link to `path` means, which may be a folder's index.html. */
  reading(path: Path, query: Query | undefined): Promise<Reading>;
  /** The passage that holds `offset`. */
  passage(reading: Reading, offset: number): Promise<Passage>;
  /** The hit that follows a place, or comes before it. Goes round at the document's ends. */
  nearestHit(reading: Reading, from: Place, direction: Direction): Promise<Place | undefined>;
  /** Of the hits within a range. `first` is the first hit from `offset` on. */
  spellings(reading: Reading, within: Range, offset: number): Promise<Spellings>;
  /** Every hit with its page, in order. */
  pagedHits(reading: Reading): Promise<{ offset: number; page: number }[]>;
  text(id: number, range: Range): Promise<Bytes>;
  original(id: number, range: Range): Promise<Bytes>;
  /** The originals that a document refers to. One that is missing, damaged or too large is left undefined. */
  files(paths: Path[], mostBytes: number): Promise<(Bytes | undefined)[]>;
  /** The folder above `document` that its links from the root, such as /style.css, start from. */
  siteRoot(document: Path, links: Path[]): Promise<Path>;
}

export type Bytes = Uint8Array<ArrayBuffer>;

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

export interface Read extends Range {
  file: number;
}

/** How far a search has come. */
export interface Progress {
  /** The results so far. */
  found?: Found;
  /** Of a search that must read much. */
  fraction?: number;
}

/** While it works on a question, the worker asks for one batch of reads at a time. */
export type FromWorker =
  { reads: Read[] } | { progress: Progress } | { reply: Outcome<{ value: unknown; damage: Damage[] }> };

export type ToWorker = { question: Question } | { parts: Outcome<Bytes>[] };
