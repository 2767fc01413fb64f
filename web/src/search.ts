// Decides a question, and shows the verdict with what backs it.

import { Core } from "./core";
import { cubeView } from "./cube";
import { byId, notes } from "./dom";
import { evidenceView } from "./evidence";
import type { Question } from "./protocol";
import { jumpTo } from "./views";

/** Milliseconds between two moves of the clock. */
const TICK = 100;

const result = byId("result", HTMLElement);
const verdict = byId("verdict", HTMLElement);
const remark = byId("remark", HTMLElement);
const elapsed = byId("elapsed", HTMLElement);
const details = byId("details", HTMLElement);
const stop = byId("stop", HTMLButtonElement);
const searcher = new Core();
/** Draws apart from the search, so that a figure that fails never costs the verdict. */
const painter = new Core();
let turn = 0;

stop.addEventListener("click", () => searcher.stop());

export function clear(): void {
  turn++;
  searcher.stop();
  painter.stop();
  result.hidden = stop.hidden = true;
  verdict.className = "";
  for (const part of [verdict, remark, elapsed, details]) part.replaceChildren();
}

export async function decide(question: Question): Promise<void> {
  clear();
  const [own, started] = [turn, performance.now()];
  const tick = (): void => {
    elapsed.textContent = `${((performance.now() - started) / 1000).toFixed(2)} s`;
  };
  const clock = setInterval(tick, TICK);
  result.hidden = stop.hidden = false;
  remark.textContent = `Searching in ${question.logic}…`;
  let ruledOut = "";
  const answer = await searcher.ask("decide", question, undefined, ({ progress }) => {
    ruledOut = `; ${progress}`;
    remark.textContent = `Searching in ${question.logic}${ruledOut}…`;
  });
  clearInterval(clock);
  if (own !== turn) return;
  tick();
  if (document.activeElement === stop) byId("formula", HTMLElement).focus();
  stop.hidden = true;
  if ("error" in answer) {
    // The input shows a syntax error.
    result.hidden = answer.isAborted === undefined;
    if (answer.isAborted) verdict.className = verdict.textContent = "unknown";
    remark.textContent = `in ${question.logic}: ${answer.error}${ruledOut}`;
    return;
  }
  verdict.className = verdict.textContent = answer.verdict;
  const backing = { valid: "a checked proof of ", invalid: "a checked countermodel of ", unknown: "" }[answer.verdict];
  const retitle = (replacement: string | null): void => {
    if (own === turn) remark.textContent = `in ${answer.theory}: ${backing}${replacement ?? answer.remark}${answer.verdict === "unknown" ? ruledOut : ""}`;
  };
  retitle(null);
  details.append(...notes(answer.notes));
  const cube = cubeView(searcher, question);
  if (answer.certificate === undefined) {
    details.append(cube);
    return;
  }
  const certificate = new TextEncoder().encode(answer.certificate);
  const edit = (model: string): void => jumpTo({ ...question, view: "model", model });
  // All goes in at once, so that no button moves away under the pointer.
  const evidence = await evidenceView(painter, certificate, answer.verdict === "valid", { edit, retitle });
  if (own === turn) details.append(evidence, cube);
}
