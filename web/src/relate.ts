// The view that finds which principles give which.

import { Core } from "./core";
import { diagramView } from "./diagram";
import { button, byId, failure, make, notes, setText } from "./dom";
import type { Pair, Question } from "./protocol";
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

/** A table with a row and a column for each principle. It is filled as the pairs are settled. */
class Matrix {
  readonly view: HTMLElement;
  readonly pairs: Pair[] = [];
  private readonly cells: HTMLElement[][];

  constructor(private readonly names: string[]) {
    this.cells = names.map(() => names.map(() => make("td", "")));
    const head = make("tr", "", make("td", ""), ...names.map((_, column) => make("th", "", String(column + 1))));
    const rows = this.cells.map((row, from) => make("tr", "", make("th", "name", `${from + 1} ${names[from] ?? ""}`), ...row));
    const key = make("p", "hint", "✓ the row, as a scheme, proves the column; ✗ it does not; ? open. Choose a cell for its proof or its frame.");
    this.view = make("div", "", make("div", "tables", make("table", "matrix", head, ...rows)), key);
  }

  enter(pair: Pair): void {
    const { from, to, verdict, question } = pair;
    const name = `${this.names[from] ?? ""} gives ${this.names[to] ?? ""}: ${verdict}`;
    this.pairs.push(pair);
    this.cells[from]?.[to]?.classList.add(verdict);
    this.cells[from]?.[to]?.append(question ? button(SIGNS[verdict], name, () => jumpTo(question)) : SIGNS[verdict]);
  }

  get progress(): string {
    return `${this.pairs.length} of ${this.names.length * (this.names.length - 1)} pairs are done`;
  }
}

async function relate(question: Question): Promise<void> {
  clear();
  if (question.principles.trim() === "") return;
  const own = turn;
  const status = make("p", "sentence", "Relating…");
  status.role = "status";
  result.replaceChildren(status);
  result.hidden = stop.hidden = false;
  let matrix = null as Matrix | null;
  const answer = await searcher.ask("relate", question, undefined, (news) => {
    if ("names" in news) {
      matrix = new Matrix(news.names);
      result.append(...notes(news.notes), matrix.view);
    } else if (matrix) {
      matrix.enter(news);
      status.textContent = `${matrix.progress}…`;
    }
  });
  if (own !== turn) return;
  stop.hidden = true;
  if (matrix) await conclude(question, matrix, status, "error" in answer ? [`${answer.error}; the pairs that are not done count as open`] : answer.notes);
  else if ("error" in answer) result.replaceChildren(failure(answer));
}

/** Puts the summary and the diagram above the matrix. */
async function conclude(question: Question, { pairs, view }: Matrix, status: HTMLElement, remarks: string[]): Promise<void> {
  const own = turn;
  const draw = (wish: object) => searcher.ask("map", { ...question, pairs, ...wish });
  const summary = await draw({ format: "summary" });
  const caption = "An arrow leads from a principle to one that it gives. Principles in one box give each other.";
  const [picture, tools] = await diagramView({ kind: "map", stem: "principles", caption, formats: ["tsv"], draw });
  if (own !== turn) return;
  status.textContent = `${"error" in summary ? summary.error : summary.text}.`;
  view.before(...notes(remarks), picture);
  view.after(tools);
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
