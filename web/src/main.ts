// Keeps the input, the address and the answer in step.

import { DEFAULT_LOGIC, addressOf, questionIn } from "./address";
import { setUpAudit } from "./audit";
import { byId, make } from "./dom";
import { question, setQuestion, setUpInput } from "./input";
import { clear, decide } from "./search";

function ask(): void {
  const asked = question();
  if (asked.formula.trim() === "") return;
  if (location.hash !== addressOf(asked)) history.pushState(null, "", addressOf(asked));
  setQuestion(asked);
  void decide(asked);
}

function follow(): void {
  const asked = questionIn(location.hash);
  setQuestion(asked ?? { formula: "", logic: DEFAULT_LOGIC });
  if (asked === null) clear();
  else void decide(asked);
}

async function start(): Promise<void> {
  setUpAudit();
  // A verdict must not stand under another formula than its own.
  byId("formula", HTMLElement).addEventListener("input", clear);
  addEventListener("hashchange", follow);
  await setUpInput(ask);
  if (questionIn(location.hash) !== null) follow();
}

start().catch((error: unknown) => {
  byId("reading", HTMLElement).replaceChildren(make("pre", "error", `The page needs WebAssembly and workers. ${String(error)}`));
});
