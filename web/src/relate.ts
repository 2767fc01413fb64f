// The view that finds which principles give which.

import { Core } from "./core";
import { button, byId, failure, make, notes, setText } from "./dom";
import { readyExports } from "./exports";
import { figure } from "./figure";
import type { Answers, Question } from "./protocol";
import { addView, ask, jumpTo, setUpExamples } from "./views";

const SIGNS = { valid: "✓", invalid: "✗", unknown: "?", error: "!" };

const field = byId("principles", HTMLTextAreaElement);
const result = byId("relations", HTMLElement);
const stop = byId("stop-relating", HTMLButtonElement);
const searcher = new Core();
let turn = 0;

function clear(): void {
  turn++;
  searcher.stop();
  result.hidden = stop.hidden = true;
}

function matrix({ names, cells }: Answers["relate"]): HTMLElement {
  const head = make("tr", "", make("td", ""), ...names.map((_, column) => make("th", "", String(column + 1))));
  const rows = cells.map((row, from) => {
    const own = row.map((cell, to) => {
      if (cell === null) return make("td", "");
      const name = `${names[from] ?? ""} gives ${names[to] ?? ""}: ${cell.verdict}`;
      return make("td", cell.verdict, button(SIGNS[cell.verdict], name, () => jumpTo(cell.question)));
    });
    return make("tr", "", make("th", "name", `${from + 1} ${names[from] ?? ""}`), ...own);
  });
  const key = make("p", "hint", "✓ the row, as a scheme, proves the column; ✗ it does not; ? open. Choose a cell for its proof or its frame.");
  return make("div", "", make("div", "tables", make("table", "matrix", head, ...rows)), key);
}

async function relate(question: Question): Promise<void> {
  clear();
  if (question.principles.trim() === "") return;
  const own = turn;
  const status = make("p", "hint", "Relating…");
  status.role = "status";
  result.replaceChildren(status);
  result.hidden = stop.hidden = false;
  const answer = await searcher.ask("relate", question, undefined, ({ progress }) => (status.textContent = `${progress}…`));
  if (own !== turn) return;
  stop.hidden = true;
  if ("error" in answer) {
    result.replaceChildren(failure(answer));
    return;
  }
  const parts = [make("p", "sentence", `${answer.summary}.`), ...notes(answer.notes)];
  if (answer.exports.svg !== undefined) {
    const picture = figure(answer.exports.svg);
    picture.append(make("figcaption", "", "An arrow leads from a principle to one that it gives. Principles in one box give each other."));
    parts.push(picture);
  }
  result.replaceChildren(...parts, matrix(answer), readyExports(answer.exports, "principles"));
}

export function setUpRelate(): void {
  addView("relate", {
    read: () => ({ principles: field.value }),
    write: ({ principles }) => setText(field, principles),
    run: (question) => void relate(question),
    expire: clear,
  });
  setUpExamples("relate-examples", "relate");
  field.addEventListener("input", clear);
  byId("relate", HTMLButtonElement).addEventListener("click", () => ask());
  stop.addEventListener("click", () => searcher.stop());
}
