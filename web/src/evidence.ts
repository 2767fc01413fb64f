// A certificate: its figure, how to read that, its options, and the files that can be made of it.

import type { Core } from "./core";
import { button, byId, make, mathematics, notes, template } from "./dom";
import { exportsView } from "./exports";
import { figure, pointsAcross } from "./figure";
import { modelView } from "./model";
import { proofView } from "./proof";
import type { Answers, Looks } from "./protocol";

const FORMATS = ["json", "xml", "v", "svg", "tex", "fragment", "dot", "txt"];

/** The choices hold for the next figure too. */
const chosen: Looks = {};
let areOptionsOpen = false;

function optionsView(isProof: boolean, redraw: () => void): HTMLElement {
  const view = template("options", [isProof ? "proof" : "model"]);
  view.toggleAttribute("open", areOptionsOpen);
  view.addEventListener("toggle", () => (areOptionsOpen = view.hasAttribute("open")));
  for (const control of view.querySelectorAll<HTMLInputElement | HTMLSelectElement>("[name]")) {
    const box = control instanceof HTMLInputElement && control.type === "checkbox" ? control : null;
    const old = chosen[control.name];
    if (box) box.checked = old === true;
    else if (typeof old === "string") control.value = old;
    control.addEventListener("change", () => {
      chosen[control.name] = box?.checked ?? control.value;
      redraw();
    });
  }
  return view;
}

function parts(shown: Answers["show"], edit?: (model: string) => void): HTMLElement[] {
  const picture = figure(shown.svg);
  const { model, proof, family } = shown;
  if (model) {
    const editing = edit ? [make("p", "", button("Edit this model", "", () => edit(model.text)))] : [];
    return [...notes(shown.notes), modelView(picture, model), ...editing, template("model-key", [family])];
  }
  const instances = shown.instances.map((instance) => make("li", "", mathematics(instance)));
  const used = instances.length === 0 ? [] : [make("h3", "", "What it uses of your axioms"), make("ul", "instances", ...instances)];
  return [...used, proof ? proofView(picture, proof) : picture, template("proof-key", [family])];
}

export async function evidenceView(core: Core, certificate: Uint8Array, isProof: boolean, edit?: (model: string) => void): Promise<HTMLElement> {
  const body = make("div", "evidence");
  const draw = async (): Promise<void> => {
    // A derivation is laid out for the screen, unless a width was chosen.
    const room = pointsAcross(byId("tabs", HTMLElement).clientWidth);
    const shown = await core.ask("show", { looks: chosen, room }, certificate);
    body.replaceChildren(...("error" in shown ? [make("p", "note", shown.error)] : parts(shown, edit)));
  };
  await draw();
  const exports = exportsView(FORMATS, isProof ? "proof" : "countermodel", (format) => core.ask("export", { format, looks: chosen }, certificate));
  return make("div", "", body, optionsView(isProof, () => void draw()), exports);
}
