// A certificate: its figure, and the files that can be made of it.

import type { Core } from "./core";
import { button, make } from "./dom";
import { figure } from "./figure";
import { modelView } from "./model";
import { proofView } from "./proof";

const FORMATS = { json: "JSON", xml: "XML", svg: "SVG", tex: "LaTeX", dot: "DOT", v: "Coq" };
/** The browser has begun a download well before this, in milliseconds. */
const LINK_LIFE = 60_000;

export async function evidenceView(core: Core, certificate: Uint8Array): Promise<HTMLElement> {
  const shown = await core.ask("show", {}, certificate);
  if ("error" in shown) return make("p", "note", shown.error);
  const picture = figure(shown.svg);
  if (shown.model) return modelView(picture, shown.model);
  return shown.proof ? proofView(picture, shown.proof) : picture;
}

function download(text: string, name: string): void {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFE);
}

export function exportsView(core: Core, certificate: Uint8Array, stem: string): HTMLElement {
  const status = make("p", "hint");
  status.role = "status";
  const pairs = Object.entries(FORMATS).map(([format, name]) => {
    const take = async (isCopy: boolean): Promise<string> => {
      const made = await core.ask("export", { format }, certificate);
      if ("error" in made) return `No ${name}: ${made.error}`;
      if (!isCopy) download(made.text, `${stem}.${format}`);
      else await navigator.clipboard.writeText(made.text);
      return isCopy ? `Copied as ${name}.` : "";
    };
    const act = (isCopy: boolean) => async (): Promise<void> => {
      status.textContent = await take(isCopy).catch(() => "The browser does not let the page copy. Download the file instead.");
    };
    return make("span", "pair", button(name, `Download ${name}`, act(false)), button("copy", `Copy ${name}`, act(true)));
  });
  return make("div", "", make("h3", "", "Take it away"), make("div", "row", ...pairs), status);
}
