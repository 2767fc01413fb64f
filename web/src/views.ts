// The three views of a question, and the one way to ask one.

import { BLANK, record } from "./address";
import { byId } from "./dom";
import type { Question } from "./protocol";
import { setTheory, theory } from "./theory";

export interface View {
  /** Its own part of the question, as it stands in its fields. */
  read: () => Partial<Question>;
  write: (question: Question) => void;
  /** Answers a question, unless its own part is empty. */
  run: (question: Question) => void;
  /** Is called when the theory is edited: an answer must not stand under another question than its own. */
  expire: () => void;
}

const views = new Map<Question["view"], View>();
let current: Question["view"] = "decide";

export function addView(name: Question["view"], view: View): void {
  views.set(name, view);
  byId(`${name}-tab`, HTMLButtonElement).addEventListener("click", () => ask({ ...BLANK, ...theory(), ...view.read(), view: name }));
}

export function currentQuestion(): Question {
  return { ...BLANK, ...theory(), ...views.get(current)?.read(), view: current };
}

export function expire(): void {
  views.get(current)?.expire();
}

/** Fills the fields with a question, and answers it. */
export function show(question: Question): void {
  current = question.view;
  for (const name of views.keys()) {
    byId(`${name}-view`, HTMLElement).hidden = name !== current;
    byId(`${name}-tab`, HTMLButtonElement).ariaPressed = String(name === current);
  }
  setTheory(question);
  views.get(current)?.write(question);
  views.get(current)?.run(question);
}

/** Like `show`, and keeps the question in the address. */
export function ask(question = currentQuestion(), mode: "push" | "replace" = "push"): void {
  record(question, mode);
  show(question);
}

/** Asks a question that stands further down the page, such as a problem of a list. */
export function jumpTo(question: Partial<Question>): void {
  ask({ ...BLANK, ...question });
  byId("tabs", HTMLElement).scrollIntoView();
}

/** Each button of a group holds a question in its `data-` attributes. */
export function setUpExamples(id: string, view: Question["view"]): void {
  for (const example of byId(id, HTMLElement).querySelectorAll("button")) {
    const fields = Object.fromEntries(Object.entries(example.dataset));
    example.addEventListener("click", () => ask({ ...BLANK, ...fields, view }));
  }
}
