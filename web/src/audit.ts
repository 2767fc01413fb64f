// Checks the certificates that are dropped on the page or chosen.

import { Core } from "./core";
import { byId, fold, make } from "./dom";
import { evidenceView } from "./evidence";

const reports = byId("reports", HTMLElement);
const checker = new Core();

async function report(file: File, isAlone: boolean): Promise<HTMLElement> {
  // One byte past its limit makes the checker refuse a file.
  const facts = await checker.ask("facts");
  const bytes = await file.slice(0, "error" in facts ? undefined : facts.fileBytes + 1).arrayBuffer().then((buffer) => new Uint8Array(buffer), () => null);
  const name = file.name.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\uFFFD");
  if (bytes === null) return make("li", "rejected", make("code", "", `cannot read ${name}`));
  const checked = await checker.ask("check", {}, bytes);
  if ("error" in checked) return make("li", "rejected", make("code", "", `${name}: ${checked.error}`));
  const title = `${checked.name === null ? "The figure" : `The figure of ${checked.name}`}, in ${checked.logic}`;
  const figure = fold([title], isAlone, async (body) => body.append(await evidenceView(checker, bytes)));
  return make("li", "accepted", make("code", "", `${name}: ${checked.line}`), figure);
}

async function audit(files: File[]): Promise<void> {
  const [list, tally] = [make("ul", ""), make("p", "hint", "Checking…")];
  tally.role = "status";
  reports.replaceChildren(tally, list);
  for (const file of files) {
    if (!list.isConnected) return;
    list.append(await report(file, files.length === 1));
  }
  tally.textContent = `${list.querySelectorAll(":scope > .accepted").length} of ${files.length} accepted.`;
}

export function setUpAudit(): void {
  const chooser = byId("files", HTMLInputElement);
  chooser.addEventListener("change", () => {
    void audit([...(chooser.files ?? [])]);
    chooser.value = "";
  });
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    void audit(files);
    byId("audit", HTMLElement).scrollIntoView();
  });
}
