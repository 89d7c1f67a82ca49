// Finds the archive among whatever was picked or dropped.
import { discFiles, documentsFile, indexFile, plainName } from "../../common/disc-files";
import { Failure } from "../../common/problem";

const isDiscFile = (name: string): boolean => discFiles.includes(plainName(name));
const isImage = (name: string): boolean => plainName(name).endsWith(".ISO");
const isWanted = (name: string): boolean => isDiscFile(name) || isImage(name);

export interface Choice {
  files: File[];
  /** A file of the disc that is still to be chosen. */
  lacking?: string;
}

/** `earlier` are the files of a choice that lacked one: some pickers give only one file at a time. */
export function choose(given: File[], earlier: File[]): Choice {
  // A folder's picker also gives all that lies deeper.
  const files = given.filter((file) => file.webkitRelativePath.split("/").length <= 2);
  const ofDisc = files.filter((file) => isDiscFile(file.name));
  if (ofDisc.length > 0) {
    const named = new Map([...earlier, ...ofDisc].map((file) => [plainName(file.name), file]));
    return {
      files: [...named.values()],
      lacking: [indexFile, documentsFile].find((name) => !named.has(name)),
    };
  }
  const images = files.filter((file) => isImage(file.name));
  if (images.length > 0) return { files: images };
  // An image may go by any name; the reader will tell.
  if (given.length === 1 && files.length === 1) return { files };
  throw new Failure(
    "not_an_image",
    `${indexFile} is not among those files, and neither is an .iso image; look in the disc's top folder`,
  );
}

async function filesOfHandle(folder: FileSystemDirectoryHandle): Promise<File[]> {
  const files: File[] = [];
  for await (const handle of folder.values()) {
    if (handle instanceof FileSystemFileHandle && isWanted(handle.name)) files.push(await handle.getFile());
  }
  return files;
}

async function filesOfEntry(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const files: File[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    if (entries.length === 0) return files;
    for (const entry of entries.filter(({ isFile, name }) => isFile && isWanted(name))) {
      files.push(await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail)));
    }
  }
}

type DroppedItem = DataTransferItem & { getAsFileSystemHandle?: () => Promise<FileSystemHandle | null> };

async function filesOfItem(item: DroppedItem): Promise<File[]> {
  const entry = item.webkitGetAsEntry();
  if (!entry?.isDirectory) return [item.getAsFile()].filter((file) => file !== null);
  // Chromium lists a folder for a file:// page only through a handle, and the others have only entries.
  const handle = await item.getAsFileSystemHandle?.();
  return handle
    ? filesOfHandle(handle as FileSystemDirectoryHandle)
    : filesOfEntry(entry as FileSystemDirectoryEntry);
}

/** Must be called while the drop is being handled: the browser then takes the items back. */
export async function droppedFiles(transfer: DataTransfer): Promise<File[]> {
  try {
    return (await Promise.all([...transfer.items].map(filesOfItem))).flat();
  } catch {
    throw new Failure(
      "io",
      "the browser would not list that folder; open it, and drop the files that are in it",
    );
  }
}
