// The input, with the formula as it is read while one types.

import { DEFAULT_LOGIC } from "./address";
import { Core } from "./core";
import { byId, make, mathematics } from "./dom";
import type { Question } from "./protocol";

const field = byId("formula", HTMLTextAreaElement);
const logics = byId("logic", HTMLSelectElement);
const reading = byId("reading", HTMLElement);
const reader = new Core();
let turn = 0;

export function question(): Question {
  return { formula: field.value, logic: logics.value };
}

export function setQuestion({ formula, logic }: Question): void {
  field.value = formula;
  logics.value = logic;
  void showReading({ formula, logic });
}

async function showReading(asked: Question): Promise<void> {
  const own = ++turn;
  const read = asked.formula.trim() === "" ? null : await reader.ask("read", asked);
  if (own !== turn) return;
  field.ariaInvalid = String(read !== null && "error" in read);
  if (read === null) reading.replaceChildren();
  else if ("error" in read) reading.replaceChildren(make("pre", "error", read.error));
  else {
    const notes = read.notes.map((note) => make("p", "note", `Note: ${note}`));
    reading.replaceChildren(make("p", "", make("span", "hint", "Read as "), mathematics(read.formula)), ...notes);
  }
}

/** `ask` is called for Enter, the button, an example, or another logic. */
export async function setUpInput(ask: () => void): Promise<void> {
  field.addEventListener("input", () => void showReading(question()));
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    ask();
  });
  logics.addEventListener("change", ask);
  byId("decide", HTMLButtonElement).addEventListener("click", ask);
  for (const key of byId("symbols", HTMLElement).querySelectorAll("button")) {
    key.addEventListener("click", () => {
      field.setRangeText(key.value, field.selectionStart, field.selectionEnd, "end");
      field.focus();
      field.dispatchEvent(new Event("input"));
    });
  }
  for (const example of byId("examples", HTMLElement).querySelectorAll("button")) {
    example.addEventListener("click", () => {
      setQuestion({ formula: example.value, logic: example.dataset.logic ?? DEFAULT_LOGIC });
      ask();
    });
  }
  const known = await reader.ask("facts");
  if ("error" in known) throw new Error(known.error);
  logics.replaceChildren(...known.logics.map((name) => new Option(name, name, false, name === DEFAULT_LOGIC)));
}
