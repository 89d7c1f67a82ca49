// Links to the folders that lead to a path.
import type { VNode } from "preact";
import { ancestors, baseName, root, type Path } from "../../common/path";
import { linkTo } from "../route";

export function Crumbs({ path }: { path: Path }): VNode {
  return (
    <nav class="crumbs" aria-label="Folders">
      <ol>
        {[root, ...ancestors(path)].map((folder) => (
          <li key={folder}>
            <a href={linkTo({ folder })}>
              <bdi>{folder === root ? "All documents" : baseName(folder)}</bdi>
            </a>
          </li>
        ))}
      </ol>
    </nav>
  );
}
