// A formula in a group of logics. A click on a logic asks the question there.

import type { Core } from "./core";
import { diagramView } from "./diagram";
import { button, failure, fold, make, onActivate } from "./dom";
import type { Question } from "./protocol";
import { ask } from "./views";

const GROUPS = { intuitionistic: "Intuitionistic", classical: "Classical", constructive: "Constructive", traditions: "Across the traditions" };

/** The group in which a logic was just clicked. It stays open under the next answer. */
let carried: string | null = null;

async function fill(body: HTMLElement, core: Core, question: Question, group: string | null): Promise<void> {
  body.replaceChildren(make("p", "hint", "Deciding in each logic…"));
  const cube = await core.ask("cube", { ...question, group });
  if ("error" in cube) {
    body.replaceChildren(failure(cube));
    return;
  }
  const choices = Object.entries(GROUPS).map(([name, title]) => {
    const choice = button(title, "", () => fill(body, core, question, name));
    choice.ariaPressed = String(name === cube.group);
    return choice;
  });
  const enliven = (picture: HTMLElement): void =>
    picture.querySelectorAll<SVGElement>(".proves, .refutes, .open").forEach((node, position) => {
      const logic = cube.logics[position] ?? "";
      node.classList.toggle("chosen", logic === question.logic);
      onActivate(node, `${logic}: ${cube.verdicts[position] ?? ""}`, () => {
        carried = cube.group;
        ask({ ...question, logic });
      });
    });
  const diagram = await diagramView({
    kind: "cube",
    stem: "cube",
    caption: "An arrow leads to a stronger logic. Choose a logic to see its proof or countermodel.",
    draw: (wish) => core.ask("order", { ...question, ...cube, ...wish }),
    enliven,
  });
  body.replaceChildren(make("div", "row chips", ...choices), make("p", "sentence", `${cube.summary}.`), ...diagram);
}

export function cubeView(core: Core, question: Question): HTMLElement {
  const group = carried;
  carried = null;
  const view = fold(["Where in the cube does it hold?"], group !== null, (body) => fill(body, core, question, group));
  view.className = "cube";
  return view;
}
