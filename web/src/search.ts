// Decides a question, and shows the verdict with what backs it.

import { Core } from "./core";
import { byId, fold, make } from "./dom";
import { evidenceView, exportsView } from "./evidence";
import { figure } from "./figure";
import type { Question } from "./protocol";

const TICK = 100;

const result = byId("result", HTMLElement);
const verdict = byId("verdict", HTMLElement);
const remark = byId("remark", HTMLElement);
const elapsed = byId("elapsed", HTMLElement);
const details = byId("details", HTMLElement);
const stop = byId("stop", HTMLButtonElement);
const searcher = new Core();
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

async function showCube(body: HTMLElement, { formula }: Question): Promise<void> {
  body.replaceChildren(make("p", "hint", "Deciding in fifteen logics…"));
  const cube = await searcher.ask("cube", { formula });
  if ("error" in cube) body.replaceChildren(make("pre", "error", cube.error));
  else body.replaceChildren(make("p", "sentence", `${cube.summary}.`), figure(cube.svg));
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
  const answer = await searcher.ask("decide", question);
  clearInterval(clock);
  if (own !== turn) return;
  tick();
  if (document.activeElement === stop) byId("formula", HTMLElement).focus();
  stop.hidden = true;
  if ("error" in answer) {
    // The input shows a syntax error.
    result.hidden = answer.isAborted === undefined;
    if (answer.isAborted) verdict.className = verdict.textContent = "unknown";
    remark.textContent = `in ${question.logic}: ${answer.error}`;
    return;
  }
  verdict.className = verdict.textContent = answer.verdict;
  const backing = { valid: "a checked proof of ", invalid: "a checked countermodel of ", unknown: "" }[answer.verdict];
  remark.textContent = `in ${question.logic}: ${backing}${answer.remark}`;
  const cube = fold(["Where in the cube does it hold?"], false, (body) => showCube(body, question));
  if (answer.certificate === undefined) {
    details.append(cube);
    return;
  }
  const certificate = new TextEncoder().encode(answer.certificate);
  const evidence = await evidenceView(painter, certificate);
  // All goes in at once, so that no button moves away under the pointer.
  const exports = exportsView(painter, certificate, answer.verdict === "valid" ? "proof" : "countermodel");
  if (own === turn) details.append(evidence, cube, exports);
}
