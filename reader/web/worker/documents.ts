// Finds documents by the paths that links give, which are often not quite their own.
import {
  baseName,
  bytesOf,
  joined,
  legible,
  parentOf,
  pathOf,
  resolved,
  root,
  type Path,
} from "../common/path";
import type { DocumentInfo, Entry } from "../common/protocol";
import type { Core, RawDocument } from "./core";

const mostLinks = 8;
const frontPages = ["index.html", "index.htm", "README.md"];

export function toDocument({ path, title, linkTarget, ...rest }: RawDocument): DocumentInfo {
  return {
    ...rest,
    path: pathOf(path),
    title: title && legible(title),
    linkTarget: linkTarget && pathOf(linkTarget),
  };
}

async function findExactly(core: Core, path: Path): Promise<DocumentInfo | undefined> {
  const raw = await core.find(bytesOf(path));
  return raw && toDocument(raw);
}

function byName<T extends Entry>(entries: T[]): T[] {
  const collator = new Intl.Collator(undefined, { numeric: true });
  return entries
    .map((entry) => ({ entry, name: baseName(entry.path) }))
    .sort((a, b) => collator.compare(a.name, b.name))
    .map(({ entry }) => entry);
}

/** Folders first. */
export async function entriesOf(core: Core, folder: Path): Promise<Entry[]> {
  const { folders, documents } = await core.children(bytesOf(folder), true);
  return [
    ...byName(folders.map((path) => ({ path: pathOf(path), isFolder: true as const }))),
    ...byName(documents.map(toDocument)),
  ];
}

const folded = (path: Path): string => baseName(path).normalize().toLowerCase();

/** Sites that were made on Windows or macOS link with any case and any form of an accent. */
async function respelt(core: Core, path: Path): Promise<Path | undefined> {
  let folder = root;
  for (const name of path.split("/")) {
    const { folders, documents } = await core.children(bytesOf(folder), false);
    const paths = [...folders, ...documents.map((document) => document.path)].map(pathOf);
    const exact = joined(folder, name);
    const wanted = folded(exact);
    const next = paths.includes(exact) ? exact : paths.find((other) => folded(other) === wanted);
    if (next === undefined) return undefined;
    folder = next;
  }
  return folder;
}

async function findLoosely(core: Core, path: Path): Promise<DocumentInfo | undefined> {
  const exact = await findExactly(core, path);
  const other = exact ? undefined : await respelt(core, path);
  return other === undefined ? exact : findExactly(core, other);
}

/** The file that a picture or a style sheet comes from, behind any symbolic links. */
export async function findFile(core: Core, path: Path): Promise<DocumentInfo | undefined> {
  let document = await findLoosely(core, path);
  for (let links = 0; document?.linkTarget !== undefined; links++) {
    const target = links < mostLinks ? resolved(document.linkTarget, document.path) : undefined;
    document = target && (await findExactly(core, target.path));
  }
  return document;
}

/** As a web server would, this takes a folder for its front page and lets ".html" be left out. */
export async function findLinked(core: Core, path: Path): Promise<DocumentInfo | undefined> {
  let document = await findLoosely(core, path);
  for (const other of [...frontPages.map((name) => joined(path, name)), `${path}.html` as Path]) {
    document ??= await findExactly(core, other);
  }
  return document;
}

/** The nearest folder above `document` in which one of the links leads somewhere, or else the top. */
export async function siteRoot(core: Core, document: Path, links: Path[]): Promise<Path> {
  for (let folder = parentOf(document); folder !== root; folder = parentOf(folder)) {
    for (const link of links) if (await findExactly(core, joined(folder, link))) return folder;
  }
  return root;
}
