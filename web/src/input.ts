// The view that decides one formula: its input, with the formula as it is read while one types.

import { reader } from "./core";
import { byId, failure, make, mathematics, notes, setText } from "./dom";
import { clear, decide } from "./search";
import { theory } from "./theory";
import { addView, ask, setUpExamples } from "./views";

const field = byId("formula", HTMLTextAreaElement);
const reading = byId("reading", HTMLElement);
let turn = 0;

async function showReading(): Promise<void> {
  const own = ++turn;
  const read = field.value.trim() === "" ? null : await reader.ask("read", { ...theory(), formula: field.value });
  if (own !== turn) return;
  field.ariaInvalid = String(read !== null && "error" in read);
  if (read === null) reading.replaceChildren();
  else if ("error" in read) reading.replaceChildren(failure(read));
  else reading.replaceChildren(make("p", "", make("span", "hint", "Read as "), mathematics(read.formula)), ...notes(read.notes));
}

function expire(): void {
  clear();
  void showReading();
}

export function setUpInput(): void {
  addView("decide", {
    read: () => ({ formula: field.value }),
    write: ({ formula }) => {
      setText(field, formula);
      expire();
    },
    run: (question) => {
      if (question.formula.trim() !== "") void decide(question);
    },
    expire,
  });
  setUpExamples("examples", "decide");
  field.addEventListener("input", expire);
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    ask();
  });
  byId("decide", HTMLButtonElement).addEventListener("click", () => ask());
  for (const key of byId("symbols", HTMLElement).querySelectorAll("button")) {
    key.addEventListener("click", () => {
      field.setRangeText(key.value, field.selectionStart, field.selectionEnd, "end");
      field.focus();
      expire();
    });
  }
}
