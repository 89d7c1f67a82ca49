// The contents of one folder.
import type { VNode } from "preact";
import { baseName, root, type Path } from "../common/path";
import type { DocumentInfo, FolderInfo } from "../common/protocol";
import { counted, formatDate, formatSize } from "./format";
import { Crumbs } from "./parts/crumbs";
import { Icon } from "./parts/icon";
import { DamageNotice, Pending } from "./parts/notices";
import { Pager } from "./parts/pager";
import { linkTo } from "./route";
import { useAnswer } from "./use-answer";

const perPage = 200;

function Row({ entry }: { entry: FolderInfo | DocumentInfo }): VNode {
  const folder = "documents" in entry;
  return (
    <li>
      <a href={linkTo(folder ? { folder: entry.path } : { document: entry.path })}>
        <Icon name={folder ? "folder" : "document"} />
        <span class="name">
          <bdi>{baseName(entry.path)}</bdi>
        </span>{" "}
        <span class="detail">
          {folder ? counted(entry.documents, "document") : formatDate(entry.modified, "short")}
        </span>{" "}
        <span class="size">
          {!folder && entry.linkTarget !== undefined ? "link" : formatSize(entry.size)}
        </span>
      </a>
    </li>
  );
}

export function FolderView({ path, page }: { path: Path; page: number }): VNode {
  const asked = useAnswer("folder", [path, (page - 1) * perPage, perPage]);
  const { answer } = asked;
  return (
    <>
      {path !== root && <Crumbs path={path} />}
      <h1 class="heading">
        <bdi>{path === root ? "All documents" : baseName(path)}</bdi>
      </h1>
      {answer ? (
        <>
          <DamageNotice damage={answer.damage} retry={asked.retry} />
          {answer.value.items.length === 0 && <p class="quiet">There is nothing here.</p>}
          <ul class="entries">
            {answer.value.items.map((entry) => (
              <Row key={entry.path} entry={entry} />
            ))}
          </ul>
          <Pager route={{ folder: path, page }} pages={Math.ceil(answer.value.total / perPage)} />
        </>
      ) : (
        <Pending {...asked}>Reading the list of documents…</Pending>
      )}
    </>
  );
}
