// A model: a world tells which subformulas hold there, and a subformula marks its worlds.

import { make, mathematics, onActivate } from "./dom";
import type { Model, Truth } from "./protocol";

const MOST_INDENT = 12;

/** The picture beside the subformulas, at the world `first` until another is chosen. */
export function truthView(picture: HTMLElement, { names, subformulas }: Truth, first: number, onChoice?: (world: number) => void): HTMLElement {
  const worlds = [...picture.querySelectorAll<SVGElement>(".world")];
  const heading = make("h3", "");
  heading.ariaLive = "polite";
  const mark = (marked: number[]): void => worlds.forEach((world, x) => world.classList.toggle("marked", marked.includes(x)));

  const rows = subformulas.map(({ formula, depth, worlds: forcing }) => {
    const [truth, text] = [make("span", "truth"), mathematics(formula)];
    text.style.paddingLeft = `${0.7 * Math.min(depth, MOST_INDENT)}em`;
    const row = make("li", "", truth, text);
    row.tabIndex = 0;
    for (const event of ["pointerenter", "focus"]) row.addEventListener(event, () => mark(forcing));
    for (const event of ["pointerleave", "blur"]) row.addEventListener(event, () => mark([]));
    return { row, truth, forcing };
  });

  const choose = (chosen: number): void => {
    worlds.forEach((world, x) => world.setAttribute("aria-pressed", String(x === chosen)));
    heading.replaceChildren("At ", make("i", "math", names[chosen] ?? ""));
    for (const { row, truth, forcing } of rows) {
      row.className = truth.textContent = forcing.includes(chosen) ? "holds" : "fails";
    }
  };
  worlds.forEach((world, x) =>
    onActivate(world, `world ${x}`, () => {
      choose(x);
      onChoice?.(x);
    }),
  );
  choose(first);

  const key = "Solid arrows are R, and dashed ones ≤. Choose a world, or point at a subformula to see where it holds.";
  picture.append(make("figcaption", "", key));
  return make("div", "beside", picture, make("div", "", heading, make("ul", "subformulas", ...rows.map(({ row }) => row))));
}

export function modelView(picture: HTMLElement, model: Model): HTMLElement {
  const reasons = make("ul", "reasons", ...model.reasons.map((reason) => make("li", "", reason)));
  return make("div", "", truthView(picture, model, model.root), make("h3", "", "Why it fails"), reasons);
}
