// The view that edits a model, as text or in a grid, and evaluates a formula in it at each change.

import { record } from "./address";
import { Core } from "./core";
import { button, byId, failure, make, notes, setText } from "./dom";
import { FIGURES, exportsView } from "./exports";
import { figure } from "./figure";
import { truthView } from "./model";
import { chosen, optionsView } from "./options";
import type { Answers, Change, Failure, Grid } from "./protocol";
import { addView, currentQuestion, setUpExamples } from "./views";

const text = byId("model", HTMLTextAreaElement);
const formula = byId("claim", HTMLInputElement);
const grid = byId("grid", HTMLElement);
const evaluation = byId("outcome", HTMLElement);
const files = byId("model-files", HTMLElement);
const evaluator = new Core();
let turn = 0;
/** The world at which the subformulas are shown, if one was chosen. */
let chosenWorld: number | null = null;
/** Each change works on the text that the one before it left. */
let changes = Promise.resolve();

function change(wanted: Change): void {
  changes = changes.then(async () => {
    const edited = await evaluator.ask("edit", { ...currentQuestion(), change: wanted });
    if ("error" in edited) {
      evaluation.prepend(failure(edited));
      return;
    }
    text.value = edited.text;
    update();
  });
}

function box(name: string, isChecked: boolean, wanted: Change, type = "checkbox"): HTMLElement {
  const input = make("input", "");
  Object.assign(input, { type, checked: isChecked, ariaLabel: name, title: name });
  input.addEventListener("click", () => change(wanted));
  return make("td", "", input);
}

/** A table with a row for each world. */
function table(caption: string, { worlds }: Grid, columns: string[], cells: (world: Grid["worlds"][number], x: number) => HTMLElement[]): HTMLElement {
  const head = make("tr", "", make("td", ""), ...columns.map((name) => make("th", "", name)));
  const rows = worlds.map((world, x) => make("tr", "", make("th", "", world.name), ...cells(world, x)));
  return make("table", "", make("caption", "", caption), head, ...rows);
}

function gridView(shown: Grid): HTMLElement[] {
  const names = shown.worlds.map(({ name }) => name);
  const edges = (kind: "r" | "le", sign: string): HTMLElement =>
    table(`row ${sign} column`, shown, names, (own, world) =>
      names.map((name, other) => box(`${own.name} ${sign} ${name}`, own[kind][other] === true, { kind, world, other })),
    );
  const columns = [...shown.atoms, "root", ...(shown.mayBeFallible ? ["fallible"] : []), ""];
  const worlds = table("what holds", shown, columns, (own, world) => [
    ...shown.atoms.map((atom, position) => box(`${atom} at ${own.name}`, own.atoms[position] === true, { kind: "atom", world, atom })),
    box(`${own.name} is the root`, own.isRoot, { kind: "root", world }, "radio"),
    ...(shown.mayBeFallible ? [box(`${own.name} is fallible`, own.isFallible, { kind: "fallible", world })] : []),
    make("td", "", ...(names.length > 1 ? [button("×", `Remove ${own.name}`, () => change({ kind: "remove", world }))] : [])),
  ]);
  return [worlds, edges("r", "R"), ...(shown.hasOrder ? [edges("le", "≤")] : [])];
}

function evaluationView(answer: Answers["eval"], sketch: Answers["sketch"] | Failure): HTMLElement[] {
  const { faults, formulaError, verdict, remark, axioms, truth } = answer;
  const headline = make("p", "headline", make("strong", verdict === "holds" || verdict === "a model" ? "valid" : "invalid", verdict), ` ${remark}`);
  headline.role = "status";
  const parts = [
    ...(formulaError === null ? notes(answer.notes) : [failure({ error: formulaError })]),
    headline,
    make("ul", "faults", ...faults.map((fault) => make("li", "rejected", fault))),
    make("ul", "axioms", ...axioms.map(({ holds, line }) => make("li", holds === null ? "listed" : holds ? "accepted" : "rejected", line))),
  ];
  if ("error" in sketch) return [...parts, ...notes([sketch.error])];
  const picture = figure(sketch.text);
  const first = chosenWorld !== null && chosenWorld < (truth?.names.length ?? 0) ? chosenWorld : (truth?.root ?? 0);
  return [...parts, truth ? truthView(picture, truth, first, (world) => (chosenWorld = world)) : picture];
}

async function evaluate(): Promise<void> {
  const [own, question] = [++turn, currentQuestion()];
  const answer = await evaluator.ask("eval", question);
  if (own !== turn) return;
  if ("error" in answer) {
    grid.replaceChildren();
    files.replaceChildren();
    evaluation.replaceChildren(failure(answer));
    return;
  }
  const draw = (format: string) => evaluator.ask("sketch", { ...question, format, looks: chosen.sketch });
  const sketch = await draw("svg");
  if (own !== turn) return;
  // The grid is made anew, and the keyboard must not lose its place in it.
  const focused = grid.contains(document.activeElement) ? document.activeElement?.ariaLabel : null;
  grid.replaceChildren(...(answer.grid ? gridView(answer.grid) : []));
  [...grid.querySelectorAll("input")].find((input) => input.ariaLabel === focused)?.focus();
  evaluation.replaceChildren(...evaluationView(answer, sketch));
  files.replaceChildren(exportsView([...FIGURES, ...(answer.verdict === "fails" ? ["json"] : [])], "model", draw));
}

function update(): void {
  record(currentQuestion(), "replace");
  void evaluate();
}

export function setUpEditor(): void {
  addView("model", {
    read: () => ({ model: text.value, formula: formula.value }),
    write: (question) => {
      chosenWorld = null;
      setText(text, question.model);
      setText(formula, question.formula);
    },
    run: () => void evaluate(),
    expire: update,
  });
  files.before(optionsView("sketch", evaluate));
  setUpExamples("model-examples", "model");
  for (const field of [text, formula]) field.addEventListener("input", update);
  byId("add-world", HTMLButtonElement).addEventListener("click", () => change({ kind: "add" }));
  byId("start-anew", HTMLButtonElement).addEventListener("click", () => {
    text.value = text.defaultValue;
    update();
  });
}
