// What the core says of files: certificates, archives, lists and manuscripts.

import { Core, reader } from "./core";
import { button, byId, fold, make, notes } from "./dom";
import { evidenceView } from "./evidence";
import type { Report, Row } from "./protocol";
import { theory } from "./theory";
import { jumpTo } from "./views";

export interface Dropped {
  path: string;
  file: Blob;
}

/** An archive of more problems than this starts folded. */
const FEW_ROWS = 30;

const reports = byId("reports", HTMLElement);
const checker = new Core();
const painter = new Core();

function figureOf(title: string, file: Blob | undefined, isProof: boolean, isOpen: boolean): HTMLElement {
  return fold([title], isOpen, async (body) => {
    const bytes = new Uint8Array(await (file ?? new Blob()).arrayBuffer());
    body.append(await evidenceView(painter, bytes, isProof));
  });
}

function rowView({ name, verdict, remark, isContradicted, question, file }: Row, files: Dropped[]): HTMLElement {
  const title = question ? button(name, `Open ${name}`, () => jumpTo(question)) : make("span", "", name);
  const row = make("li", "problem", title, make("span", `verdict ${verdict}`, verdict), make("span", isContradicted ? "remark contradicted" : "remark", remark));
  if (file !== null) row.append(figureOf(verdict === "valid" ? "The proof" : "The countermodel", files[file]?.file, verdict === "valid", false));
  return row;
}

function lines(texts: string[]): HTMLElement {
  const list = make("ul", "findings");
  for (const text of texts) list.append(make("li", "", make("code", "", text)));
  return list;
}

/** Adds a report to the list. A problem belongs to the last list that was reported. */
function add(list: HTMLElement, news: Report, files: Dropped[]): void {
  if (news.kind === "problem") {
    list.lastElementChild?.querySelector(".problems")?.append(rowView(news.row, files));
    list.lastElementChild?.querySelector(".tally")?.replaceChildren(news.tally);
    return;
  }
  const item = make("li", news.kind === "unread" ? "rejected" : "listed", make("code", "", news.line));
  if (news.kind === "certificate" || news.kind === "archive") item.className = news.isAccepted ? "accepted" : "rejected";
  if (news.kind === "certificate" && news.isAccepted) {
    item.append(figureOf(news.title, files[news.file]?.file, news.isProof, files.length === 1));
  } else if (news.kind === "archive") {
    const fill = (body: HTMLElement): void => news.rows.forEach((row) => body.append(rowView(row, files)));
    item.append(lines(news.findings));
    if (news.rows.length > 0) item.append(fold(["Its problems"], news.rows.length <= FEW_ROWS, (body) => fill(body.appendChild(make("ul", "problems")))));
  } else if (news.kind === "list") {
    item.append(...notes(news.notes), make("p", "hint tally"), make("ul", "problems"));
    if (news.skipped.length > 0) item.append(fold([`Skipped mathematics: ${news.skipped.length}`], false, (body) => body.append(lines(news.skipped))));
  }
  list.append(item);
}

export async function report(files: Dropped[]): Promise<void> {
  checker.stop();
  const [list, tally, stop] = [make("ul", ""), make("p", "hint", "Checking…"), button("Stop", "", () => checker.stop())];
  tally.role = "status";
  reports.replaceChildren(make("div", "row spread", tally, stop), list);

  // The core refuses too much by the sizes alone, so that need not be read.
  const [facts, all] = [await reader.ask("facts"), new Blob(files.map(({ file }) => file))];
  const fits = "error" in facts || all.size <= facts.dropBytes;
  const bytes = new Uint8Array(fits ? await all.arrayBuffer() : new ArrayBuffer(0));
  if (!list.isConnected) return;
  const request = {
    ...theory(),
    files: files.map(({ path, file }) => ({ path, size: file.size })),
    stated: byId("stated", HTMLInputElement).checked,
    claims: byId("claims", HTMLInputElement).checked,
  };
  const answer = await checker.ask("open", request, bytes, (news) => add(list, news, files));
  stop.remove();
  tally.className = "error" in answer ? "error sentence" : "hint";
  tally.textContent = "error" in answer ? `${answer.error}.` : answer.tally;
}
