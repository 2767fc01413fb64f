// A certificate: its figure, how to read that, its options, and the files that can be made of it.

import type { Core } from "./core";
import { button, make, mathematics, notes, template } from "./dom";
import { FIGURES, exportsView } from "./exports";
import { figure, room } from "./figure";
import { modelView } from "./model";
import { chosen, optionsView } from "./options";
import { proofView } from "./proof";
import type { Answers } from "./protocol";

const FORMATS = ["json", "xml", "v", ...FIGURES, "txt"];

/** The view that has found a certificate. A dropped one has none. */
interface Finder {
  edit: (model: string) => void;
  /** Gets the summary of the model that is shown in the place of the found one, if any is. */
  retitle: (replacement: string | null) => void;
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
  const hints = proof?.isShortened ? [make("p", "hint", "This is shortened. The options can show all steps.")] : [];
  return [...used, proof ? proofView(picture, proof) : picture, ...hints, template("proof-key", [family])];
}

export async function evidenceView(core: Core, certificate: Uint8Array, isProof: boolean, finder?: Finder): Promise<HTMLElement> {
  const kind = isProof ? "proof" : "model";
  const [body, looks] = [make("div", "evidence"), chosen[kind]];
  const draw = async (): Promise<void> => {
    // A derivation is laid out for the screen, unless a width was chosen.
    const shown = await core.ask("show", { looks, room: room() }, certificate);
    body.replaceChildren(...("error" in shown ? [make("p", "note", shown.error)] : parts(shown, finder?.edit)));
    const replacement = "error" in shown ? null : shown.replacement;
    if (finder) finder.retitle(replacement);
    else if (replacement !== null) body.prepend(...notes([`this is not the model of the file, but another one: ${replacement}`]));
  };
  await draw();
  const exports = exportsView(FORMATS, isProof ? "proof" : "countermodel", (format) => core.ask("export", { format, looks }, certificate));
  return make("div", "", body, optionsView(kind, draw), exports);
}
