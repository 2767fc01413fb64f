// The options for figures. A choice holds for the next figure of its kind too.

import { template } from "./dom";
import type { Looks } from "./protocol";

type Kind = "proof" | "model" | "sketch" | "cube" | "map";

export const chosen: Record<Kind, Looks> = { proof: {}, model: {}, sketch: {}, cube: {}, map: {} };
const opened = new Set<Kind>();

export function optionsView(kind: Kind, redraw: () => unknown): HTMLElement {
  const view = template("options", [kind]);
  view.toggleAttribute("open", opened.has(kind));
  view.addEventListener("toggle", () => (view.hasAttribute("open") ? opened.add(kind) : opened.delete(kind)));
  for (const control of view.querySelectorAll<HTMLInputElement | HTMLSelectElement>("[name]")) {
    const box = control instanceof HTMLInputElement && control.type === "checkbox" ? control : null;
    const old = chosen[kind][control.name];
    if (box) box.checked = old === true;
    else if (typeof old === "string") control.value = old;
    control.addEventListener("change", () => {
      chosen[kind][control.name] = box?.checked ?? control.value;
      void redraw();
    });
  }
  return view;
}
