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

/** The items of a drop can be read only during its event, so all are taken before the first wait. */
async function dropped(items: DataTransferItem[]): Promise<Dropped[]> {
  const each = items.map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesOf(entry) : Promise.resolve(file ? [{ path: file.name, file }] : []);
  });
  return (await Promise.all(each)).flat();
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
