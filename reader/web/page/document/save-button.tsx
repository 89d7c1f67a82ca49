// Saves a document's original.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { baseName } from "../../common/path";
import { toProblem, type Problem } from "../../common/problem";
import type { DocumentInfo } from "../../common/protocol";
import { announce } from "../announce";
import { ask } from "../engine";
import { Icon } from "../parts/icon";

const partBytes = 4 << 20;
const keepMilliseconds = 60_000;

async function save({ id, path, size }: DocumentInfo, onProgress: (fraction: number) => void): Promise<void> {
  const parts: Blob[] = [];
  for (let offset = 0; offset < size; offset += partBytes) {
    onProgress(offset / size);
    parts.push((await ask("original", [id, offset, partBytes])).value);
  }
  // With this type no browser shows the file, so an HTML original cannot run as part of this page.
  const address = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: address, download: baseName(path) }).click();
  setTimeout(() => URL.revokeObjectURL(address), keepMilliseconds);
  announce(`Saving ${baseName(path)}`);
}

export function SaveButton(props: { document: DocumentInfo; onProblem: (problem?: Problem) => void }): VNode {
  const [progress, setProgress] = useState<number>();
  const busy = progress !== undefined;
  const click = (): void => {
    if (busy) return;
    props.onProblem(undefined);
    void save(props.document, setProgress)
      .catch((error: unknown) => props.onProblem(toProblem(error)))
      .finally(() => setProgress(undefined));
  };
  return (
    <button class="button" aria-disabled={busy} onClick={click}>
      <Icon name="save" />
      {busy ? `${Math.floor(progress * 100)}%` : <span class="wide-only">Save original</span>}
    </button>
  );
}
