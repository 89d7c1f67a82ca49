// Answers the page's questions from the reader.
import { completed, stemsOf } from "../common/expression";
import { baseName, bytesOf, fullName, legible, pathOf, root, type Path } from "../common/path";
import { Failure, unwrap } from "../common/problem";
import type * as protocol from "../common/protocol";
import type { Core, RawDocument, RawResult } from "./core";
import { countAll, nearestHit } from "./hits";
import { hostedDiscs } from "./hosted-files";
import { localDiscs } from "./local-files";
import { passageAt } from "./passages";
import { markedRuns } from "./runs";

const mostSuggestions = 6;

type Entry = protocol.FolderInfo | protocol.DocumentInfo;

function toDocument(raw: RawDocument): protocol.DocumentInfo {
  return { ...raw, path: pathOf(raw.path), linkTarget: raw.linkTarget && legible(raw.linkTarget) };
}

/** Plain text underlines its headings with rules, which would fill a snippet. */
function withShortRules(run: protocol.Run): protocol.Run {
  return run.hit === undefined ? { text: run.text.replace(/([\p{P}\p{S}])\1{3,}/gu, "$1$1$1") } : run;
}

function toResult({ path, title, snippet, marks, ...place }: RawResult): protocol.Result {
  return {
    ...place,
    path: pathOf(path),
    title: legible(title),
    snippet: markedRuns(snippet, 0, marks).map(withShortRules),
  };
}

function byName<T extends Entry>(entries: T[]): T[] {
  const collator = new Intl.Collator(undefined, { numeric: true });
  return entries
    .map((entry) => ({ entry, name: baseName(entry.path) }))
    .sort((a, b) => collator.compare(a.name, b.name))
    .map(({ entry }) => entry);
}

export class Service implements protocol.Api {
  /** Saves running a search again when one of its results is opened. */
  private lastSearch?: { expression: string; phrases: string[] };
  /** Saves listing a folder again for each of its pages. */
  private lastFolder?: { path: Path; entries: Entry[] };

  constructor(
    private readonly core: Core,
    private readonly onDamage: (damage: protocol.Damage) => void,
  ) {}

  async open(origin: protocol.Origin): Promise<protocol.ArchiveInfo> {
    this.lastSearch = this.lastFolder = undefined;
    const discs =
      "files" in origin ? localDiscs(origin.files) : await hostedDiscs(origin.addresses, origin.base);
    return unwrap(this.core.open(discs, this.onDamage));
  }

  count(phrase: string): number {
    return unwrap(this.core.count(phrase));
  }

  search(expression: string, offset: number, limit: number): protocol.Paged<protocol.Result> {
    const { total, results, phrases } = unwrap(this.core.search(expression, offset, limit));
    this.lastSearch = { expression, phrases };
    return { total, items: results.map(toResult) };
  }

  suggest(typed: string): protocol.Suggestion[] {
    for (const stem of stemsOf(typed)) {
      const suggestions = unwrap(this.core.continuations(stem.phrase, mostSuggestions)).flatMap(
        ({ text, count }) => {
          const expression = completed(stem, text);
          return expression ? [{ expression, start: stem.kept.length, count }] : [];
        },
      );
      if (suggestions.length > 0) return suggestions;
    }
    return [];
  }

  folder(path: Path, offset: number, limit: number): protocol.Paged<Entry> {
    if (this.lastFolder?.path !== path) this.lastFolder = { path, entries: this.entriesOf(path) };
    const { entries } = this.lastFolder;
    return { total: entries.length, items: entries.slice(offset, offset + limit) };
  }

  reading(path: Path, expression: string): protocol.Reading {
    const raw = unwrap(this.core.find(bytesOf(path)));
    if (!raw) throw new Failure("missing", `this archive has no document named ${fullName(path)}`);
    const subject = { document: toDocument(raw), phrases: this.phrasesOf(expression) };
    return { ...subject, hits: countAll(this.core, subject) };
  }

  passage(reading: protocol.Reading, offset: number): protocol.Passage {
    return passageAt(this.core, reading, offset);
  }

  nearestHit(
    reading: protocol.Reading,
    from: protocol.Place,
    direction: protocol.Direction,
  ): protocol.Place | undefined {
    return nearestHit(this.core, reading, from, direction);
  }

  original(id: number, offset: number, size: number): Blob {
    return new Blob([unwrap(this.core.read(id, { offset, size }))]);
  }

  private phrasesOf(expression: string): string[] {
    if (expression === "") return [];
    if (this.lastSearch?.expression !== expression) this.search(expression, 0, 0);
    return this.lastSearch?.phrases ?? [];
  }

  private entriesOf(path: Path): Entry[] {
    const { folders, documents } = unwrap(this.core.children(bytesOf(path === root ? "" : `${path}/`)));
    return [
      ...byName(folders.map((folder) => ({ ...folder, path: pathOf(folder.path) }))),
      ...byName(documents.map(toDocument)),
    ];
  }
}
