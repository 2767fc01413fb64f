// Runs the module, away from the page.

import init, { answer } from "../target/bindings/is4_web.js";
import type { Message, Reply } from "./protocol";

function send(reply: Reply): void {
  postMessage(reply);
}

// The module calls this while it is at work.
Object.assign(globalThis, { tell: (news: string) => send({ news: JSON.parse(news) }) });

async function reply({ module, request, file }: Message): Promise<void> {
  try {
    await init({ module_or_path: module });
    send({ answer: JSON.parse(answer(request, file)) as object });
  } catch (error) {
    send({ answer: { error: `the program ran out of memory or failed: ${String(error)}`, isAborted: true } });
  }
}

addEventListener("message", (event: MessageEvent<Message>) => void reply(event.data));
