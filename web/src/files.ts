// Takes in the files and folders that are dropped on the page, chosen or pasted.

import { byId, make } from "./dom";
import { type Dropped, report } from "./reports";

async function membersOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const [reader, all] = [folder.createReader(), new Array<FileSystemEntry>()];
  // A browser hands them over a hundred at a time.
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((settle, fail) => reader.readEntries(settle, fail));
    if (some.length === 0) return all;
    all.push(...some);
  }
}

async function filesOf(entry: FileSystemEntry): Promise<Dropped[]> {
  if (entry.isDirectory) {
    const members = await membersOf(entry as FileSystemDirectoryEntry);
    return (await Promise.all(members.map(filesOf))).flat();
  }
  const file = await new Promise<File>((settle, fail) => (entry as FileSystemFileEntry).file(settle, fail));
  return [{ path: entry.fullPath.slice(1), file }];
}

/** What Chromium offers beside entries. It cannot read those in a page that was opened from a file. */
interface WithHandle {
  getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>;
}

async function filesBehind(handle: FileSystemHandle, path: string): Promise<Dropped[]> {
  if (handle instanceof FileSystemFileHandle) return [{ path, file: await handle.getFile() }];
  const members: Promise<Dropped[]>[] = [];
  for await (const member of (handle as FileSystemDirectoryHandle).values()) {
    members.push(filesBehind(member, `${path}/${member.name}`));
  }
  return (await Promise.all(members)).flat();
}

async function filesOfItem(item: DataTransferItem & WithHandle): Promise<Dropped[]> {
  const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
  if (!entry?.isDirectory) return file ? [{ path: file.name, file }] : [];
  const handle = await item.getAsFileSystemHandle?.();
  return handle ? filesBehind(handle, handle.name) : filesOf(entry);
}

/** The items of a drop can be read only during its event, so all are taken before the first wait. */
async function dropped(items: DataTransferItem[]): Promise<Dropped[]> {
  return (await Promise.all(items.map(filesOfItem))).flat();
}

function complain(error: unknown): void {
  byId("reports", HTMLElement).replaceChildren(make("p", "error", `The browser cannot read that: ${String(error)}`));
}

export function setUpFiles(): void {
  for (const chooser of [byId("files", HTMLInputElement), byId("folder", HTMLInputElement)]) {
    chooser.addEventListener("change", () => {
      report([...(chooser.files ?? [])].map((file) => ({ path: file.webkitRelativePath || file.name, file }))).catch(complain);
      chooser.value = "";
    });
  }
  byId("decide-pasted", HTMLButtonElement).addEventListener("click", () => {
    // By this ending the reader knows that dollars may hold mathematics.
    report([{ path: "pasted.tex", file: new Blob([byId("pasted", HTMLTextAreaElement).value]) }]).catch(complain);
  });
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    const items = [...(event.dataTransfer?.items ?? [])].filter((item) => item.kind === "file");
    if (items.length === 0) return;
    event.preventDefault();
    dropped(items).then(report).catch(complain);
    byId("audit", HTMLElement).scrollIntoView();
  });
}
