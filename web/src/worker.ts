// Runs the module, away from the page.

import init, { answer } from "../target/bindings/is4_web.js";
import type { Message } from "./protocol";

async function reply({ module, request, file }: Message): Promise<void> {
  try {
    await init({ module_or_path: module });
    postMessage(JSON.parse(answer(request, file)));
  } catch (error) {
    postMessage({ error: `the program ran out of memory or failed: ${String(error)}`, isAborted: true });
  }
}

addEventListener("message", (event: MessageEvent<Message>) => void reply(event.data));
