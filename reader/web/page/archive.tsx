// An open archive: its title and search box, above whatever the address asks for.
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { baseName, root } from "../common/path";
import type { ArchiveInfo, Damage } from "../common/protocol";
import { DocumentView } from "./document/document";
import { FolderView } from "./folder";
import { counted, formatDate, formatList, formatSize } from "./format";
import { Icon } from "./parts/icon";
import { DamageNotice, Notice } from "./parts/notices";
import { linkTo, type Route } from "./route";
import { ResultsView } from "./search/results";
import { SearchBox } from "./search/search-box";
import { Tips } from "./search/tips";
import { useVisit } from "./use-visit";

export interface Opened {
  info: ArchiveInfo;
  /** Found on opening. */
  damage: Damage[];
  /** Read from files that the user chose, not from the page's host. */
  local: boolean;
}

function viewOf(route: Route): "document" | "folder" | "results" | "home" {
  if (route.document !== undefined) return "document";
  if (route.folder !== undefined) return "folder";
  return route.query ? "results" : "home";
}

function subjectOf({ document, folder, query }: Route): string {
  if (document !== undefined) return baseName(document);
  if (folder !== undefined) return baseName(folder) || "All documents";
  return query;
}

function MissingDiscs({ info: { discs, setSize } }: { info: ArchiveInfo }): VNode | null {
  if (discs.length >= setSize) return null;
  const open = discs.length === 1 ? `disc ${discs.join()}` : `discs ${formatList(discs.map(String))}`;
  return (
    <Notice title={`You are searching ${open} of ${setSize}`}>
      <p>To search the whole set at once, open the .iso images of all its discs together.</p>
    </Notice>
  );
}

function Home({ local }: { local: boolean }): VNode {
  // A new start leaves nothing of this archive behind.
  const reopen = (): void => location.reload();
  return (
    <>
      <p class="actions">
        <a class="button" href={linkTo({ folder: root })}>
          <Icon name="folder" /> Browse the documents
        </a>
        {local && (
          <button class="button plain" onClick={reopen}>
            Open another disc
          </button>
        )}
      </p>
      <Tips />
    </>
  );
}

export function ArchiveView({ info, damage, local }: Opened): VNode {
  const { route, entry } = useVisit();
  const view = viewOf(route);
  const label = info.label || "Archive";
  const title = [subjectOf(route), label].filter(Boolean).join(" – ");
  useEffect(() => {
    document.title = title;
  }, [title]);

  const date = info.created > 0 ? formatDate(info.created, "long") : "";
  const facts = [counted(info.documents, "document"), formatSize(info.sourceBytes), date].filter(Boolean);
  return (
    <div class={`frame at-${view}`}>
      <header class="masthead">
        <div class="column">
          {view === "home" ? (
            <div class="title-page">
              <Icon name="disc" />
              <h1 dir="auto">{label}</h1>
              <p class="quiet">{facts.map((fact) => fact.replaceAll(" ", "\u00a0")).join(" · ")}</p>
            </div>
          ) : (
            <nav class="running-head" aria-label="Archive">
              <a class="label" href={linkTo({})}>
                <Icon name="disc" /> <bdi>{label}</bdi>
              </a>
              <a href={linkTo({ folder: root })}>Browse</a>
            </nav>
          )}
          <SearchBox query={route.query} entry={entry} takeFocus={view === "home"} />
        </div>
      </header>
      <main class={view === "document" ? "reader" : "column"} tabIndex={-1}>
        {view !== "document" && <MissingDiscs info={info} />}
        {view === "home" && <DamageNotice damage={damage} />}
        {view === "home" && <Home local={local} />}
        {view === "results" && <ResultsView route={route} />}
        {view === "folder" && <FolderView path={route.folder ?? root} page={route.page} />}
        {route.document !== undefined && <DocumentView key={entry} path={route.document} route={route} />}
      </main>
    </div>
  );
}
