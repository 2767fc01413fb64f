// Starts the views, and keeps them in step with the address.

import { questionIn } from "./address";
import { byId, make } from "./dom";
import { setUpEditor } from "./editor";
import { setUpFiles } from "./files";
import { setUpInput } from "./input";
import { setUpRelate } from "./relate";
import { setUpTheory } from "./theory";
import { ask, currentQuestion, expire, show } from "./views";

async function start(): Promise<void> {
  setUpInput();
  setUpRelate();
  setUpEditor();
  setUpFiles();
  const follow = (): void => show(questionIn(location.hash));
  addEventListener("hashchange", follow);
  if (location.hash !== "") follow();
  await setUpTheory((isPassing) => ask(currentQuestion(), isPassing ? "replace" : "push"), expire);
}

start().catch((error: unknown) => {
  byId("reading", HTMLElement).replaceChildren(make("pre", "error", `The page needs WebAssembly and workers. ${String(error)}`));
});
