// Answers the page's questions from the reader.
import { completed, stemsOf } from "../common/expression";
import { fullName, pathOf, type Path } from "../common/path";
import { Failure } from "../common/problem";
import type * as protocol from "../common/protocol";
import type { Bytes, Query, Range, Reading } from "../common/protocol";
import { between, type Core } from "./core";
import { entriesOf, findFile, findLinked, siteRoot, toDocument } from "./documents";
import { countAll, hitsWithin, nearestHit, spellings } from "./hits";
import { passageAt } from "./passages";
import type { Reads } from "./reads";
import { globsOf, toResult } from "./results";

const mostSuggestions = 6;

interface Listeners {
  onDamage: (damage: protocol.Damage) => void;
  onProgress: (progress: protocol.Progress) => void;
}

const keyOf = ({ text, asTyped }: Query): string => JSON.stringify([text, asTyped ?? false]);

export class Service implements protocol.Api {
  /** Saves running a search again when one of its results is opened. */
  private lastSearch?: { key: string; phrases: string[] };
  /** Saves listing a folder again for each of its pages. */
  private lastFolder?: { path: Path; entries: protocol.Entry[] };
  /** How often the reader has left something out for damage. */
  private losses = 0;

  constructor(
    private readonly core: Core,
    private readonly reads: Reads,
    private readonly listeners: Listeners,
  ) {}

  async open(discs: protocol.Disc<protocol.FileHandle>[], parallel: boolean): Promise<protocol.ArchiveInfo> {
    this.lastSearch = this.lastFolder = undefined;
    const sources = discs.map((disc) => this.reads.disc(disc));
    const info = await this.core.open(sources, parallel, (damage) => {
      if (damage.incomplete) this.losses++;
      this.listeners.onDamage(damage);
    });
    return { ...info, home: info.home.length > 0 ? pathOf(info.home) : undefined };
  }

  clearCache(): Promise<undefined> {
    return this.core.clearCache();
  }

  count(phrase: string): Promise<number> {
    return this.core.count(phrase);
  }

  async search(query: Query, offset: number, limit: number): Promise<protocol.Found> {
    let found: protocol.Found = {
      total: 0,
      complete: 0,
      corrected: "",
      suggestion: "",
      absent: [],
      items: [],
    };
    await this.core.search({
      text: query.text,
      correct: !query.asTyped,
      globs: globsOf(query),
      offset,
      limit,
      onProgress: (done, bytes) => this.listeners.onProgress({ fraction: done / Math.max(1, bytes) }),
      onFound: ({ phrases, ...counts }) => {
        this.lastSearch = { key: keyOf(query), phrases };
        found = { ...counts, items: [] };
        this.listeners.onProgress({ found });
      },
      onResult: (result) => {
        found.items.push(toResult(result));
        this.listeners.onProgress({ found });
      },
    });
    return found;
  }

  async suggest(typed: string): Promise<protocol.Suggestion[]> {
    for (const stem of stemsOf(typed)) {
      const continuations = await this.core.continuations(stem.phrase, mostSuggestions);
      const suggestions = continuations.flatMap(({ text, count }) => {
        const expression = completed(stem, text);
        return expression ? [{ expression, start: stem.kept.length, count }] : [];
      });
      if (suggestions.length > 0) return suggestions;
    }
    return [];
  }

  async folder(path: Path, offset: number, limit: number): Promise<protocol.Paged<protocol.Entry>> {
    const { losses } = this;
    const entries =
      this.lastFolder?.path === path ? this.lastFolder.entries : await entriesOf(this.core, path);
    // A list with gaps is not kept, or it would be shown again without its warning.
    if (this.losses === losses) this.lastFolder = { path, entries };
    return { total: entries.length, items: entries.slice(offset, offset + limit) };
  }

  async unsearched(offset: number, limit: number): Promise<protocol.DocumentInfo[]> {
    return (await this.core.unsearched(offset, limit)).map(toDocument);
  }

  async reading(path: Path, query: Query | undefined): Promise<Reading> {
    const document = await findLinked(this.core, path);
    if (!document) {
      if ((await this.folder(path, 0, 0)).total > 0)
        throw new Failure("is_folder", `${fullName(path)} is a folder`);
      throw new Failure("missing", `this archive has no document named ${fullName(path)}`);
    }
    const subject = { document, phrases: query ? await this.phrasesOf(query) : [] };
    return { ...subject, hits: await countAll(this.core, subject) };
  }

  passage(reading: Reading, offset: number): Promise<protocol.Passage> {
    return passageAt(this.core, reading, offset);
  }

  nearestHit(
    reading: Reading,
    from: protocol.Place,
    direction: protocol.Direction,
  ): Promise<protocol.Place | undefined> {
    return nearestHit(this.core, reading, from, direction);
  }

  spellings(reading: Reading, within: Range, offset: number): Promise<protocol.Spellings> {
    return spellings(this.core, reading, within, offset);
  }

  pagedHits(reading: Reading): Promise<{ offset: number; page: number }[]> {
    return hitsWithin(this.core, reading, between(0, reading.document.textSize));
  }

  async text(id: number, range: Range): Promise<Bytes> {
    return (await this.core.readText(id, range)).text;
  }

  original(id: number, range: Range): Promise<Bytes> {
    return this.core.read(id, range);
  }

  async files(paths: Path[], mostBytes: number): Promise<(Bytes | undefined)[]> {
    const read = async (path: Path): Promise<Bytes | undefined> => {
      const file = await findFile(this.core, path);
      return file && file.size <= mostBytes ? this.core.read(file.id, between(0, file.size)) : undefined;
    };
    const outcomes = await this.reads.together(paths.map((path) => () => read(path)));
    return outcomes.map((outcome) => {
      if ("value" in outcome) return outcome.value;
      if (outcome.problem.kind !== "damaged")
        throw new Failure(outcome.problem.kind, outcome.problem.message);
      this.listeners.onDamage({ message: outcome.problem.message, incomplete: true });
      return undefined;
    });
  }

  siteRoot(document: Path, links: Path[]): Promise<Path> {
    return siteRoot(this.core, document, links);
  }

  private async phrasesOf(query: Query): Promise<string[]> {
    if (this.lastSearch?.key !== keyOf(query)) await this.search(query, 0, 0);
    return this.lastSearch?.phrases ?? [];
  }
}
