// Loads the reader's WebAssembly module, and declares what bridge/reader.cpp exports.
import { Decompress } from "fzstd";
import gzip from "generated:core-gzip";
import load from "generated:core-loader";
import stemmersGzip from "generated:stemmers-gzip";
import { Failure, unwrap, type Outcome } from "../common/problem";
import type { ArchiveInfo, Bytes, Damage, Disc, Found, Range } from "../common/protocol";
import { loadStemmers } from "./stem";

/** One file. A range that passes its end comes back short. */
export interface Source {
  name: string;
  size: number;
  read(ranges: Range[]): Promise<Outcome<Bytes[]>>;
}

export interface RawDocument {
  id: number;
  path: Bytes;
  size: number;
  textSize: number;
  modified: number;
  format: string;
  unsearched: string;
  hasInner: boolean;
  title?: Bytes;
  linkTarget?: Bytes;
}

export interface RawResult {
  path: Bytes;
  title: Bytes;
  snippet: Bytes;
  marks: Range[];
  offset: number;
  line: number;
  page: number;
  missing: string[];
}

export interface SearchRequest {
  text: string;
  correct: boolean;
  globs: Uint8Array[];
  offset: number;
  limit: number;
  onProgress(done: number, bytes: number): void;
  onFound(found: Omit<Found, "items"> & { phrases: string[] }): void;
  onResult(result: RawResult): void;
}

export interface Hit extends Range {
  page: number;
}

export interface Excerpt {
  text: Bytes;
  line: number;
  page: number;
}

/** No call may start while another waits for a read. */
export interface Core {
  open(
    discs: Disc<Source>[],
    parallel: boolean,
    onDamage: (damage: Damage) => void,
  ): Promise<Omit<ArchiveInfo, "home"> & { home: Bytes }>;
  clearCache(): Promise<undefined>;
  count(phrase: string): Promise<number>;
  search(request: SearchRequest): Promise<undefined>;
  continuations(phrase: string, limit: number): Promise<{ text: string; count: number }[]>;
  hits(phrase: string, id: number, within: Range, limit: number | undefined): Promise<Hit[]>;
  countHits(phrase: string, id: number, within: Range): Promise<number>;
  countInDocument(phrase: string, path: Uint8Array): Promise<number>;
  find(path: Uint8Array): Promise<RawDocument | undefined>;
  children(folder: Uint8Array, titles: boolean): Promise<{ folders: Bytes[]; documents: RawDocument[] }>;
  unsearched(offset: number, limit: number): Promise<RawDocument[]>;
  read(id: number, range: Range): Promise<Bytes>;
  readText(id: number, range: Range): Promise<Excerpt>;
}

/** An export gives its outcome at once if it had nothing to read. */
type Exports = Record<string, (...parameters: unknown[]) => Outcome<unknown> | Promise<Outcome<unknown>>>;

export function between(offset: number, end: number): Range {
  return { offset, size: end - offset };
}

/** For bridge/decompress.cpp. Gives nothing unless `frame` is zstd for exactly `size` bytes. */
function decompress(frame: Uint8Array, size: number): Uint8Array | undefined {
  try {
    const bytes = new Uint8Array(size);
    let filled = 0;
    // set() throws past the end, so a frame cannot swell beyond its stated size.
    new Decompress((part) => {
      bytes.set(part, filled);
      filled += part.length;
    }).push(frame, true);
    return filled === size ? bytes : undefined;
  } catch {
    return undefined;
  }
}

async function compile(zipped: Uint8Array<ArrayBuffer>): Promise<WebAssembly.Module> {
  // Not by way of a Blob, which a worker on a disc cannot read in WebKit.
  const unzipped = new Response(zipped).body?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unzipped).arrayBuffer());
}

export async function loadCore(): Promise<Core> {
  try {
    const [module, stemmers] = await Promise.all([compile(gzip), compile(stemmersGzip)]);
    const exports = (await load({
      instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object {
        const instance = new WebAssembly.Instance(module, imports);
        // Later Emscripten takes what is returned as the exports, so the real ones must come after.
        queueMicrotask(() => {
          done(instance);
        });
        return {};
      },
      decompress,
      stem: loadStemmers(stemmers),
    })) as Exports;
    const names = Object.keys(exports);
    const unwrapped =
      (name: string) =>
      async (...parameters: unknown[]) =>
        unwrap(await (exports[name] as Exports[string])(...parameters));
    return Object.fromEntries(names.map((name) => [name, unwrapped(name)])) as unknown as Core;
  } catch (error) {
    throw new Failure("old_browser", String(error));
  }
}
